#include "fit/measurements/completion.h"

TfScorer *
tf_completion_new(const TfScaledProblem *scaled_problem, const TfProgress *progress, GError **error)
{
  g_return_val_if_reached(NULL);
}

TfSparse *
tf_completion_fill(const TfScorer *completion, const TfScaledProblem *scaled_problem)
{
  g_return_val_if_reached(NULL);
}
