#include "base/random.h"
#include "evaluate/metrics.h"
#include "fit/score.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "study/fame.h"
#include "support/planted.h"
#include "support/scratch.h"

#define GENES 300
#define TERMS 24

static TfModel *
fit_planted(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.genes = GENES;
  planted.terms = TERMS;
  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);

  problem->fit.method = TF_METHOD_CLASSIC;
  problem->fit.members = 1;
  problem->fit.iterations = 10;
  return tf_model_fit(problem, NULL, NULL, NULL, NULL);
}

/* Each gene is chosen with one chance, and then each of its pairs with the other. */
static TfSparse *
draw_pairs(guint64 seed, double of_gene, double of_pair)
{
  TfRandom random = tf_random_make(seed, 0);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint r = 0; r < GENES; r++) {
    gboolean is_chosen = tf_random_unit(&random) < of_gene;

    for (guint c = 0; is_chosen && c < TERMS; c++)
      if (tf_random_unit(&random) < of_pair)
        tf_entries_add(entries, r, c, 1);
  }
  return tf_entries_finish(entries, GENES, TERMS, TF_MERGE_LARGEST, NULL);
}

static TfHoldoutMetrics
measure(const TfModel *model, const TfEvaluationSet *set)
{
  TfHoldoutMetrics metrics;

  g_assert_true(tf_holdout_metrics_measure_set(&metrics, model, set, NULL, NULL, NULL));
  return metrics;
}

typedef struct {
  float score;
  gboolean is_hit;
} Pair;

/* Lists the pairs that take part, in `column` or in all if that is TF_NONE. */
static GArray *
list_pairs(const TfEvaluationSet *set, const float *scores, const guint8 *has_row, guint column)
{
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(Pair));

  for (guint r = 0; r < GENES; r++)
    for (guint c = 0; c < TERMS; c++) {
      Pair pair = {scores[r * TERMS + c], tf_sparse_get(set->hits, r, c) > 0};

      if ((!has_row || has_row[r]) && (column == TF_NONE || column == c) &&
          set->is_column_judged[c] && tf_sparse_get(set->skipped, r, c) == 0)
        g_array_append_val(pairs, pair);
    }
  return pairs;
}

/* Straight from the definitions. A hit whose tie the cut divides counts in part. */
static double
compute_precision(const GArray *pairs, double depth, double *in_top)
{
  const Pair *items = (const Pair *)pairs->data;
  double sum = 0, count = 0;

  for (guint i = 0; i < pairs->len; i++) {
    double above = 0, tied = 0, hits = 0;

    for (guint j = 0; items[i].is_hit && j < pairs->len; j++) {
      above += items[j].score > items[i].score;
      tied += items[j].score == items[i].score;
      hits += items[j].is_hit && items[j].score >= items[i].score;
    }
    if (items[i].is_hit) {
      sum += hits / (above + tied);
      count++;
      *in_top += CLAMP((depth - above) / tied, 0, 1);
    }
  }
  return sum / count;
}

static double
compute_top_of_terms(const TfEvaluationSet *set, const float *scores, const guint8 *has_row)
{
  double hits = 0, listed = 0;

  for (guint c = 0; c < TERMS; c++) {
    g_autoptr(GArray) pairs = list_pairs(set, scores, has_row, c);

    compute_precision(pairs, TF_TOP_K, &hits);
    listed += MIN(pairs->len, TF_TOP_K);
  }
  return hits / listed;
}

static double
compute_without_group(const TfEvaluationSet *set, const float *scores, guint group)
{
  guint8 has_row[GENES];
  double unused = 0;

  for (guint r = 0; r < GENES; r++)
    has_row[r] = set->groups[r] != group;

  g_autoptr(GArray) pairs = list_pairs(set, scores, has_row, TF_NONE);
  return compute_precision(pairs, 0, &unused);
}

static float *
score_all(const TfModel *model, const TfEvaluationSet *set, TfRanker ranker)
{
  g_autofree float *fame = tf_fame_measure(model->problem);
  float *scores = g_new(float, (gsize)GENES *TERMS);

  for (guint r = 0; r < GENES; r++) {
    for (guint c = 0; c < TERMS; c++)
      scores[r * TERMS + c] =
          (ranker == TF_RANKER_FAME ? 1 + fame[r] : 1) * (1 + set->frequencies[c]);
    if (ranker == TF_RANKER_MODEL)
      tf_model_score_rows(model, &r, 1, scores + (gsize)r * TERMS);
  }
  return scores;
}

static void
test_agrees_with_definitions(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(GArray) rows = tf_list_range(GENES);
  g_autoptr(TfSparse) answers = draw_pairs(1, 0.5, 0.08);
  g_autoptr(TfSparse) undecided = draw_pairs(2, 1, 0.1);
  guint8 is_judged[TERMS];

  for (guint c = 0; c < TERMS; c++)
    is_judged[c] = c % 6 != 0;

  g_autoptr(TfEvaluationSet) set =
      tf_evaluation_set_new(model->problem, rows, answers, undecided, is_judged);
  g_auto(TfHoldoutMetrics) metrics = measure(model, set);
  double without[TF_N_RANKERS];

  g_assert_cmpuint(metrics.judged_terms, ==, 20);
  g_assert_cmpuint(metrics.terms[6].hidden, ==, 0);
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++) {
    const TfMeasures *measures = tf_holdout_metrics_get(&metrics, ranker);
    g_autofree float *scores = score_all(model, set, ranker);
    g_autoptr(GArray) pairs = list_pairs(set, scores, NULL, TF_NONE);
    double first = 0;

    g_assert_cmpfloat_with_epsilon(measures->average_precision,
                                   compute_precision(pairs, 1000, &first), 1e-5);
    g_assert_cmpfloat_with_epsilon(measures->first_1000, first / 1000, 1e-9);
    g_assert_cmpfloat_with_epsilon(measures->top_of_all_terms,
                                   compute_top_of_terms(set, scores, NULL), 1e-9);
    g_assert_cmpfloat_with_epsilon(measures->top_of_less_studied,
                                   compute_top_of_terms(set, scores, set->is_less_studied), 1e-9);
    without[ranker] = compute_without_group(set, scores, 3);
  }
  g_assert_cmpfloat_with_epsilon(metrics.over_baseline.without[3],
                                 without[TF_RANKER_MODEL] - without[TF_RANKER_FREQUENCY], 1e-5);
  g_assert_cmpfloat_with_epsilon(metrics.over_fame.without[3],
                                 without[TF_RANKER_MODEL] - without[TF_RANKER_FAME], 1e-5);
}

static void
test_implied_pairs_take_no_part(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(TfProblem) problem = tf_problem_copy(model->problem);
  const TfSparse *target = tf_problem_get_target(problem)->values;
  g_autoptr(GArray) rows = tf_list_range(GENES);
  g_autoptr(TfSparse) answers = draw_pairs(1, 1, 0.1);
  double frequencies = 0;

  problem->annotations.implied = tf_sparse_without(answers, target);

  g_autoptr(TfEvaluationSet) set = tf_evaluation_set_new(problem, rows, answers, NULL, NULL);
  for (guint c = 0; c < TERMS; c++)
    frequencies += set->frequencies[c];
  g_assert_cmpuint(tf_sparse_count(set->hits), ==, 0);
  g_assert_cmpuint(frequencies, ==,
                   tf_sparse_count(target) + tf_sparse_count(problem->annotations.implied));
}

/* The hits are drawn without regard to the scores, and come in clumps of one gene. The model is
 * then called better at the nominal rate of 2.5% at most, up to the noise of the simulation. */
static void
test_useless_model_is_rarely_better(void)
{
  static const double chances[][2] = {{1, 0.03}, {0.2, 0.3}, {0.05, 0.9}, {0.01, 0.9}};
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(GArray) rows = tf_list_range(GENES);

  for (guint i = 0; i < G_N_ELEMENTS(chances); i++) {
    guint better = 0;

    for (guint seed = 0; seed < 100; seed++) {
      g_autoptr(TfSparse) answers = draw_pairs(seed, chances[i][0], chances[i][1]);
      g_autoptr(TfEvaluationSet) set =
          tf_evaluation_set_new(model->problem, rows, answers, NULL, NULL);
      g_auto(TfHoldoutMetrics) metrics = measure(model, set);

      better += tf_holdout_metrics_beats(&metrics, TF_RANKER_FREQUENCY);
    }
    g_test_message("genes %g, pairs %g: better in %u of 100", chances[i][0], chances[i][1], better);
    g_assert_cmpuint(better, <=, 5);
  }
}

static void
test_ordering_only_the_terms_is_not_better(void)
{
  TfHoldoutMetrics metrics = {
      .model = {.top_of_all_terms = 0.1, .auroc = 0.5},
      .baseline = {.top_of_all_terms = 0.1, .auroc = 0.5},
      .over_baseline = {.difference = 0.2, .margin = 0.1},
  };

  g_assert_false(tf_holdout_metrics_beats(&metrics, TF_RANKER_FREQUENCY));
  metrics.model.auroc = 0.8;
  g_assert_true(tf_holdout_metrics_beats(&metrics, TF_RANKER_FREQUENCY));
}

/* Five folds that hid the same pairs say no more than one does. */
static void
test_folds_of_the_same_genes_add_no_certainty(void)
{
  g_autoptr(TfModel) model = fit_planted();
  g_autoptr(GArray) rows = tf_list_range(GENES);
  g_autoptr(TfSparse) answers = draw_pairs(1, 0.2, 0.3);
  g_autoptr(TfEvaluationSet) set = tf_evaluation_set_new(model->problem, rows, answers, NULL, NULL);
  g_auto(TfHoldoutMetrics) one = measure(model, set);
  TfHoldoutMetrics folds[] = {one, one, one, one, one};
  g_auto(TfHoldoutMetrics) pooled = tf_holdout_metrics_pool(folds, G_N_ELEMENTS(folds), TERMS);

  g_assert_cmpfloat(one.over_baseline.margin, >, 0);
  g_assert_cmpfloat_with_epsilon(pooled.over_baseline.margin, one.over_baseline.margin, 1e-12);
  g_assert_cmpuint(pooled.judged_terms, ==, TERMS);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/metrics/agrees-with-definitions", test_agrees_with_definitions);
  g_test_add_func("/metrics/implied-pairs-take-no-part", test_implied_pairs_take_no_part);
  g_test_add_func("/metrics/useless-model-is-rarely-better", test_useless_model_is_rarely_better);
  g_test_add_func("/metrics/same-genes-add-no-certainty",
                  test_folds_of_the_same_genes_add_no_certainty);
  g_test_add_func("/metrics/ordering-only-terms", test_ordering_only_the_terms_is_not_better);
  return g_test_run();
}
