/* Gives comparisons made-up scores in place of fits, and checks what they conclude from them. */

#include "base/random.h"
#include "support/planted.h"
#include "tuning/trial-runner.h"
#include "tuning/trial-scores-private.h"

#define REPEATS 5
#define N_RANKS 8 /* the sweep tries 2, 4, … 256 */
#define N_STARTS 5
#define SEEDS 300

/* The true scores of the trials, and how a comparison measured them. */
typedef struct {
  double factors[N_RANKS];
  double whole[N_RANKS];
  double noise; /* the standard deviation of one fit's score */
  guint seed;
  guint fits; /* after which it was stopped, or 0 if it was not */
} Scores;

#define FLAT                                                                                       \
  {                                                                                                \
    0.29, 0.29, 0.29, 0.29, 0.29, 0.29, 0.29, 0.29                                                 \
  }
#define LEVELS_AT_32                                                                               \
  {                                                                                                \
    0.05, 0.1, 0.16, 0.22, 0.26, 0.261, 0.262, 0.262                                               \
  }
#define RISING                                                                                     \
  {                                                                                                \
    0.05, 0.08, 0.11, 0.14, 0.17, 0.2, 0.23, 0.26                                                  \
  }

static TfProblem *
make_problem(guint genes, guint rank)
{
  TfProblem *problem = tf_test_planted_problem((TfPlanted){1, 4, genes, 24, 300, 2, 0.1, 0.01, 0});

  problem->types[TF_PLANTED_GENE].rank = rank;
  return problem;
}

/* A hard repeat is hard for every trial. Explained variance is highest where it should not decide.
 */
static void
measure(TfComparison *state, const Scores *scores)
{
  TfRandom random = tf_random_make(scores->seed, 0);
  guint count = state->trials->len;

  for (guint fit = 0; fit < (scores->fits ?: REPEATS * count); fit++) {
    guint index = fit % count, repeat = fit / count;
    TfRepeatStats *metrics = ((TfTrial *)state->trials->pdata[index])->metrics;
    double ease = 0.01 * repeat - 0.02;

    tf_repeat_stats_set(&metrics[TF_METRIC_PRECISION], repeat,
                        scores->whole[index] + ease + scores->noise * tf_random_normal(&random));
    tf_repeat_stats_set(&metrics[TF_METRIC_FACTOR_PRECISION], repeat,
                        scores->factors[index] + ease + scores->noise * tf_random_normal(&random));
    tf_repeat_stats_set(&metrics[TF_METRIC_EXPLAINED_VARIANCE], repeat, 0.1 * index);
  }
  state->was_stopped = scores->fits > 0;
}

static guint
count_sentences(const char *text)
{
  g_auto(GStrv) sentences = g_strsplit(text, ". ", -1);

  return g_strv_length(sentences);
}

static TfComparison *
conclude(TfProblem *problem, TfComparisonKind kind, const Scores *scores)
{
  const TfTrialStrategy *strategy = tf_trial_strategy_for(kind);
  TfComparisonRequest request = {kind, REPEATS, 1, {{TF_PLANTED_GENE, 2, 256, N_RANKS}}, TF_NONE};
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  TfTrialRunner runner = {.state = tf_comparison_new(problem, &request), .plan = plan};
  GString *text = g_string_new(NULL);

  g_assert_true(strategy->prepare(&runner, NULL, NULL));
  measure(runner.state, scores);
  strategy->conclude(&runner, text);
  runner.state->conclusion = g_string_free(text, FALSE);
  g_assert_cmpuint(count_sentences(runner.state->conclusion), <=, 2);
  g_assert_null(strstr(runner.state->conclusion, "nan"));
  return runner.state;
}

/* A `rank` of 0 stands for no suggestion. */
static void
assert_sweep(guint genes, guint present, Scores scores, guint rank, const char *words)
{
  g_autoptr(TfProblem) problem = make_problem(genes, present);
  g_autoptr(TfComparison) sweep = conclude(problem, TF_COMPARE_RANK_SWEEP, &scores);

  g_test_message("%s", sweep->conclusion);
  g_assert_cmpuint(sweep->suggestion == TF_NONE
                       ? 0
                       : tf_comparison_get_trial(sweep, sweep->suggestion)->ranks[TF_PLANTED_GENE],
                   ==, rank);
  g_assert_nonnull(strstr(sweep->conclusion, words));
}

static void
test_rank_where_the_factors_level_off(void)
{
  Scores scores = {LEVELS_AT_32, FLAT, .noise = 0.0005};

  assert_sweep(300, 32, scores, 32, "improve up to rank 32, and no higher rank does better");
  assert_sweep(300, 32, scores, 32, "already the study’s setting");
  assert_sweep(300, 128, scores, 32, "quicker to fit");
  assert_sweep(300, 4, scores, 32, "its factors are clearly better");
}

static void
test_curve_that_still_rises(void)
{
  Scores scores = {RISING, FLAT, .noise = 0.0005};

  assert_sweep(300, 32, scores, 256, "still improving at rank 256");
  assert_sweep(300, 280, scores, 0, "own rank is higher still");
  assert_sweep(256, 32, scores, 256, "as high as can be fitted");
}

static void
test_whole_method_overrules_the_factors(void)
{
  Scores scores = {LEVELS_AT_32, {0.29, 0.29, 0.29, 0.29, 0.27, 0.26, 0.25, 0.24}, .noise = 0.0005};

  assert_sweep(300, 32, scores, 16, "the whole method is clearly worse there");
}

static void
test_stop_does_not_mislead(void)
{
  assert_sweep(300, 32, (Scores){RISING, FLAT, .noise = 0.0005, .fits = N_RANKS + 3}, 0,
               "before every rank");
  assert_sweep(300, 32, (Scores){LEVELS_AT_32, FLAT, .noise = 0.0005, .fits = 3 * N_RANKS + 2}, 32,
               "stopped early");
}

/* Each of the two scores is tested at 5%, so about a tenth of these may suggest something. */
static void
test_noise_seldom_suggests_a_rank(void)
{
  g_autoptr(TfProblem) problem = make_problem(300, 32);
  guint suggestions = 0;

  for (guint seed = 0; seed < SEEDS; seed++) {
    g_autoptr(TfComparison) sweep =
        conclude(problem, TF_COMPARE_RANK_SWEEP, &(Scores){FLAT, FLAT, 0.01, .seed = seed});

    suggestions += sweep->suggestion != TF_NONE;
  }
  g_assert_cmpuint(suggestions, <, SEEDS * 15 / 100);
}

static Scores
draw_scores(guint seed, guint n_trials)
{
  TfRandom random = tf_random_make(seed, 1);
  Scores scores = {{0.1}, {0.3}, 0.01 * tf_random_unit(&random), .seed = seed};

  for (guint t = 1; t < n_trials; t++) {
    scores.factors[t] = scores.factors[t - 1] + 0.01 + 0.02 * tf_random_normal(&random);
    scores.whole[t] = scores.whole[t - 1] + 0.005 * tf_random_normal(&random);
  }
  if (seed % 2)
    scores.fits = n_trials + 1 + tf_random_below(&random, (gsize)(REPEATS - 1) * n_trials - 1);
  return scores;
}

static void
test_any_suggestion_is_sound(gconstpointer data)
{
  TfComparisonKind kind = GPOINTER_TO_INT(data);
  guint n_trials = kind == TF_COMPARE_INITS ? N_STARTS : N_RANKS;
  g_autoptr(TfProblem) problem =
      kind == TF_COMPARE_INITS
          ? tf_test_planted_problem((TfPlanted){1, 2, 12, 4, 4, 2, 0.6, 0.1, 0})
          : make_problem(300, 32);
  guint suggestions = 0;

  for (guint seed = 0; seed < SEEDS; seed++) {
    Scores scores = draw_scores(seed, n_trials);
    g_autoptr(TfComparison) comparison = conclude(problem, kind, &scores);

    g_assert_cmpint(strstr(comparison->conclusion, "stopped early") != NULL, ==, scores.fits > 0);
    if (comparison->suggestion == TF_NONE)
      continue;
    suggestions++;
    for (guint t = 0; t < n_trials; t++) {
      g_assert_cmpuint(tf_comparison_get_score(comparison, t)->count, >=, 2);
      g_assert_false(tf_comparison_beats(comparison, t, comparison->suggestion));
    }
  }
  g_assert_cmpuint(suggestions, >, SEEDS / 10);
}

static void
test_starts_are_judged_by_their_factors(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  Scores scores = {{0.2, 0.25, 0.2, 0.2, 0.2}, FLAT, .noise = 0.0005};

  problem->fit.init = TF_INIT_RANDOM;
  g_autoptr(TfComparison) better = conclude(problem, TF_COMPARE_INITS, &scores);
  g_assert_cmpuint(better->suggestion, ==, 1);

  scores.whole[1] = 0.27;
  g_autoptr(TfComparison) worse = conclude(problem, TF_COMPARE_INITS, &scores);
  g_assert_cmpuint(worse->suggestion, ==, TF_NONE);
  g_assert_nonnull(strstr(worse->conclusion, "the whole method is clearly worse"));
}

/* The expected values are SciPy's f.sf() of the same statistic. */
static void
test_analysis_of_variance_agrees_with_scipy(void)
{
  static const struct {
    guint settings, repeats;
    double values[4][4];
    double p;
  } cases[] = {
      {3, 4, {{.5, .6, .4, .55}, {.48, .57, .38, .56}, {.53, .6, .41, .6}}, 0.013245963494214714},
      {2, 2, {{.5, .6}, {.52, .65}}, 0.25776211681831396},
      {4, 3, {{.3, .4, .35}, {.31, .43, .34}, {.33, .42, .38}, {.3, .41, .37}}, 0.188920545000111},
  };

  for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
    TfRepeatStats stats[4];
    const TfRepeatStats *settings[] = {&stats[0], &stats[1], &stats[2], &stats[3]};

    for (guint s = 0; s < cases[c].settings; s++) {
      stats[s] = tf_repeat_stats_make();
      for (guint r = 0; r < cases[c].repeats; r++)
        tf_repeat_stats_set(&stats[s], r, cases[c].values[s][r]);
    }
    g_assert_cmpfloat_with_epsilon(tf_repeat_stats_test_means(settings, cases[c].settings),
                                   cases[c].p, 1e-10);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/conclusions/factors-level-off", test_rank_where_the_factors_level_off);
  g_test_add_func("/conclusions/curve-still-rises", test_curve_that_still_rises);
  g_test_add_func("/conclusions/whole-method-overrules", test_whole_method_overrules_the_factors);
  g_test_add_func("/conclusions/stop-does-not-mislead", test_stop_does_not_mislead);
  g_test_add_func("/conclusions/noise-seldom-suggests", test_noise_seldom_suggests_a_rank);
  g_test_add_data_func("/conclusions/any-rank-is-sound", GINT_TO_POINTER(TF_COMPARE_RANK_SWEEP),
                       test_any_suggestion_is_sound);
  g_test_add_data_func("/conclusions/any-start-is-sound", GINT_TO_POINTER(TF_COMPARE_INITS),
                       test_any_suggestion_is_sound);
  g_test_add_func("/conclusions/starts-by-their-factors", test_starts_are_judged_by_their_factors);
  g_test_add_func("/conclusions/analysis-of-variance", test_analysis_of_variance_agrees_with_scipy);
  return g_test_run();
}
