/* Turns seeds into a problem of their own, whose target is the one list of them. */

#pragma once

#include "explore/seeds.h"
#include "fit/preprocess/plan.h"

/* Returns whether `source` says which objects of `type` are alike. `plan` is that of `problem`. */
gboolean tf_seed_source_is_usable(const TfProblem *problem, const TfPlan *plan, guint source,
                                  guint type);

/* Returns a new problem under the recommended method. Its first source is the target, and the
 * others are the usable sources of `problem`, its own target among them, but for those that
 * `left_out` names; that may be NULL. Returns NULL if no source is left. The matrices are shared.
 */
TfProblem *tf_seed_problem_new(const TfProblem *problem, const TfPlan *plan, guint type,
                               const TfSeeds *seeds, const char *const *left_out, GError **error);
