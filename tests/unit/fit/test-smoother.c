#include "base/random.h"
#include "fit/ensemble/folds.h"
#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"

static TfModel *
make_empty_model(guint terms)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = 200;
  planted.terms = terms;

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  return tf_model_new(problem);
}

static TfObjects
get_objects(const TfScaledProblem *scaled)
{
  return (TfObjects){scaled->side_matrices, scaled->target->values, scaled->target->values->rows};
}

static double
sum_column(const TfDense *parts, guint term)
{
  double sum = 0;

  for (guint source = 0; source < parts->rows; source++)
    sum += tf_dense_get(parts, source, term);
  return sum;
}

/* With many terms, the model keeps only their leading directions. */
static void
test_linear_model_finds_the_groups(gconstpointer n_terms)
{
  g_autoptr(TfModel) model = make_empty_model(GPOINTER_TO_UINT(n_terms));
  const TfScaledProblem *scaled = model->scaled_problem;
  TfSparse *known = scaled->target->values;
  g_autoptr(TfLinearModel) linear = tf_linear_model_new(scaled, known, NULL, NULL);
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  g_autofree guint *counts = tf_sparse_count_in_columns(known);
  guint groups = TF_PLANTED_DEFAULT.groups;
  guint right = 0;

  for (guint row = 0; row < known->rows; row++) {
    g_autoptr(TfDense) whole = tf_linear_model_predict(linear, get_objects(scaled), &row, 1);
    g_autoptr(TfDense) parts = tf_linear_model_split_row(linear, row);

    for (guint term = 0; term < known->columns; term++) {
      double rise = tf_dense_get(whole, 0, term) - (double)counts[term] / annotated->len;

      g_assert_cmpfloat_with_epsilon(sum_column(parts, term), rise, 1e-4);
      right += (rise > 0) == (row % groups == term % groups);
    }
  }
  g_assert_cmpfloat(right, >, 0.95 * known->rows * known->columns);
}

static double
keep_nothing(guint row, guint column, double value, gpointer data)
{
  return 0;
}

/* Within a planted group, nothing but a pair itself says whether it was drawn. With sparse features
 * that nearly identify a gene, a regression would hand each gene its own pairs back. */
static void
test_a_pair_does_not_raise_itself(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  double sums[2] = {0}, counts[2] = {0};

  planted.genes = 300;
  planted.features = 3000;
  planted.signal = 0.3;

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  tf_test_change_source(problem, TF_PLANTED_NETWORK, keep_nothing, NULL);

  g_autoptr(TfModel) model = tf_test_fit(problem);
  const TfSparse *known = model->scaled_problem->target->values;
  for (guint row = 0; row < known->rows; row++)
    for (guint term = row % planted.groups;
         tf_sparse_count_in_row(known, row) > 0 && term < known->columns; term += planted.groups) {
      gboolean is_known = tf_sparse_get(known, row, term) != 0;

      sums[is_known] += tf_sparse_get(model->smoothed, row, term);
      counts[is_known]++;
    }
  g_assert_cmpfloat_with_epsilon(sums[TRUE] / counts[TRUE] / (sums[FALSE] / counts[FALSE]), 1, 0.1);
}

static void
test_an_object_keeps_its_strongest_terms(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = 400;
  planted.terms = 400;
  planted.signal = 0.15;
  planted.noise = 0.002;

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autoptr(TfFolds) folds = tf_folds_new(model->scaled_problem, 1, NULL, NULL);
  const TfSparse *smoothed = folds->smoothed[0];
  guint most = tf_smoother_count_kept_terms(folds->splits[0]->known);
  double within = 0, all = 0;

  g_assert_cmpuint(most, <, planted.terms / planted.groups);
  for (guint row = 0; row < smoothed->rows; row++) {
    g_assert_cmpuint(tf_sparse_count_in_row(smoothed, row), <=, most);
    for (gsize e = smoothed->starts[row]; e < smoothed->starts[row + 1]; e++) {
      g_assert_cmpfloat(smoothed->values[e], >, 0);
      all += smoothed->values[e];
      within +=
          smoothed->values[e] * (row % planted.groups == smoothed->indices[e] % planted.groups);
    }
  }
  g_assert_cmpfloat(within, >, 0.8 * all);
}

/* A stored run makes its folds again, and fewer of them than the fit did. */
static void
test_a_fold_does_not_depend_on_the_others(void)
{
  g_autoptr(TfModel) model = make_empty_model(24);
  g_autoptr(TfFolds) one = tf_folds_new(model->scaled_problem, 1, NULL, NULL);
  g_autoptr(TfFolds) all = tf_folds_new(model->scaled_problem, TF_ENSEMBLE_FOLDS, NULL, NULL);

  g_assert_cmpmem(&one->blend, sizeof one->blend, &all->blend, sizeof all->blend);
  g_assert_cmpmem(one->smoothed[0]->values, tf_sparse_count(one->smoothed[0]) * sizeof(double),
                  all->smoothed[0]->values, tf_sparse_count(all->smoothed[0]) * sizeof(double));
}

/* Pairs are hidden with the chance `slope` times a blend of two random estimates. */
static TfBlend
fit_planted_blend(TfRandom *random, double share, double slope, guint pairs)
{
  TfBlendSums sums = {0};

  for (guint i = 0; i < pairs; i++) {
    double linear = tf_random_unit(random) / 2, rules = tf_random_unit(random) / 2;
    double chance = slope * ((1 - share) * linear + share * rules);

    tf_blend_sums_add(&sums, linear, rules, tf_random_unit(random) < chance);
  }
  return tf_blend_fit(&sums, 0.25);
}

static void
test_blend_is_recovered(void)
{
  for (guint seed = 0; seed < 10; seed++) {
    TfRandom random = tf_random_make(seed, 0);
    double share = 0.85 * tf_random_unit(&random), slope = 0.15 + tf_random_unit(&random);
    TfBlend blend = fit_planted_blend(&random, share, slope, 200000);

    g_assert_cmpfloat_with_epsilon(blend.annotated.rules, share, 0.05);
    g_assert_cmpfloat_with_epsilon(blend.annotated.linear + blend.annotated.rules, 1, 1e-6);
    g_assert_cmpfloat_with_epsilon(blend.unannotated.linear, fmin(0.25 / slope, 1), 0.02);
    g_assert_cmpfloat(blend.unannotated.rules, ==, 0);
  }
}

static void
test_blend_at_the_extremes(void)
{
  TfRandom random = tf_random_make(1, 0);
  TfBlend usual = tf_blend_fit(&(TfBlendSums){0}, 0.25);

  g_assert_cmpfloat_with_epsilon(usual.annotated.rules, 0.3, 1e-6);
  g_assert_cmpfloat(usual.unannotated.linear, ==, 1);
  g_assert_cmpfloat_with_epsilon(fit_planted_blend(&random, 1, 1, 10).annotated.rules, 0.3, 0.1);
  g_assert_cmpfloat(fit_planted_blend(&random, 1, 1, 50000).annotated.linear, >=, 0.1);
  g_assert_cmpfloat(fit_planted_blend(&random, 0.5, 100, 1000).unannotated.linear, ==, 1);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_data_func("/smoother/linear-model/all-terms", GUINT_TO_POINTER(24),
                       test_linear_model_finds_the_groups);
  g_test_add_data_func("/smoother/linear-model/leading-directions",
                       GUINT_TO_POINTER(TF_LINEAR_MODEL_RANK + 44),
                       test_linear_model_finds_the_groups);
  g_test_add_func("/smoother/own-pairs", test_a_pair_does_not_raise_itself);
  g_test_add_func("/smoother/strongest-terms", test_an_object_keeps_its_strongest_terms);
  g_test_add_func("/smoother/folds", test_a_fold_does_not_depend_on_the_others);
  g_test_add_func("/smoother/blend/recovered", test_blend_is_recovered);
  g_test_add_func("/smoother/blend/extremes", test_blend_at_the_extremes);
  return g_test_run();
}
