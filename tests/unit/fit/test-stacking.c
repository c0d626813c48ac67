#include "base/random.h"
#include "fit/stacking/feature-context-private.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define N_SOURCES 4

static TfPlanted
make_planted(guint genes, guint terms)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = genes;
  planted.terms = terms;
  return planted;
}

/* Gene i has 1 + i % 40 features, and a number of terms that grows as that to the power `bias`. */
static TfProblem *
make_biased_problem(double bias)
{
  TfPlanted planted = make_planted(400, 60);
  TfRandom random = tf_random_make(1, 0);
  g_autoptr(TfEntries) features = tf_entries_new();
  g_autoptr(TfEntries) pairs = tf_entries_new();

  planted.features = 400;
  for (guint gene = 0; gene < planted.genes; gene++) {
    guint links = 1 + gene % 40;

    for (guint i = 0; i < links; i++)
      tf_entries_add(features, gene, tf_random_below(&random, planted.features), 1);
    for (guint term = 0; term < planted.terms; term++)
      if (tf_random_unit(&random) < 0.2 * pow((1 + 0.73 * links) / 30, bias))
        tf_entries_add(pairs, gene, term, 1);
  }

  g_autoptr(TfProblem) whole = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  TfProblem *problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, FALSE, FALSE});
  for (guint s = 0; s < problem->n_sources; s++) {
    g_autoptr(TfSparse) before = problem->sources[s].values;

    problem->sources[s].values =
        tf_entries_finish(s == TF_PLANTED_TARGET ? pairs : features, before->rows, before->columns,
                          TF_MERGE_LARGEST, NULL);
  }
  return problem;
}

static void
test_study_bias_is_recovered(void)
{
  const double biases[] = {0, 0.4, 0.8};

  for (gsize i = 0; i < G_N_ELEMENTS(biases); i++) {
    g_autoptr(TfProblem) problem = make_biased_problem(biases[i]);
    g_autoptr(TfModel) model = tf_model_new(problem);
    const TfScaledProblem *scaled = model->scaled_problem;
    g_auto(TfFameModel) fame = tf_fame_model_make(scaled, scaled->target->values);

    g_assert_cmpfloat_with_epsilon(fame.bias, biases[i], 0.08);
    g_assert_cmpfloat(tf_fame_model_measure(&fame, scaled->side_matrices, 0), <, 0);
    g_assert_cmpfloat(tf_fame_model_measure(&fame, scaled->side_matrices, 39), >, 0);
  }
}

/* With a slope of 1 for one feature, the sources' parts must add up to its value. */
static void
check_features(guint place, gboolean is_annotated, const TfDense *values, gpointer data)
{
  const TfFeatureContext *context = data;
  const TfFeature *list = (const TfFeature *)context->features->list->data;
  g_autofree double *slopes = g_new0(double, values->rows);

  for (guint f = 0; f < values->rows; f++) {
    double by_source[N_SOURCES] = {0};
    gboolean is_estimate = list[f].kind == TF_FEATURE_ESTIMATE || list[f].kind == TF_FEATURE_LIFT;
    double sum = 0;

    if (list[f].kind == TF_FEATURE_LIFT)
      g_assert_cmpfloat_with_epsilon(
          fabsf(values->singles[f]),
          log1p(fabsf(values->singles[f - 1]) / (context->features->frequencies[0] + 0.001)), 1e-4);
    slopes[f] = 1;

    double of_estimate = tf_feature_context_attribute(context, place, 0, values, slopes, by_source);
    /* The caller divides the estimate itself. */
    if (is_estimate)
      sum = of_estimate * values->singles[list[f].kind == TF_FEATURE_LIFT ? f - 1 : f];
    slopes[f] = 0;
    for (guint s = 0; s < N_SOURCES; s++)
      sum += by_source[s];
    g_assert_cmpfloat_with_epsilon(sum, list[f].kind < TF_FEATURE_ESTIMATE ? 0 : values->singles[f],
                                   1e-4);
  }
}

static void
test_features_are_divided_among_the_sources(void)
{
  g_autoptr(TfProblem) problem = tf_test_small_problem(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED);
  g_autoptr(TfModel) model = tf_test_fit(problem);
  const TfScaledProblem *scaled = model->scaled_problem;
  TfSparse *known = scaled->target->values;
  g_autoptr(TfFeatureSet) features = tf_feature_set_new(scaled, known, NULL, NULL);
  g_autoptr(GArray) rows = tf_list_range(known->rows);
  g_autoptr(TfFeatureContext) context =
      tf_feature_context_new(features, (TfObjects){scaled->side_matrices, known, known->rows});

  tf_feature_context_visit(context, model->members, model->n_members,
                           (TfBlock){(guint *)rows->data, rows->len, 0, 1, NULL}, check_features,
                           context);
}

static double
keep_parity(guint row, guint column, double value, gpointer data)
{
  return row % 2 == *(const guint *)data ? value : 0;
}

/* Only the even genes have features, and only the odd ones a network. The groups are even or odd
 * too, so each gene's evidence can come from one source alone. */
static void
test_credit_goes_to_the_planted_source(void)
{
  TfPlanted planted = make_planted(240, 24);
  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  double totals[2][N_SOURCES] = {{0}};

  tf_test_change_source(problem, TF_PLANTED_FEATURES, keep_parity, &(guint){0});
  tf_test_change_source(problem, TF_PLANTED_NETWORK, keep_parity, &(guint){1});

  g_autoptr(TfModel) model = tf_test_fit(problem);
  for (guint gene = planted.genes - 20; gene < planted.genes; gene++) {
    double shares[N_SOURCES];

    tf_model_attribute(model, gene, gene % planted.groups, shares);
    for (guint s = 0; s < N_SOURCES; s++)
      totals[gene % 2][s] += shares[s];
  }
  g_assert_cmpfloat(totals[0][TF_PLANTED_NETWORK], ==, 0);
  g_assert_cmpfloat(totals[1][TF_PLANTED_FEATURES], ==, 0);
  g_assert_cmpfloat(totals[0][TF_PLANTED_FEATURES], >, 3 * fabs(totals[0][TF_PLANTED_NOISE]));
  g_assert_cmpfloat(totals[1][TF_PLANTED_NETWORK], >, 3 * fabs(totals[1][TF_PLANTED_NOISE]));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/stacking/study-bias", test_study_bias_is_recovered);
  g_test_add_func("/stacking/features-are-divided", test_features_are_divided_among_the_sources);
  g_test_add_func("/stacking/credit", test_credit_goes_to_the_planted_source);
  return g_test_run();
}
