#pragma once

#include "runs/run.h"

/* Stored runs side by side. */

/* One setting, as it was resolved in each run. */
typedef struct {
  char *title;       /* translated */
  GPtrArray *values; /* a text per run; NULL where it has no such setting */
  gboolean differs;
} TfRunSetting;

/* Of TfRunSetting: the fit settings, each type's size, rank and filters, and each source's content,
 * weight and import choices. The runs need neither model nor candidates. */
GPtrArray *tf_runs_list_settings(TfRun *const *runs, guint count);

/* The best `count` new pairs, by their IDs and so comparable between runs. */
TfIds *tf_runs_list_top(const TfCandidates *candidates, guint count);

/* The share of the first `depth` pairs of two such lists that are in both. NaN if either is
 * shorter. */
double tf_runs_measure_agreement(const TfIds *a, const TfIds *b, guint depth);

/* The study as it was at `run`, but with the shortlist and the layout of `present`. */
TfStudy *tf_run_recall_study(const TfRun *run, const TfStudy *present);
