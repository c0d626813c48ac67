#include "fit/stacking/fame-model.h"

#include "study/fame.h"

#define BISECTIONS 12

double
tf_fame_model_measure(const TfFameModel *model, TfSparse *const *side_matrices, guint row)
{
  double links = 0;

  for (guint s = 0; s < model->n_side_sources; s++)
    links += model->link_weights[s] * tf_sparse_count_in_row(side_matrices[s], row);
  return log1p(links) - model->mean;
}

/* Returns the mean fame of a pair's object, if pairs fall on objects in proportion to exp(`slope` ·
 * fame). It rises with the slope. */
static double
expect_fame(const double *fame, guint count, double slope)
{
  double sum = 0;
  double total = 0;

  for (guint row = 0; row < count; row++) {
    double weight = exp(slope * fame[row]);

    sum += weight * fame[row];
    total += weight;
  }
  return sum / total;
}

/* The likelihood is greatest where the expected fame of a pair's object is the observed one. */
static double
find_slope(const double *fame, guint count, double observed)
{
  double slope = 0;

  for (int i = 1; i <= BISECTIONS; i++)
    if (expect_fame(fame, count, slope + ldexp(1, -i)) < observed - FLT_EPSILON)
      slope += ldexp(1, -i);
  return slope;
}

TfFameModel
tf_fame_model_make(const TfScaledProblem *scaled_problem, const TfSparse *known)
{
  TfFameModel model = {scaled_problem->n_side_sources,
                       g_new(double, scaled_problem->n_side_sources + 1), 0, 0};
  g_autofree double *fame = g_new(double, known->rows + 1);
  double by_pair = 0;
  double by_object = 0;
  guint annotated = 0;

  for (guint s = 0; s < model.n_side_sources; s++)
    model.link_weights[s] = tf_fame_weigh_links(scaled_problem->side_matrices[s]);
  for (guint row = 0; row < known->rows; row++) {
    guint pairs = tf_sparse_count_in_row(known, row);

    fame[row] = tf_fame_model_measure(&model, scaled_problem->side_matrices, row);
    by_pair += pairs * fame[row];
    by_object += pairs > 0 ? fame[row] : 0;
    annotated += pairs > 0;
  }
  if (annotated > 0) {
    model.mean = by_object / annotated;
    model.bias = find_slope(fame, known->rows, by_pair / (double)tf_sparse_count(known));
  }
  return model;
}

void
tf_fame_model_clear(TfFameModel *model)
{
  g_clear_pointer(&model->link_weights, g_free);
}
