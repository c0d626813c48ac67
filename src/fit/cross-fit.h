/* Fits the models of one large hold-out at a fraction of the cost of tf_model_fit_scorer(). They
 * share the smoothed target, the rules and the neighbours, and their stackers are cross-fitted (see
 * stacking/held-out-weighing.h). The hidden pairs reach nothing else. */

#pragma once

#include "fit/model.h"
#include "fit/stacking/held-out-weighing.h"

/* What the models share. Any number of threads may factorize and measure with it at once. */
typedef struct TfCrossFit TfCrossFit;

/* Returns whether `problem`, whose target has the known pairs of `split`, is fitted in this way. It
 * must ask the recommended method for associations, and each half of the rows must hide enough
 * pairs of both kinds to train on. */
gboolean tf_cross_fit_applies(const TfProblem *problem, const TfTargetSplit *split);

/* Returns a new TfCrossFit, or NULL if `progress` is cancelled. `donor` is as for
 * tf_model_fit_scorer(). */
TfCrossFit *tf_cross_fit_new(TfProblem *problem, const TfTargetSplit *split, const TfModel *donor,
                             const TfProgress *progress, GError **error);
void tf_cross_fit_free(TfCrossFit *cross_fit);

/* Returns a new model with members and their predictors, but no scorer, or NULL if a factorization
 * fails. `variant` may differ from the problem in its ranks, its start and its members. Only with
 * `refits_sides` are the factors of types outside the target whole. */
TfModel *tf_cross_fit_factorize(const TfCrossFit *cross_fit, TfProblem *variant,
                                gboolean refits_sides, const TfProgress *progress, GError **error);

/* Gives such a model its scorer, which borrows `cross_fit`. It is the stacker alone, which also
 * scores the columns that have lost all their pairs. Afterwards `cross_fit` can only be freed. */
void tf_cross_fit_add_scorer(TfCrossFit *cross_fit, TfModel *model);

/* Returns tf_held_out_weighing_measure() of such a model, which needs no scorer. */
TfSampledPrecision tf_cross_fit_measure(const TfCrossFit *cross_fit, const TfModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCrossFit, tf_cross_fit_free)
