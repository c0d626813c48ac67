#include "base/random.h"
#include "support/scratch.h"

#define DRAWS 60000

/* Stored studies repeat only while the generator stays SplitMix64. */
static void
test_known_sequence(void)
{
  TfRandom random = {0};

  g_assert_cmphex(tf_random_next(&random), ==, 0xe220a8397b1dcdafU);
  g_assert_cmphex(tf_random_next(&random), ==, 0x6e789e6aa1b965f4U);
}

static void
test_seeds_and_streams_differ(void)
{
  guint64 firsts[100];

  for (guint i = 0; i < G_N_ELEMENTS(firsts); i++) {
    TfRandom random = tf_random_make(i / 10, i % 10);

    firsts[i] = tf_random_next(&random);
    for (guint earlier = 0; earlier < i; earlier++)
      g_assert_cmphex(firsts[earlier], !=, firsts[i]);
  }
}

static void
test_moments(void)
{
  TfRandom random = tf_random_make(1, 0);
  double uniform = 0;
  double normal = 0;
  double squares = 0;

  for (guint i = 0; i < DRAWS; i++) {
    double value = tf_random_normal(&random);

    uniform += tf_random_unit(&random);
    normal += value;
    squares += value * value;
    g_assert_cmpuint(tf_random_below(&random, 3), <, 3);
  }
  g_assert_cmpfloat_with_epsilon(uniform / DRAWS, 0.5, 0.005);
  g_assert_cmpfloat_with_epsilon(normal / DRAWS, 0, 0.02);
  g_assert_cmpfloat_with_epsilon(squares / DRAWS, 1, 0.03);
}

static void
test_permutations_are_equally_likely(void)
{
  TfRandom random = tf_random_make(2, 0);
  guint counts[3][3] = {{0}};

  g_free(tf_random_permutation(&random, 0));
  for (guint i = 0; i < DRAWS; i++) {
    g_autofree guint *order = tf_random_permutation(&random, 3);

    g_assert_cmpuint(1U << order[0] | 1U << order[1] | 1U << order[2], ==, 7);
    counts[order[0]][order[1]]++;
  }
  for (guint first = 0; first < 3; first++)
    for (guint second = 0; second < 3; second++)
      g_assert_cmpfloat_with_epsilon(6.0 * counts[first][second] / DRAWS, first != second, 0.04);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/random/known-sequence", test_known_sequence);
  g_test_add_func("/random/seeds-and-streams-differ", test_seeds_and_streams_differ);
  g_test_add_func("/random/moments", test_moments);
  g_test_add_func("/random/permutations-are-equally-likely", test_permutations_are_equally_likely);
  return g_test_run();
}
