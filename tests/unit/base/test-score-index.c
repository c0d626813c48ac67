#include "base/random.h"
#include "base/score-index.h"
#include "support/scratch.h"

#define TRIALS 40
#define MOST 200

/* The scores have both signs and many magnitudes, and in odd trials many ties. */
static float
draw_score(TfRandom *random, guint trial)
{
  double score = tf_random_normal(random);

  return (float)(trial % 2 ? round(2 * score) : score * exp(10 * tf_random_normal(random) / 3));
}

static void
test_counts_the_scores_below(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    gsize count = trial < 2 ? trial : tf_random_below(&random, MOST);
    float scores[MOST];

    for (gsize i = 0; i < count; i++)
      scores[i] = draw_score(&random, trial);
    tf_sort_floats(scores, count);

    g_auto(TfScoreIndex) index = tf_score_index_make(scores, count);
    for (gsize i = 0; i < count + MOST; i++) {
      float score = i < count ? scores[i] : draw_score(&random, trial);
      gsize below = 0;

      for (gsize other = 0; other < count; other++)
        below += scores[other] < score;
      g_assert_cmpuint(tf_score_index_count_below(&index, score), ==, below);
    }
    g_assert_cmpuint(tf_score_index_count_below(&index, -INFINITY), ==, 0);
    g_assert_cmpuint(tf_score_index_count_below(&index, INFINITY), ==, count);
  }
}

static void
test_precision_follows_its_definition(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 1);
    float scores[MOST], weights[MOST];
    double sum = 0, hits = 0;

    for (guint i = 0; i < MOST; i++) {
      scores[i] = draw_score(&random, trial);
      weights[i] = (float)tf_random_below(&random, 5) - 1;
    }
    for (guint i = 0; i < MOST; i++) {
      double found = 0, missed = 0;

      for (guint other = 0; other < MOST; other++) {
        found += scores[other] >= scores[i] && weights[other] < 0;
        missed += scores[other] >= scores[i] ? MAX(weights[other], 0) : 0;
      }
      sum += weights[i] < 0 ? found / (found + missed) : 0;
      hits += weights[i] < 0;
    }
    g_assert_cmpfloat_with_epsilon(tf_scores_measure_precision(scores, weights, MOST), sum / hits,
                                   1e-12);
  }
  g_assert_true(isnan(tf_scores_measure_precision((float[]){1}, (float[]){1}, 1)));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/score-index/counts-the-scores-below", test_counts_the_scores_below);
  g_test_add_func("/score-index/precision-follows-its-definition",
                  test_precision_follows_its_definition);
  return g_test_run();
}
