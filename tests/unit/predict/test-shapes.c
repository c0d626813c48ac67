/* Tests the candidates of lists, new columns, interactions and measurements. */

#include "base/random.h"
#include "matrix/entries.h"
#include "predict/candidate-text.h"
#include "predict/column-text.h"
#include "predict/evidence.h"
#include "predict/export/export.h"
#include "predict/modules/descriptors.h"
#include "runs/store/stored-candidates-private.h"
#include "support/results.h"

#define GENES 48
#define TERMS 8
#define GROUPS 4
#define LONER (GENES - 1) /* a gene with no pair */
#define SMALL_QUOTA ((TfQuota){10, 2, 2})

static TfProblem *
make_problem(TfQuestion question, guint terms)
{
  TfProblem *problem = tf_test_planted_problem((TfPlanted){.seed = 1,
                                                           GROUPS,
                                                           GENES,
                                                           terms,
                                                           .features = 16,
                                                           .samples = 6,
                                                           .signal = 0.6,
                                                           .noise = 0.02,
                                                           .unannotated = 0.1});

  problem->question = question;
  return problem;
}

static void
set_target(TfProblem *problem, TfEntries *entries, guint columns)
{
  TfProblemSource *target = &problem->sources[TF_PLANTED_TARGET];

  tf_sparse_unref(target->values);
  target->values = tf_entries_finish(entries, GENES, columns, TF_MERGE_SUM, NULL);
}

/* Returns the results of a target within the genes. Measurements have both signs. */
static TfResults *
fit_loop(TfQuestion question, gboolean is_symmetric, TfQuota quota)
{
  g_autoptr(TfProblem) whole = make_problem(question, TERMS);
  g_autoptr(TfEntries) entries = tf_entries_new();
  TfRandom random = tf_random_make(1, 0);

  for (guint a = 0; a < LONER; a++)
    for (guint b = 0; b < (is_symmetric ? a : LONER); b++) {
      gboolean is_together = a % GROUPS == b % GROUPS;

      if (a == b || tf_random_below(&random, 2) ||
          (!is_together && question == TF_QUESTION_INTERACTIONS))
        continue;
      tf_entries_add(entries, a, b, is_together ? 1 : -1);
      if (is_symmetric)
        tf_entries_add(entries, b, a, is_together ? 1 : -1);
    }
  set_target(whole, entries, GENES);
  whole->sources[TF_PLANTED_TARGET].columns = TF_PLANTED_GENE;
  whole->sources[TF_PLANTED_TARGET].is_symmetric = is_symmetric;

  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, TRUE, TRUE});
  return tf_test_results_new(problem, quota);
}

static TfCandidateView *
make_view(TfResults *results, TfCandidateFilter filter)
{
  return tf_candidate_view_new(results, results->study, &filter, NULL, NULL);
}

static GStrv
export_lines(const TfCandidateView *view, TfExportFormat format)
{
  g_autofree char *text = tf_export_to_text(view, format, NULL, NULL);

  g_assert_true(g_str_has_suffix(text, "\n"));
  text[strlen(text) - 1] = '\0';
  return g_strsplit(text, "\n", -1);
}

/* Returns the results as a run that was stored and has no model. */
static TfResults *
reopen(const TfResults *results)
{
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_candidates_serialize(results->candidates));
  g_autoptr(TfCandidates) restored = tf_candidates_restore(stored, NULL);

  g_assert_cmpint(restored->question, ==, results->candidates->question);
  g_assert_cmpint(restored->is_symmetric, ==, results->candidates->is_symmetric);
  return tf_results_new(results->study, restored, NULL, &results->calibration);
}

static void
test_list_without_members(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_QUESTION_LIST, 1);
  g_autoptr(TfModel) model = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  g_autoptr(TfCandidates) candidates = tf_candidates_new(model, NULL, NULL);
  g_autoptr(TfStudy) study = tf_study_new();
  TfHitCurve curve = {2, {-1, 1}, {0.2F, 0.8F}, TF_RATE_FROM_HIDDEN};
  g_autoptr(TfResults) results = tf_results_new(
      study, candidates, model, &(TfCalibration){.annotated = curve, .unannotated = curve});
  g_autoptr(TfCandidateView) view = make_view(results, TF_CANDIDATE_FILTER_DEFAULT);
  const TfSparse *members = tf_problem_get_target(problem)->values;
  const TfCandidate *best = tf_candidate_view_get(view, 0);
  g_autoptr(TfEvidence) evidence = tf_evidence_new(results, best->row, 0);
  const GArray *neighbours = evidence->ends[TF_ROWS].neighbours;
  g_autofree char *count = tf_count_pairs(candidates, 2);
  double weights = 0;

  g_assert_cmpuint(view->count, ==, GENES - tf_sparse_count(members));
  for (gsize i = 0; i < view->count; i++)
    g_assert_cmpuint(tf_results_get_rank(results, tf_candidate_view_get(view, i)), ==, i + 1);
  g_assert_true(g_str_has_suffix(tf_format_hit_rate(results, best).text, "%"));
  g_assert_false(tf_candidate_column_applies(results, TF_COLUMN_VOTES));
  g_assert_false(tf_candidate_column_applies(results, TF_COLUMN_COLUMN_LABEL));
  g_assert_cmpstr(count, ==, "2 genes");

  g_assert_false(evidence->lacks_modules);
  g_assert_cmpuint(neighbours->len, >, 0);
  for (guint i = 0; i < neighbours->len; i++)
    g_assert_cmpfloat(tf_sparse_get(members, g_array_index(neighbours, TfNeighbour, i).object, 0),
                      ==, 1);
  for (guint i = 0; i < evidence->weights->len; i++)
    weights += g_array_index(evidence->weights, TfShare, i).share;
  g_assert_cmpfloat_with_epsilon(weights, 1, 1e-6);
}

static double
drop_first_column(guint row, guint column, double value, gpointer data)
{
  return column == 0 ? 0 : value;
}

/* Term 0 has no gene, and a network of the terms ties it to term 4, which is of the same group. */
static void
test_new_column(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_QUESTION_ASSOCIATIONS, TERMS);
  TfProblemSource *network = &problem->sources[TF_PLANTED_NETWORK];
  g_autoptr(TfSparse) all = problem->sources[TF_PLANTED_TARGET].values;
  g_autoptr(TfEntries) links = tf_entries_new();
  guint explained = 0;

  problem->sources[TF_PLANTED_TARGET].values = tf_sparse_map(all, drop_first_column, NULL);
  for (guint term = 0; term < TERMS; term++)
    tf_entries_add(links, term, (term + GROUPS) % TERMS, 1);
  tf_sparse_unref(network->values);
  network->values = tf_entries_finish(links, TERMS, TERMS, TF_MERGE_SUM, NULL);
  network->rows = network->columns = TF_PLANTED_TERM;

  g_autoptr(TfResults) results = tf_test_results_new(problem, TF_QUOTA_DEFAULT);
  results->calibration.new_column = (TfHitCurve){1, {0}, {0.25F}, TF_RATE_FROM_HIDDEN};
  g_autoptr(TfCandidateView) view =
      make_view(results, (TfCandidateFilter){TF_NONE, TF_NONE, .only_new_columns = TRUE});
  g_assert_cmpuint(view->count, ==, GENES);
  for (gsize i = 0; i < view->count; i++) {
    const TfCandidate *item = tf_candidate_view_get(view, i);

    g_assert_cmpuint(item->column, ==, 0);
    g_assert_cmpstr(tf_format_hit_rate(results, item).text, ==, item->is_annotated ? "25%†" : "–");
    g_assert_cmpuint(item->votes[TF_RULE_COLUMN], ==, item->votes[TF_RULE_ROW]);
    g_assert_cmpuint(item->votes[TF_RULE_BOTH], ==, item->votes[TF_RULE_ROW]);
    if (tf_sparse_get(all, item->row, GROUPS) == 0)
      continue;

    g_autoptr(TfEvidence) evidence = tf_evidence_new(results, item->row, 0);
    g_autofree char *facts = tf_evidence_format_facts(evidence);
    g_assert_cmpuint(evidence->ends[TF_COLUMNS].neighbours->len, ==, 1);
    g_assert_cmpuint(g_array_index(evidence->ends[TF_COLUMNS].neighbours, TfNeighbour, 0).object,
                     ==, GROUPS);
    g_assert_nonnull(strstr(facts, "network: t0004"));
    explained++;
  }
  g_assert_cmpuint(explained, >, 0);
}

static gboolean
has_end(const TfCandidate *item, guint object)
{
  return item->row == object || item->column == object;
}

static void
test_pairs_of_one_type(gconstpointer data)
{
  gboolean is_symmetric = GPOINTER_TO_INT(data);
  g_autoptr(TfResults) results = fit_loop(TF_QUESTION_INTERACTIONS, is_symmetric, TF_QUOTA_DEFAULT);
  g_autoptr(TfResults) stored = reopen(results);
  const TfCandidates *all = results->candidates;
  guint ways = is_symmetric ? 1 : 2;

  g_assert_cmpuint(all->count, ==, ways * GENES * (GENES - 1) / 2);
  g_assert_true(tf_candidates_are_complete(all));
  for (const TfCandidate *item = all->items; item < all->items + all->count; item++) {
    g_assert_true(is_symmetric ? item->row < item->column : item->row != item->column);
    g_assert_cmpint(item->is_annotated, ==, !has_end(item, LONER));
    g_assert_true(isnan(item->percentile));
  }

  /* One gene has the same pairs, whether they are scored anew or were kept. */
  g_autoptr(TfCandidateView) scored =
      make_view(results, (TfCandidateFilter){7, 7, .show = TF_SHOW_ALL});
  g_autoptr(TfCandidateView) kept =
      make_view(stored, (TfCandidateFilter){7, 7, .show = TF_SHOW_ALL});
  g_auto(GStrv) lines = export_lines(scored, TF_EXPORT_TSV);
  g_auto(GStrv) kept_lines = export_lines(kept, TF_EXPORT_TSV);
  g_auto(GStrv) partners = export_lines(scored, TF_EXPORT_LIST);
  g_auto(GStrv) sets = export_lines(scored, TF_EXPORT_GMT);
  g_assert_cmpuint(scored->count, ==, (gsize)ways * (GENES - 1));
  g_assert_cmpstrv(lines, kept_lines);
  g_assert_true(g_str_has_prefix(
      lines[0], is_symmetric ? "Gene A ID\tGene A name\tGene B ID"
                             : "Source Gene ID\tSource Gene name\tTarget Gene ID"));
  for (guint i = 1; is_symmetric && lines[i]; i++)
    g_assert_true(g_str_has_prefix(lines[i], "g0007\t"));
  g_assert_cmpuint(g_strv_length(partners), ==, GENES - 1);
  g_assert_false(g_strv_contains((const char *const *)partners, "g0007"));
  g_assert_cmpuint(g_strv_length(sets), ==, 1);
  g_assert_true(g_str_has_prefix(sets[0], "g0007\tGene 7\t"));
}

static void
test_quota_covers_both_ends(void)
{
  g_autoptr(TfResults) results = fit_loop(TF_QUESTION_INTERACTIONS, TRUE, TF_QUOTA_DEFAULT);
  g_autoptr(TfCandidates) kept =
      tf_candidates_select(results->model, &(TfCandidateChoice){.quota = SMALL_QUOTA}, NULL, NULL);
  g_autoptr(TfResults) small = tf_results_new(results->study, kept, NULL, NULL);
  g_autoptr(TfCandidateView) few = make_view(small, TF_CANDIDATE_FILTER_DEFAULT);
  g_autoptr(TfCandidateView) all = make_view(results, TF_CANDIDATE_FILTER_DEFAULT);
  g_autoptr(TfCandidateView) limited = tf_candidate_view_limit(all, 2, 0);
  g_autoptr(TfCandidateView) capped = tf_candidate_view_cap(all, 2, 0);
  guint seen[GENES] = {0};
  guint in_capped[GENES] = {0};

  g_assert_cmpuint(few->count, <, all->count / 2);
  for (gsize i = 0; i < all->count; i++) {
    const TfCandidate *item = tf_candidate_view_get(all, i);
    gboolean is_best = (seen[item->row]++ < 2) + (seen[item->column]++ < 2) > 0;

    g_assert_cmpint(tf_candidate_view_find(limited, item->row, item->column) != TF_NONE, ==,
                    is_best);
    g_assert_true(!is_best || tf_candidate_view_find(few, item->row, item->column) != TF_NONE);
  }
  g_assert_cmpuint(capped->count, >, GENES / 2);
  for (gsize i = 0; i < capped->count; i++) {
    g_assert_cmpuint(++in_capped[tf_candidate_view_get(capped, i)->row], <=, 2);
    g_assert_cmpuint(++in_capped[tf_candidate_view_get(capped, i)->column], <=, 2);
  }
}

static void
test_searching_and_starring_symmetric_pairs(void)
{
  g_autoptr(TfResults) results = fit_loop(TF_QUESTION_INTERACTIONS, TRUE, SMALL_QUOTA);
  g_autoptr(TfCandidateView) found =
      make_view(results, (TfCandidateFilter){TF_NONE, TF_NONE, "g0030", .show = TF_SHOW_ALL});

  g_assert_cmpuint(found->count, >, 2);
  for (gsize i = 0; i < found->count; i++)
    g_assert_cmpuint(tf_candidate_view_orient(found, tf_candidate_view_get(found, i)).row, ==, 30);

  /* The pair was starred both ways round while the target was directed. */
  g_free(results->study->target);
  results->study->target = g_strdup(results->candidates->relation);
  tf_study_find_source(results->study, results->study->target)->directed = TRUE;
  tf_study_add_star(results->study, "g0009", "g0002");
  tf_study_add_star(results->study, "g0002", "g0009");
  tf_study_add_star(results->study, "g0003", "g0003");
  tf_study_add_star(results->study, "gone", "g0001");
  g_autoptr(TfCandidateView) stars = make_view(
      results, (TfCandidateFilter){TF_NONE, TF_NONE, "g", TF_SHOW_ALL, .only_starred = TRUE});
  g_auto(GStrv) lines = export_lines(stars, TF_EXPORT_EDGES);
  g_assert_cmpuint(stars->count, ==, 2);
  g_assert_true(g_str_has_prefix(lines[1], "g0002\tpredicted\tg0009\t"));
  g_assert_true(g_str_has_prefix(lines[2], "g0001\tpredicted\tgone\t"));
  for (gsize i = 0; i < stars->count; i++)
    g_assert_nonnull(tf_candidate_view_get_star(stars, tf_candidate_view_get(stars, i)));
}

/* Returns a mask of the kinds of facts on gene 0 and `other`. */
static guint
check_link_facts(TfResults *results, guint other)
{
  g_autoptr(TfEvidence) evidence = tf_evidence_new(results, 0, other);
  guint kinds = 0;

  for (guint i = 0; i < evidence->facts->len; i++) {
    const TfDataFact *fact = &g_array_index(evidence->facts, TfDataFact, i);
    const TfSparse *values = results->model->problem->sources[fact->source].values;

    kinds |= 1U << fact->kind;
    if (fact->kind == TF_FACT_DIRECT_LINK)
      g_assert_cmpfloat(fact->strength, ==, tf_sparse_get(values, 0, other));
    if (fact->object == TF_NONE)
      continue;

    g_autofree guint *counts = tf_sparse_count_in_columns(values);
    g_assert_cmpfloat(tf_sparse_get(values, 0, fact->object), >, 0);
    g_assert_cmpfloat(tf_sparse_get(values, other, fact->object), >, 0);
    g_assert_cmpuint(fact->n_with_feature, ==, counts[fact->object] - 2);
  }
  return kinds;
}

static void
test_evidence_of_a_link(void)
{
  g_autoptr(TfResults) results = fit_loop(TF_QUESTION_INTERACTIONS, TRUE, SMALL_QUOTA);
  guint kinds = 0;

  for (guint other = 1; other < GENES; other++)
    kinds |= check_link_facts(results, other);
  g_assert_cmpuint(kinds, ==,
                   1U << TF_FACT_COMMON_PARTNER | 1U << TF_FACT_COMMON_FEATURE |
                       1U << TF_FACT_DIRECT_LINK | 1U << TF_FACT_CORRELATION);
}

/* Genes of one group have the same values, and each lacks one cell. Some values are 0. */
static double
measure(guint gene, guint term)
{
  return gene % TERMS == term ? NAN : (double)((gene % GROUPS + 1) * term % 5) - 2;
}

static TfResults *
fit_measurements(TfQuota quota)
{
  g_autoptr(TfProblem) problem = make_problem(TF_QUESTION_MEASUREMENTS, TERMS);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint gene = 0; gene < LONER; gene++)
    for (guint term = 0; term < TERMS; term++)
      if (!isnan(measure(gene, term)))
        tf_entries_add(entries, gene, term,
                       measure(gene, term) == 0 ? TF_MEASURED_ZERO : measure(gene, term));
  set_target(problem, entries, TERMS);
  return tf_test_results_new(problem, quota);
}

static void
test_measurements(void)
{
  g_autoptr(TfResults) results = fit_measurements(TF_QUOTA_DEFAULT);
  g_autoptr(TfCandidates) kept = tf_candidates_select(
      results->model, &(TfCandidateChoice){.quota = (TfQuota){10, 0, 0}}, NULL, NULL);
  g_autoptr(TfResults) small =
      tf_results_new(results->study, kept, NULL, &(TfCalibration){.margins = {1, 2, 3}});
  g_autoptr(TfResults) stored = reopen(small);

  for (int is_lowest = FALSE; is_lowest <= TRUE; is_lowest++) {
    TfCandidateFilter filter = {TF_NONE, TF_NONE, .ascending = is_lowest};
    g_autoptr(TfCandidateView) all = make_view(results, filter);
    g_autoptr(TfCandidateView) few = make_view(stored, filter);
    g_autoptr(TfCandidateView) one_each = tf_candidate_view_limit(all, 1, 0);

    g_assert_cmpuint(few->count, ==, 10);
    for (gsize i = 0; i < 5; i++)
      g_assert_cmpfloat(tf_candidate_view_get(few, i)->score, ==,
                        tf_candidate_view_get(all, i)->score);
    g_assert_cmpuint(one_each->count, ==, TERMS);
    g_assert_cmpfloat(tf_candidate_view_get(one_each, 0)->score, ==,
                      tf_candidate_view_get(all, 0)->score);
  }
  for (gsize i = 0; i < stored->candidates->count; i++) {
    const TfCandidate *item = &stored->candidates->items[i];
    double value =
        tf_target_context_get_measured(stored->candidates->context, item->row, item->column);

    if (item->is_known)
      g_assert_true(value == measure(item->row, item->column) &&
                    isnan(tf_results_get_margin(stored, item)));
    else
      g_assert_true(isnan(value) &&
                    tf_results_get_margin(stored, item) == 1 + (item->row == LONER));
  }
}

static void
test_evidence_of_a_measurement(void)
{
  g_autoptr(TfResults) results = fit_measurements(SMALL_QUOTA);
  g_autoptr(TfEvidence) evidence = tf_evidence_new(results, 1, 1);
  g_autoptr(TfEvidence) of_loner = tf_evidence_new(results, LONER, 1);
  const TfPairEnd *row = &evidence->ends[TF_ROWS];
  const TfNeighbour *nearest = &g_array_index(row->neighbours, TfNeighbour, 0);
  double sum = 0;

  for (guint term = 0; term < TERMS; term++)
    sum += term == 1 ? 0 : measure(1, term);
  g_assert_cmpuint(row->n_measured, ==, TERMS - 1);
  g_assert_cmpfloat_with_epsilon(row->mean, sum / (TERMS - 1), 1e-9);
  g_assert_cmpuint(nearest->object % GROUPS, ==, 1);
  g_assert_cmpfloat_with_epsilon(nearest->similarity, 1, 1e-9);
  g_assert_cmpfloat(tf_evidence_get_measured(evidence, TF_ROWS, nearest), ==, 0);
  /* Columns 1 and 6 have the same values. */
  g_assert_cmpuint(g_array_index(evidence->ends[TF_COLUMNS].neighbours, TfNeighbour, 0).object, ==,
                   6);
  g_assert_true(isnan(of_loner->ends[TF_ROWS].mean));
  g_assert_cmpint(of_loner->ends[TF_ROWS].basis, ==, TF_SIMILAR_BY_SOURCES);
  g_assert_cmpuint(of_loner->ends[TF_ROWS].neighbours->len, >, 0);
}

/* Terms 0 and 5 have the same value for every gene. */
static void
test_modules_take_high_values(void)
{
  g_autoptr(TfResults) results = fit_measurements(SMALL_QUOTA);
  g_autoptr(GArray) list = tf_descriptors_list(results->model->scaled_problem, TF_PLANTED_GENE);
  const TfDescriptors *target = &g_array_index(list, TfDescriptors, TF_PLANTED_TARGET);

  g_assert_true(target->is_measured);
  for (guint term = 0; term < TERMS; term++) {
    g_assert_cmpuint(target->sizes[term], ==, term % 5 == 0 ? 0 : 10);
    for (guint gene = 0; gene < GENES; gene++)
      g_assert_true(tf_sparse_get(target->links, gene, term) == 0 || measure(gene, term) >= 1);
  }
}

static void
test_completed_matrix_of_one_type(void)
{
  g_autoptr(TfResults) results = fit_loop(TF_QUESTION_MEASUREMENTS, TRUE, SMALL_QUOTA);
  g_autoptr(TfCandidateView) view = make_view(results, TF_CANDIDATE_FILTER_DEFAULT);
  g_auto(GStrv) lines = export_lines(view, TF_EXPORT_MATRIX);
  const TfSparse *measured = results->candidates->context->measured;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress stopped = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_export_to_text(view, TF_EXPORT_MATRIX, &stopped, NULL));
  g_assert_cmpuint(g_strv_length(lines), ==, 1 + GENES);
  for (guint row = 0; row < GENES; row++) {
    g_auto(GStrv) cells = g_strsplit(lines[1 + row], "\t", -1);

    g_assert_cmpuint(g_strv_length(cells), ==, 1 + GENES);
    for (guint column = 0; column < GENES; column++) {
      g_assert_cmpint(*cells[1 + column] == '\0', ==, row == column);
      if (tf_sparse_get(measured, row, column) != 0)
        g_assert_cmpfloat(g_ascii_strtod(cells[1 + column], NULL), ==,
                          tf_sparse_get(measured, row, column));
    }
  }
}

static void
test_digits(void)
{
  static const struct {
    double spread;
    gboolean is_signed;
    double value;
    const char *text;
  } cases[] = {
      {1.5, TRUE, -1.2345, "-1.23"},
      {1.5, TRUE, -0.001, "0.00"},
      {1.5, TRUE, 0, "0"},
      {1.5, TRUE, NAN, "–"},
      {0.2, FALSE, 1000.1234, "1000.123"},
      {5000, FALSE, 0.31234, "0.312"},
      {5000, FALSE, 25000.4, "25000"},
      {2e-8, FALSE, 1.234e-8, "1.23e-08"},
      {3e9, TRUE, -4.567e9, "-4.57e+09"},
      {0, FALSE, 7, "7.00"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    TfTargetContext context = {.spread = cases[i].spread, .is_signed = cases[i].is_signed};
    TfCandidates candidates = {.question = TF_QUESTION_MEASUREMENTS, .context = &context};

    g_assert_cmpstr(tf_format_value(&candidates, cases[i].value).text, ==, cases[i].text);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/shapes/list-without-members", test_list_without_members);
  g_test_add_func("/shapes/new-column", test_new_column);
  g_test_add_data_func("/shapes/links/symmetric", GINT_TO_POINTER(TRUE), test_pairs_of_one_type);
  g_test_add_data_func("/shapes/links/directed", GINT_TO_POINTER(FALSE), test_pairs_of_one_type);
  g_test_add_func("/shapes/links/quota", test_quota_covers_both_ends);
  g_test_add_func("/shapes/links/search-and-stars", test_searching_and_starring_symmetric_pairs);
  g_test_add_func("/shapes/links/evidence", test_evidence_of_a_link);
  g_test_add_func("/shapes/measurements/extremes", test_measurements);
  g_test_add_func("/shapes/measurements/evidence", test_evidence_of_a_measurement);
  g_test_add_func("/shapes/measurements/matrix", test_completed_matrix_of_one_type);
  g_test_add_func("/shapes/measurements/modules", test_modules_take_high_values);
  g_test_add_func("/shapes/measurements/digits", test_digits);
  return g_test_run();
}
