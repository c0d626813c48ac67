#pragma once

#include "fit/ensemble/member.h"
#include "fit/ensemble/target-split.h"

/* Under the recommended method, member m is fitted without fold m % TF_ENSEMBLE_FOLDS. That makes
 * the members differ, and leaves pairs on which to learn how far to believe them. */
#define TF_ENSEMBLE_FOLDS 5

TfTargetSplit *tf_ensemble_hold_out(const TfScaledProblem *scaled_problem, guint fold);
guint64 tf_ensemble_get_seed(const TfScaledProblem *scaled_problem, guint member);

/* Fills the factors and steps of the plan's members, in parallel. They differ in their start and,
 * but for the first, by up to a tenth in their ranks (paper, 3.5). */
gboolean tf_ensemble_fit(const TfScaledProblem *scaled_problem, TfMember *members,
                         TfStepFunc on_step, gpointer data, const TfProgress *progress,
                         GError **error);
