#include "base/error.h"
#include "base/parallel.h"
#include "matrix/reshape.h"
#include "runs/store/stored-model-private.h"
#include "support/scratch.h"
#include "support/small-fit.h"

static TfProblem *
make_problem(gconstpointer method)
{
  return tf_test_small_problem(TF_PLANTED_DEFAULT, GPOINTER_TO_INT(method));
}

static TfDense *
fit_and_score(TfProblem *problem)
{
  g_autoptr(TfModel) model = tf_test_fit(problem);

  return tf_test_score(model);
}

static double
find_distance(const TfDense *a, const TfDense *b)
{
  double largest = 0;

  for (gsize i = 0; i < tf_dense_count(a); i++)
    largest = MAX(largest, fabsf(a->singles[i] - b->singles[i]));
  return largest;
}

static double
add_up_differences(const TfDense *a, const TfDense *b)
{
  double sum = 0;

  for (gsize i = 0; i < tf_dense_count(a); i++)
    sum += fabsf(a->singles[i] - b->singles[i]);
  return sum;
}

static void
test_unannotated_genes(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);
  g_autoptr(TfModel) model = tf_test_fit(problem);

  g_assert_cmpfloat(tf_test_separation(model, TF_PLANTED_DEFAULT.groups, FALSE), >, 0.9);
}

static void
test_folding_in_from_a_narrow_source(gconstpointer method)
{
  g_autoptr(TfProblem) whole = make_problem(method);
  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, FALSE, FALSE});

  problem->types[TF_PLANTED_GENE].rank = 16;
  problem->types[TF_PLANTED_FEATURE].rank = 4;

  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_assert_cmpfloat(tf_test_separation(model, TF_PLANTED_DEFAULT.groups, FALSE), >, 0.9);
}

static void
test_repeats(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);

  tf_parallel_set_threads(1);
  g_autoptr(TfDense) alone = fit_and_score(problem);
  tf_parallel_set_threads(3);
  g_autoptr(TfDense) together = fit_and_score(problem);
  problem->fit.seed++;
  g_autoptr(TfDense) reseeded = fit_and_score(problem);

  g_assert_cmpfloat(find_distance(alone, together), ==, 0);
  g_assert_cmpfloat(find_distance(alone, reseeded), >, 0);
}

static void
test_columns_agree_with_rows(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);
  g_autofree float *column = g_new(float, scores->rows);

  for (guint c = 0; c < scores->columns; c += 5) {
    tf_model_score_column(model, c, column);
    for (guint row = 0; row < scores->rows; row++)
      g_assert_cmpfloat_with_epsilon(column[row], tf_dense_get(scores, row, c), 1e-4);
  }
}

/* The last gene has no pair, so its twin is folded in from the very same values. */
static void
test_new_object_scores_like_its_twin(gconstpointer method)
{
  g_autoptr(TfProblem) whole = make_problem(method);
  g_autoptr(TfProblem) problem = tf_problem_select(whole, (gboolean[]){TRUE, TRUE, TRUE, FALSE});
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);
  guint twin = scores->rows - 1;
  g_autoptr(TfSparse) features = tf_sparse_pick_rows(problem->sources[1].values, &twin, 1);
  g_autoptr(TfSparse) noise = tf_sparse_pick_rows(problem->sources[2].values, &twin, 1);
  g_autoptr(TfDense) found = tf_dense_new(1, scores->columns, TF_SINGLE);
  TfDense expected = tf_dense_view_rows(scores, twin, 1);

  tf_model_score_new(model, (TfSparse *[]){NULL, features, noise}, 1, found->singles);
  g_assert_cmpfloat(find_distance(found, &expected), <, 1e-4);
  tf_model_score_new(model, (TfSparse *[]){NULL, NULL, noise}, 1, found->singles);
  g_assert_cmpfloat(find_distance(found, &expected), >, 1e-2);
}

/* What no source accounts for depends on the term alone, so it is small beside a high score. */
static void
test_attribution(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);
  g_autoptr(TfModel) model = tf_test_fit(problem);
  TfPlanted planted = TF_PLANTED_DEFAULT;
  double totals[4] = {0};
  double shares[4];
  double remainder = 0;

  for (guint gene = planted.genes - 8; gene < planted.genes; gene++) {
    remainder += tf_model_attribute(model, gene, gene % planted.groups, shares);
    for (guint s = 0; s < G_N_ELEMENTS(shares); s++)
      totals[s] += shares[s];
  }
  g_assert_cmpfloat(totals[TF_PLANTED_TARGET], ==, 0);
  g_assert_cmpfloat(totals[TF_PLANTED_FEATURES], >, 2 * fabs(totals[TF_PLANTED_NOISE]));
  g_assert_cmpfloat(totals[TF_PLANTED_FEATURES] + totals[TF_PLANTED_NETWORK], >, fabs(remainder));
}

/* The direction changes the rounding. A fit in single precision magnifies that, by how much depends
 * on the processor: to between a fourteenth and a fifth of what another seed changes. */
static void
test_direction_does_not_matter(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);
  g_autoptr(TfDense) before = fit_and_score(problem);
  TfProblemSource *source = &problem->sources[TF_PLANTED_FEATURES];
  g_autoptr(TfSparse) values = source->values;

  source->values = tf_sparse_transpose(values);
  source->rows = TF_PLANTED_FEATURE;
  source->columns = TF_PLANTED_GENE;

  g_autoptr(TfDense) after = fit_and_score(problem);
  problem->fit.seed++;
  g_autoptr(TfDense) reseeded = fit_and_score(problem);

  g_assert_cmpfloat(add_up_differences(before, after), <, add_up_differences(reseeded, after) / 2);
  if (GPOINTER_TO_INT(method) == TF_METHOD_CLASSIC)
    g_assert_cmpfloat(find_distance(before, after), <, 1e-5);
}

static void
test_restores(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);
  g_autoptr(TfProblem) other = tf_problem_select(problem, (gboolean[]){TRUE, TRUE, FALSE, FALSE});
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_model_serialize(model));
  g_autoptr(GError) error = NULL;
  g_autoptr(TfModel) restored = tf_model_restore(problem, stored, NULL, &error);

  g_assert_no_error(error);

  g_autoptr(TfDense) before = tf_test_score(model);
  g_autoptr(TfDense) after = tf_test_score(restored);
  g_assert_cmpfloat(find_distance(before, after), ==, 0);
  g_assert_cmpuint(restored->members[1].steps->len, ==, model->members[1].steps->len);
  g_assert_null(tf_model_restore(other, stored, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
}

/* The members fit in shape, but the scorer is missing or weighs other features. */
static void
test_refuses_another_scorer(void)
{
  g_autoptr(TfProblem) problem = make_problem(GINT_TO_POINTER(TF_METHOD_RECOMMENDED));
  g_autoptr(TfModel) model = tf_test_fit(problem);
  g_autoptr(GError) error = NULL;

  tf_mlp_free(model->weighing.annotated);
  model->weighing.annotated = tf_mlp_new(3, 2);

  g_autoptr(GVariant) stored = g_variant_ref_sink(tf_model_serialize(model));
  g_autoptr(GVariant) members = g_variant_get_child_value(stored, 0);
  g_autoptr(TfModel) factors = tf_model_restore_factors(problem, members, NULL);
  g_assert_false(tf_model_can_score(factors));
  g_assert_null(tf_model_restore(problem, members, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
  g_clear_error(&error);
  g_assert_null(tf_model_restore(problem, stored, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_FORMAT);
}

typedef struct {
  GCancellable *cancellable;
  double at;
} Stop;

static void
stop_on_time(const char *stage, double fraction, gpointer data)
{
  const Stop *stop = data;

  if (fraction >= stop->at)
    g_cancellable_cancel(stop->cancellable);
}

static void
test_stops_at_any_stage(gconstpointer method)
{
  g_autoptr(TfProblem) problem = make_problem(method);

  for (guint tenths = 0; tenths <= 8; tenths++) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    TfProgress progress =
        tf_progress_make(cancellable, stop_on_time, &(Stop){cancellable, tenths / 10.0});

    g_assert_null(tf_model_fit(problem, NULL, NULL, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

int
main(int argc, char **argv)
{
  static const struct {
    const char *name;
    GTestDataFunc func;
  } tests[] = {
      {"unannotated-genes", test_unannotated_genes},
      {"folding-in-from-a-narrow-source", test_folding_in_from_a_narrow_source},
      {"repeats", test_repeats},
      {"columns-agree-with-rows", test_columns_agree_with_rows},
      {"new-object-scores-like-its-twin", test_new_object_scores_like_its_twin},
      {"attribution", test_attribution},
      {"direction-does-not-matter", test_direction_does_not_matter},
      {"restores", test_restores},
      {"stops-at-any-stage", test_stops_at_any_stage},
  };

  tf_test_init(&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    for (int method = 0; tf_method_choices[method].key; method++) {
      g_autofree char *path =
          g_strdup_printf("/model/%s/%s", tests[i].name, tf_method_choices[method].key);

      g_test_add_data_func(path, GINT_TO_POINTER(method), tests[i].func);
    }
  g_test_add_func("/model/refuses-another-scorer", test_refuses_another_scorer);
  return g_test_run();
}
