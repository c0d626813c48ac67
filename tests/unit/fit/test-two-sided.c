#include "fit/kernel/new-columns.h"
#include "fit/kernel/object-features.h"
#include "fit/kernel/two-sided-ridge.h"
#include "fit/score.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"
#include "support/matrices.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define NEW_TERMS 4

static double
hide_first_terms(guint row, guint column, double value, gpointer data)
{
  return column < NEW_TERMS ? 0 : value;
}

static TfProblem *
make_problem(TfPlanted planted)
{
  TfProblem *problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);

  tf_test_planted_describe_terms(problem, planted);
  tf_test_change_source(problem, TF_PLANTED_TARGET, hide_first_terms, NULL);
  return problem;
}

/* Returns the chance that a gene of the column's group outscores another, among the unknown pairs.
 */
static double
measure_separation(const TfModel *model, TfPlanted planted, guint first, guint end)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  g_autofree float *scores = g_new(float, planted.genes);
  double right = 0, all = 0;

  for (guint column = first; column < end; column++) {
    tf_model_score_column(model, column, scores);
    for (guint a = column % planted.groups; a < planted.genes; a += planted.groups)
      for (guint b = 0; b < planted.genes && tf_sparse_get(known, a, column) == 0; b++)
        if (b % planted.groups != a % planted.groups && tf_sparse_get(known, b, column) == 0) {
          right += scores[a] > scores[b];
          all++;
        }
  }
  return right / all;
}

/* The last size has more annotated rows than the kernels take. */
static void
test_new_columns_are_predicted(void)
{
  static const guint sizes[] = {40, 120, 1800};

  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    TfPlanted planted = TF_PLANTED_DEFAULT;

    planted.genes = sizes[i];
    planted.unannotated = 0;

    g_autoptr(TfProblem) problem = make_problem(planted);
    g_autoptr(TfModel) model = tf_model_fit_new_columns(problem, NULL, NULL, NULL);
    g_assert_cmpint(tf_two_sided_ridge_has_kernels(tf_problem_get_target(problem)->values), ==,
                    sizes[i] < 1800);
    g_assert_cmpfloat(measure_separation(model, planted, 0, NEW_TERMS), >, 0.9);
  }
}

/* The check of new columns leaves the stacker out, so it must judge the very same scores. */
static void
test_new_columns_need_no_stacker(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfModel) whole = tf_test_fit(problem);
  g_autoptr(TfModel) part = tf_model_fit_new_columns(problem, NULL, NULL, NULL);
  g_autoptr(TfDense) expected = tf_test_score(whole);
  g_autoptr(TfDense) actual = tf_test_score(part);

  for (guint row = 0; row < expected->rows; row++)
    for (guint column = 0; column < NEW_TERMS; column++)
      g_assert_cmpfloat(tf_dense_get(actual, row, column), ==, tf_dense_get(expected, row, column));
}

/* No annotated term is like a new one, but genes and terms both have the features of their group.
 */
static void
test_shared_features(void)
{
  TfPlanted planted = {1, 12, 240, 12, 48, 48, .signal = 0.7};
  g_autoptr(TfProblem) whole = make_problem(planted);

  whole->sources[TF_PLANTED_NOISE].columns = TF_PLANTED_FEATURE;

  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, TRUE, FALSE});
  g_autoptr(TfModel) model = tf_model_fit_new_columns(problem, NULL, NULL, NULL);
  double shares[TF_PLANTED_NETWORK];
  g_assert_cmpfloat(measure_separation(model, planted, 0, NEW_TERMS), >, 0.9);
  g_assert_cmpfloat_with_epsilon(tf_model_attribute(model, 0, 0, shares), 0, 1e-5);
  g_assert_cmpfloat(shares[TF_PLANTED_FEATURES], >, 0);
  g_assert_cmpfloat(shares[TF_PLANTED_NOISE], >, 0);
}

static void
test_small_target(void)
{
  for (guint32 seed = 1; seed <= 3; seed++) {
    TfPlanted planted = {seed, 4, 40, 24, 40, 12, .signal = 0.3};
    g_autoptr(TfProblem) problem = make_problem(planted);
    g_autoptr(TfModel) model = tf_test_fit(problem);

    g_assert_cmpuint(tf_sparse_count(tf_problem_get_target(problem)->values), <, 100);
    g_assert_cmpfloat(measure_separation(model, planted, NEW_TERMS, planted.terms), >, 0.9);
  }
}

static void
test_marks_only_described_columns(void)
{
  g_autoptr(TfProblem) plain = tf_test_small_problem(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED);
  g_autoptr(TfProblem) described = make_problem(TF_PLANTED_DEFAULT);

  tf_test_change_source(plain, TF_PLANTED_TARGET, hide_first_terms, NULL);

  g_autofree guint8 *none = tf_new_columns_mark(plain);
  g_autofree guint8 *some = tf_new_columns_mark(described);
  for (guint column = 0; column < TF_PLANTED_DEFAULT.terms; column++) {
    g_assert_false(none[column]);
    g_assert_cmpint(some[column], ==, column < NEW_TERMS);
  }
}

/* Every known or new row meets every known or new column. */
static void
test_shares_add_up(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autoptr(TfTwoSidedRidge) ridge = tf_two_sided_ridge_new(model->scaled_problem, NULL, NULL);
  g_autofree float *estimates = g_new(float, TF_PLANTED_DEFAULT.terms);

  for (guint row = 3; row < TF_PLANTED_DEFAULT.genes; row += 29) {
    tf_two_sided_ridge_estimate(ridge, row, estimates);
    for (guint column = 0; column < 2 * NEW_TERMS; column++) {
      double shares[TF_PLANTED_NETWORK + 1] = {0}, sum = 0;

      tf_two_sided_ridge_attribute(ridge, row, column, 1, shares);
      for (gsize s = 0; s < G_N_ELEMENTS(shares); s++)
        sum += shares[s];
      g_assert_cmpfloat_with_epsilon(sum, estimates[column], 1e-4);
      if (row < 100 && column == row % TF_PLANTED_DEFAULT.groups)
        g_assert_cmpfloat(shares[TF_PLANTED_NOISE], >, 0);
    }
  }
}

static double
make_similarity(guint row, guint column, double value, gpointer data)
{
  return row == column ? 0 : exp(-fabs((double)row - column) / 20);
}

static void
test_full_similarities_are_kept(void)
{
  g_autoptr(TfProblem) whole = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, FALSE, FALSE, TRUE});
  TfRandom random = tf_random_make(1, 0);
  guint genes = TF_PLANTED_DEFAULT.genes;
  g_autoptr(TfSparse) full = tf_test_random_sparse(&random, genes, genes, 0.5, 1);

  tf_sparse_unref(problem->sources[1].values);
  problem->sources[1].values = tf_sparse_map(full, make_similarity, NULL);

  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autoptr(TfObjectFeatures) features =
      tf_object_features_new(model->scaled_problem, TF_PLANTED_GENE);
  for (guint other = 1; other < genes; other++)
    g_assert_cmpfloat_with_epsilon(
        tf_similarity_between(features->values, 0, features->values, other),
        make_similarity(0, other, 0, NULL), 1e-6);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/two-sided/new-columns", test_new_columns_are_predicted);
  g_test_add_func("/two-sided/without-stacker", test_new_columns_need_no_stacker);
  g_test_add_func("/two-sided/shared-features", test_shared_features);
  g_test_add_func("/two-sided/small-target", test_small_target);
  g_test_add_func("/two-sided/described-columns", test_marks_only_described_columns);
  g_test_add_func("/two-sided/shares", test_shares_add_up);
  g_test_add_func("/two-sided/full-similarities", test_full_similarities_are_kept);
  return g_test_run();
}
