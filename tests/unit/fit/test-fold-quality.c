#include "fit/ensemble/fold-quality.h"
#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"

static TfDense *
make_identity(guint size)
{
  TfDense *identity = tf_dense_new(size, size, TF_SINGLE);

  for (guint i = 0; i < size; i++)
    tf_dense_set(identity, i, i, 1);
  return identity;
}

/* The factors give each term its scale times the wanted score, as those of a fit do. */
static void
test_known_rankings(void)
{
  for (guint seed = 1; seed <= 5; seed++) {
    TfPlanted planted = TF_PLANTED_DEFAULT;

    planted.seed = seed;

    g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
    g_autoptr(TfTargetSplit) split =
        tf_target_split_new(problem, (TfFold){0, 5}, (TfFold){0, 5}, seed);
    g_autofree guint *counts = tf_sparse_count_in_columns(split->known);
    g_autofree double *scales = g_new(double, planted.terms);
    g_autoptr(TfDense) identity = make_identity(planted.terms);
    g_autoptr(TfDense) perfect = tf_dense_new(planted.genes, planted.terms, TF_SINGLE);
    g_autoptr(TfDense) frequent = tf_dense_new(planted.genes, planted.terms, TF_SINGLE);
    TfStep best = {0}, usual = {0};

    for (guint term = 0; term < planted.terms; term++) {
      scales[term] = 1 << term % 4;
      for (guint gene = 0; gene < planted.genes; gene++) {
        /* Known pairs are left out, so scoring them highest must cost nothing. */
        double score = 1 + tf_sparse_get(split->hidden, gene, term) +
                       2 * tf_sparse_get(split->known, gene, term);

        tf_dense_set(perfect, gene, term, scales[term] * score);
        tf_dense_set(frequent, gene, term, scales[term] * counts[term]);
      }
    }

    g_autoptr(TfFoldQuality) quality = tf_fold_quality_new(split, NULL, scales, FALSE);
    tf_fold_quality_measure(quality, (TfTargetFactors){perfect, identity, identity}, &best);
    tf_fold_quality_measure(quality, (TfTargetFactors){frequent, identity, identity}, &usual);
    g_assert_cmpfloat_with_epsilon(best.quality, 1, 1e-12);
    g_assert_cmpfloat_with_epsilon(usual.quality, usual.baseline, 1e-12);
    g_assert_cmpfloat(usual.baseline, >, 0.02);
    g_assert_cmpfloat(usual.baseline, <, 0.2);
  }
}

static void
count_step(const TfStep *step, gpointer count)
{
  g_atomic_int_inc((gint *)count);
}

static void
test_watching_changes_no_score(gconstpointer method)
{
  g_autoptr(TfProblem) problem =
      tf_test_small_problem(TF_PLANTED_DEFAULT, GPOINTER_TO_UINT(method));
  gboolean is_classic = problem->fit.method == TF_METHOD_CLASSIC;
  gint count = 0;
  g_autoptr(TfModel) watched = tf_model_fit(problem, count_step, &count, NULL, NULL);
  g_autoptr(TfModel) plain = tf_test_fit(problem);
  g_autoptr(TfDense) expected = tf_test_score(plain);
  g_autoptr(TfDense) scores = tf_test_score(watched);

  for (guint row = 0; row < scores->rows; row++)
    for (guint term = 0; term < scores->columns; term++)
      g_assert_cmpfloat(tf_dense_get(scores, row, term), ==, tf_dense_get(expected, row, term));
  for (guint m = 0; m < watched->n_members; m++) {
    const GArray *steps = watched->members[m].steps;
    const TfStep *last = &g_array_index(steps, TfStep, steps->len - 1);

    g_assert_cmpuint(steps->len, ==, plain->members[m].steps->len + 1);
    g_assert_cmpuint(g_array_index(steps, TfStep, 0).iteration, ==, 0);
    g_assert_cmpfloat(g_array_index(steps, TfStep, 0).objective, >, last->objective);
    g_assert_true(is_classic ? last->quality == 0 : last->quality > 2 * last->baseline);
    count -= (gint)steps->len;
  }
  g_assert_cmpint(count, ==, 0);
}

/* Nothing can predict a target of pure noise, so a high quality there would be a leak. */
static void
test_noise_is_not_learnt(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = 400;
  planted.signal = planted.noise = 0.15;

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);
  g_autoptr(TfModel) model = tf_model_fit(problem, count_step, &(gint){0}, NULL, NULL);
  const GArray *steps = model->members[0].steps;
  const TfStep *last = &g_array_index(steps, TfStep, steps->len - 1);

  g_assert_cmpfloat_with_epsilon(last->quality / last->baseline, 1, 0.25);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/fold-quality/known-rankings", test_known_rankings);
  g_test_add_data_func("/fold-quality/watching/recommended",
                       GUINT_TO_POINTER(TF_METHOD_RECOMMENDED), test_watching_changes_no_score);
  g_test_add_data_func("/fold-quality/watching/classic", GUINT_TO_POINTER(TF_METHOD_CLASSIC),
                       test_watching_changes_no_score);
  g_test_add_func("/fold-quality/noise", test_noise_is_not_learnt);
  return g_test_run();
}
