#pragma once

#include "fit/preprocess/plan.h"

/* The bytes that a run of `problem` by `plan` needs at its peak, beside the problem itself. */
guint64 tf_run_estimate_memory(const TfProblem *problem, const TfPlan *plan);

/* FALSE, with TF_ERROR_LIMIT and advice on what to lower, if that is more than is available. */
gboolean tf_run_check_memory(const TfProblem *problem, const TfPlan *plan, GError **error);
gboolean tf_run_check_memory_against(const TfProblem *problem, const TfPlan *plan,
                                     guint64 available, GError **error);
