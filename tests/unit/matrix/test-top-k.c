#include "base/random.h"
#include "matrix/top-k.h"

#include <math.h>

#define TRIALS 60

static void
test_positive_scores(void)
{
  for (guint trial = 0; trial < TRIALS; trial++) {
    TfRandom random = tf_random_make(trial, 0);
    g_autoptr(TfTopK) top = tf_top_k_new(TF_TOP_K_POSITIVE, 1, 1 + trial % 9);
    float values[TRIALS];

    for (guint i = 0; i < trial; i++)
      values[i] = (float)tf_random_normal(&random);
    tf_top_k_offer_row(top, 0, values, trial);

    g_autoptr(TfSparse) kept = tf_top_k_to_sparse(top, TRIALS);
    for (guint i = 0; i < trial; i++) {
      guint larger = 0;

      for (guint j = 0; j < trial; j++)
        larger += values[j] > values[i];
      g_assert_cmpfloat(tf_sparse_get(kept, 0, i), ==,
                        values[i] > 0 && larger < top->k ? values[i] : 0);
    }
  }
}

/* Pair i scores −(i / 10), so with ties going to the lower row the best are the first. */
static void
test_any_order_of_offers(void)
{
  const guint count = 500;
  TfRandom random = tf_random_make(2, 0);

  for (guint k = 0; k < 2 * count; k = 3 * k + 1) {
    g_autofree guint *order = tf_random_permutation(&random, count);
    g_autoptr(TfTopK) top = tf_top_k_new(TF_TOP_K_ANY, 2, k);

    for (guint i = 0; i < count; i++)
      tf_top_k_offer(top, 1, (TfScoredPair){order[i], 0, -floorf((float)order[i] / 10)});
    tf_top_k_offer(top, 1, (TfScoredPair){count, 0, NAN});
    tf_top_k_sort(top, 1);
    g_assert_cmpuint(top->counts[0], ==, 0);
    g_assert_cmpuint(top->counts[1], ==, MIN(k, count));
    for (guint i = 0; i < top->counts[1]; i++)
      g_assert_cmpuint(tf_top_k_get(top, 1)[i].row, ==, i);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/top-k/positive-scores", test_positive_scores);
  g_test_add_func("/top-k/any-order-of-offers", test_any_order_of_offers);
  return g_test_run();
}
