#include "fit/lists/list-scorer.h"

#include "matrix/conjugate-gradients.h"
#include "matrix/reshape.h"

#define FOLDS 8U
#define PENALTY 10
#define TOLERANCE 0.02

typedef struct {
  TfScorer scorer;
  const TfScaledProblem *scaled_problem;
  TfDense **coefficients; /* per side source: a column for each fold of each list */
  guint8 *folds;          /* per pair: its fold plus 1, or 0 */
} ListScorer;

static double
score_source(const ListScorer *self, guint s, const TfSparse *values, guint row, guint column,
             guint fold)
{
  double sum = 0;

  for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
    for (guint f = 0; f < FOLDS; f++)
      if (f + 1 != fold)
        sum += values->values[e] *
               tf_dense_get(self->coefficients[s], values->indices[e], column * FOLDS + f);
  return sum / self->scaled_problem->n_side_sources;
}

static double
score_pair(const ListScorer *self, guint row, guint column, double *by_source)
{
  const TfScaledProblem *scaled = self->scaled_problem;
  guint fold = self->folds[(gsize)row * scaled->target->values->columns + column];
  double sum = 0;

  for (guint s = 0; s < scaled->n_side_sources; s++) {
    double part = score_source(self, s, scaled->side_matrices[s], row, column, fold);

    sum += part;
    if (by_source)
      by_source[tf_scaled_problem_get_side_source(scaled, s)->source] += part;
  }
  return sum;
}

static void
score(const TfScorer *scorer, TfBlock block, float *out)
{
  for (guint i = 0; i < block.count; i++)
    for (guint c = 0; c < block.width; c++)
      *out++ = (float)score_pair((const ListScorer *)scorer, block.rows[i], block.first + c, NULL);
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const ListScorer *self = (const ListScorer *)scorer;

  for (guint row = 0; row < objects.count; row++)
    for (guint c = 0; c < objects.known->columns; c++, out++) {
      *out = 0;
      for (guint s = 0; s < self->scaled_problem->n_side_sources; s++)
        *out += (float)score_source(self, s, objects.side_matrices[s], row, c, 0);
    }
}

static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  score_pair((const ListScorer *)scorer, row, column, by_source);
  return 0;
}

static void
free_scorer(TfScorer *scorer)
{
  ListScorer *self = (ListScorer *)scorer;

  for (guint s = 0; s < self->scaled_problem->n_side_sources; s++)
    g_clear_pointer(&self->coefficients[s], tf_dense_unref);
  g_free(self->coefficients);
  g_free(self->folds);
  g_free(self);
}

TfScorer *
tf_list_scorer_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                   GError **error)
{
  const TfSparse *known = scaled_problem->target->values;
  ListScorer *self = g_new(ListScorer, 1);
  g_autoptr(TfScorer) scorer = &self->scorer;
  g_autoptr(TfDense) labels = tf_dense_new(known->rows, known->columns * FOLDS, TF_SINGLE);
  g_autofree guint *seen = g_new0(guint, known->columns);

  *self = (ListScorer){{score, score_new, attribute, free_scorer},
                       scaled_problem,
                       g_new0(TfDense *, scaled_problem->n_side_sources),
                       g_new0(guint8, (gsize)known->rows * known->columns)};
  for (guint row = 0; row < known->rows; row++)
    for (gsize e = known->starts[row]; e < known->starts[row + 1]; e++) {
      guint column = known->indices[e], fold = seen[column]++ % FOLDS;

      self->folds[(gsize)row * known->columns + column] = (guint8)(fold + 1);
      tf_dense_set(labels, row, column * FOLDS + fold, known->values[e]);
    }
  for (guint s = 0; s < scaled_problem->n_side_sources; s++) {
    self->coefficients[s] = tf_conjugate_gradients_regress(scaled_problem->side_matrices[s], labels,
                                                           PENALTY, TOLERANCE, progress, error);
    if (!self->coefficients[s])
      return NULL;
  }
  return g_steal_pointer(&scorer);
}

void
tf_list_scorer_get_weights(const TfScorer *scorer, guint column, double *by_source)
{
  const TfScaledProblem *scaled = ((const ListScorer *)scorer)->scaled_problem;

  memset(by_source, 0, scaled->problem->n_sources * sizeof *by_source);
  for (guint s = 0; s < scaled->n_side_sources; s++)
    by_source[tf_scaled_problem_get_side_source(scaled, s)->source] = 1.0 / scaled->n_side_sources;
}
