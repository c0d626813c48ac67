#include "matrix/entries.h"
#include "predict/evidence.h"
#include "support/results.h"

#define GROUPS 4
#define FIRST_UNANNOTATED 108

static double
sum_shares(const TfEvidence *evidence)
{
  double sum = evidence->remainder;

  for (guint i = 0; i < evidence->shares->len; i++)
    sum += g_array_index(evidence->shares, TfShare, i).share;
  return sum;
}

/* Of an unannotated gene, only the features can tell the group once the network is left out. */
static void
test_names_the_source_with_the_signal(gconstpointer method)
{
  g_autoptr(TfProblem) planted = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfProblem) problem = tf_problem_select(planted, (gboolean[]){TRUE, TRUE, TRUE, FALSE});
  guint asked = 0;
  guint named = 0;
  guint same_group = 0;

  problem->fit.method = GPOINTER_TO_INT(method);
  g_autoptr(TfResults) results = tf_test_results_new(problem, TF_QUOTA_DEFAULT);
  for (gsize i = 0; i < results->candidates->count && asked < 20; i++) {
    const TfCandidate *item = &results->candidates->items[i];

    if (item->row < FIRST_UNANNOTATED)
      continue;

    g_autoptr(TfEvidence) evidence = tf_evidence_new(results, item->row, item->column);
    guint nearest = g_array_index(evidence->ends[TF_ROWS].neighbours, TfNeighbour, 0).object;
    g_assert_cmpfloat_with_epsilon(sum_shares(evidence), item->score, 1e-4);
    g_assert_cmpfloat(tf_sparse_get(tf_problem_get_target(problem)->values, nearest, item->column),
                      ==, 1);
    asked++;
    named += g_array_index(evidence->shares, TfShare, 0).source == TF_PLANTED_FEATURES &&
             g_array_index(evidence->facts, TfDataFact, 0).object % GROUPS == item->row % GROUPS;
    same_group += nearest % GROUPS == item->row % GROUPS;
  }
  g_assert_cmpuint(named, >=, 18);
  g_assert_cmpuint(same_group, >=, 18);
}

static void
test_without_a_model(void)
{
  g_autoptr(TfResults) fitted = tf_test_planted_results(TF_METHOD_CLASSIC, (TfQuota){1, 1, 1});
  g_autoptr(TfResults) stored = tf_results_new(fitted->study, fitted->candidates, NULL, NULL);
  g_autoptr(TfSparse) by_term =
      tf_sparse_transpose(tf_problem_get_target(fitted->model->problem)->values);
  g_autoptr(TfEvidence) evidence = tf_evidence_new(stored, 199, 2);
  g_autoptr(TfEvidence) out_of_range = tf_evidence_new(fitted, 200, 24);
  g_autofree char *text = tf_evidence_format_facts(evidence);

  g_assert_cmpuint(evidence->known_scores->len, ==, tf_sparse_count_in_row(by_term, 2));
  g_assert_cmpstr(text, ==, "");
  g_assert_cmpuint(out_of_range->shares->len + out_of_range->known_scores->len, ==, 0);
}

/* Each line is a row of digits. */
static void
replace_values(TfProblemSource *source, const char *const *lines)
{
  g_autoptr(TfEntries) entries = tf_entries_new();
  g_autoptr(TfSparse) earlier = source->values;

  for (guint row = 0; lines[row]; row++)
    for (guint column = 0; lines[row][column]; column++)
      tf_entries_add(entries, row, column, lines[row][column] - '0');
  source->values = tf_entries_finish(entries, earlier->rows, earlier->columns, TF_MERGE_SUM, NULL);
}

static void
assert_fact(const GArray *facts, guint index, TfDataFactKind kind, guint source, guint object)
{
  const TfDataFact *fact = &g_array_index(facts, TfDataFact, index);

  g_assert_cmpuint(index, <, facts->len);
  g_assert_cmpint(fact->kind, ==, kind);
  g_assert_cmpuint(fact->source, ==, source);
  g_assert_cmpuint(fact->object, ==, object);
}

/* Gene 0 is the candidate for term 0, for which genes 1 and 2 are known. */
static void
test_facts(void)
{
  TfPlanted planted = {.seed = 1, .groups = 2, .genes = 8, .terms = 2, .features = 8, .samples = 4};
  g_autoptr(TfProblem) problem = tf_test_planted_problem(planted);
  TfProblemSource *sources = problem->sources;
  static const guint known[] = {2, 1};

  replace_values(&sources[TF_PLANTED_TARGET], (const char *[]){"01", "10", "10", "01", NULL});
  replace_values(&sources[TF_PLANTED_FEATURES],
                 (const char *[]){"1111", "111", "111", "11", "11", "1", "1001", "1", NULL});
  replace_values(&sources[TF_PLANTED_NOISE],
                 (const char *[]){"1234", "4321", "2468", "1111", "1111", "1111", NULL});
  replace_values(&sources[TF_PLANTED_NETWORK], (const char *[]){"0101", "1", "", "1", NULL});

  g_autoptr(GArray) facts = tf_data_facts_find(problem, TF_ROWS, 0, 0, known, 2, 3);
  const TfDataFact *rarest = &g_array_index(facts, TfDataFact, 0);
  g_assert_cmpuint(facts->len, ==, 4);
  assert_fact(facts, 0, TF_FACT_SHARED, TF_PLANTED_FEATURES, 2);
  assert_fact(facts, 1, TF_FACT_SHARED, TF_PLANTED_FEATURES, 1);
  assert_fact(facts, 2, TF_FACT_PROFILE, TF_PLANTED_NOISE, 2);
  assert_fact(facts, 3, TF_FACT_PARTNER, TF_PLANTED_NETWORK, 1);
  g_assert_true(rarest->n_known == 2 && rarest->n_with_feature == 2 && rarest->examples[0] == 2);

  /* Now a similarity of terms, by which term 1 resembles term 0. */
  TfProblemSource *network = &sources[TF_PLANTED_NETWORK];
  network->rows = network->columns = TF_PLANTED_TERM;
  replace_values(network, (const char *[]){"01", "10", NULL});
  g_autoptr(GArray) bridged = tf_data_facts_find(problem, TF_ROWS, 0, 0, known, 2, 1);
  assert_fact(bridged, 2, TF_FACT_BRIDGE, TF_PLANTED_NETWORK, 1);

  network->meaning = TF_MEANING_DISSIMILARITY;
  g_autoptr(GArray) repelled = tf_data_facts_find(problem, TF_ROWS, 0, 0, known, 2, 1);
  g_assert_cmpuint(repelled->len, ==, 2);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/evidence/signal/recommended", GINT_TO_POINTER(TF_METHOD_RECOMMENDED),
                       test_names_the_source_with_the_signal);
  g_test_add_data_func("/evidence/signal/classic", GINT_TO_POINTER(TF_METHOD_CLASSIC),
                       test_names_the_source_with_the_signal);
  g_test_add_func("/evidence/without-a-model", test_without_a_model);
  g_test_add_func("/evidence/facts", test_facts);
  return g_test_run();
}
