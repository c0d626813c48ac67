#include "base/argsort.h"
#include "base/random.h"
#include "evaluate/calibrate-private.h"
#include "support/scratch.h"

#define MOST 40

typedef struct {
  float hits[MOST];
  float misses[MOST];
  guint64 slots[2 * MOST + 1];
  gsize n_misses;
  TfRankCounts rank_counts;
} List;

static void
count_ranks(List *list, gsize n_hits)
{
  tf_sort_floats(list->hits, n_hits);
  list->rank_counts = (TfRankCounts){n_hits, list->hits, list->slots};
  for (gsize m = 0; m < list->n_misses; m++)
    list->slots[tf_rank_counts_find_slot(&list->rank_counts, list->misses[m])]++;
}

static double
count_from(const float *scores, gsize count, float least)
{
  double found = 0;

  for (gsize i = 0; i < count; i++)
    found += scores[i] >= least;
  return found;
}

static void
test_nothing_to_rank(void)
{
  List no_hit = {.n_misses = 3};
  List no_miss = {0};

  count_ranks(&no_hit, 0);
  count_ranks(&no_miss, 2);
  g_assert_true(isnan(tf_rank_counts_measure(&no_hit.rank_counts, 10).average_precision));
  g_assert_true(isnan(tf_rank_counts_measure(&no_miss.rank_counts, 10).auroc));
}

/* From the top: hit, miss, a tie of one hit and three misses, miss, miss. */
static void
test_worked_example(void)
{
  List list = {.hits = {9, 5}, .misses = {7, 5, 5, 5, 2, 1}, .n_misses = 6};
  float precision[TF_CURVE_POINTS], recall[TF_CURVE_POINTS];

  count_ranks(&list, 2);
  TfRankingMetrics measures = tf_rank_counts_measure(&list.rank_counts, 4);
  g_assert_cmpfloat_with_epsilon(measures.average_precision, (1 + 2.0 / 6) / 2, 1e-12);
  g_assert_cmpfloat_with_epsilon(measures.auroc, (6 + 3.5) / 12, 1e-12);
  g_assert_cmpfloat_with_epsilon(measures.top_precision, 1.5 / 4, 1e-12);
  /* A third of the way through the tie, two thirds of each kind are called correctly. */
  g_assert_cmpfloat_with_epsilon(measures.balanced_f1, 2.0 / 3, 1e-12);

  tf_rank_counts_get_curves(&list.rank_counts, precision, recall);
  g_assert_cmpfloat(precision[50], ==, 1);
  g_assert_cmpfloat_with_epsilon(precision[51], 2.0 / 6, 1e-6);
  g_assert_cmpfloat(recall[0], ==, 0.5);
  g_assert_cmpfloat_with_epsilon(recall[50], 0.5 + 1.0 / 3, 1e-6);
  g_assert_cmpfloat(recall[100], ==, 1);
}

static void
test_agrees_with_definitions(void)
{
  for (guint seed = 0; seed < 500; seed++) {
    TfRandom random = tf_random_make(seed, 0);
    gsize n_hits = 1 + tf_random_below(&random, MOST);
    gsize levels = 1 + tf_random_below(&random, 30);
    List list = {.n_misses = 1 + tf_random_below(&random, MOST)};
    double precision = 0, wins = 0;

    for (gsize i = 0; i < MOST; i++) {
      list.hits[i] = (float)tf_random_below(&random, levels) - 5;
      list.misses[i] = (float)tf_random_below(&random, levels) - 5;
    }
    count_ranks(&list, n_hits);
    for (gsize h = 0; h < n_hits; h++) {
      double found = count_from(list.hits, n_hits, list.hits[h]);

      precision += found / (found + count_from(list.misses, list.n_misses, list.hits[h]));
      for (gsize m = 0; m < list.n_misses; m++)
        wins += list.hits[h] == list.misses[m] ? 0.5 : list.hits[h] > list.misses[m];
    }

    TfRankingMetrics measures = tf_rank_counts_measure(&list.rank_counts, 10);
    g_assert_cmpfloat_with_epsilon(measures.average_precision, precision / n_hits, 1e-12);
    g_assert_cmpfloat_with_epsilon(measures.auroc, wins / (n_hits * list.n_misses), 1e-12);
    if (levels == 1)
      g_assert_cmpfloat_with_epsilon(measures.balanced_f1, 0.5, 1e-12);
  }
}

/* A pair with score s is a hit with a chance of s². */
static void
test_calibration_finds_rates(void)
{
  g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(TfRankBlock));
  TfRandom random = tf_random_make(1, 0);

  g_assert_cmpuint(tf_calibrate_fit(blocks, 1).count, ==, 0);
  for (guint i = 0; i < 40000; i++) {
    double score = tf_random_unit(&random);
    gboolean is_hit = tf_random_unit(&random) < score * score;
    TfRankBlock block = {(float)score, is_hit, !is_hit, 0};

    g_array_append_val(blocks, block);
  }

  TfCalibration calibration = {.annotated = tf_calibrate_fit(blocks, 1),
                               .unannotated = tf_calibrate_fit(blocks, 3)};
  const TfHitCurve *curve = &calibration.annotated;
  for (guint k = 1; k < curve->count; k++) {
    g_assert_cmpfloat(curve->scores[k], >, curve->scores[k - 1]);
    g_assert_cmpfloat(curve->rates[k], >=, curve->rates[k - 1]);
  }
  g_assert_cmpfloat(curve->rates[curve->count - 1], <, 1);
  for (guint tenth = 2; tenth < 10; tenth++)
    g_assert_cmpfloat_with_epsilon(tf_calibration_get_rate(&calibration, tenth / 10.0, TRUE),
                                   tenth * tenth / 100.0, 0.04);
  g_assert_cmpfloat_with_epsilon(tf_calibration_get_rate(&calibration, 0.5, FALSE), 0.5, 0.05);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/ranking-metrics/nothing-to-rank", test_nothing_to_rank);
  g_test_add_func("/ranking-metrics/worked-example", test_worked_example);
  g_test_add_func("/ranking-metrics/agrees-with-definitions", test_agrees_with_definitions);
  g_test_add_func("/ranking-metrics/calibration-finds-rates", test_calibration_finds_rates);
  return g_test_run();
}
