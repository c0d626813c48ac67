#include "base/random.h"
#include "matrix/top-pairs.h"
#include "support/scratch.h"

#include <math.h>

#define TRIALS 60
#define COLUMNS 7

/* Pair i lies in cell i, so ties go to the lower i. */
static void
test_keeps_the_best_in_any_order(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    guint count = trial < 2 ? trial : (guint)tf_random_below(&random, 400);
    guint k = (trial + 1) % 20 * (trial % 3 ? 1 : 9);
    g_autofree float *scores = g_new(float, count + 1);
    g_autofree guint8 *is_kept = g_new0(guint8, count + 1);
    g_autofree guint *order = tf_random_permutation(&random, count);
    g_autoptr(TfTopPairs) top = tf_top_pairs_new(k);

    for (guint i = 0; i < count; i++)
      scores[i] = i % 31 == 5 ? NAN : (float)tf_random_below(&random, trial % 2 ? 5 : 1000) - 3;
    for (guint i = 0; i < count; i++)
      tf_top_pairs_offer(top,
                         (TfScoredPair){order[i] / COLUMNS, order[i] % COLUMNS, scores[order[i]]});
    tf_top_pairs_prune(top);
    for (gsize i = 0; i < top->count; i++)
      is_kept[top->pairs[i].row * COLUMNS + top->pairs[i].column]++;
    for (guint i = 0; i < count; i++) {
      guint before = 0;

      for (guint other = 0; other < count; other++)
        before += scores[other] > scores[i] || (scores[other] == scores[i] && other < i);
      g_assert_cmpuint(is_kept[i], ==, !isnan(scores[i]) && before < k);
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/top-pairs/keeps-the-best-in-any-order", test_keeps_the_best_in_any_order);
  return g_test_run();
}
