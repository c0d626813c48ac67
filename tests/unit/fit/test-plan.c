#include "fit/preprocess/plan.h"
#include "fit/preprocess/scaling.h"
#include "matrix/similarity.h"
#include "support/scratch.h"
#include "support/small-fit.h"

static double
multiply(guint row, guint column, double value, gpointer factor)
{
  return value * *(const double *)factor;
}

static double
as_counts(guint row, guint column, double value, gpointer data)
{
  return 1000 * fabs(value);
}

static double
in_mixed_units(guint row, guint column, double value, gpointer data)
{
  return column == 0 ? -1e4 * value : value;
}

static TfPreprocessing
choose_for(guint source, TfEntryFunc change, gpointer data, TfMeaning meaning)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

  problem->sources[source].meaning = meaning;
  tf_test_change_source(problem, source, change, data);
  return tf_preprocessing_choose(problem, source);
}

static void
test_preprocessings(void)
{
  double same = 1;
  double negated = -1;

  g_assert_cmpint(choose_for(TF_PLANTED_TARGET, multiply, &same, 0).kind, ==,
                  TF_PREPROCESS_AS_GIVEN);
  g_assert_cmpint(choose_for(TF_PLANTED_FEATURES, multiply, &same, 0).kind, ==,
                  TF_PREPROCESS_FEATURES);
  g_assert_cmpint(choose_for(TF_PLANTED_NOISE, multiply, &same, 0).kind, ==,
                  TF_PREPROCESS_PROFILES);
  g_assert_false(choose_for(TF_PLANTED_NOISE, multiply, &same, 0).takes_log);
  g_assert_true(choose_for(TF_PLANTED_NOISE, as_counts, NULL, 0).takes_log);
  g_assert_cmpint(choose_for(TF_PLANTED_NOISE, in_mixed_units, NULL, 0).kind, ==,
                  TF_PREPROCESS_VARIABLES);

  TfPreprocessing attracting =
      choose_for(TF_PLANTED_NETWORK, multiply, &negated, TF_MEANING_PENALTY);
  TfPreprocessing repelling = choose_for(TF_PLANTED_NETWORK, multiply, &same, TF_MEANING_PENALTY);
  g_assert_true(attracting.kind == TF_PREPROCESS_LINKS && !attracting.repels);
  g_assert_true(repelling.kind == TF_PREPROCESS_REPULSION && repelling.repels);
}

static TfSparse *
scale_source(guint source, double factor)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

  tf_test_change_source(problem, source, multiply, &factor);

  TfSparse *values = problem->sources[source].values;
  TfScaling *scaling =
      tf_scaling_new(tf_preprocessing_choose(problem, source), TF_MEANING_SIMILARITY, values);
  TfSparse *scaled = tf_scaling_apply(scaling, values, FALSE);

  tf_scaling_free(scaling);
  return scaled;
}

static void
test_units_do_not_matter(void)
{
  for (guint source = TF_PLANTED_FEATURES; source <= TF_PLANTED_NETWORK; source++) {
    g_autoptr(TfSparse) plain = scale_source(source, 1);
    g_autoptr(TfSparse) tiny = scale_source(source, 1e-9);

    for (guint row = 0; row < plain->rows; row++)
      g_assert_cmpfloat_with_epsilon(tf_similarity_between(plain, row, tiny, row),
                                     tf_sparse_count_in_row(plain, row) > 0, 1e-6);
  }
}

static void
test_classic_takes_data_as_it_stands(void)
{
  g_autoptr(TfProblem) problem = tf_test_small_problem(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC);
  g_autoptr(TfPlan) plan = tf_plan_new(problem);

  g_assert_cmpint(plan->fit.solver, ==, TF_SOLVER_MULTIPLICATIVE);
  for (guint s = 0; s < problem->n_sources; s++) {
    g_assert_cmpfloat(plan->weights[s], ==, 1);
    g_assert_cmpint(plan->preprocessings[s].kind, ==, TF_PREPROCESS_AS_GIVEN);
  }
}

static void
test_overrides(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);

  problem->types[TF_PLANTED_GENE].rank = 7;
  problem->types[TF_PLANTED_TERM].rank = 500;
  problem->sources[TF_PLANTED_NOISE].weight = 0.25;

  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  g_assert_cmpuint(plan->ranks[TF_PLANTED_GENE], ==, 7);
  g_assert_cmpuint(plan->ranks[TF_PLANTED_TERM], ==, TF_PLANTED_DEFAULT.terms);
  g_assert_cmpfloat(plan->weights[TF_PLANTED_NOISE], ==, 0.25);
  g_assert_cmpuint(plan->notes->len, ==, 1);
  g_assert_nonnull(strstr(plan->notes->pdata[0], "“Term” was lowered from 500 to 24"));
}

static double
keep_few_large_terms(guint row, guint column, double value, gpointer data)
{
  return column < 20 || row < 4 ? value : 0;
}

static guint
choose_gene_rank(guint terms, gboolean are_even)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = 400;
  planted.terms = terms;
  planted.features = 300;

  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);
  if (!are_even)
    tf_test_change_source(problem, TF_PLANTED_TARGET, keep_few_large_terms, NULL);

  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  g_assert_cmpuint(plan->ranks[TF_PLANTED_TERM], ==, MIN(terms, plan->ranks[TF_PLANTED_GENE]));
  g_assert_cmpuint(plan->ranks[TF_PLANTED_FEATURE], ==, TF_SIDE_RANK);
  g_assert_cmpuint(plan->ranks[TF_PLANTED_SAMPLE], ==, planted.samples);
  return plan->ranks[TF_PLANTED_GENE];
}

static void
test_ranks_follow_the_terms(void)
{
  g_assert_cmpuint(choose_gene_rank(8, TRUE), ==, TF_SIDE_RANK);
  g_assert_cmpuint(choose_gene_rank(160, TRUE), ==, 160);
  g_assert_cmpuint(choose_gene_rank(160, FALSE), <, 100);
  g_assert_cmpuint(choose_gene_rank(320, TRUE), ==, 200);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/plan/preprocessings", test_preprocessings);
  g_test_add_func("/plan/units-do-not-matter", test_units_do_not_matter);
  g_test_add_func("/plan/classic", test_classic_takes_data_as_it_stands);
  g_test_add_func("/plan/overrides", test_overrides);
  g_test_add_func("/plan/ranks-follow-the-terms", test_ranks_follow_the_terms);
  return g_test_run();
}
