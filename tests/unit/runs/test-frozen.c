/* Every release must open what an earlier one stored. Of the samples under frozen/, those of
 * version 1 were written by release 1.0.0, that of version 2 by 1.1.0 and that of version 3 by
 * 1.2.0. Version 4 has one for each question, and version 5 one whose stacker is stored. They must
 * never be written again. */

#include "fit/score.h"
#include "predict/candidate-text.h"
#include "predict/export/settings-json.h"
#include "runs/store/stored-comparison.h"
#include "study/document/study-file.h"
#include "support/scratch.h"

#define CLASSIC_1 "classic/version-1.trifuse"
#define RECOMMENDED_1 "recommended/version-1.trifuse"
#define VERSION_2 "ontology/version-2.trifuse"
#define VERSION_3 "ontology/version-3.trifuse"
#define LIST_4 "questions/version-4-list.trifuse"
#define LINKS_4 "questions/version-4-links.trifuse"
#define COLUMNS_4 "questions/version-4-columns.trifuse"
#define VALUES_4 "questions/version-4-values.trifuse"
#define VERSION_5 "questions/version-5.trifuse"

static TfRunStore *
open_store(const char *sample)
{
  return tf_run_store_new(g_test_get_filename(G_TEST_DIST, "unit", "runs", "frozen", sample, NULL),
                          TF_RUN_STORE_BUDGET);
}

static TfRun *
load_run(const char *sample)
{
  g_autoptr(TfRunStore) store = open_store(sample);
  g_autoptr(GPtrArray) entries = tf_run_store_list(store);
  g_autoptr(GError) error = NULL;

  g_assert_cmpuint(entries->len, ==, 1);
  const TfRunStoreEntry *entry = g_ptr_array_index(entries, 0);
  g_assert_cmpstr(entry->name, ==, "Frozen");

  g_autoptr(TfRun) run = tf_run_store_load(store, entry->id, &error);
  g_assert_no_error(error);
  TfRun *whole = tf_run_store_load_model(store, run, NULL, NULL, &error);
  g_assert_no_error(error);
  return whole;
}

static TfComparison *
load_comparison(const char *sample, TfComparisonKind kind)
{
  g_autoptr(TfRunStore) store = open_store(sample);
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStoredComparison) kept = tf_stored_comparison_load(store, kind, &error);

  g_assert_no_error(error);
  g_assert_nonnull(kept);
  return tf_comparison_ref(kept->comparison);
}

/* The mean distance between the stored scores and those that the restored model gives. */
static double
measure_score_drift(const TfRun *run)
{
  const TfCandidates *candidates = run->candidates;
  g_autofree float *scores = g_new(float, tf_ids_count(candidates->column_type.ids));
  double sum = 0;

  for (gsize i = 0; i < candidates->count; i++) {
    const TfCandidate *item = &candidates->items[i];

    tf_model_score_rows(run->model, &item->row, 1, scores);
    sum += fabsf(scores[item->column] - item->score);
  }
  return sum / (double)candidates->count;
}

static void
test_classic_run(void)
{
  g_autoptr(TfRun) run = load_run(CLASSIC_1);

  g_assert_cmpuint(run->metadata->steps->len, ==, 20);
  g_assert_cmpuint(run->candidates->count, ==, 128);
  g_assert_cmpfloat_with_epsilon(run->candidates->items[0].score, 0.804181, 1e-6);
  g_assert_cmpfloat_with_epsilon(
      run->quality->holdout_metrics[TF_HOLDOUT_PAIRS].baseline.average_precision, 0.073954, 1e-6);
  g_assert_cmpfloat(measure_score_drift(run), <, 1e-6);
}

static void
test_recommended_run(void)
{
  g_autoptr(TfRun) run = load_run(RECOMMENDED_1);
  const TfCandidate *best = &run->candidates->items[0];
  const TfHoldoutMetrics *metrics = run->quality->holdout_metrics;
  const TfFactors *factors = run->model->members[4].factors;
  double profile_sum = 0;

  g_assert_cmpint(run->metadata->fit.method, ==, TF_METHOD_RECOMMENDED);
  g_assert_cmpuint(run->metadata->steps->len, ==, 30);

  g_assert_cmpuint(run->candidates->count, ==, 720);
  g_assert_cmpstr(tf_ids_get(run->candidates->row_type.ids, best->row), ==, "g32");
  g_assert_cmpstr(tf_ids_get(run->candidates->column_type.ids, best->column), ==, "t08");
  g_assert_cmpfloat_with_epsilon(best->score, 0.628574, 1e-6);
  g_assert_cmpfloat_with_epsilon(best->percentile, 96.429, 1e-3);
  g_assert_cmpuint(best->votes[TF_RULE_BOTH], ==, 5);
  g_assert_true(best->is_known);

  g_assert_cmpuint(metrics[TF_HOLDOUT_PAIRS].hidden, ==, 25);
  g_assert_cmpfloat_with_epsilon(metrics[TF_HOLDOUT_PAIRS].model.average_precision, 0.368757, 1e-6);
  g_assert_cmpfloat_with_epsilon(metrics[TF_HOLDOUT_OBJECTS].model.average_precision, 0.782449,
                                 1e-6);
  g_assert_cmpfloat_with_epsilon(tf_calibration_get_rate(&run->quality->calibration, 0.3, TRUE),
                                 0.130990, 1e-6);

  /* The fourth type is the network's private copy of the genes. */
  g_assert_cmpuint(factors->n_types, ==, 4);
  for (guint k = 0; k < 3; k++)
    profile_sum += tf_dense_get(factors->factors[0], 1, k);
  g_assert_cmpfloat_with_epsilon(profile_sum, 0.463604, 1e-6);

  g_assert_false(tf_model_can_score(run->model));
  g_assert_null(tf_quality_new_calibrated(run->model, 0, NULL, NULL));
  g_assert_cmpint(tf_quality_get_verdict(run->quality), ==, TF_VERDICT_GOOD);

  g_autofree char *text = tf_quality_describe(run->quality, "Gene", "Term");
  g_assert_nonnull(strstr(text, "average precision of 0.37"));
}

static void
test_old_scores_stand_alone(void)
{
  g_autoptr(TfRun) run = load_run(RECOMMENDED_1);
  g_autoptr(TfResults) results = tf_run_make_results(run);
  g_autoptr(JsonBuilder) builder = json_builder_new();
  g_autoptr(TfCandidateView) term = tf_candidate_view_new(
      results, run->study, &(TfCandidateFilter){TF_NONE, 0, .show = TF_SHOW_ALL}, NULL, NULL);

  g_assert_true(results->has_other_scorer);
  g_assert_null(results->model);
  g_assert_true(results->calibration.is_from_release_1);
  g_assert_true(term->candidates == run->candidates);
  g_assert_cmpuint(term->count, ==, 60);

  tf_settings_json_add(json_builder_begin_object(builder), results);
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(builder));
  g_assert_cmpstr(json_object_get_string_member(json_node_get_object(root), "version"), ==,
                  "1.0.0");
}

static void
test_an_old_run_has_modules(void)
{
  g_autoptr(TfRun) run = load_run(RECOMMENDED_1);
  g_autoptr(TfModules) modules = tf_module_cache_get(run->modules, run->model, 0, NULL, NULL);

  g_assert_false(tf_model_can_score(run->model));
  g_assert_cmpuint(modules->count, >, 0);
  g_assert_nonnull(modules->items[0].naming);
}

/* Returns the warning that the run would get if its study had an ontology of the terms. */
static char *
warn_with_ontology(const TfRun *run, TfPropagation propagation)
{
  g_autoptr(TfStudy) study = tf_study_copy(run->study);
  TfStudyType *terms = tf_study_find_type(study, "Term");
  g_autoptr(TfResults) results = tf_run_make_results(run);

  g_free(terms->ontology);
  terms->ontology = g_strdup("terms.obo");
  terms->propagation = propagation;
  tf_study_unref(results->study);
  results->study = g_steal_pointer(&study);
  return tf_explain_missing_context(results);
}

static void
test_an_old_run_warns_of_implied_pairs(void)
{
  g_autoptr(TfRun) old = load_run(RECOMMENDED_1);
  g_autoptr(TfRun) newer = load_run(VERSION_2);
  g_autoptr(TfResults) without_ontology = tf_run_make_results(old);
  g_autofree char *warning = warn_with_ontology(old, TF_PROPAGATION_NONE);

  g_assert_nonnull(warning);
  g_assert_true(
      g_str_has_prefix(warning, "Trifuse 1.0.0 made this run, and may list pairs as new"));
  g_assert_null(tf_explain_missing_context(without_ontology));
  g_assert_null(warn_with_ontology(old, TF_PROPAGATION_ANCESTORS));
  g_assert_null(warn_with_ontology(newer, TF_PROPAGATION_NONE));
}

/* Save As rewrites a run's summary, and a new check its quality. */
static void
test_an_old_run_keeps_its_version(void)
{
  g_autofree char *path = tf_test_path("copy.trifuse");
  g_autoptr(TfRunStore) frozen = open_store(CLASSIC_1);
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);

  g_assert_true(tf_run_store_adopt(store, frozen, NULL));
  g_autoptr(TfRun) copied = tf_run_store_load_newest(store, NULL);
  g_assert_cmpstr(copied->metadata->version, ==, "1.0.0");
  g_assert_true(copied->quality->calibration.is_from_release_1);

  g_assert_true(tf_run_store_save(store, copied, NULL, NULL, NULL));
  g_autoptr(TfRun) rewritten = tf_run_store_load_newest(store, NULL);
  g_assert_true(rewritten->quality->calibration.is_from_release_1);

  g_autoptr(TfRun) whole = tf_run_store_load_model(store, copied, NULL, NULL, NULL);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(whole->model, 0, NULL, NULL);
  g_autoptr(TfRun) checked = tf_run_with_quality(whole, quality);
  g_assert_true(tf_run_store_save(store, checked, NULL, NULL, NULL));
  g_autoptr(TfRun) again = tf_run_store_load_newest(store, NULL);
  g_assert_cmpstr(again->metadata->version, ==, "1.0.0");
  g_assert_cmpuint(again->metadata->scorer_version, ==, 1);
  g_assert_false(again->quality->calibration.is_from_release_1);
}

static void
assert_status(TfRun *run, const char *search, const char *expected)
{
  g_autoptr(TfResults) results = tf_results_new(run->study, run->candidates, NULL, NULL);
  TfCandidateFilter filter = {TF_NONE, TF_NONE, search, .show = TF_SHOW_ALL};
  g_autoptr(TfCandidateView) view = tf_candidate_view_new(results, run->study, &filter, NULL, NULL);

  g_assert_cmpuint(view->count, ==, 1);
  g_autofree char *status = tf_describe_status(view, tf_candidate_view_get(view, 0));
  g_assert_cmpstr(status, ==, expected);
}

static void
test_version_2(void)
{
  g_autoptr(TfRun) run = load_run(VERSION_2);
  g_autoptr(TfComparison) sources = load_comparison(VERSION_2, TF_COMPARE_SOURCES);
  const TfTargetContext *context = run->candidates->context;

  g_assert_cmpstr(run->metadata->version, ==, "1.1.0");
  g_assert_cmpuint(run->metadata->scorer_version, ==, 2);
  g_assert_cmpint(tf_model_can_score(run->model), ==,
                  tf_run_metadata_has_same_scorer(run->metadata));
  g_assert_cmpuint(run->candidates->count, ==, 720);
  g_assert_cmpuint(run->quality->calibration.annotated.count, >, 0);
  g_assert_false(run->quality->calibration.is_from_release_1);
  g_assert_cmpuint(run->quality->time->cutoff, >, 0);

  assert_status(run, "G00 GO:0000010", "Implied by sodium ion transport");
  assert_status(run, "G03 potassium", "Left out by a filter");
  assert_status(run, "G06 sodium", "Marked NOT");
  g_assert_cmpuint(tf_sparse_count(context->annotations.hierarchies[TF_COLUMNS]->ancestors), ==,
                   15);
  g_assert_true(context->is_little_studied[0]);
  g_assert_cmpuint(sources->effects->len, ==, 1);
}

static void
test_version_3(void)
{
  g_autoptr(TfRun) run = load_run(VERSION_3);
  g_autoptr(TfComparison) sweep = load_comparison(VERSION_3, TF_COMPARE_RANK_SWEEP);
  g_autoptr(TfComparison) methods = load_comparison(VERSION_3, TF_COMPARE_METHODS);
  const GArray *steps = run->metadata->steps;
  const TfStep *last = &g_array_index(steps, TfStep, steps->len - 1);

  g_assert_cmpstr(run->metadata->version, ==, "1.2.0");
  g_assert_cmpuint(run->metadata->scorer_version, ==, 3);
  g_assert_cmpint(run->quality->question, ==, TF_QUESTION_ASSOCIATIONS);
  g_assert_false(tf_quality_lists_kind(run->quality, TF_HOLDOUT_COLUMNS));
  g_assert_cmpuint(g_array_index(steps, TfStep, 0).iteration, ==, 0);
  g_assert_cmpfloat_with_epsilon(last->quality, 0.653874, 1e-6);
  g_assert_cmpfloat_with_epsilon(last->baseline, 0.213154, 1e-6);
  g_assert_cmpfloat_with_epsilon(
      tf_comparison_get_trial(sweep, 1)->metrics[TF_METRIC_FACTOR_PRECISION].mean, 0.667981, 1e-6);
  g_assert_true(tf_comparison_has_factor_precision(methods));
  g_assert_nonnull(methods->conclusion);
  assert_status(run, "G00 GO:0000010", "Implied by sodium ion transport");
}

static TfRun *
load_question(const char *sample, TfQuestion question)
{
  TfRun *run = load_run(sample);

  g_assert_cmpuint(run->metadata->scorer_version, ==, 4);
  g_assert_cmpint(run->candidates->question, ==, question);
  g_assert_cmpint(run->quality->question, ==, question);
  g_assert_cmpuint(run->quality->n_rows, ==, 48);
  g_assert_cmpint(tf_quality_get_verdict(run->quality), ==, TF_VERDICT_GOOD);
  return run;
}

static void
test_version_4_list(void)
{
  g_autoptr(TfRun) run = load_question(LIST_4, TF_QUESTION_LIST);
  g_autofree char *text = tf_quality_describe(run->quality, "Gene", "List");

  g_assert_cmpuint(run->candidates->count, ==, 48);
  g_assert_true(g_str_has_prefix(text, "10 members were hidden in turn"));
}

static void
test_version_4_links(void)
{
  g_autoptr(TfRun) run = load_question(LINKS_4, TF_QUESTION_INTERACTIONS);

  g_assert_true(run->candidates->is_symmetric);
  g_assert_cmpuint(run->candidates->count, ==, 48 * 47 / 2);
  g_assert_cmpfloat_with_epsilon(
      run->quality->holdout_metrics[TF_HOLDOUT_PAIRS].model.average_precision, 0.384118, 1e-6);
}

static void
test_version_4_columns(void)
{
  g_autoptr(TfRun) run = load_question(COLUMNS_4, TF_QUESTION_ASSOCIATIONS);

  g_assert_cmpuint(run->quality->calibration.new_column.count, >, 0);
  g_assert_cmpfloat_with_epsilon(
      run->quality->holdout_metrics[TF_HOLDOUT_COLUMNS].model.average_precision, 0.591289, 1e-6);
}

static void
test_version_4_values(void)
{
  g_autoptr(TfRun) run = load_question(VALUES_4, TF_QUESTION_MEASUREMENTS);
  g_autoptr(TfComparison) sources = load_comparison(VALUES_4, TF_COMPARE_SOURCES);
  const TfValueMetrics *cells = &run->quality->values->by_kind[TF_HOLDOUT_PAIRS];
  const TfValueMetrics *rows = &run->quality->values->by_kind[TF_HOLDOUT_OBJECTS];
  double squares = 0;
  gsize hidden = 0;

  g_assert_cmpuint(cells->hidden, ==, tf_sparse_count(run->candidates->context->measured));
  g_assert_cmpfloat_with_epsilon(cells->measures[TF_ESTIMATOR_MODEL][TF_VALUE_RMSE], 0.448446,
                                 1e-6);
  for (guint p = 0; p < cells->n_points; p++)
    squares += pow(cells->points[p].predicted - cells->points[p].measured, 2);
  g_assert_cmpfloat_with_epsilon(sqrt(squares / cells->n_points), 0.448446, 1e-5);
  for (guint c = 0; c < cells->n_columns; c++)
    hidden += cells->columns[c].hidden;
  g_assert_cmpuint(hidden, ==, cells->hidden);
  g_assert_cmpfloat(run->quality->calibration.margins[TF_HOLDOUT_OBJECTS], ==, (float)rows->margin);
  g_assert_cmpuint(run->quality->values->by_kind[TF_HOLDOUT_COLUMNS].hidden, ==, 0);
  g_assert_cmpuint(sources->effects->len, ==, 1);
}

static void
test_version_5(void)
{
  g_autoptr(TfRun) run = load_run(VERSION_5);
  g_autoptr(TfComparison) sweep = load_comparison(VERSION_5, TF_COMPARE_RANK_SWEEP);

  g_assert_cmpuint(run->metadata->scorer_version, ==, 5);
  g_assert_cmpuint(sweep->scorer_version, ==, 5);
  g_assert_cmpint(tf_quality_get_verdict(run->quality), ==, TF_VERDICT_GOOD);
  g_assert_cmpuint(tf_mlp_count_hidden(run->model->weighing.annotated), ==, 48);
  g_assert_cmpfloat(measure_score_drift(run), <, 1e-3);
}

static void
test_classic_comparisons(void)
{
  g_autoptr(TfComparison) sweep = load_comparison(CLASSIC_1, TF_COMPARE_RANK_SWEEP);
  g_autoptr(TfComparison) inits = load_comparison(CLASSIC_1, TF_COMPARE_INITS);
  g_autoptr(TfComparison) sources = load_comparison(CLASSIC_1, TF_COMPARE_SOURCES);
  const TfTrial *trial = tf_comparison_get_trial(sweep, 1);
  const TfSourceEffect *effect = &g_array_index(sources->effects, TfSourceEffect, 0);

  g_assert_cmpfloat_with_epsilon(trial->metrics[TF_METRIC_PRECISION].mean, 0.434365, 1e-6);
  g_assert_cmpuint(trial->consensus->rows, ==, 16);
  g_assert_cmpuint(tf_comparison_get_trial(inits, 4)->init, ==, TF_INIT_NNDSVDA);
  g_assert_cmpuint(tf_comparison_get_trial(inits, 4)->curve->len, ==, 3);
  g_assert_cmpstr(sources->problem->sources[effect->source].name, ==, "domains");
}

static void
test_recommended_comparisons(void)
{
  static const struct {
    TfComparisonKind kind;
    guint n_trials;
    double second_precision;
  } expected[] = {
      {TF_COMPARE_RANK_SWEEP, 2, 0.540291},  {TF_COMPARE_RANK_GRID, 4, 0.545381},
      {TF_COMPARE_RANK_SEARCH, 9, 0.511890}, {TF_COMPARE_INITS, 5, 0.514198},
      {TF_COMPARE_SOURCES, 4, 0.520127},     {TF_COMPARE_CONSTRAINT, 6, 0.522684},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
    g_autoptr(TfComparison) comparison = load_comparison(RECOMMENDED_1, expected[i].kind);
    const TfTrial *second = tf_comparison_get_trial(comparison, 1);

    g_assert_cmpuint(comparison->trials->len, ==, expected[i].n_trials);
    g_assert_cmpfloat_with_epsilon(second->metrics[TF_METRIC_PRECISION].mean,
                                   expected[i].second_precision, 1e-6);
    g_assert_cmpfloat_with_epsilon(comparison->baseline.mean, 0.170317, 1e-6);
    g_assert_nonnull(comparison->conclusion);
    g_assert_cmpuint(comparison->scorer_version, ==, 1);
    g_assert_false(tf_comparison_has_factor_precision(comparison));
  }
}

static gboolean
freeze_comparison(TfRunStore *store, TfStudy *study, TfProblem *problem, TfComparisonKind kind,
                  GError **error)
{
  TfComparisonRequest request = tf_comparison_request_make(problem, kind);
  g_autoptr(TfComparison) comparison =
      tf_comparison_run(problem, &request, NULL, NULL, NULL, error);
  g_autoptr(TfStoredComparison) kept =
      comparison ? tf_stored_comparison_new(comparison, study) : NULL;

  return kept && tf_stored_comparison_save(kept, store, error);
}

/* Stores a checked run and three comparisons beside the study at `path`, as the sample of a new
 * version. */
static gboolean
freeze(const char *path, GError **error)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(path, TF_RUN_STORE_BUDGET);
  g_autoptr(TfStudy) study = tf_study_load(path, error);
  g_autoptr(TfLoadedStudy) loaded = study ? tf_loaded_study_new(study, NULL, NULL, error) : NULL;
  g_autoptr(TfRun) run = loaded ? tf_run_new(loaded, NULL, NULL, NULL, error) : NULL;

  if (!run)
    return FALSE;
  run->quality = tf_quality_new_for_run(run->model, loaded, NULL, NULL, error);
  if (!run->quality || !tf_run_store_save(store, run, NULL, NULL, error) ||
      !tf_run_store_set_run_name(store, run->id, "Frozen", error))
    return FALSE;

  return freeze_comparison(store, study, loaded->problem, TF_COMPARE_SOURCES, error) &&
         freeze_comparison(store, study, loaded->problem, TF_COMPARE_RANK_SWEEP, error) &&
         freeze_comparison(store, study, loaded->problem, TF_COMPARE_METHODS, error);
}

int
main(int argc, char **argv)
{
  if (argc == 3 && g_str_equal(argv[1], "--freeze")) {
    g_autoptr(GError) error = NULL;

    if (!freeze(argv[2], &error))
      g_printerr("%s\n", error->message);
    return error != NULL;
  }
  tf_test_init(&argc, &argv);
  g_test_add_func("/frozen/classic-run", test_classic_run);
  g_test_add_func("/frozen/recommended-run", test_recommended_run);
  g_test_add_func("/frozen/old-scores-stand-alone", test_old_scores_stand_alone);
  g_test_add_func("/frozen/old-run-warns-of-implied-pairs", test_an_old_run_warns_of_implied_pairs);
  g_test_add_func("/frozen/old-run-keeps-its-version", test_an_old_run_keeps_its_version);
  g_test_add_func("/frozen/version-2", test_version_2);
  g_test_add_func("/frozen/version-3", test_version_3);
  g_test_add_func("/frozen/version-4-list", test_version_4_list);
  g_test_add_func("/frozen/version-4-links", test_version_4_links);
  g_test_add_func("/frozen/version-4-columns", test_version_4_columns);
  g_test_add_func("/frozen/version-4-values", test_version_4_values);
  g_test_add_func("/frozen/version-5", test_version_5);
  g_test_add_func("/frozen/classic-comparisons", test_classic_comparisons);
  g_test_add_func("/frozen/recommended-comparisons", test_recommended_comparisons);
  g_test_add_func("/frozen/an-old-run-has-modules", test_an_old_run_has_modules);
  return g_test_run();
}
