#include "base/parallel.h"
#include "base/random.h"
#include "evaluate/quality.h"
#include "fit/score.h"
#include "matrix/entries.h"
#include "support/planted.h"
#include "support/scratch.h"

static TfProblem *
make_problem(TfPlanted planted, gconstpointer method)
{
  TfProblem *problem = tf_test_planted_problem(planted);

  problem->fit.method = GPOINTER_TO_INT(method);
  problem->fit.members = 3;
  problem->fit.iterations = problem->fit.method == TF_METHOD_CLASSIC ? 30 : 0;
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = 6;
  return problem;
}

static TfSparse *
get_target(const TfProblem *problem)
{
  return problem->sources[problem->target].values;
}

static void
set_target(TfProblem *problem, TfSparse *values)
{
  tf_sparse_unref(get_target(problem));
  problem->sources[problem->target].values = values;
}

static TfModel *
fit(TfProblem *problem)
{
  g_autoptr(GError) error = NULL;
  TfModel *model = tf_model_fit(problem, NULL, NULL, NULL, &error);

  g_assert_no_error(error);
  return model;
}

static TfQuality *
check(TfProblem *problem, guint folds)
{
  g_autoptr(GError) error = NULL;
  TfQuality *quality = tf_quality_new(problem, folds, NULL, &error);

  g_assert_no_error(error);
  return quality;
}

static float *
score_all(const TfModel *model)
{
  const TfSparse *target = get_target(model->problem);
  float *scores = g_new(float, (gsize)target->rows * target->columns);

  for (guint row = 0; row < target->rows; row++)
    tf_model_score_rows(model, &row, 1, scores + (gsize)row * target->columns);
  return scores;
}

static void
test_planted_beats_baseline(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(TF_PLANTED_DEFAULT, method);
  g_autoptr(TfQuality) quality = check(problem, 3);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "GO term");

  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_GOOD);
  g_assert_nonnull(strstr(text, "ten best candidates for each GO term"));
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    const TfHoldoutMetrics *metrics = &quality->holdout_metrics[kind];

    g_assert_cmpuint(metrics->hidden, ==, tf_sparse_count(get_target(problem)));
    g_assert_cmpfloat(metrics->model.auroc, >, 0.75);
    g_assert_cmpfloat_with_epsilon(metrics->baseline.auroc, 0.5, 1e-9);
  }
}

/* Each pair moves to a random cell, so that nothing can tell where a hidden one is. */
static void
test_shuffled_target_scores_at_chance(gconstpointer method)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.genes = 300;
  g_autoptr(TfProblem) problem = make_problem(planted, method);
  g_autoptr(TfEntries) entries = tf_entries_new();
  TfRandom random = tf_random_make(7, 0);
  g_autofree guint *cells = tf_random_permutation(&random, planted.genes * planted.terms);

  for (gsize e = 0; e < tf_sparse_count(get_target(problem)); e++)
    tf_entries_add(entries, cells[e] / planted.terms, cells[e] % planted.terms, 1);
  set_target(problem, tf_entries_finish(entries, planted.genes, planted.terms, TF_MERGE_SUM, NULL));

  g_autoptr(TfQuality) quality = check(problem, 3);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");
  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_POOR);
  g_assert_nonnull(strstr(text, "do not rely"));
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    const TfHoldoutMetrics *metrics = &quality->holdout_metrics[kind];

    g_assert_cmpfloat_with_epsilon(metrics->model.auroc, 0.5, 0.04);
    g_assert_cmpfloat_with_epsilon(metrics->model.average_precision,
                                   metrics->baseline.average_precision, 0.02);
  }
}

/* Hidden pairs change their value, and move one column on where that keeps their order, which
 * decides their fold. */
static void
test_hidden_pairs_reach_no_score(gconstpointer method)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  problem->fit.method = GPOINTER_TO_INT(method);
  problem->fit.members = 2;
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 0);
  g_autoptr(TfProblem) other = tf_problem_copy(problem);
  const TfSparse *target = get_target(problem);
  TfSparse *changed = tf_sparse_copy(target);
  guint moved = 0;

  for (guint r = 0; r < target->rows; r++)
    for (gsize e = target->starts[r]; e < target->starts[r + 1]; e++) {
      guint column = target->indices[e];

      if (tf_sparse_get(get_target(holdout->problem), r, column) != 0)
        continue;
      changed->values[e] = 0.25;
      if (column + 1 < target->columns && tf_sparse_get(target, r, column + 1) == 0) {
        changed->indices[e]++;
        moved++;
      }
    }
  g_assert_cmpuint(moved, >, 50);
  set_target(other, changed);

  g_autoptr(TfHoldout) other_holdout = tf_holdout_new_mixed(other, 0);
  g_autoptr(TfModel) model = fit(holdout->problem);
  g_autoptr(TfModel) other_model = fit(other_holdout->problem);
  g_autofree float *scores = score_all(model);
  g_autofree float *other_scores = score_all(other_model);
  gsize size = (gsize)target->rows * target->columns * sizeof(float);
  g_assert_cmpmem(scores, size, other_scores, size);
}

/* Straight from the definition, over the unknown pairs of the evaluated rows. */
static double
compute_precision(const float *scores, gsize stride, const TfHoldout *holdout, TfHoldoutKind kind)
{
  const TfSparse *hidden = holdout->hidden[kind];
  const GArray *rows = holdout->rows[kind];
  double sum = 0;

  for (guint r = 0; r < hidden->rows; r++)
    for (gsize e = hidden->starts[r]; e < hidden->starts[r + 1]; e++) {
      float least = scores[r * stride + hidden->indices[e]];
      double hits = 0, all = 0;

      for (guint i = 0; i < rows->len * hidden->columns; i++) {
        guint row = g_array_index(rows, guint, i / hidden->columns);
        guint column = i % hidden->columns;

        if (scores[row * stride + column] >= least &&
            tf_sparse_get(get_target(holdout->problem), row, column) == 0) {
          all++;
          hits += tf_sparse_get(hidden, row, column) > 0;
        }
      }
      sum += hits / all;
    }
  return sum / (double)tf_sparse_count(hidden);
}

static void
test_blocks_agree_with_definition(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.genes = 2 * TF_SCORE_BLOCK;
  g_autoptr(TfProblem) problem = make_problem(planted, GINT_TO_POINTER(TF_METHOD_CLASSIC));
  g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(problem, 1);
  g_autoptr(TfModel) model = fit(holdout->problem);
  g_autofree float *scores = score_all(model);
  g_autofree float *frequencies = g_new0(float, planted.terms);
  const TfSparse *known = get_target(holdout->problem);

  for (gsize e = 0; e < tf_sparse_count(known); e++)
    frequencies[known->indices[e]]++;
  for (guint i = 0; i < 2 * TF_N_MIXED_KINDS; i++) {
    TfHoldoutKind kind = i % TF_N_MIXED_KINDS;
    g_auto(TfHoldoutMetrics) metrics = {0};

    tf_parallel_set_threads(i < TF_N_MIXED_KINDS ? 1 : 3);
    g_assert_true(tf_holdout_metrics_measure(&metrics, model, holdout, kind, NULL, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(metrics.model.average_precision,
                                   compute_precision(scores, planted.terms, holdout, kind), 1e-4);
    g_assert_cmpfloat_with_epsilon(metrics.baseline.average_precision,
                                   compute_precision(frequencies, 0, holdout, kind), 1e-12);
  }
  tf_parallel_set_threads(0);
}

/* Returns the expected over the real number of hits among the pairs that the hold-out `outer` hid
 * from the whole check, counting those with a rate of at least `least`. */
static double
compare_rates(const TfHoldout *outer, TfHoldoutKind kind, const float *scores,
              const TfQuality *quality, double least)
{
  const TfSparse *hidden = outer->hidden[kind];
  double expected = 0, real = 0;

  for (guint i = 0; i < outer->rows[kind]->len; i++)
    for (guint c = 0; c < hidden->columns; c++) {
      guint row = g_array_index(outer->rows[kind], guint, i);
      double rate =
          tf_calibration_get_rate(&quality->calibration, scores[(gsize)row * hidden->columns + c],
                                  kind == TF_HOLDOUT_PAIRS);

      if (rate >= least && tf_sparse_get(get_target(outer->problem), row, c) == 0) {
        expected += rate;
        real += tf_sparse_get(hidden, row, c) > 0;
      }
    }
  g_assert_cmpfloat(real, >, 100);
  g_test_message("%s from %g: %.0f hits expected, %.0f found", tf_holdout_kind_choices[kind].key,
                 least, expected, real);
  return expected / real;
}

/* For annotated rows the check counts the outer hidden pairs as misses, so it may promise less than
 * comes true, but never more. */
static void
test_hit_rates_transfer(gconstpointer method)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.genes = 800;
  planted.signal = 0.4;
  g_autoptr(TfProblem) problem = make_problem(planted, method);
  g_autoptr(TfHoldout) outer = tf_holdout_new_mixed(problem, 2);
  g_autoptr(TfModel) model = fit(outer->problem);
  g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, 0, NULL, NULL);
  g_autofree float *scores = score_all(model);

  g_assert_cmpfloat_with_epsilon(compare_rates(outer, TF_HOLDOUT_OBJECTS, scores, quality, 0), 1,
                                 0.2);
  g_assert_cmpfloat_with_epsilon(compare_rates(outer, TF_HOLDOUT_OBJECTS, scores, quality, 0.2), 1,
                                 0.2);
  g_assert_cmpfloat_with_epsilon(compare_rates(outer, TF_HOLDOUT_PAIRS, scores, quality, 0), 0.85,
                                 0.2);
  g_assert_cmpfloat_with_epsilon(compare_rates(outer, TF_HOLDOUT_PAIRS, scores, quality, 0.05),
                                 0.85, 0.2);
}

static void
test_tiny_studies(gconstpointer method)
{
  for (guint genes = 1; genes <= 9; genes += 2)
    for (guint folds = 0; folds <= TF_MOST_FOLDS; folds += TF_MOST_FOLDS / 2) {
      TfPlanted planted = {1, 2, genes, 5, 3, 2, 0.9, 0.2, 0};
      g_autoptr(TfProblem) problem = make_problem(planted, method);
      g_autoptr(TfModel) model = fit(problem);
      g_autoptr(TfQuality) quality = tf_quality_new_calibrated(model, folds, NULL, NULL);
      g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");

      g_assert_false(g_regex_match_simple("\\bnan\\b", text, 0, 0));
      g_assert_cmpuint(quality->holdout_metrics[TF_HOLDOUT_OBJECTS].n_terms, ==, planted.terms);
      g_assert_cmpint(tf_quality_get_verdict(quality) == TF_VERDICT_UNKNOWN, ==,
                      tf_sparse_count(get_target(problem)) < 10);
    }
}

static void
test_full_target_has_no_verdict(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.signal = planted.noise = 1;
  g_autoptr(TfProblem) problem = make_problem(planted, GINT_TO_POINTER(TF_METHOD_CLASSIC));
  g_autoptr(TfQuality) quality = check(problem, 0);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");

  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_UNKNOWN);
  g_assert_nonnull(strstr(text, "every pair"));
}

static void
test_copy_of_the_target_is_not_good(void)
{
  g_autoptr(TfProblem) problem =
      make_problem(TF_PLANTED_DEFAULT, GINT_TO_POINTER(TF_METHOD_CLASSIC));

  problem->sources[TF_PLANTED_FEATURES].repeats_target = TRUE;

  g_autoptr(TfQuality) quality = check(problem, 0);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");
  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_LEAKED);
  g_assert_true(g_str_has_prefix(text, "The source “features” repeats the target"));
}

/* Every fourth gene has many features, and ten times the chance of any term. */
static TfSparse *
draw_by_fame(guint genes, guint columns, guint64 seed)
{
  TfRandom random = tf_random_make(seed, 0);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint r = 0; r < genes; r++)
    for (guint c = 0; c < columns; c++)
      if (tf_random_unit(&random) < (r % 4 == 0 ? 0.7 : 0.07))
        tf_entries_add(entries, r, c, 1);
  return tf_entries_finish(entries, genes, columns, TF_MERGE_LARGEST, NULL);
}

static void
test_fame_alone_is_not_good(void)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  planted.genes = 400;
  g_autoptr(TfProblem) all = make_problem(planted, GINT_TO_POINTER(TF_METHOD_RECOMMENDED));
  g_autoptr(TfProblem) problem = tf_problem_select(all, (gboolean[]){TRUE, TRUE, FALSE, FALSE});

  set_target(problem, draw_by_fame(planted.genes, planted.terms, 1));
  tf_sparse_unref(problem->sources[TF_PLANTED_FEATURES].values);
  problem->sources[TF_PLANTED_FEATURES].values = draw_by_fame(planted.genes, planted.features, 2);

  g_autoptr(TfQuality) quality = check(problem, 0);
  g_autofree char *text = tf_quality_describe(quality, "Gene", "Term");
  g_assert_cmpint(tf_quality_get_verdict(quality), ==, TF_VERDICT_FAME);
  g_assert_nonnull(strstr(text, "not clearly better than fame"));
}

static void
test_stops(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_quality_new(problem, 5, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
add_for_each_method(const char *name, GTestDataFunc test)
{
  for (int method = 0; tf_method_choices[method].key; method++) {
    g_autofree char *path = g_strdup_printf("/quality/%s/%s", name, tf_method_choices[method].key);

    g_test_add_data_func(path, GINT_TO_POINTER(method), test);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  add_for_each_method("planted-beats-baseline", test_planted_beats_baseline);
  add_for_each_method("shuffled-target-scores-at-chance", test_shuffled_target_scores_at_chance);
  add_for_each_method("hidden-pairs-reach-no-score", test_hidden_pairs_reach_no_score);
  add_for_each_method("hit-rates-transfer", test_hit_rates_transfer);
  add_for_each_method("tiny-studies", test_tiny_studies);
  g_test_add_func("/quality/blocks-agree-with-definition", test_blocks_agree_with_definition);
  g_test_add_func("/quality/full-target-has-no-verdict", test_full_target_has_no_verdict);
  g_test_add_func("/quality/copy-of-the-target-is-not-good", test_copy_of_the_target_is_not_good);
  g_test_add_func("/quality/fame-alone-is-not-good", test_fame_alone_is_not_good);
  g_test_add_func("/quality/stops", test_stops);
  return g_test_run();
}
