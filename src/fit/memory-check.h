#pragma once

#include "fit/preprocess/plan.h"

/* The bytes that a run of `problem` by `plan` needs at its peak, beside the problem itself. */
guint64 tf_memory_estimate(const TfProblem *problem, const TfPlan *plan);

/* FALSE, with TF_ERROR_LIMIT and advice on what to lower, if that is more than is available. */
gboolean tf_memory_check(const TfProblem *problem, const TfPlan *plan, GError **error);
gboolean tf_memory_check_against(const TfProblem *problem, const TfPlan *plan, guint64 available,
                                 GError **error);
