/* Checks a study against time: a model that saw only the earlier part of the target is judged by
 * the pairs that were added since. */

#pragma once

#include "evaluate/metrics.h"
#include "predict/hit-rate.h"
#include "study/time-split.h"

/* A kind of row needs this many added pairs before they decide its verdict and its hit rates. */
#define TF_LEAST_ADDED_PAIRS 30

/* How many of the earlier candidates were confirmed. It does not change, and owns all its fields.
 */
typedef struct {
  TfDay cutoff;         /* or 0 for a later release */
  char *later_name;     /* or NULL for a cutoff */
  GStrv warnings;       /* from reading that file, or NULL; they are not stored */
  GStrv wound_back;     /* the other sources that were cut at `cutoff` */
  GStrv not_wound_back; /* and those that may know the future */

  /* The first ranks all rows together. The second ranks on their own the rows that were annotated
   * then, under TF_HOLDOUT_PAIRS, and the others. Their terms are the columns of today's target. */
  TfHoldoutMetrics all_rows;
  TfHoldoutMetrics by_kind[TF_N_MIXED_KINDS];

  TfCalibration calibration; /* a curve is empty if there was no model, or too few added pairs */
} TfTimeCheck;

/* Returns whether `loaded` has a later release of its target, or dates that allow a split. */
gboolean tf_time_check_is_possible(const TfLoadedStudy *loaded);

/* Returns a new check, which the caller releases with tf_time_check_unref(). `cutoff` and `cache`
 * are those of tf_time_split_new(). `model` is a model of the loaded problem whose scores are to be
 * calibrated, or NULL. With a later release that model is the one checked; otherwise a small
 * ensemble is fitted. Returns NULL if there is no split, memory is short, the fit fails or
 * `progress` is cancelled. */
TfTimeCheck *tf_time_check_new(const TfLoadedStudy *loaded, TfDay cutoff, const TfModel *model,
                               TfFileCache *cache, const TfProgress *progress, GError **error);
TfTimeCheck *tf_time_check_ref(TfTimeCheck *check);
void tf_time_check_unref(TfTimeCheck *check);

/* Returns whether enough pairs were added to rows of this kind. `check` may be NULL. */
gboolean tf_time_check_decides(const TfTimeCheck *check, TfHoldoutKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTimeCheck, tf_time_check_unref)
