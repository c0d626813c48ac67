#include "base/error.h"
#include "base/random.h"
#include "fit/score.h"
#include "runs/store/stored-candidates-private.h"
#include "support/results.h"

#define SMALL_QUOTA ((TfQuota){60, 2, 3})

static const TfSparse *
get_known(const TfResults *results)
{
  return tf_problem_get_target(results->model->problem)->values;
}

static double
mean_of_known(const TfSparse *known, const TfDense *estimate, guint row, guint column)
{
  double sum = 0;
  guint count = 0;

  for (guint r = 0; r < known->rows; r++)
    for (guint c = 0; (row == TF_NONE || r == row) && c < known->columns; c++)
      if ((column == TF_NONE || c == column) && tf_sparse_get(known, r, c) != 0) {
        sum += tf_dense_get(estimate, r, c);
        count++;
      }
  return count ? sum / count : NAN;
}

/* Checks the votes against Eq. 10, computed from the whole of each member's estimate. */
static void
assert_votes(const TfResults *results, const TfCandidate *item, TfDense *const *estimates)
{
  guint votes[TF_N_RULES] = {0};

  for (guint i = 0; i < results->model->n_members; i++) {
    double value = tf_dense_get(estimates[i], item->row, item->column);
    double row_mean = mean_of_known(get_known(results), estimates[i], item->row, TF_NONE);
    double column_mean = mean_of_known(get_known(results), estimates[i], TF_NONE, item->column);
    gboolean by_row = isnan(row_mean) ? value > column_mean : value > row_mean;

    if (fabs(value - row_mean) < 1e-5 || fabs(value - column_mean) < 1e-5)
      return; /* rounding decides */
    votes[TF_RULE_ROW] += by_row;
    votes[TF_RULE_COLUMN] += value > column_mean;
    votes[TF_RULE_BOTH] += by_row && value > column_mean;
  }
  for (guint rule = 0; rule < TF_N_RULES; rule++)
    g_assert_cmpuint(item->votes[rule], ==, votes[rule]);
}

static void
assert_percentile(const TfCandidates *all, const TfCandidate *item)
{
  double below = 0;
  guint count = 0;

  for (const TfCandidate *other = all->items; other < all->items + all->count; other++)
    if (other->is_known && other->column == item->column) {
      below += other->score < item->score ? 1 : other->score == item->score ? 0.5 : 0;
      count++;
    }
  g_assert_cmpfloat_with_epsilon(item->percentile, 100 * below / count, 1e-4);
}

static void
test_votes(gconstpointer method)
{
  g_autoptr(TfResults) results = tf_test_planted_results(GPOINTER_TO_INT(method), TF_QUOTA_DEFAULT);
  g_autoptr(GPtrArray) estimates = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  const TfCandidates *all = results->candidates;
  const TfSparse *known = get_known(results);
  guint majorities = 0;

  for (guint i = 0; i < results->model->n_members; i++) {
    TfDense *estimate = tf_dense_new(known->rows, known->columns, TF_DOUBLE);

    for (guint row = 0; row < known->rows; row++)
      for (guint column = 0; column < known->columns; column++)
        tf_dense_set(estimate, row, column, tf_model_estimate(results->model, i, row, column));
    g_ptr_array_add(estimates, estimate);
  }
  g_assert_cmpuint(all->count, ==, (gsize)known->rows * known->columns);
  for (gsize i = 0; i < all->count; i += 7) {
    const TfCandidate *item = &all->items[i];

    g_assert_cmpint(item->is_known, ==, tf_sparse_get(known, item->row, item->column) != 0);
    g_assert_cmpint(item->is_annotated, ==, tf_sparse_count_in_row(known, item->row) > 0);
    assert_votes(results, item, (TfDense **)estimates->pdata);
    assert_percentile(all, item);
    majorities += item->votes[TF_RULE_ROW] >= tf_candidates_get_majority(all);
  }
  g_assert_cmpuint(majorities, >, 0);
}

/* Walks down the complete ranking and requires exactly the pairs that have earned a place. */
static void
test_quota(void)
{
  g_autoptr(TfResults) results = tf_test_planted_results(TF_METHOD_RECOMMENDED, TF_QUOTA_DEFAULT);
  g_autoptr(TfCandidates) kept =
      tf_candidates_select(results->model, &(TfCandidateChoice){.quota = SMALL_QUOTA}, NULL, NULL);
  const TfCandidates *all = results->candidates;
  g_autofree guint *in_row = g_new0(guint, get_known(results)->rows);
  g_autofree guint *in_column = g_new0(guint, 4 * (gsize)get_known(results)->columns);
  gsize overall = 0;
  gsize next = 0;

  for (const TfCandidate *item = all->items; item < all->items + all->count; item++) {
    gboolean earned = item->is_known;

    if (!item->is_known) {
      earned |= overall++ < SMALL_QUOTA.overall;
      earned |= in_row[item->row]++ < SMALL_QUOTA.per_row;
      earned |= in_column[4 * item->column + 2 * item->is_little_studied + item->is_annotated]++ <
                SMALL_QUOTA.per_column;
    }
    if (earned) {
      g_assert_cmpuint(next, <, kept->count);
      g_assert_cmpmem(&kept->items[next], sizeof *item, item, sizeof *item);
      next++;
    }
  }
  g_assert_cmpuint(next, ==, kept->count);
  g_assert_cmpuint(kept->count, <, all->count / 2);
}

static void
test_stopping(void)
{
  g_autoptr(TfResults) results = tf_test_planted_results(TF_METHOD_CLASSIC, SMALL_QUOTA);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_candidates_new(results->model, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
assert_usable(const TfCandidates *candidates)
{
  for (gsize i = 0; i < candidates->count; i++) {
    g_assert_nonnull(tf_problem_type_get_label(&candidates->row_type, candidates->items[i].row));
    g_assert_nonnull(
        tf_problem_type_get_label(&candidates->column_type, candidates->items[i].column));
  }
}

static void
test_storing(void)
{
  g_autoptr(TfResults) results = tf_test_planted_results(TF_METHOD_CLASSIC, SMALL_QUOTA);
  const TfCandidates *kept = results->candidates;
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_candidates_serialize(kept));
  g_autoptr(TfCandidates) restored = tf_candidates_restore(stored, NULL);
  gsize size = g_variant_get_size(stored);
  TfRandom random = tf_random_make(1, 0);
  guint refusals = 0;

  g_assert_cmpmem(restored->items, restored->count * sizeof(TfCandidate), kept->items,
                  kept->count * sizeof(TfCandidate));
  g_assert_cmpstr(restored->relation, ==, "annotations");
  g_assert_cmpstr(tf_problem_type_get_label(&restored->row_type, 7), ==, "Gene 7");

  for (guint trial = 0; trial < 100; trial++) {
    g_autofree guint8 *bytes = g_memdup2(g_variant_get_data(stored), size);
    g_autoptr(GError) error = NULL;

    bytes[tf_random_below(&random, size)] ^= 0xa5;
    g_autoptr(GVariant) damaged = g_variant_ref_sink(
        g_variant_new_from_data(g_variant_get_type(stored), bytes, size, FALSE, NULL, NULL));
    g_autoptr(TfCandidates) survivor = tf_candidates_restore(damaged, &error);
    if (survivor)
      assert_usable(survivor);
    refusals += g_error_matches(error, TF_ERROR, TF_ERROR_FORMAT);
  }
  g_assert_cmpuint(refusals, >, 20);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/candidates/votes/classic", GINT_TO_POINTER(TF_METHOD_CLASSIC), test_votes);
  g_test_add_data_func("/candidates/votes/recommended", GINT_TO_POINTER(TF_METHOD_RECOMMENDED),
                       test_votes);
  g_test_add_func("/candidates/quota", test_quota);
  g_test_add_func("/candidates/stopping", test_stopping);
  g_test_add_func("/candidates/storing", test_storing);
  return g_test_run();
}
