#include "base/error.h"
#include "base/parallel.h"
#include "study/document/study-file.h"
#include "support/planted.h"
#include "support/scratch.h"
#include "tuning/comparison.h"
#include "tuning/consensus-private.h"

static TfProblem *
make_problem(TfPlanted planted, TfMethod method, guint rank)
{
  TfProblem *problem = tf_test_planted_problem(planted);

  problem->fit.method = method;
  problem->fit.solver = TF_SOLVER_COORDINATE;
  problem->fit.iterations = 15;
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = rank;
  return problem;
}

/* Only the planted groups: the target and the features. */
static TfProblem *
make_pure_problem(guint groups, guint rank)
{
  TfPlanted planted = {1, groups, 40 * groups, 8 * groups, 12 * groups, 1, 0.6, 0.01, 0};
  g_autoptr(TfProblem) problem = make_problem(planted, TF_METHOD_CLASSIC, rank);

  return tf_problem_select(problem, (gboolean[]){TRUE, TRUE, FALSE, FALSE});
}

static TfComparison *
run(TfProblem *problem, TfComparisonRequest request)
{
  g_autoptr(GError) error = NULL;
  TfComparison *comparison = tf_comparison_run(problem, &request, NULL, NULL, NULL, &error);

  g_assert_no_error(error);
  g_test_message("%s", comparison->conclusion);
  return comparison;
}

static TfStudy *
load_study(void)
{
  g_autofree char *path = tf_test_planted_study(TF_PLANTED_DEFAULT, "study");

  return tf_study_load(path, NULL);
}

static void
test_noise_is_not_a_difference(void)
{
  static const double a[] = {0.50, 0.60, 0.40, 0.55, NAN};
  static const double steady[] = {0.48, 0.57, 0.38, 0.53, 0.9};
  static const double unsteady[] = {0.40, 0.65, 0.33, 0.58, 0.1};
  TfRepeatStats stats[] = {tf_repeat_stats_make(), tf_repeat_stats_make(), tf_repeat_stats_make()};

  for (guint r = 0; r < G_N_ELEMENTS(a); r++) {
    tf_repeat_stats_set(&stats[0], r, a[r]);
    tf_repeat_stats_set(&stats[1], r, steady[r]);
    tf_repeat_stats_set(&stats[2], r, unsteady[r]);
  }

  TfRepeatStats sure = tf_repeat_stats_subtract(&stats[0], &stats[1]);
  TfRepeatStats unsure = tf_repeat_stats_subtract(&stats[0], &stats[2]);
  g_assert_cmpuint(sure.count, ==, 4);
  g_assert_cmpfloat_with_epsilon(sure.mean, unsure.mean, 1e-12);
  g_assert_cmpfloat_with_epsilon(sure.spread, 0.005, 1e-12);
  g_assert_true(tf_repeat_stats_is_positive(&sure, 0.01));
  g_assert_false(tf_repeat_stats_is_positive(&sure, 0.03));
  g_assert_false(tf_repeat_stats_is_positive(&unsure, 0.01));
  g_assert_cmpfloat_with_epsilon(tf_repeat_stats_get_margin(&sure), 3.182 * 0.005 / 2, 1e-12);
  g_assert_true(tf_repeat_stats_is_below(&sure, 0.04));
  g_assert_false(tf_repeat_stats_is_below(&unsure, 0.04));
}

/* The expected value is from SciPy's cophenet() on the Hamming distances of these clusterings. */
static void
test_consensus_agrees_with_scipy(void)
{
  static const guint fits[][8] = {
      {0, 0, 0, 1, 1, 2, 2, 1}, {1, 1, 1, 0, 0, 0, 2, 2}, {2, 2, 0, 1, 1, 1, 0, 0},
      {0, 0, 0, 0, 1, 1, 2, 2}, {0, 0, 1, 1, 1, 2, 2, 2}, {0, 0, 0, 1, 1, 1, 2, 2},
      {1, 1, 1, 0, 0, 0, 0, 2},
  };
  g_autoptr(GArray) clusters = g_array_new(FALSE, FALSE, sizeof(guint));
  double cophenetic;

  g_array_append_vals(clusters, fits, sizeof fits / sizeof(guint));
  g_autoptr(TfDense) consensus = tf_consensus_new(clusters, 8, &cophenetic);
  g_assert_cmpfloat_with_epsilon(cophenetic, 0.961730347646602, 1e-12);
  g_assert_cmpfloat(tf_dense_get(consensus, 0, 1), ==, 1);
  g_assert_cmpfloat_with_epsilon(tf_dense_get(consensus, 1, 2), 5.0 / 7, 1e-6);
}

/* Spare factors of the terms cost no precision, so their rank is only known to be low. */
static void
test_search_finds_planted_ranks(void)
{
  for (guint groups = 3; groups <= 6; groups += 3) {
    g_autoptr(TfProblem) problem = make_pure_problem(groups, 12);
    g_autoptr(TfComparison) comparison =
        run(problem, tf_comparison_request_make(problem, TF_COMPARE_RANK_SEARCH));

    g_assert_cmpuint(comparison->suggestion, !=, TF_NONE);
    const guint *ranks = tf_comparison_get_trial(comparison, comparison->suggestion)->ranks;
    g_assert_cmpuint(ranks[TF_PLANTED_GENE], ==, groups);
    g_assert_cmpuint(ranks[TF_PLANTED_TERM], >=, groups - 1);
    g_assert_cmpuint(ranks[TF_PLANTED_TERM], <, 12);
  }
}

static void
test_sweep_finds_and_applies_planted_rank(void)
{
  g_autoptr(TfProblem) problem = make_pure_problem(4, 12);
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_RANK_SWEEP);
  request.ranges[0] = (TfRankRange){TF_PLANTED_GENE, 2, 9, 100};
  g_autoptr(TfComparison) comparison = run(problem, request);
  const TfTrial *low = tf_comparison_get_trial(comparison, 0);
  const TfTrial *planted = tf_comparison_get_trial(comparison, 2);
  const TfTrial *high = tf_comparison_get_trial(comparison, 7);

  g_assert_cmpuint(comparison->trials->len, ==, 8);
  g_assert_cmpuint(comparison->suggestion, ==, 2);
  g_assert_cmpstr(planted->label, ==, "Gene: 4");
  g_assert_cmpfloat(planted->metrics[TF_METRIC_RSS].mean, <, low->metrics[TF_METRIC_RSS].mean);
  g_assert_cmpfloat(planted->metrics[TF_METRIC_COPHENETIC].mean, >,
                    high->metrics[TF_METRIC_COPHENETIC].mean);
  g_assert_cmpuint(planted->consensus->rows, ==, 160);

  g_autoptr(TfStudy) study = load_study();
  g_autoptr(TfStudy) edited = tf_comparison_apply(comparison, comparison->suggestion, study);
  g_assert_cmpuint(tf_study_find_type(edited, "Gene")->rank, ==, 4);
  g_assert_cmpuint(tf_study_find_type(edited, "Term")->rank, ==, 0);
  g_assert_null(tf_comparison_apply(comparison, comparison->suggestion, edited));
}

static void
test_no_winner_among_equals(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.signal = planted.noise = 0.2;
  g_autoptr(TfProblem) problem = make_problem(planted, TF_METHOD_CLASSIC, 3);
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_RANK_SWEEP);
  g_autoptr(TfComparison) ranks = run(problem, request);
  g_autoptr(TfComparison) inits =
      run(problem, tf_comparison_request_make(problem, TF_COMPARE_INITS));

  g_assert_cmpuint(ranks->suggestion, ==, TF_NONE);
  g_assert_cmpuint(inits->suggestion, ==, TF_NONE);
  g_assert_nonnull(strstr(inits->conclusion, "beyond the noise"));
  g_assert_nonnull(strstr(inits->conclusion, "inconclusive"));
  g_assert_nonnull(strstr(ranks->conclusion, "inconclusive"));
}

static void
test_noise_is_useless_and_signal_useful(void)
{
  for (TfMethod method = 0; tf_method_choices[method].key; method++) {
    g_autoptr(TfProblem) all = make_problem(TF_PLANTED_DEFAULT, method, 5);
    g_autoptr(TfProblem) problem = tf_problem_select(all, (gboolean[]){TRUE, TRUE, TRUE, FALSE});
    g_autoptr(TfComparison) comparison =
        run(problem, tf_comparison_request_make(problem, TF_COMPARE_SOURCES));
    const TfSourceEffect *features = &g_array_index(comparison->effects, TfSourceEffect, 0);
    const TfSourceEffect *noise = &g_array_index(comparison->effects, TfSourceEffect, 1);

    g_assert_cmpuint(comparison->trials->len, ==, 4);
    g_assert_cmpint(features->verdict, ==, TF_SOURCE_VERDICT_USEFUL);
    g_assert_cmpfloat(features->loss.mean, >, 0.1);
    g_assert_true(noise->verdict == TF_SOURCE_VERDICT_USELESS ||
                  noise->verdict == TF_SOURCE_VERDICT_INCONCLUSIVE ||
                  noise->verdict == TF_SOURCE_VERDICT_HARMFUL);

    g_autoptr(TfStudy) study = load_study();
    g_autoptr(TfStudy) edited = tf_comparison_apply(comparison, noise->left_out, study);
    g_assert_false(tf_study_find_source(edited, "noise")->enabled);
    g_assert_true(tf_study_find_source(edited, "features")->enabled);
  }
}

/* A constraint without links changes no score, so every repeat gives a gain of exactly zero. */
static void
test_no_use_needs_enough_repeats(void)
{
  g_autoptr(TfProblem) all = make_problem(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC, 4);
  g_autoptr(TfProblem) problem = tf_problem_select(all, (gboolean[]){TRUE, TRUE, FALSE, TRUE});
  g_autoptr(TfSparse) links = problem->sources[2].values;
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_SOURCES);

  problem->sources[2].values = tf_sparse_new(links->rows, links->columns, 0);
  for (request.repeats = 2; request.repeats <= 3; request.repeats++) {
    g_autoptr(TfComparison) comparison = run(problem, request);
    gboolean is_enough = request.repeats == 3;

    g_assert_cmpint(g_array_index(comparison->effects, TfSourceEffect, 1).verdict, ==,
                    is_enough ? TF_SOURCE_VERDICT_USELESS : TF_SOURCE_VERDICT_INCONCLUSIVE);
    g_assert_nonnull(
        strstr(comparison->conclusion, is_enough ? "“network” is ruled out" : "inconclusive for"));
  }
}

static void
test_copy_of_the_target_is_named(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC, 4);

  problem->sources[TF_PLANTED_FEATURES].repeats_target = TRUE;
  for (TfComparisonKind kind = TF_COMPARE_INITS; kind <= TF_COMPARE_SOURCES; kind++) {
    TfComparisonRequest request = tf_comparison_request_make(problem, kind);
    request.repeats = 2;
    g_autoptr(TfComparison) comparison = run(problem, request);

    g_assert_true(g_str_has_prefix(comparison->conclusion, "The source “features” repeats"));
    if (kind == TF_COMPARE_INITS) {
      g_assert_cmpuint(comparison->suggestion, ==, TF_NONE);
      continue;
    }

    const TfSourceEffect *copy = &g_array_index(comparison->effects, TfSourceEffect, 0);
    g_assert_cmpint(copy->verdict, ==, TF_SOURCE_VERDICT_LEAKED);
    g_assert_cmpuint(comparison->suggestion, ==, copy->left_out);
  }
}

/* The samples now describe the features, so only those link them to the target. */
static void
test_distant_source_brings_its_link(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.features = planted.genes;
  g_autoptr(TfProblem) problem = make_problem(planted, TF_METHOD_CLASSIC, 4);
  problem->sources[TF_PLANTED_NOISE].rows = TF_PLANTED_FEATURE;
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_SOURCES);
  request.repeats = 2;
  g_autoptr(TfComparison) comparison = run(problem, request);
  const TfSourceEffect *features = &g_array_index(comparison->effects, TfSourceEffect, 0);
  const TfSourceEffect *noise = &g_array_index(comparison->effects, TfSourceEffect, 1);

  g_assert_true(tf_comparison_get_trial(comparison, noise->added)->keep[TF_PLANTED_FEATURES]);
  g_assert_false(tf_comparison_get_trial(comparison, features->left_out)->keep[TF_PLANTED_NOISE]);
  g_assert_cmpfloat(fabs(noise->gain.mean), <, features->gain.mean / 2);
}

static void
test_more_links_help(void)
{
  g_autoptr(TfProblem) all = make_problem(TF_PLANTED_DEFAULT, TF_METHOD_RECOMMENDED, 5);
  g_autoptr(TfProblem) problem = tf_problem_select(all, (gboolean[]){TRUE, FALSE, FALSE, TRUE});
  g_autoptr(TfComparison) comparison =
      run(problem, tf_comparison_request_make(problem, TF_COMPARE_CONSTRAINT));
  g_autoptr(TfStudy) study = load_study();

  g_assert_cmpfloat(tf_comparison_get_trial(comparison, 5)->metrics[TF_METRIC_PRECISION].mean, >,
                    tf_comparison_get_trial(comparison, 1)->metrics[TF_METRIC_PRECISION].mean);
  g_assert_nonnull(strstr(comparison->conclusion, "raises"));
  g_assert_null(tf_comparison_apply(comparison, 2, study));
}

static double
attract_hard(guint row, guint column, double value, gpointer data)
{
  return -1e9 * value;
}

static void
test_failure_spares_the_rest(void)
{
  g_autoptr(TfProblem) problem = make_problem(TF_PLANTED_DEFAULT, TF_METHOD_CLASSIC, 4);
  TfProblemSource *network = &problem->sources[TF_PLANTED_NETWORK];
  g_autoptr(TfSparse) similarities = network->values;

  network->values = tf_sparse_map(similarities, attract_hard, NULL);
  network->meaning = TF_MEANING_PENALTY;
  problem->fit.solver = TF_SOLVER_MULTIPLICATIVE;
  problem->fit.iterations = 50;
  problem->fit.tolerance = 0;
  TfComparisonRequest request = tf_comparison_request_make(problem, TF_COMPARE_SOURCES);
  request.repeats = 2;
  g_autoptr(TfComparison) comparison = run(problem, request);

  for (guint t = 0; t < comparison->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, t);

    g_assert_cmpint(trial->failure != NULL, ==, trial->keep[TF_PLANTED_NETWORK]);
    g_assert_cmpuint(trial->metrics[TF_METRIC_PRECISION].count, ==, trial->failure ? 0 : 2);
  }
  g_assert_nonnull(strstr(comparison->conclusion, "network"));
}

typedef struct {
  GCancellable *cancellable;
  guint fits_left;
  TfComparison *early;
} Watch;

static void
stop_in_time(TfComparison *comparison, gpointer data)
{
  Watch *watch = data;

  if (!watch->early)
    watch->early = tf_comparison_ref(comparison);
  else if (!comparison->conclusion)
    g_assert_cmpfloat(comparison->seconds_left, >=, 0);
  if (watch->fits_left-- == 0)
    g_cancellable_cancel(watch->cancellable);
}

/* The fits that ended before a stop agree with those of a whole comparison on more threads. */
static void
test_stop_keeps_what_finished(void)
{
  g_autoptr(TfProblem) problem = make_pure_problem(3, 4);

  for (TfComparisonKind kind = 0; kind <= TF_COMPARE_SOURCES; kind++) {
    TfComparisonRequest request = tf_comparison_request_make(problem, kind);
    request.repeats = 3;
    tf_parallel_set_threads(3);
    g_autoptr(TfComparison) whole = run(problem, request);

    tf_parallel_set_threads(1);
    for (guint fits = 0; fits < 3 * whole->trials->len; fits = 2 * fits + 1) {
      g_autoptr(GCancellable) cancellable = g_cancellable_new();
      Watch watch = {cancellable, fits, NULL};
      TfProgress progress = tf_progress_make(cancellable, NULL, NULL);
      g_autoptr(TfComparison) part =
          tf_comparison_run(problem, &request, stop_in_time, &watch, &progress, NULL);
      g_autoptr(TfComparison) early = watch.early;
      const TfRepeatStats *first = &tf_comparison_get_trial(part, 0)->metrics[TF_METRIC_PRECISION];

      g_assert_true(part->was_stopped);
      g_assert_null(strstr(part->conclusion, "nan"));
      g_assert_cmpuint(tf_comparison_get_trial(early, 0)->done, ==, 0);
      g_assert_cmpint(first->count > 0, ==, fits > 0);
      for (guint r = 0; r < first->count; r++)
        g_assert_cmpfloat_with_epsilon(
            first->values[r],
            tf_comparison_get_trial(whole, 0)->metrics[TF_METRIC_PRECISION].values[r], 1e-9);
    }
  }
  tf_parallel_set_threads(0);
}

static void
assert_refused(TfProblem *problem, TfComparisonRequest request)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(tf_comparison_run(problem, &request, NULL, NULL, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
}

static void
test_senseless_requests(void)
{
  g_autoptr(TfProblem) tiny = tf_test_planted_problem((TfPlanted){1, 2, 3, 2, 3, 2, 1, 0, 0});
  g_autoptr(TfProblem) all = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autoptr(TfProblem) alone = tf_problem_select(all, (gboolean[]){TRUE, FALSE, FALSE, FALSE});
  TfComparisonRequest request = tf_comparison_request_make(all, TF_COMPARE_RANK_GRID);

  assert_refused(tiny, tf_comparison_request_make(tiny, TF_COMPARE_INITS));
  assert_refused(alone, tf_comparison_request_make(alone, TF_COMPARE_SOURCES));
  assert_refused(alone, tf_comparison_request_make(alone, TF_COMPARE_CONSTRAINT));
  request.ranges[1] = request.ranges[0];
  assert_refused(all, request);
  request.ranges[1] = (TfRankRange){TF_PLANTED_TERM, 500, 900, 4};
  assert_refused(all, request);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/comparison/noise-is-not-a-difference", test_noise_is_not_a_difference);
  g_test_add_func("/comparison/consensus-agrees-with-scipy", test_consensus_agrees_with_scipy);
  g_test_add_func("/comparison/search-finds-planted-ranks", test_search_finds_planted_ranks);
  g_test_add_func("/comparison/sweep-finds-and-applies", test_sweep_finds_and_applies_planted_rank);
  g_test_add_func("/comparison/no-winner-among-equals", test_no_winner_among_equals);
  g_test_add_func("/comparison/noise-useless-signal-useful",
                  test_noise_is_useless_and_signal_useful);
  g_test_add_func("/comparison/distant-source-brings-its-link",
                  test_distant_source_brings_its_link);
  g_test_add_func("/comparison/no-use-needs-enough-repeats", test_no_use_needs_enough_repeats);
  g_test_add_func("/comparison/copy-of-the-target-is-named", test_copy_of_the_target_is_named);
  g_test_add_func("/comparison/more-links-help", test_more_links_help);
  g_test_add_func("/comparison/failure-spares-the-rest", test_failure_spares_the_rest);
  g_test_add_func("/comparison/stop-keeps-what-finished", test_stop_keeps_what_finished);
  g_test_add_func("/comparison/senseless-requests", test_senseless_requests);
  return g_test_run();
}
