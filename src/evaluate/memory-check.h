/* Estimates the memory that a run needs, so that a run that is too large fails before it starts. */

#pragma once

#include "fit/preprocess/plan.h"

/* Returns the bytes that a run of `problem` by `plan` needs at its peak, beside the problem itself.
 * The estimate covers the fit, the ranking of the candidates and the quick check, with the present
 * number of threads. */
guint64 tf_run_estimate_memory(const TfProblem *problem, const TfPlan *plan);

/* These two return FALSE, with TF_ERROR_LIMIT and advice on what to lower, if the estimate exceeds
 * the available memory. The first asks the system how much that is. */
gboolean tf_run_check_memory(const TfProblem *problem, const TfPlan *plan, GError **error);
gboolean tf_run_check_memory_against(const TfProblem *problem, const TfPlan *plan,
                                     guint64 available, GError **error);
