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

/* Returns FALSE, with TF_ERROR_LIMIT, unless one more model of `problem` fits into the memory that
 * is free, with the problem's number of members or `most_members` if that is less. This is for work
 * beside a finished run: a check, a restored model, or a search for similar objects. */
gboolean tf_model_check_memory(const TfProblem *problem, guint most_members, GError **error);
