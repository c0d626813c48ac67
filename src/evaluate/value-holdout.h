/* Makes the hold-outs of a target of measurements. Their `hidden` matrices hold the measured values
 * of either sign, and a symmetric pair only once. */

#pragma once

#include "evaluate/holdout.h"

/* Returns whether `problem` calls for a hold-out of `kind`. Single cells are hidden if there are at
 * least ten. Whole rows or columns are hidden if some have no measurement, and another source
 * describes them. */
gboolean tf_value_holdout_is_due(const TfProblem *problem, TfHoldoutKind kind);

/* These work like tf_holdout_new() and tf_holdout_new_mixed(). A mixed hold-out hides whole rows
 * only if that is due. */
TfHoldout *tf_value_holdout_new(const TfProblem *problem, TfHoldoutKind kind, guint fold,
                                guint folds);
TfHoldout *tf_value_holdout_new_mixed(const TfProblem *problem, guint repeat);
