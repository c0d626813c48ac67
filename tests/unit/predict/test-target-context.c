/* The sample study has three lineages, such as transport > ion transport > sodium and potassium
 * ion transport. G00 is known for sodium, G03 has an IEA line for potassium that the study leaves
 * out, and G06 is marked NOT for ion transport. */

#include "base/error.h"
#include "base/random.h"
#include "predict/candidate-text.h"
#include "runs/store/stored-candidates-private.h"
#include "study/document/study-file.h"
#include "study/fame.h"
#include "support/loading.h"
#include "support/results.h"
#include "support/scratch.h"

#define TRANSPORT "GO:0000010"
#define ION "GO:0000011"
#define SODIUM "GO:0000012"
#define POTASSIUM "GO:0000013"
#define FEW ((TfQuota){20, 1, 2})

static TfStudy *
load_sample(TfMethod method)
{
  TfStudy *study = tf_study_load(g_test_get_filename(G_TEST_DIST, "unit", "runs", "frozen",
                                                     "ontology", "version-2.trifuse", NULL),
                                 NULL);

  study->fit.method = method;
  return study;
}

static TfResults *
run_study(TfStudy *study, TfQuota quota)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  return tf_test_results_new(loaded->problem, quota);
}

static TfCandidateView *
list_all(TfResults *results, TfCandidateFilter filter)
{
  filter.row = filter.column = TF_NONE;
  return tf_candidate_view_new(results, results->study, &filter, NULL, NULL);
}

static void
assert_status(const TfCandidateView *view, const char *row, const char *column,
              const char *expected)
{
  guint position = tf_candidate_view_find(view, tf_ids_find(view->candidates->row_type.ids, row),
                                          tf_ids_find(view->candidates->column_type.ids, column));

  g_assert_cmpuint(position, !=, TF_NONE);
  g_autofree char *status = tf_describe_status(view, tf_candidate_view_get(view, position));
  g_assert_cmpstr(status, ==, expected);
}

static void
assert_sample(TfResults *results)
{
  g_autoptr(TfCandidateView) view = list_all(results, (TfCandidateFilter){.show = TF_SHOW_ALL});

  assert_status(view, "G00", SODIUM, "Known");
  assert_status(view, "G00", TRANSPORT, "Implied by sodium ion transport");
  assert_status(view, "G00", POTASSIUM, NULL);
  assert_status(view, "G03", POTASSIUM, "Left out by a filter");
  assert_status(view, "G06", SODIUM, "Marked NOT");
}

static void
test_statuses(gconstpointer method)
{
  g_autoptr(TfStudy) study = load_sample(GPOINTER_TO_INT(method));
  g_autoptr(TfResults) results = run_study(study, TF_QUOTA_DEFAULT);
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_candidates_serialize(results->candidates));
  g_autoptr(TfCandidates) restored = tf_candidates_restore(stored, NULL);
  g_autoptr(TfResults) reopened = tf_results_new(results->study, restored, NULL, NULL);
  g_autoptr(TfCandidateView) before =
      list_all(results, (TfCandidateFilter){.collapse = TRUE, .only_little_studied = TRUE});
  g_autoptr(TfCandidateView) after = list_all(reopened, before->filter);

  assert_sample(results);
  assert_sample(reopened);
  g_assert_cmpuint(before->collapse->count, >, 0);
  g_assert_cmpmem(after->order, after->count * sizeof(guint), before->order,
                  before->count * sizeof(guint));
}

static void
test_propagated(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);

  tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_ANCESTORS;
  g_autoptr(TfResults) results = run_study(study, FEW);
  g_autoptr(TfCandidateView) known = list_all(results, (TfCandidateFilter){.show = TF_SHOW_KNOWN});
  g_autoptr(TfCandidateView) implied =
      list_all(results, (TfCandidateFilter){.show = TF_SHOW_IMPLIED});

  assert_status(known, "G00", SODIUM, "Known");
  assert_status(known, "G00", ION, "Known through sodium ion transport");
  g_assert_cmpuint(implied->count, ==, 0);
}

static void
test_terms_as_rows(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);
  TfStudySource *target = tf_study_find_source(study, "annotations");
  char *genes = target->rows;

  target->rows = target->columns;
  target->columns = genes;
  target->read.transposed = TRUE;
  g_autoptr(TfResults) results = run_study(study, FEW);
  g_autoptr(TfCandidateView) view = list_all(results, (TfCandidateFilter){.show = TF_SHOW_ALL});

  assert_status(view, SODIUM, "G00", "Known");
  assert_status(view, TRANSPORT, "G00", "Implied by sodium ion transport");
  g_assert_null(results->candidates->context->is_little_studied);
}

static void
test_implied_pairs_take_no_quota(gconstpointer method)
{
  g_autoptr(TfStudy) study = load_sample(GPOINTER_TO_INT(method));
  g_autoptr(TfResults) results = run_study(study, (TfQuota){.overall = 20});
  const TfSparse *implied = results->model->problem->annotations.implied;
  g_autoptr(TfCandidateView) fresh = list_all(results, (TfCandidateFilter){0});
  g_autoptr(TfCandidateView) apart =
      list_all(results, (TfCandidateFilter){.show = TF_SHOW_IMPLIED});

  g_assert_cmpuint(fresh->count, ==, 20);
  g_assert_cmpuint(apart->count, ==, tf_sparse_count(implied));
  g_assert_true(isnan(tf_results_get_hit_rate(results, tf_candidate_view_get(apart, 0))));

  /* A term's complete list has every gene that is not known or implied, collapsed or not. */
  g_autoptr(TfSparse) closed = tf_problem_close_target(results->model->problem);
  TfCandidateFilter filter = {TF_NONE, tf_ids_find(fresh->candidates->column_type.ids, ION),
                              .collapse = TRUE};
  g_autoptr(TfCandidateView) term =
      tf_candidate_view_new(results, results->study, &filter, NULL, NULL);
  for (guint row = 0; row < closed->rows; row++)
    g_assert_cmpint(tf_candidate_view_find(term, row, filter.column) == TF_NONE, ==,
                    tf_sparse_get(closed, row, filter.column) != 0);
}

/* The filter of terms drops the only term that G00 is known for. */
static void
test_a_gene_with_only_implied_pairs(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);

  tf_study_find_type(study, "Term")->keep_list =
      tf_test_write("terms.txt", TRANSPORT "\n" ION "\n" POTASSIUM "\n");
  g_autoptr(TfResults) results = run_study(study, TF_QUOTA_DEFAULT);
  g_autoptr(TfCandidateView) view =
      list_all(results, (TfCandidateFilter){.search = "G00", .show = TF_SHOW_ALL});

  g_assert_cmpuint(view->count, ==, 3);
  assert_status(view, "G00", ION, "Implied by sodium ion transport");
  for (gsize i = 0; i < view->count; i++) {
    const TfCandidate *item = tf_candidate_view_get(view, i);

    g_assert_true(item->is_annotated && !item->is_known);
    g_assert_cmpuint(item->votes[TF_RULE_ROW], ==, item->votes[TF_RULE_COLUMN]);
  }
}

static void
test_stars_keep_their_flags_without_a_model(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);
  g_autoptr(TfResults) results = run_study(study, (TfQuota){0});
  g_autoptr(TfResults) stored = tf_results_new(study, results->candidates, NULL, NULL);

  tf_study_add_star(study, "G06", ION);
  tf_study_add_star(study, "G00", ION);
  tf_study_add_star(study, "gone", ION);
  g_autoptr(TfCandidateView) view =
      list_all(stored, (TfCandidateFilter){.show = TF_SHOW_ALL, .only_starred = TRUE});
  assert_status(view, "G06", ION, "Marked NOT");
  assert_status(view, "G00", ION, "Implied by sodium ion transport");
  assert_status(view, "gone", ION, NULL);
}

static void
test_little_studied(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);
  g_autoptr(TfResults) results = run_study(study, (TfQuota){.per_column = 3});
  g_autoptr(TfCandidateView) view =
      list_all(results, (TfCandidateFilter){.only_little_studied = TRUE});
  g_autoptr(TfCandidateView) best = tf_candidate_view_limit(view, 3, 0);
  g_autofree float *fame = tf_fame_measure(results->model->problem);
  const guint8 *is_little = results->candidates->context->is_little_studied;
  guint rows = tf_ids_count(results->candidates->row_type.ids);
  guint count = 0;

  for (guint a = 0; a < rows; a++) {
    count += is_little[a];
    for (guint b = 0; b < rows; b++)
      g_assert_true(!is_little[a] || is_little[b] || fame[a] < fame[b]);
  }
  g_assert_cmpfloat_with_epsilon((double)count / rows, 0.5, 0.15);
  g_assert_cmpuint(best->count, ==, 3 * (gsize)tf_ids_count(results->candidates->column_type.ids));
}

/* Whatever is not refused must be safe to show, which the sanitizers watch. */
static void
test_damage(void)
{
  g_autoptr(TfStudy) study = load_sample(TF_METHOD_CLASSIC);
  g_autoptr(TfResults) results = run_study(study, FEW);
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_candidates_serialize(results->candidates));
  gsize size = g_variant_get_size(stored);
  TfRandom random = tf_random_make(1, 0);
  guint refusals = 0;

  for (guint trial = 0; trial < 200; trial++) {
    g_autofree guint8 *bytes = g_memdup2(g_variant_get_data(stored), size);
    g_autoptr(GError) error = NULL;

    bytes[size - 1 - tf_random_below(&random, size / 3)] ^= 1U << trial % 8;
    g_autoptr(GVariant) damaged = g_variant_ref_sink(
        g_variant_new_from_data(g_variant_get_type(stored), bytes, size, FALSE, NULL, NULL));
    g_autoptr(TfCandidates) survivor = tf_candidates_restore(damaged, &error);
    refusals += g_error_matches(error, TF_ERROR, TF_ERROR_FORMAT);
    if (!survivor)
      continue;

    g_autoptr(TfResults) shown = tf_results_new(study, survivor, NULL, NULL);
    g_autoptr(TfCandidateView) view =
        list_all(shown, (TfCandidateFilter){.show = TF_SHOW_ALL, .collapse = TRUE});
    for (gsize i = 0; i < view->count; i++)
      g_free(tf_describe_status(view, tf_candidate_view_get(view, i)));
  }
  g_assert_cmpuint(refusals, >, 100);
}

int
main(int argc, char **argv)
{
  gconstpointer classic = GINT_TO_POINTER(TF_METHOD_CLASSIC);
  gconstpointer recommended = GINT_TO_POINTER(TF_METHOD_RECOMMENDED);

  tf_test_init(&argc, &argv);
  g_test_add_data_func("/context/statuses/classic", classic, test_statuses);
  g_test_add_data_func("/context/statuses/recommended", recommended, test_statuses);
  g_test_add_data_func("/context/quota/classic", classic, test_implied_pairs_take_no_quota);
  g_test_add_data_func("/context/quota/recommended", recommended, test_implied_pairs_take_no_quota);
  g_test_add_func("/context/propagated", test_propagated);
  g_test_add_func("/context/terms-as-rows", test_terms_as_rows);
  g_test_add_func("/context/only-implied", test_a_gene_with_only_implied_pairs);
  g_test_add_func("/context/stars", test_stars_keep_their_flags_without_a_model);
  g_test_add_func("/context/little-studied", test_little_studied);
  g_test_add_func("/context/damage", test_damage);
  return g_test_run();
}
