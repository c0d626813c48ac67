#include "fit/interactions/interaction-scorer.h"

#include "matrix/reshape.h"

typedef struct {
  TfScorer scorer;
  const TfMember *members;
  guint n_members;
} InteractionScorer;

static void
estimate(const TfMember *members, guint n_members, TfBlock block, float *out)
{
  g_autoptr(TfDense) mean = tf_members_estimate(members, n_members, block);

  memcpy(out, mean->singles, tf_dense_bytes(mean));
}

static void
score_block(const TfScorer *scorer, TfBlock block, float *out)
{
  const InteractionScorer *self = (const InteractionScorer *)scorer;

  estimate(self->members, self->n_members, block, out);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  g_autoptr(GArray) rows = tf_list_range(objects.count);

  estimate(members, ((const InteractionScorer *)scorer)->n_members,
           (TfBlock){(const guint *)rows->data, rows->len, 0, objects.known->columns}, out);
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  return 1;
}

static void
free_scorer(TfScorer *scorer)
{
  g_free(scorer);
}

TfScorer *
tf_interaction_scorer_new(const TfScaledProblem *scaled_problem, const TfFolds *folds,
                          const TfMember *members, guint n_members, const TfProgress *progress,
                          GError **error)
{
  InteractionScorer *self = g_new(InteractionScorer, 1);

  *self = (InteractionScorer){{score_block, score_new, attribute, free_scorer}, members, n_members};
  return &self->scorer;
}
