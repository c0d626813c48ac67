/* The members of a large target, which see a sample of its rows and the leading directions of large
 * sources. */

#include "base/parallel.h"
#include "fit/ensemble/operands.h"
#include "fit/ensemble/row-sample.h"
#include "matrix/elementwise.h"
#include "runs/store/stored-model-private.h"
#include "support/matrices.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define RANK 24

static void
test_samples_take_turns(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);
  g_autoptr(TfModel) model = tf_model_new(problem);
  g_autofree guint *uses = g_new0(guint, TF_PLANTED_LARGE.genes);

  for (guint number = 0; number < 2; number++) {
    g_autoptr(GArray) rows = tf_row_sample_choose(model->scaled_problem, number);

    g_assert_cmpuint(rows->len, ==, 2400);
    for (guint i = 0; i < rows->len; i++)
      uses[g_array_index(rows, guint, i)]++;
  }
  for (guint row = 0; row < TF_PLANTED_LARGE.genes; row++)
    g_assert_cmpuint(uses[row], ==, 1);

  g_assert_cmpuint(tf_row_sample_count(model->scaled_problem->target->values, 201), ==, 4800);
  model->plan->fit.method = TF_METHOD_CLASSIC;
  g_assert_null(tf_row_sample_choose(model->scaled_problem, 0));
}

/* Most of these features belong to one or two genes, so a sample lacks many of them. */
static double
keep_few(guint row, guint column, double value, gpointer data)
{
  return column < 100 || (row / 20 * 7 + column) % 97 == 0 ? value : 0;
}

static void
assert_rows_are_filled(const TfDense *factor, const guint *counts)
{
  for (guint row = 0; row < factor->rows; row++) {
    TfDense own = tf_dense_view_rows(factor, row, 1);

    if (!counts || counts[row] > 0)
      g_assert_cmpfloat(tf_inner_product(&own, &own), >, 0);
  }
}

static void
test_every_object_gets_its_factors(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);

  tf_test_change_source(problem, TF_PLANTED_FEATURES, keep_few, NULL);

  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autofree guint *counts =
      tf_sparse_count_in_columns(problem->sources[TF_PLANTED_FEATURES].values);
  for (guint m = 0; m < model->n_members; m++) {
    TfDense *const *factors = model->members[m].factors->factors;

    g_assert_cmpuint(factors[TF_PLANTED_GENE]->rows, ==, TF_PLANTED_LARGE.genes);
    g_assert_cmpuint(factors[TF_PLANTED_FEATURE]->rows, ==, TF_PLANTED_LARGE.features);
    assert_rows_are_filled(factors[TF_PLANTED_GENE], NULL);
    assert_rows_are_filled(factors[TF_PLANTED_FEATURE], counts);
  }
  g_assert_cmpfloat(tf_test_separation(model, TF_PLANTED_LARGE.groups, TRUE), >, 0.97);
  g_assert_cmpfloat(tf_test_separation(model, TF_PLANTED_LARGE.groups, FALSE), >, 0.95);
}

static void
test_threads_and_storing_change_no_score(void)
{
  g_autoptr(TfProblem) problem = tf_test_large_problem(TF_PLANTED_LARGE, RANK);

  tf_parallel_set_threads(1);
  g_autoptr(TfModel) alone = tf_test_fit(problem);
  tf_parallel_set_threads(3);
  g_autoptr(TfModel) together = tf_test_fit(problem);
  tf_parallel_set_threads(0);

  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_model_serialize(together));
  g_autoptr(TfModel) restored = tf_model_restore(problem, stored, NULL, NULL);
  g_autoptr(TfDense) expected = tf_test_score(alone);
  g_autoptr(TfDense) of_together = tf_test_score(together);
  g_autoptr(TfDense) of_restored = tf_test_score(restored);
  g_assert_cmpfloat(tf_test_distance(of_together, expected), ==, 0);
  g_assert_cmpfloat(tf_test_distance(of_restored, expected), ==, 0);
  g_assert_true(restored->members[0].predictor.rows ==
                restored->members[0].factors->factors[TF_PLANTED_GENE]);
}

/* A dense source of terms by samples, in which each term has the samples of its group. */
static TfProblem *
make_problem_with_large_source(guint sample_rank)
{
  TfPlanted planted = {1, 3, 30, 1100, 12, 1100, 0.2, 0.01, 0};
  TfProblem *problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);

  tf_test_planted_describe_terms(problem, planted);
  problem->types[TF_PLANTED_TERM].rank = 70;
  problem->types[TF_PLANTED_SAMPLE].rank = sample_rank;
  problem->fit.members = 1;
  return problem;
}

static void
test_a_large_source_keeps_what_the_rank_can_show(void)
{
  for (guint rank = 64; rank <= 65; rank++) {
    g_autoptr(TfProblem) problem = make_problem_with_large_source(rank);
    g_autoptr(TfModel) model = tf_test_fit(problem);
    g_autoptr(GPtrArray) operands = tf_operands_new(model->scaled_problem, NULL, NULL, NULL);
    const GArray *steps = model->members[0].steps;
    const TfStep *last = &g_array_index(steps, TfStep, steps->len - 1);

    g_assert_cmpint(tf_operand_is_low_rank(operands->pdata[TF_PLANTED_NOISE]), ==, rank == 64);
    g_assert_false(tf_operand_is_low_rank(operands->pdata[TF_PLANTED_FEATURES]));
    g_assert_cmpfloat(last->errors[TF_PLANTED_NOISE], <, 0.05 * last->norms[TF_PLANTED_NOISE]);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/row-sample/samples-take-turns", test_samples_take_turns);
  g_test_add_func("/row-sample/every-object-gets-its-factors", test_every_object_gets_its_factors);
  g_test_add_func("/row-sample/threads-and-storing-change-no-score",
                  test_threads_and_storing_change_no_score);
  g_test_add_func("/row-sample/a-large-source-keeps-what-the-rank-can-show",
                  test_a_large_source_keeps_what_the_rank_can_show);
  return g_test_run();
}
