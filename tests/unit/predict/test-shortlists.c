/* The selection of candidates from shortlists, and beside a sink. */

#include "fit/shortlist.h"
#include "predict/candidates.h"
#include "support/matrices.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define BEST 2000
#define ROUNDING 1e-5

/* Some terms have no pair, so the ridge scores beside the stacker. */
static double
empty_some_terms(guint row, guint column, double value, gpointer data)
{
  return column % 50 == 0 ? 0 : value;
}

static TfModel *
fit(void)
{
  TfPlanted planted = {1, 20, 300, 1000, 100, 20, 0.25, 0.001, 0.1};
  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, TF_METHOD_RECOMMENDED);

  tf_test_planted_describe_terms(problem, planted);
  tf_test_change_source(problem, TF_PLANTED_TARGET, empty_some_terms, NULL);
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = 20;
  return tf_test_fit(problem);
}

static void
take_scores(guint first, guint count, float *scores, gpointer data)
{
  TfDense rows = tf_dense_view_rows(data, first, count);

  memcpy(rows.data, scores, tf_dense_bytes(&rows));
}

static TfCandidates *
select_candidates(const TfModel *model, gboolean uses_shortlists, TfDense *scores)
{
  TfScoreSink sink = {take_scores, scores};
  TfCandidateChoice choice = {{BEST, 0, 0}, uses_shortlists, scores ? &sink : NULL};

  return tf_candidates_select(model, &choice, NULL, NULL);
}

static void
test_they_hold_the_best_pairs_with_their_own_scores(void)
{
  g_autoptr(TfModel) model = fit();
  g_autoptr(TfDense) scores = tf_test_score(model);
  g_autoptr(TfCandidates) whole = select_candidates(model, FALSE, NULL);
  g_autoptr(TfCandidates) listed = select_candidates(model, TRUE, NULL);
  gsize known = 0, among_best = 0;
  float lowest = INFINITY;

  g_assert_false(tf_shortlist_applies(model->problem));
  for (gsize i = 0; i < whole->count; i++)
    lowest = whole->items[i].is_known ? lowest : whole->items[i].score;
  for (const TfCandidate *item = listed->items; item < listed->items + listed->count; item++) {
    g_assert_cmpfloat_with_epsilon(item->score, tf_dense_get(scores, item->row, item->column),
                                   ROUNDING);
    known += item->is_known;
    among_best += !item->is_known && item->score >= lowest - ROUNDING;
  }
  g_assert_cmpuint(known, ==, tf_sparse_count(tf_problem_get_target(model->problem)->values));
  g_assert_cmpuint(listed->count, ==, known + BEST);
  g_assert_cmpuint(among_best, >=, BEST * 99 / 100);
}

static void
test_a_sink_gets_all_scores_and_changes_no_candidate(void)
{
  g_autoptr(TfModel) model = fit();
  g_autoptr(TfDense) expected = tf_test_score(model);

  for (gboolean uses_shortlists = FALSE; uses_shortlists <= TRUE; uses_shortlists++) {
    g_autoptr(TfDense) actual = tf_dense_new(expected->rows, expected->columns, TF_SINGLE);
    g_autoptr(TfCandidates) without = select_candidates(model, uses_shortlists, NULL);
    g_autoptr(TfCandidates) with = select_candidates(model, uses_shortlists, actual);

    g_assert_cmpfloat(tf_test_distance(actual, expected), <, ROUNDING);
    g_assert_cmpmem(with->items, with->count * sizeof(TfCandidate), without->items,
                    without->count * sizeof(TfCandidate));
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/shortlists/they-hold-the-best-pairs-with-their-own-scores",
                  test_they_hold_the_best_pairs_with_their_own_scores);
  g_test_add_func("/shortlists/a-sink-gets-all-scores-and-changes-no-candidate",
                  test_a_sink_gets_all_scores_and_changes_no_candidate);
  return g_test_run();
}
