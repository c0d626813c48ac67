#include "fit/measurements/completion.h"

#include "fit/measurements/means.h"

typedef struct {
  TfScorer scorer;
  TfMeans *means;
} Completion;

static void
score(const TfScorer *scorer, TfBlock block, float *out)
{
  const TfMeans *means = ((const Completion *)scorer)->means;

  for (guint i = 0; i < block.count; i++)
    for (guint c = 0; c < block.width; c++)
      *out++ = (float)tf_means_predict(means, block.rows[i], block.first + c);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const TfMeans *means = ((const Completion *)scorer)->means;

  for (guint i = 0; i < objects.count; i++)
    for (guint c = 0; c < objects.known->columns; c++)
      *out++ = (float)(means->overall + means->offsets[TF_COLUMNS][c]);
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  return 0;
}

static void
free_completion(TfScorer *scorer)
{
  tf_means_free(((Completion *)scorer)->means);
  g_free(scorer);
}

TfScorer *
tf_completion_new(const TfScaledProblem *scaled_problem, const TfProgress *progress, GError **error)
{
  Completion *completion = g_new(Completion, 1);

  *completion =
      (Completion){{score, score_new, attribute, free_completion},
                   tf_means_new(scaled_problem->target->values,
                                tf_problem_get_target(scaled_problem->problem)->is_symmetric)};
  return &completion->scorer;
}
