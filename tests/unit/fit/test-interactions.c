/* Relations that join a type to itself, as the target and as a side source. */

#include "base/parallel.h"
#include "fit/memory-estimate.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"
#include "support/solver-inputs.h"

#define GROUPS 4
#define GENES 120
#define LINKED_GENES 104 /* the others have no link */
#define MEASURED_GENES 40

typedef struct {
  const char *name;
  TfMethod method;
  TfSolver solver;
  gboolean is_symmetric;
} Case;

/* A symmetric link stays within a group, and a directed one leads to the next group. */
static gboolean
is_planted(gboolean is_symmetric, guint from, guint to)
{
  return (from + !is_symmetric) % GROUPS == to % GROUPS;
}

static TfSparse *
plant_links(guint seed, gboolean is_symmetric, guint linked, double signal, double noise)
{
  TfRandom random = tf_random_make(seed, 0);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint from = 0; from < linked; from++)
    for (guint to = is_symmetric ? from : 0; to < linked; to++)
      if (from != to &&
          tf_random_unit(&random) < (is_planted(is_symmetric, from, to) ? signal : noise))
        tf_entries_add(entries, from, to, 1);

  g_autoptr(TfSparse) links = tf_entries_finish(entries, GENES, GENES, TF_MERGE_LARGEST, NULL);
  return is_symmetric ? tf_sparse_symmetrize(links) : g_steal_pointer(&links);
}

/* Takes ownership of `links`. */
static void
make_loop(TfProblemSource *source, TfSparse *links, gboolean is_symmetric)
{
  tf_sparse_unref(source->values);
  source->values = links;
  source->columns = source->rows;
  source->is_symmetric = is_symmetric;
}

/* Returns the planted problem with `links` as its target, and takes ownership of those. */
static TfProblem *
make_problem(const Case *of, TfSparse *links, gboolean has_side_sources)
{
  g_autoptr(TfProblem) whole = tf_test_small_problem(TF_PLANTED_DEFAULT, of->method);
  gboolean keep[] = {TRUE, has_side_sources, has_side_sources, FALSE};

  make_loop(&whole->sources[TF_PLANTED_TARGET], links, of->is_symmetric);
  whole->question = TF_QUESTION_INTERACTIONS;
  whole->fit.solver = of->solver;
  return tf_problem_select(whole, keep);
}

/* Returns the chance that an unknown planted pair outscores another unknown pair, within the rows
 * from `first` up to `end`. */
static double
measure_separation(const TfModel *model, const TfDense *scores, guint first, guint end)
{
  const TfProblemSource *target = tf_problem_get_target(model->problem);
  double wins = 0, count = 0;

  for (guint row = first; row < end; row++)
    for (guint a = 0; a < LINKED_GENES; a++)
      for (guint b = 0; is_planted(target->is_symmetric, row, a) && b < LINKED_GENES; b++)
        if (a != row && b != row && !is_planted(target->is_symmetric, row, b) &&
            tf_sparse_get(target->values, row, a) + tf_sparse_get(target->values, row, b) == 0) {
          wins += tf_dense_get(scores, row, a) > tf_dense_get(scores, row, b);
          count++;
        }
  return wins / count;
}

static void
assert_symmetric(const TfModel *model, const TfDense *scores)
{
  for (guint a = 0; a < GENES; a++)
    for (guint b = 0; b < a; b++) {
      g_assert_cmpfloat_with_epsilon(tf_dense_get(scores, a, b), tf_dense_get(scores, b, a), 1e-4);
      g_assert_cmpfloat_with_epsilon(tf_model_estimate(model, 0, a, b),
                                     tf_model_estimate(model, 0, b, a), 1e-4);
    }
}

static TfModel *
fit_planted(const Case *of)
{
  g_autoptr(TfProblem) problem =
      make_problem(of, plant_links(1, of->is_symmetric, LINKED_GENES, 0.4, 0.01), TRUE);

  return tf_test_fit(problem);
}

static void
test_finds_planted_links(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfModel) model = fit_planted(of);
  g_autoptr(TfDense) scores = tf_test_score(model);

  g_assert_cmpfloat(measure_separation(model, scores, 0, LINKED_GENES), >, 0.9);
  g_assert_cmpfloat(measure_separation(model, scores, LINKED_GENES, GENES), >, 0.85);
  if (of->is_symmetric)
    assert_symmetric(model, scores);
}

static void
assert_columns_match(const TfModel *model, const TfDense *scores)
{
  float column[GENES];

  for (guint c = 3; c < GENES; c += 22) {
    tf_model_score_column(model, c, column);
    for (guint row = 0; row < GENES; row++)
      g_assert_cmpfloat_with_epsilon(column[row], tf_dense_get(scores, row, c), 1e-5);
  }
}

/* Only the features, and not the noise, tell what an unlinked gene is linked to. */
static void
assert_attributed(const TfModel *model, const TfDense *scores)
{
  gboolean is_symmetric = tf_problem_get_target(model->problem)->is_symmetric;
  double of_features = 0, of_noise = 0, of_links = 0;

  for (guint row = 0; row < GENES; row++) {
    guint column = (row + !is_symmetric + 2 * GROUPS) % LINKED_GENES;
    double parts[3], mirrored[3];
    double rest = tf_model_attribute(model, row, column, parts);

    g_assert_cmpfloat_with_epsilon(rest + parts[0] + parts[1] + parts[2],
                                   tf_dense_get(scores, row, column), 1e-5);
    if (is_symmetric && row % 7 == 0) {
      tf_model_attribute(model, column, row, mirrored);
      for (guint s = 0; s < G_N_ELEMENTS(parts); s++)
        g_assert_cmpfloat_with_epsilon(parts[s], mirrored[s], 1e-4);
    }
    of_links += row < LINKED_GENES ? parts[TF_PLANTED_TARGET] : 0;
    of_features += row < LINKED_GENES ? 0 : parts[TF_PLANTED_FEATURES];
    of_noise += row < LINKED_GENES ? 0 : parts[TF_PLANTED_NOISE];
  }
  g_assert_cmpfloat(of_links, >, 0);
  g_assert_cmpfloat(of_features, >, 2 * fabs(of_noise));
}

/* A new gene with the data of an unlinked one gets the same scores with the linked genes. */
static void
assert_new_objects_match(const TfModel *model, const TfDense *scores)
{
  guint rows[] = {GENES - 1, GENES - 2};
  const TfProblemSource *sources = model->problem->sources;
  g_autoptr(TfSparse) features = tf_sparse_pick_rows(sources[TF_PLANTED_FEATURES].values, rows, 2);
  g_autoptr(TfSparse) noise = tf_sparse_pick_rows(sources[TF_PLANTED_NOISE].values, rows, 2);
  float new_scores[2][GENES];

  tf_model_score_new(model, (TfSparse *[]){NULL, features, noise}, 2, new_scores[0]);
  for (guint i = 0; i < 2; i++)
    for (guint c = 0; c < LINKED_GENES; c++)
      g_assert_cmpfloat_with_epsilon(new_scores[i][c], tf_dense_get(scores, rows[i], c), 1e-4);
}

static void
test_ways_of_scoring_agree(gconstpointer of)
{
  g_autoptr(TfModel) model = fit_planted(of);
  g_autoptr(TfDense) scores = tf_test_score(model);

  assert_columns_match(model, scores);
  assert_attributed(model, scores);
  assert_new_objects_match(model, scores);
}

static void
test_threads_change_nothing(gconstpointer of)
{
  TfDense *scores[2];

  for (guint i = 0; i < 2; i++) {
    tf_parallel_set_threads(1 + 2 * i);

    g_autoptr(TfModel) model = fit_planted(of);
    scores[i] = tf_test_score(model);
  }
  tf_parallel_set_threads(0);
  g_assert_cmpmem(scores[0]->data, tf_dense_bytes(scores[0]), scores[1]->data,
                  tf_dense_bytes(scores[1]));
  tf_dense_unref(scores[0]);
  tf_dense_unref(scores[1]);
}

/* Two or six linked genes are too few to train on, and leave only the fixed weighing. */
static void
test_few_links(gconstpointer data)
{
  const Case *of = data;

  for (guint linked = 2; linked <= 6; linked += 4) {
    g_autoptr(TfProblem) problem =
        make_problem(of, plant_links(1, of->is_symmetric, linked, 1, 1), linked == 2);
    g_autoptr(TfModel) model = tf_test_fit(problem);
    g_autoptr(TfDense) scores = tf_test_score(model);
    double parts[3];

    g_assert_true(isfinite(tf_model_attribute(model, 0, GENES - 1, parts)));
    g_assert_cmpfloat(tf_dense_get(scores, 0, 1), >, tf_dense_get(scores, GENES - 2, GENES - 1));
  }
}

/* Nothing predicts random links, so a network that saw the links it is trained on would show by
 * scores that are far too sure. */
static void
test_noise_is_not_learnt(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfProblem) problem =
      make_problem(of, plant_links(2, of->is_symmetric, GENES, 0.1, 0.1), FALSE);
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);

  for (guint a = 0; a < GENES; a++)
    for (guint b = 0; b < GENES; b++)
      if (a != b && tf_sparse_get(tf_problem_get_target(problem)->values, a, b) == 0)
        g_assert_cmpfloat(tf_dense_get(scores, a, b), <, 0.2);
}

static void
stop_while_training(const char *stage, double fraction, gpointer cancellable)
{
  if (fraction > 0.84)
    g_cancellable_cancel(cancellable);
}

static void
test_stops(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfProblem) problem =
      make_problem(of, plant_links(1, of->is_symmetric, LINKED_GENES, 0.4, 0.01), TRUE);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  TfProgress progress = tf_progress_make(cancellable, stop_while_training, cancellable);

  g_assert_null(tf_model_fit(problem, NULL, NULL, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static double
measure(guint row, guint column, double value, gpointer data)
{
  const Case *of = data;

  return is_planted(of->is_symmetric, row, column) ? 2e-9 : -1e-9;
}

/* The members work in any unit. */
static void
test_measurements(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfSparse) cells = plant_links(3, of->is_symmetric, MEASURED_GENES, 0.6, 0.6);
  g_autoptr(TfProblem) problem =
      make_problem(of, tf_sparse_map(cells, measure, (gpointer)of), TRUE);

  problem->question = TF_QUESTION_MEASUREMENTS;

  g_autoptr(TfModel) model = tf_test_fit(problem);
  double parts[3], errors = 0;
  for (guint a = 0; a < MEASURED_GENES; a++)
    for (guint b = 0; b < MEASURED_GENES; b++)
      errors += fabs(tf_model_estimate(model, 0, a, b) - measure(a, b, 1, (gpointer)of));
  g_assert_cmpfloat(errors / MEASURED_GENES / MEASURED_GENES, <, 0.3e-9);
  g_assert_true(isfinite(tf_model_attribute(model, 0, 1, parts)));

  g_autoptr(TfModel) alone = tf_model_fit_scorer(problem, NULL, NULL, NULL);
  float new_scores[GENES];
  g_assert_cmpuint(alone->n_members, ==, 0);
  g_assert_cmpfloat(tf_model_attribute(alone, 0, 1, parts), ==,
                    tf_model_attribute(model, 0, 1, parts));
  tf_model_score_new(alone, (TfSparse *[]){NULL, NULL, NULL}, 1, new_scores);
  g_assert_cmpfloat(fabsf(new_scores[0]), <=, 2.1e-9);
}

/* The estimate for a network grows with its objects, and not with their square, unless all pairs
 * are measurements. */
static void
test_memory_estimate(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfProblem) problem =
      make_problem(of, plant_links(1, of->is_symmetric, GENES, 0.4, 0.01), FALSE);
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  guint size = 100000;

  tf_sparse_unref(problem->sources[0].values);
  problem->sources[0].values = tf_sparse_new(size, size, 0);
  g_assert_cmpfloat(tf_model_estimate_bytes(problem, plan, 2, 2).peak, <, (double)size * size);
  g_assert_cmpfloat(tf_model_estimate_bytes(problem, plan, 2, 2).kept, >, 5000.0 * size);
  problem->question = TF_QUESTION_MEASUREMENTS;
  g_assert_cmpfloat(tf_model_estimate_bytes(problem, plan, 2, 2).kept, >, 16.0 * size * size);
}

/* The loop is the only source that describes the genes with no annotation. */
static void
test_side_source(gconstpointer data)
{
  const Case *of = data;
  g_autoptr(TfProblem) whole = tf_test_small_problem(TF_PLANTED_DEFAULT, of->method);

  make_loop(&whole->sources[TF_PLANTED_FEATURES],
            plant_links(1, of->is_symmetric, GENES, 0.4, 0.01), of->is_symmetric);
  whole->fit.solver = of->solver;

  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, FALSE, FALSE});
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_assert_cmpfloat(tf_test_separation(model, GROUPS, FALSE), >, 0.85);
}

static void
test_objective_falls(gconstpointer data)
{
  const Case *of = data;
  /* Coordinate descent ignores the product of the two ends' steps, which shows near a minimum. */
  double slack = of->solver == TF_SOLVER_COORDINATE ? 1e-3 : 1e-9;

  for (guint seed = 1; seed <= 6; seed++) {
    g_autoptr(TfTestSolver) test = tf_test_solver_new(of->solver, TF_DOUBLE);
    TfRandom random = tf_random_make(seed, 1);

    test->options.iterations = 40;
    test->options.init = seed % 2 ? TF_INIT_RANDOM : TF_INIT_RANDOM_ACOL;
    tf_test_solver_add_type(test, GENES, 2 + seed);
    tf_test_solver_relate(test, 0, 0, plant_links(seed, of->is_symmetric, GENES, 0.8, 0.02));
    if (seed > 3) {
      tf_test_solver_add_type(test, 9, 3);
      tf_test_solver_relate(test, 1, 0, tf_test_random_sparse(&random, 9, GENES, 0, 0.3));
    }

    tf_factors_free(tf_test_solver_fit(test, NULL, NULL));
    for (guint i = 2; i <= test->steps->len; i++)
      g_assert_cmpfloat(tf_test_solver_get_step(test, i)->objective, <=,
                        tf_test_solver_get_step(test, i - 1)->objective * (1 + slack));
    /* The four planted groups explain most links, unless a random start misses one. */
    if (test->options.init == TF_INIT_RANDOM_ACOL)
      g_assert_cmpfloat(test->errors[0], <, 0.5 * (double)tf_sparse_count(test->values[0]));
  }
}

static void
add_case(const Case *of, const char *name, GTestDataFunc func)
{
  g_autofree char *path = g_strdup_printf("/interactions/%s/%s", name, of->name);

  g_test_add_data_func(path, of, func);
}

int
main(int argc, char **argv)
{
  static const Case cases[] = {
      {"recommended", TF_METHOD_RECOMMENDED, TF_SOLVER_AUTOMATIC, TRUE},
      {"recommended-directed", TF_METHOD_RECOMMENDED, TF_SOLVER_AUTOMATIC, FALSE},
      {"multiplicative", TF_METHOD_CLASSIC, TF_SOLVER_MULTIPLICATIVE, TRUE},
      {"multiplicative-directed", TF_METHOD_CLASSIC, TF_SOLVER_MULTIPLICATIVE, FALSE},
      {"coordinate", TF_METHOD_CLASSIC, TF_SOLVER_COORDINATE, TRUE},
      {"coordinate-directed", TF_METHOD_CLASSIC, TF_SOLVER_COORDINATE, FALSE},
  };

  tf_test_init(&argc, &argv);
  for (const Case *of = cases; of < cases + G_N_ELEMENTS(cases); of++) {
    add_case(of, "planted", test_finds_planted_links);
    add_case(of, "side-source", test_side_source);
    if (!of->is_symmetric && of->solver != TF_SOLVER_MULTIPLICATIVE)
      add_case(of, "threads", test_threads_change_nothing);
    add_case(of, "few-links", test_few_links);
    if (of->method == TF_METHOD_CLASSIC) {
      add_case(of, "objective", test_objective_falls);
    } else {
      add_case(of, "ways-of-scoring", test_ways_of_scoring_agree);
      add_case(of, "stops", test_stops);
      add_case(of, "noise", test_noise_is_not_learnt);
      add_case(of, "measurements", test_measurements);
      add_case(of, "memory", test_memory_estimate);
    }
  }
  return g_test_run();
}
