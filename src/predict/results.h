/* Holds the parts of a run that browsing, explaining and exporting its candidates need. */

#pragma once

#include "predict/candidates.h"
#include "predict/hit-rate.h"
#include "predict/modules/module-cache.h"
#include "study/document/study.h"

/* Any number of threads may use the results at once. */
typedef struct {
  TfStudy *study; /* as it was run */
  TfCandidates *candidates;
  TfModel *model; /* one that can score, or NULL: then only the kept candidates can be shown */
  TfModuleCache *modules;    /* those of `model` */
  TfCalibration calibration; /* its curves are empty until the quality has been checked */
  char *version;             /* of the program that made the run */
  gboolean has_other_scorer; /* that program scored differently, so no model can explain the run */
} TfResults;

/* Returns new results, which keep references to the first three arguments and a copy of
 * `calibration`. `model` and `calibration` may be NULL. The results count as made by this program
 * until the caller says otherwise, before sharing them. */
TfResults *tf_results_new(TfStudy *study, TfCandidates *candidates, TfModel *model,
                          const TfCalibration *calibration);
TfResults *tf_results_ref(TfResults *results);
void tf_results_unref(TfResults *results);

/* Returns the expected hit rate of a new pair. Returns NaN for a known or an implied pair, or if no
 * rate was measured. */
double tf_results_get_hit_rate(const TfResults *results, const TfCandidate *item);

/* Returns a new list of every pair of `column` or, if that is TF_NONE, of `row`. The results must
 * have a model. Returns NULL only if `progress` is cancelled. */
TfCandidates *tf_results_complete(TfResults *results, guint row, guint column,
                                  const TfProgress *progress, GError **error);

/* These two concern the modules of the target's rows, which evidence uses once they are there. The
 * first returns whether they are still to be found, which is never so without a model. The second
 * finds them if so, in up to a few seconds, and returns FALSE only if `progress` is cancelled. */
gboolean tf_results_lack_modules(const TfResults *results);
gboolean tf_results_find_modules(const TfResults *results, const TfProgress *progress,
                                 GError **error);

/* Returns whether the target of `study` is the relation that the results predict, so that its stars
 * apply to them. If `study` no longer has that relation, its target is taken to be the same one
 * renamed. */
gboolean tf_results_match_target(const TfResults *results, const TfStudy *study);

/* Returns a new list of every pair that is starred in `study`, whether or not it is among the kept
 * candidates. IDs that the run lacks are appended to the list's types, so the other indices stay
 * those of the run. Returns NULL only if `progress` is cancelled. */
TfCandidates *tf_results_list_stars(TfResults *results, const TfStudy *study,
                                    const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfResults, tf_results_unref)
