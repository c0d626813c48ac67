/* Compares runs from the run store by their settings and their best candidates, and recalls the
 * study of an earlier run. */

#pragma once

#include "runs/run.h"

/* One setting, as it was resolved in each run. */
typedef struct {
  char *title;       /* translated */
  GPtrArray *values; /* a text per run; NULL where it has no such setting */
  gboolean differs;
} TfRunSetting;

/* Returns a new array of TfRunSetting, which the caller releases with g_ptr_array_unref(). It lists
 * the fit settings, each type's size, rank and filters, and each source's checksum, weight and
 * import choices. The runs need neither model nor candidates. */
GPtrArray *tf_runs_list_settings(TfRun *const *runs, guint count);

/* Returns a new list of the best `count` new pairs, which the caller releases with tf_ids_unref().
 * A pair is named by its two IDs, so the lists of different runs can be compared. */
TfIds *tf_runs_list_top(const TfCandidates *candidates, guint count);

/* Returns |A ∩ B| / `depth`, where A and B are the first `depth` pairs of two lists from
 * tf_runs_list_top(). Returns NaN if `depth` is 0 or either list is shorter. The time is
 * O(depth). */
double tf_runs_measure_agreement(const TfIds *a, const TfIds *b, guint depth);

/* Returns a new copy of the study of `run`, with the shortlist and the graph layout of `present`.
 * The caller releases it with tf_study_unref(). */
TfStudy *tf_run_recall_study(const TfRun *run, const TfStudy *present);
