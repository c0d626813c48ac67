/* Tests the hold-outs and checks of lists, of interactions and of new columns. */

#include "base/random.h"
#include "evaluate/quality.h"
#include "evaluate/ranking-metrics.h"
#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define FOLDS 5

static const TfSparse *
get_values(const TfProblem *problem)
{
  return tf_problem_get_target(problem)->values;
}

static double
keep_outgoing(guint row, guint column, double value, gpointer data)
{
  return (row + column) % 2 == (row < column) ? value : 0;
}

/* The target is the planted network. */
static TfProblem *
make_loop(guint32 seed, gboolean is_symmetric)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.seed = seed;

  TfProblem *problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  problem->target = TF_PLANTED_NETWORK;
  problem->question = TF_QUESTION_INTERACTIONS;
  problem->sources[problem->target].is_constraint = FALSE;
  problem->sources[problem->target].is_symmetric = is_symmetric;
  if (!is_symmetric)
    tf_test_change_source(problem, problem->target, keep_outgoing, NULL);
  return problem;
}

static void
test_links_are_hidden_once(void)
{
  for (guint32 seed = 1; seed <= 4; seed++) {
    g_autoptr(TfProblem) problem = make_loop(seed, seed % 2 == 1);
    gsize hidden = 0;

    for (guint fold = 0; fold < FOLDS; fold++) {
      g_autoptr(TfHoldout) holdout = tf_holdout_new(problem, TF_HOLDOUT_PAIRS, fold, FOLDS);
      const TfSparse *links = holdout->hidden[TF_HOLDOUT_PAIRS];

      hidden += tf_sparse_count(links);
      for (guint row = 0; row < links->rows; row++)
        for (gsize e = links->starts[row]; e < links->starts[row + 1]; e++) {
          g_assert_cmpfloat(tf_sparse_get(get_values(holdout->problem), row, links->indices[e]), ==,
                            0);
          g_assert_cmpfloat(tf_sparse_get(get_values(holdout->problem), links->indices[e], row), ==,
                            0);
        }
    }
    g_assert_cmpuint(hidden, ==, tf_sparse_count(get_values(problem)));
  }
}

static void
test_hidden_object_loses_both_ends(void)
{
  for (guint32 seed = 1; seed <= 2; seed++) {
    g_autoptr(TfProblem) problem = make_loop(seed, seed == 1);
    g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
    const GArray *rows = holdout->rows[TF_HOLDOUT_OBJECTS];
    g_autofree guint *incoming = tf_sparse_count_in_columns(get_values(holdout->problem));

    g_assert_cmpuint(rows->len, >, 0);
    for (guint i = 0; i < rows->len; i++) {
      guint object = g_array_index(rows, guint, i);

      g_assert_cmpuint(tf_sparse_count_in_row(get_values(holdout->problem), object), ==, 0);
      g_assert_cmpuint(incoming[object], ==, 0);
      g_assert_false(holdout->is_column_judged[object]);
    }
  }
}

static void
test_symmetric_pair_counts_once(void)
{
  g_autoptr(TfProblem) problem = make_loop(1, TRUE);
  g_autoptr(TfHoldout) holdout = tf_holdout_new(problem, TF_HOLDOUT_PAIRS, 0, FOLDS);
  g_autoptr(TfModel) model = tf_test_fit(holdout->problem);
  g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
  g_auto(TfHoldoutMetrics) metrics = {0};
  double pairs = 0, genes = TF_PLANTED_DEFAULT.genes;

  g_assert_true(
      tf_holdout_metrics_measure(&metrics, model, holdout, TF_HOLDOUT_PAIRS, blocks, NULL, NULL));
  g_assert_cmpuint(2 * metrics.hidden, ==, tf_sparse_count(holdout->hidden[TF_HOLDOUT_PAIRS]));
  for (guint i = 0; i < blocks->len; i++) {
    const TfRankBlock *block = &g_array_index(blocks, TfRankBlock, i);

    pairs += block->hits + block->tied + block->above;
  }
  g_assert_cmpfloat(2 * pairs, ==,
                    genes * (genes - 1) - (double)tf_sparse_count(get_values(holdout->problem)));
  g_assert_true(tf_holdout_metrics_beats(&metrics, TF_RANKER_FREQUENCY));
}

static double
hide_first_terms(guint row, guint column, double value, gpointer data)
{
  return column < 4 ? 0 : value;
}

static void
test_new_columns_are_checked(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  g_autoptr(TfSparse) truth = tf_sparse_copy(get_values(problem));
  double promised = 0, found = 0;

  tf_test_planted_describe_terms(problem, planted);
  g_assert_false(tf_holdout_kind_applies(problem, TF_HOLDOUT_COLUMNS));
  tf_test_change_source(problem, TF_PLANTED_TARGET, hide_first_terms, NULL);
  g_assert_true(tf_holdout_kind_applies(problem, TF_HOLDOUT_COLUMNS));

  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, 0, NULL, NULL);
  TfCalibration calibration = {.annotated = quality->calibration.new_column};
  g_assert_cmpint(tf_quality_get_verdict_of_kind(quality, TF_HOLDOUT_COLUMNS), ==, TF_VERDICT_GOOD);
  for (guint row = 0; row < planted.genes; row++)
    for (guint column = 0; column < 4 && tf_sparse_count_in_row(truth, row) > 0; column++) {
      promised += tf_calibration_get_rate(&calibration, tf_dense_get(scores, row, column), TRUE);
      found += tf_sparse_get(truth, row, column);
    }
  g_assert_cmpfloat(promised, >, found / 1.5);
  g_assert_cmpfloat(promised, <, found * 1.5);
}

/* Without `is_planted`, the members come from all groups alike. */
static TfProblem *
make_list(guint32 seed, guint members, gboolean is_planted)
{
  TfPlanted planted = {seed, 12, 360, 1, 72, 4, .signal = 0.6, .noise = 0.02};
  TfProblem *problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  TfRandom random = tf_random_make(seed, 1);
  g_autofree guint *order = tf_random_permutation(&random, planted.genes);
  TfSparse *list = tf_sparse_new(planted.genes, 1, members);
  gsize at = 0;

  for (guint gene = 0; gene < planted.genes; list->starts[++gene] = at)
    if (is_planted ? gene % planted.groups == 0 && at < members : order[gene] < members) {
      list->indices[at] = 0;
      list->values[at++] = 1;
    }
  tf_sparse_unref(problem->sources[TF_PLANTED_TARGET].values);
  problem->sources[TF_PLANTED_TARGET].values = list;
  problem->question = TF_QUESTION_LIST;
  return problem;
}

static void
test_list_is_checked(void)
{
  g_autoptr(TfProblem) problem = make_list(1, 20, TRUE);
  g_autoptr(TfModel) model = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  g_autoptr(TfDense) scores = tf_test_score(model);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, 0, NULL, NULL);
  double promised = 0;

  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_GOOD);
  g_assert_cmpuint(quality->holdout_metrics[TF_HOLDOUT_PAIRS].hidden, ==, 20);
  g_assert_cmpuint(quality->holdout_metrics[TF_HOLDOUT_OBJECTS].hidden, ==, 0);

  /* Ten genes of the group are not on the list. */
  for (guint gene = 20 * 12; gene < scores->rows; gene += 12)
    promised +=
        tf_calibration_get_rate(&quality->calibration, tf_dense_get(scores, gene, 0), FALSE);
  g_assert_cmpfloat(promised, >, 2.5);
  g_assert_cmpfloat(promised, <, 10);
}

static TfVerdict
judge_list(guint32 seed, guint members, gboolean is_planted)
{
  g_autoptr(TfProblem) problem = make_list(seed, members, is_planted);
  g_autoptr(TfQuality) quality = tf_quality_new(problem, 0, NULL, NULL);

  return tf_quality_get_verdict(quality);
}

static void
test_short_and_random_lists(void)
{
  guint praised = 0;

  g_assert_cmpint(judge_list(1, 2, TRUE), ==, TF_VERDICT_UNKNOWN);
  g_assert_cmpint(judge_list(1, 7, TRUE), ==, TF_VERDICT_GOOD);
  for (guint32 seed = 1; seed <= 12; seed++)
    praised += judge_list(seed, 3 * seed, FALSE) == TF_VERDICT_GOOD;
  g_assert_cmpuint(praised, <=, 1);
}

static void
test_log_rank(void)
{
  const float hit = 1;
  guint64 tied[] = {0, 999, 0}, first[] = {999, 0, 0}, none[] = {0, 0, 0};

  g_assert_cmpfloat_with_epsilon(tf_rank_counts_measure_log_rank(&(TfRankCounts){1, &hit, tied}), 1,
                                 1e-9);
  g_assert_cmpfloat_with_epsilon(tf_rank_counts_measure_log_rank(&(TfRankCounts){1, &hit, first}),
                                 1 + log(1000), 1e-9);
  g_assert_true(isnan(tf_rank_counts_measure_log_rank(&(TfRankCounts){1, &hit, none})));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/holdouts/links-once", test_links_are_hidden_once);
  g_test_add_func("/holdouts/both-ends", test_hidden_object_loses_both_ends);
  g_test_add_func("/holdouts/counted-once", test_symmetric_pair_counts_once);
  g_test_add_func("/holdouts/new-columns", test_new_columns_are_checked);
  g_test_add_func("/holdouts/list", test_list_is_checked);
  g_test_add_func("/holdouts/short-and-random-lists", test_short_and_random_lists);
  g_test_add_func("/holdouts/log-rank", test_log_rank);
  return g_test_run();
}
