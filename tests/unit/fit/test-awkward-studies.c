/* Small studies of the kinds that break factorization tools, under both methods. */

#include "matrix/reshape.h"
#include "support/scratch.h"
#include "support/small-fit.h"

#define GROUPS 4

typedef struct {
  const char *name;
  void (*change)(TfProblem *problem);
  guint genes; /* 0 for the default sizes */
  double least_separation;
} Case;

typedef struct {
  const Case *of;
  TfMethod method;
} Trial;

static double
scale(guint row, guint column, double value, gpointer factor)
{
  return value * *(const double *)factor;
}

static double
blank_some(guint row, guint column, double value, gpointer data)
{
  return row % 7 == 0 || column % 7 == 0 ? 0 : value;
}

static double
keep_few(guint row, guint column, double value, gpointer data)
{
  return (row + 5 * column) % 49 == 0 ? value : 0;
}

static double
grade(guint row, guint column, double value, gpointer data)
{
  return value * (0.4 + 0.2 * ((row / GROUPS + column / GROUPS) % 4));
}

static void
set_ranks(TfProblem *problem, guint rank)
{
  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = rank;
}

static void
leave(TfProblem *problem)
{
}

static void
rank_one(TfProblem *problem)
{
  set_ranks(problem, 1);
}

static void
rank_too_high(TfProblem *problem)
{
  set_ranks(problem, 5000);
}

static void
empty_lines(TfProblem *problem)
{
  for (guint s = 0; s < problem->n_sources; s++)
    tf_test_change_source(problem, s, blank_some, NULL);
}

static void
repeated_rows(TfProblem *problem)
{
  guint count = tf_problem_get_target(problem)->values->rows;
  g_autofree guint *rows = g_new(guint, count);

  for (guint row = 0; row < count; row++)
    rows[row] = row % GROUPS;
  for (guint s = TF_PLANTED_FEATURES; s <= TF_PLANTED_NOISE; s++) {
    g_autoptr(TfSparse) before = problem->sources[s].values;

    problem->sources[s].values = tf_sparse_pick_rows(before, rows, count);
  }
}

static void
nearly_empty_source(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_FEATURES, keep_few, NULL);
  g_assert_cmpfloat(tf_sparse_density(problem->sources[TF_PLANTED_FEATURES].values), <, 0.01);
}

static void
nearly_empty_target(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_TARGET, keep_few, NULL);
}

static void
empty_source(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_NOISE, scale, &(double){0});
  tf_test_change_source(problem, TF_PLANTED_NETWORK, scale, &(double){0});
}

static void
huge_values(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_FEATURES, scale, &(double){1e12});
  tf_test_change_source(problem, TF_PLANTED_NOISE, scale, &(double){1e12});
}

static void
network_to_1000(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_NETWORK, scale, &(double){1000});
}

static void
graded_target(TfProblem *problem)
{
  tf_test_change_source(problem, TF_PLANTED_TARGET, grade, NULL);
}

static void
dissimilarity(TfProblem *problem)
{
  problem->sources[TF_PLANTED_NETWORK].meaning = TF_MEANING_DISSIMILARITY;
}

static void
no_weight(TfProblem *problem)
{
  for (guint s = TF_PLANTED_FEATURES; s < problem->n_sources; s++)
    problem->sources[s].weight = 0;
}

/* A separation of 0 asks only for finite scores: at rank 1 or at full rank, the classic model
 * cannot tell the groups apart. */
static const Case cases[] = {
    {"plain", leave, 0, 0.9},
    {"one-gene", leave, 1, 0},
    {"three-genes", leave, 3, 0},
    {"rank-one", rank_one, 0, 0},
    {"rank-too-high", rank_too_high, 0, 0},
    {"empty-lines", empty_lines, 0, 0.7},
    {"repeated-rows", repeated_rows, 0, 0.85},
    {"nearly-empty-source", nearly_empty_source, 0, 0.7},
    {"nearly-empty-target", nearly_empty_target, 0, 0},
    {"empty-source", empty_source, 0, 0.85},
    {"huge-values", huge_values, 0, 0.75},
    {"network-to-1000", network_to_1000, 0, 0.9},
    {"graded-target", graded_target, 0, 0.9},
    {"dissimilarity", dissimilarity, 0, 0},
    {"no-weight", no_weight, 0, 0.7},
};

static void
test_case(gconstpointer data)
{
  const Trial *trial = data;
  TfPlanted planted = TF_PLANTED_DEFAULT;

  if (trial->of->genes) {
    planted.genes = planted.samples = trial->of->genes;
    planted.signal = 1;
    planted.unannotated = 0;
  }

  g_autoptr(TfProblem) problem = tf_test_small_problem(planted, trial->method);
  trial->of->change(problem);

  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);
  g_autofree double *shares = g_new(double, problem->n_sources);

  g_assert_cmpuint(scores->rows, ==, planted.genes);
  g_assert_true(isfinite(tf_model_attribute(model, 0, 0, shares)));
  if (trial->of->least_separation > 0)
    g_assert_cmpfloat(tf_test_separation(model, GROUPS, TRUE), >, trial->of->least_separation);
}

int
main(int argc, char **argv)
{
  static Trial trials[2 * G_N_ELEMENTS(cases)];

  tf_test_init(&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS(trials); i++) {
    trials[i] = (Trial){&cases[i / 2], i % 2};

    g_autofree char *path =
        g_strdup_printf("/awkward/%s/%s", trials[i].of->name, tf_method_choices[i % 2].key);
    g_test_add_data_func(path, &trials[i], test_case);
  }
  return g_test_run();
}
