#include "fit/interactions/interaction-scorer.h"

TfScorer *
tf_interaction_scorer_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                          const TfMember *members, guint n_members, const TfProgress *progress,
                          GError **error)
{
  g_return_val_if_reached(NULL);
}
