#include "fit/lists/list-scorer.h"

TfScorer *
tf_list_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                   GError **error)
{
  g_return_val_if_reached(NULL);
}
