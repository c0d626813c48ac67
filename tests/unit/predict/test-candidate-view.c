#include "predict/candidate-view.h"
#include "predict/name-search.h"
#include "support/results.h"

static TfResults *whole;  /* every pair is kept */
static TfResults *sparse; /* the same run with few pairs kept */
static TfResults *stored; /* and that without its model */

static TfCandidateView *
make_view(TfResults *results, TfStudy *study, TfCandidateFilter filter)
{
  g_autoptr(GError) error = NULL;
  TfCandidateView *view =
      tf_candidate_view_new(results, study ? study : results->study, &filter, NULL, &error);

  g_assert_no_error(error);
  return view;
}

static void
test_filters(void)
{
  TfCandidateFilter filter = TF_CANDIDATE_FILTER_DEFAULT;
  gsize expected[3] = {0};

  for (gsize i = 0; i < whole->candidates->count; i++) {
    const TfCandidate *item = &whole->candidates->items[i];

    expected[0] += !item->is_known;
    expected[1] += !item->is_annotated;
    expected[2] += item->is_known && item->votes[TF_RULE_BOTH] >= 2 && item->percentile >= 70;
  }

  g_autoptr(TfCandidateView) new_pairs = make_view(whole, NULL, filter);
  filter.only_unannotated = TRUE;
  g_autoptr(TfCandidateView) unannotated = make_view(whole, NULL, filter);
  g_autoptr(TfCandidateView) strong =
      make_view(whole, NULL,
                (TfCandidateFilter){TF_NONE, TF_NONE, .show = TF_SHOW_KNOWN, .rule = TF_RULE_BOTH,
                                    2, .min_percentile = 70});
  g_assert_cmpuint(new_pairs->count, ==, expected[0]);
  g_assert_cmpuint(unannotated->count, ==, expected[1]);
  g_assert_cmpuint(strong->count, ==, expected[2]);
  g_assert_true(expected[1] > 0 && expected[2] > 0);
}

static void
test_search(void)
{
  static const struct {
    const char *text;
    gsize count;
  } cases[] = {{"G0017", 24}, {" t0003\tg0017 ", 1}, {"g0017 TERM", 24}, {"g0017 g0018", 0},
               {"", 4800},    {"<b>&(", 0}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfCandidateView) view = make_view(
        whole, NULL, (TfCandidateFilter){TF_NONE, TF_NONE, cases[i].text, .show = TF_SHOW_ALL});

    g_assert_cmpuint(view->count, ==, cases[i].count);
  }
}

/* Planted objects are numbered in the order of their IDs, and of their labels too if "Gene 2"
 * comes before "Gene 10". */
static double
get_value(const TfCandidateView *view, gsize position)
{
  const TfCandidate *item = tf_candidate_view_get(view, position);
  const double values[TF_N_CANDIDATE_COLUMNS] = {
      item->score,
      item->row,
      item->row,
      item->column,
      item->column,
      (float)tf_results_get_hit_rate(view->results, item),
      item->votes[TF_RULE_ROW],
      item->percentile,
      item->is_known,
      item->row == 5 && item->column == 6,
      item->column, /* the columns of other questions, which follow, have no values here */
  };

  return values[view->filter.sort];
}

static void
test_every_column_sorts(void)
{
  g_autoptr(TfStudy) study = tf_study_copy(whole->study);

  tf_study_add_star(study, "g0005", "t0006");
  for (guint way = 0; way < 2 * TF_N_CANDIDATE_COLUMNS; way++) {
    TfCandidateFilter filter = {TF_NONE, TF_NONE, .show = TF_SHOW_ALL, .sort = way / 2,
                                .ascending = way % 2};
    g_autoptr(TfCandidateView) view = make_view(whole, study, filter);

    g_assert_cmpuint(view->count, ==, whole->candidates->count);
    for (gsize i = 1; i < view->count; i++) {
      double before = get_value(view, i - 1);
      double after = get_value(view, i);

      if (before == after)
        g_assert_cmpuint(view->order[i - 1], <, view->order[i]);
      else
        g_assert_true(isnan(after) || (filter.ascending ? before < after : before > after));
    }
  }
}

static void
test_one_object_has_its_complete_list(void)
{
  for (guint by_row = 0; by_row < 2; by_row++) {
    TfCandidateFilter filter = {by_row ? 199 : TF_NONE, by_row ? TF_NONE : 3, .show = TF_SHOW_ALL};
    g_autoptr(TfCandidateView) expected = make_view(whole, NULL, filter);
    g_autoptr(TfCandidateView) completed = make_view(sparse, NULL, filter);
    g_autoptr(TfCandidateView) kept = make_view(stored, NULL, filter);

    g_assert_cmpuint(completed->count, ==, by_row ? 24 : 200);
    g_assert_true(kept->count > 0 && kept->count < completed->count);
    for (gsize i = 0; i < expected->count; i++) {
      const TfCandidate *item = tf_candidate_view_get(expected, i);
      const TfCandidate *twin = tf_candidate_view_get(
          completed, tf_candidate_view_find(completed, item->row, item->column));

      g_assert_cmpfloat_with_epsilon(twin->score, item->score, 1e-5);
      g_assert_cmpmem(twin->votes, TF_N_RULES, item->votes, TF_N_RULES);
    }
  }
}

static void
test_stars_outlive_the_candidates(void)
{
  const TfCandidate *worst = &whole->candidates->items[whole->candidates->count - 1];
  TfCandidateFilter filter = {TF_NONE, TF_NONE, .show = TF_SHOW_ALL, .only_starred = TRUE};
  g_autoptr(TfStudy) study = tf_study_copy(whole->study);

  tf_study_add_star(study, "gone", "t0001")->note = g_strdup("ask Ana");
  tf_study_add_star(study, tf_ids_get(whole->candidates->row_type.ids, worst->row),
                    tf_ids_get(whole->candidates->column_type.ids, worst->column));

  g_autoptr(TfCandidateView) scored = make_view(sparse, study, filter);
  g_assert_cmpuint(scored->count, ==, 2);
  g_assert_cmpfloat_with_epsilon(tf_candidate_view_get(scored, 0)->score, worst->score, 1e-5);
  g_assert_true(isnan(tf_candidate_view_get(scored, 1)->score));
  g_assert_cmpstr(tf_problem_type_get_label(&scored->candidates->row_type,
                                            tf_candidate_view_get(scored, 1)->row),
                  ==, "gone");
  g_assert_cmpstr(tf_candidate_view_get_star(scored, tf_candidate_view_get(scored, 1))->note, ==,
                  "ask Ana");

  g_autoptr(TfCandidateView) unscored = make_view(stored, study, filter);
  g_assert_cmpuint(unscored->count, ==, 2);

  g_autoptr(TfStudy) other = tf_study_copy(study);
  g_free(other->target);
  other->target = g_strdup(tf_study_add_source(other, "other", "Gene", "Term")->name);
  tf_study_add_star(other, "g0000", "t0000");
  g_autoptr(TfCandidateView) foreign = make_view(sparse, other, filter);
  g_assert_cmpuint(foreign->count, ==, 0);
}

static void
test_limits_take_the_best_whatever_the_order(void)
{
  TfCandidateFilter filter = {TF_NONE, TF_NONE, .sort = TF_COLUMN_ROW_ID, .ascending = TRUE};
  g_autoptr(TfCandidateView) by_name = make_view(whole, NULL, filter);
  g_autoptr(TfCandidateView) two_each = tf_candidate_view_limit(by_name, 2, 0);
  g_autoptr(TfCandidateView) five = tf_candidate_view_limit(by_name, 2, 5);

  g_assert_cmpuint(two_each->count, ==, 48);
  g_assert_cmpmem(five->order, five->count * sizeof(guint), two_each->order, 5 * sizeof(guint));
  for (guint column = 0; column < 24; column++) {
    g_autoptr(TfCandidateView) own =
        make_view(stored, NULL, (TfCandidateFilter){TF_NONE, .column = column});

    g_assert_cmpuint(tf_candidate_view_find(two_each, tf_candidate_view_get(own, 1)->row, column),
                     !=, TF_NONE);
  }
}

static void
test_symbols_are_told_from_accessions(void)
{
  g_autoptr(TfIds) ids = tf_ids_new();

  tf_ids_add(ids, "TP53");
  g_assert_true(tf_ids_are_symbols(ids));
  tf_ids_add(ids, "GO:0006915");
  tf_ids_add(ids, "42");
  g_assert_false(tf_ids_are_symbols(ids));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/candidate-view/filters", test_filters);
  g_test_add_func("/candidate-view/symbols", test_symbols_are_told_from_accessions);
  g_test_add_func("/candidate-view/search", test_search);
  g_test_add_func("/candidate-view/sorting", test_every_column_sorts);
  g_test_add_func("/candidate-view/complete-lists", test_one_object_has_its_complete_list);
  g_test_add_func("/candidate-view/stars", test_stars_outlive_the_candidates);
  g_test_add_func("/candidate-view/limits", test_limits_take_the_best_whatever_the_order);

  whole = tf_test_planted_results(TF_METHOD_RECOMMENDED, TF_QUOTA_DEFAULT);
  g_autoptr(TfCandidates) few = tf_candidates_select(
      whole->model, &(TfCandidateChoice){.quota = (TfQuota){10, 1, 2}}, NULL, NULL);
  sparse = tf_results_new(whole->study, few, whole->model, NULL);
  stored = tf_results_new(whole->study, few, NULL, NULL);

  int status = g_test_run();
  tf_results_unref(whole);
  tf_results_unref(sparse);
  tf_results_unref(stored);
  return status;
}
