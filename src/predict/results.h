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
  char *star_relation;       /* what its stars are kept under, or NULL for the study's target */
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

/* Returns the curve that gives the hit rate of `item`, which may be empty. Returns NULL if both its
 * row and its column have no known pair, since no check hides both. */
const TfHitCurve *tf_results_get_curve(const TfResults *results, const TfCandidate *item);

/* Returns the margin of a predicted measurement, within which nine in ten hidden values of its kind
 * were predicted. Returns NaN for a measured cell, or if there is no such margin. */
double tf_results_get_margin(const TfResults *results, const TfCandidate *item);

/* Returns whether the results are lists whose complete rankings were kept. */
gboolean tf_results_have_ranks(const TfResults *results);

/* Returns the place of `item`, from 1, among the objects that are not on its list. Returns 0 for
 * one that is, for one with no score, and unless tf_results_have_ranks(). */
guint tf_results_get_rank(TfResults *results, const TfCandidate *item);

/* Returns a new list of every pair of `column` or, if that is TF_NONE, of `row`. Within one type it
 * has the object's pairs at either end, if they are symmetric or `row` equals `column`. The results
 * must have a model. Returns NULL only if `progress` is cancelled. */
TfCandidates *tf_results_complete(TfResults *results, guint row, guint column,
                                  const TfProgress *progress, GError **error);

/* Returns whether the evidence draws on the members' factors, as it does for associations. */
gboolean tf_results_use_factors(const TfResults *results);

/* These two concern the modules of the target's rows, which evidence uses once they are there. The
 * first returns whether they are still to be found, which is never so unless
 * tf_results_use_factors(). The second finds them if so, in up to a few seconds, and returns FALSE
 * only if `progress` is cancelled. */
gboolean tf_results_lack_modules(const TfResults *results);
gboolean tf_results_find_modules(const TfResults *results, const TfProgress *progress,
                                 GError **error);

/* Returns whether the target of `study` is the relation that the results predict, so that its stars
 * apply to them. If `study` no longer has that relation, its target is taken to be the same one
 * renamed. */
gboolean tf_results_match_target(const TfResults *results, const TfStudy *study);

/* Returns the relation under which `study` keeps the stars of the results, or NULL if none of its
 * stars can apply to them. */
const char *tf_results_get_star_relation(const TfResults *results, const TfStudy *study);

/* Returns a new list of every pair that is starred in `study`, whether or not it is among the kept
 * candidates. IDs that the run lacks are appended to the list's types, so the other indices stay
 * those of the run. Returns NULL only if `progress` is cancelled. */
TfCandidates *tf_results_list_stars(TfResults *results, const TfStudy *study,
                                    const TfProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfResults, tf_results_unref)
