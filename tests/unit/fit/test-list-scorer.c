#include "base/parallel.h"
#include "fit/lists/list-recovery.h"
#include "fit/lists/list-scorer.h"
#include "fit/score.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "support/planted.h"
#include "support/scratch.h"

#define GROUPS 4
#define GENES 240
#define N_SOURCES (TF_PLANTED_NETWORK + 1)

/* List c holds every `step`th gene, starting with gene c, up to `size` of them. With a step of
 * GROUPS they belong to group c. */
static TfProblem *
make_problem(guint n_lists, guint size, guint step)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;
  g_autoptr(TfEntries) entries = tf_entries_new();

  planted.genes = GENES;
  planted.terms = n_lists;

  TfProblem *problem = tf_test_planted_problem(planted);
  for (guint list = 0; list < n_lists; list++)
    for (guint i = 0; i < size; i++)
      tf_entries_add(entries, list + i * step, list, 1);
  tf_sparse_unref(problem->sources[TF_PLANTED_TARGET].values);
  problem->sources[TF_PLANTED_TARGET].values =
      tf_entries_finish(entries, GENES, n_lists, TF_MERGE_LARGEST, NULL);
  problem->question = TF_QUESTION_LIST;
  return problem;
}

static TfModel *
fit(guint n_lists, guint size, guint step)
{
  g_autoptr(TfProblem) problem = make_problem(n_lists, size, step);

  return tf_model_fit_scorer(problem, NULL, NULL, NULL);
}

static float *
score_list(const TfModel *model, guint list)
{
  float *scores = g_new(float, GENES);

  tf_model_score_column(model, list, scores);
  for (guint gene = 0; gene < GENES; gene++)
    g_assert_true(scores[gene] > 0 && scores[gene] < 1);
  return scores;
}

/* Returns the chance that a gene in `these` beats one in `those`; a tie counts half. */
static double
measure_auroc(const float *scores, const guint8 *these, const guint8 *those)
{
  double wins = 0, pairs = 0;

  for (guint a = 0; a < GENES; a++)
    for (guint b = 0; these[a] && b < GENES; b++) {
      pairs += those[b];
      wins += those[b] * ((scores[a] > scores[b]) + (scores[a] == scores[b]) / 2.0);
    }
  return wins / pairs;
}

static void
test_finds_the_group(void)
{
  static const guint sizes[] = {1, 2, 9, 40};

  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autoptr(TfModel) model = fit(1, sizes[i], GROUPS);
    g_autofree float *scores = score_list(model, 0);
    guint8 missing[GENES], others[GENES];

    for (guint gene = 0; gene < GENES; gene++) {
      others[gene] = gene % GROUPS != 0;
      missing[gene] = !others[gene] && gene / GROUPS >= sizes[i];
    }
    g_assert_cmpfloat(measure_auroc(scores, missing, others), >, sizes[i] > 2 ? 0.97 : 0.85);
  }
}

/* With its own label, every member of even a meaningless list would come first. */
static void
test_members_do_not_find_themselves(void)
{
  g_autoptr(TfModel) model = fit(1, 40, GROUPS + 1);
  g_autofree float *scores = score_list(model, 0);
  g_autoptr(GArray) recoveries = tf_list_recover(model->scaled_problem, 0, NULL, NULL);
  guint8 members[GENES] = {0}, others[GENES];
  double above = 0;

  g_assert_cmpuint(recoveries->len, ==, 40);
  for (guint i = 0; i < recoveries->len; i++) {
    members[g_array_index(recoveries, TfListRecovery, i).row] = TRUE;
    above += g_array_index(recoveries, TfListRecovery, i).above / recoveries->len;
  }
  for (guint gene = 0; gene < GENES; gene++)
    others[gene] = !members[gene];
  g_assert_cmpfloat(measure_auroc(scores, members, others), <, 0.65);
  g_assert_cmpfloat(above / (GENES - 40), >, 0.35);
}

static void
test_recovery_equals_a_refit(void)
{
  g_autoptr(TfModel) whole = fit(1, 6, GROUPS);
  g_autoptr(TfModel) without_last = fit(1, 5, GROUPS);
  g_autofree float *scores = score_list(without_last, 0);
  g_autoptr(GArray) recoveries = tf_list_recover(whole->scaled_problem, 0, NULL, NULL);
  const TfListRecovery *last = &g_array_index(recoveries, TfListRecovery, 5);

  g_assert_cmpuint(last->row, ==, (guint64)5 * GROUPS);
  g_assert_cmpfloat_with_epsilon(last->score, scores[last->row], 0.02 * last->score);
}

static void
test_weights_follow_the_signal(void)
{
  g_autoptr(TfModel) model = fit(1, 40, GROUPS);
  double weights[N_SOURCES];

  tf_list_scorer_get_weights(model->scorer, 0, weights);
  g_assert_cmpfloat(weights[TF_PLANTED_TARGET], ==, 0);
  g_assert_cmpfloat(weights[TF_PLANTED_FEATURES], >, 3 * weights[TF_PLANTED_NOISE]);
  g_assert_cmpfloat_with_epsilon(weights[TF_PLANTED_FEATURES] + weights[TF_PLANTED_NOISE] +
                                     weights[TF_PLANTED_NETWORK],
                                 1, 1e-9);
}

/* The scores of each list add up to its length, and the sources explain all that lifts a score
 * above one constant. */
static void
test_scale_and_attribution(void)
{
  g_autoptr(TfModel) model = fit(3, 20, GROUPS);
  double by_source[N_SOURCES];

  for (guint list = 0; list < 3; list++) {
    g_autofree float *scores = score_list(model, list);
    double base = tf_model_attribute(model, 0, list, by_source), sum = 0;

    for (guint gene = 0; gene < GENES; gene++) {
      sum += scores[gene];
      g_assert_cmpfloat_with_epsilon(tf_model_attribute(model, gene, list, by_source), base, 1e-6);
    }
    g_assert_cmpfloat_with_epsilon(sum, 20, 0.5);
  }
}

static void
test_new_objects_score_alike(void)
{
  g_autoptr(TfModel) model = fit(2, 20, GROUPS);
  guint gene = GENES - GROUPS;
  TfSparse *picked[N_SOURCES];
  g_autoptr(TfSparse) no_pairs = tf_sparse_new(1, 2, 0);
  float old_scores[2], new_scores[2];

  for (guint s = 0; s < model->scaled_problem->n_side_sources; s++)
    picked[s] = tf_sparse_pick_rows(model->scaled_problem->side_matrices[s], &gene, 1);
  tf_model_score_rows(model, &gene, 1, old_scores);
  model->scorer->score_new(model->scorer, NULL, (TfObjects){picked, no_pairs, 1}, new_scores);
  g_assert_cmpmem(old_scores, sizeof old_scores, new_scores, sizeof new_scores);
  g_assert_cmpfloat(new_scores[0], >, new_scores[1]);
  for (guint s = 0; s < model->scaled_problem->n_side_sources; s++)
    tf_sparse_unref(picked[s]);
}

static void
test_without_side_sources(void)
{
  static const gboolean none[N_SOURCES] = {FALSE};
  double weight;

  for (guint n_lists = 1; n_lists <= 2; n_lists++) {
    /* The second list is the first, shifted by one gene. */
    g_autoptr(TfProblem) whole = make_problem(n_lists, 20, 1);
    g_autoptr(TfProblem) problem = tf_problem_select(whole, none);
    g_autoptr(TfModel) model = tf_model_fit_scorer(problem, NULL, NULL, NULL);
    g_autofree float *scores = score_list(model, 0);

    tf_list_scorer_get_weights(model->scorer, 0, &weight);
    g_assert_cmpfloat(weight, ==, n_lists - 1);
    g_assert_cmpint(scores[20] > scores[21], ==, n_lists == 2);
    g_assert_cmpfloat(scores[21], ==, scores[22]);
  }
}

static void
test_empty_and_full_lists(void)
{
  g_autoptr(TfModel) empty = fit(1, 0, 1);
  g_autoptr(TfModel) full = fit(1, GENES, 1);
  g_autofree float *low = score_list(empty, 0);
  g_autofree float *high = score_list(full, 0);

  for (guint gene = 0; gene < GENES; gene++)
    g_assert_true(low[gene] < 0.1 && high[gene] > 0.9);
}

static void
test_threads_and_stopping(void)
{
  g_autoptr(TfProblem) problem = make_problem(2, 20, GROUPS);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);
  g_autoptr(GError) error = NULL;

  tf_parallel_set_threads(1);
  g_autoptr(TfModel) alone = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  tf_parallel_set_threads(4);
  g_autoptr(TfModel) together = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  g_autofree float *a = score_list(alone, 1);
  g_autofree float *b = score_list(together, 1);
  g_assert_cmpmem(a, GENES * sizeof *a, b, GENES * sizeof *b);

  g_cancellable_cancel(cancellable);
  g_assert_null(tf_model_fit_scorer(problem, NULL, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/list-scorer/finds-the-group", test_finds_the_group);
  g_test_add_func("/list-scorer/members-do-not-find-themselves",
                  test_members_do_not_find_themselves);
  g_test_add_func("/list-scorer/recovery-equals-a-refit", test_recovery_equals_a_refit);
  g_test_add_func("/list-scorer/weights-follow-the-signal", test_weights_follow_the_signal);
  g_test_add_func("/list-scorer/scale-and-attribution", test_scale_and_attribution);
  g_test_add_func("/list-scorer/new-objects-score-alike", test_new_objects_score_alike);
  g_test_add_func("/list-scorer/without-side-sources", test_without_side_sources);
  g_test_add_func("/list-scorer/empty-and-full-lists", test_empty_and_full_lists);
  g_test_add_func("/list-scorer/threads-and-stopping", test_threads_and_stopping);
  return g_test_run();
}
