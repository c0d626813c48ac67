#include "base/parallel.h"
#include "fit/measurements/cell-split.h"
#include "fit/measurements/completion.h"
#include "fit/measurements/kernel-weights.h"
#include "fit/measurements/kriging.h"
#include "fit/measurements/mean-model.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "support/planted-values.h"
#include "support/scratch.h"

#include <math.h>

static TfModel *
fit(TfProblem *problem)
{
  g_autoptr(GError) error = NULL;
  TfModel *model = tf_model_fit_scorer(problem, NULL, NULL, &error);

  g_assert_no_error(error);
  return model;
}

static TfDense *
predict(TfProblem *problem)
{
  g_autoptr(TfModel) model = fit(problem);

  return tf_test_score(model);
}

static TfProblem *
keep_target(const TfProblem *problem)
{
  return tf_problem_select(problem, (const gboolean[]){TRUE, FALSE, FALSE, FALSE});
}

/* Returns the RMSE on the missing cells of one kind, as a share of that of the means. A row or a
 * column counts as new if it has no measurement. */
static double
compare_with_means(const TfProblem *problem, const TfDense *scores, const TfDense *truth,
                   gboolean in_new_rows, gboolean in_new_columns)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  g_autoptr(TfMeanModel) means = tf_mean_model_new(target->values, target->is_symmetric);
  g_autofree guint *in_columns = tf_sparse_count_in_columns(target->values);
  double ours = 0, theirs = 0;

  for (guint r = 0; r < truth->rows; r++)
    for (guint c = 0; c < truth->columns; c++)
      if (tf_sparse_get(target->values, r, c) == 0 && (r != c || target->rows != target->columns) &&
          (tf_sparse_count_in_row(target->values, r) == 0) == in_new_rows &&
          (in_columns[c] == 0) == in_new_columns) {
        ours += pow(tf_dense_get(scores, r, c) - tf_dense_get(truth, r, c), 2);
        theirs += pow(tf_mean_model_predict(means, r, c) - tf_dense_get(truth, r, c), 2);
      }
  g_assert_cmpfloat(theirs, >, 0);
  return sqrt(ours / theirs);
}

static TfPlantedValues
plant_new_objects(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.new_rows = 12;
  planted.new_columns = 4;
  return planted;
}

static void
test_predicts_cells_rows_and_columns(void)
{
  g_autoptr(TfDense) truth = NULL;
  g_autoptr(TfProblem) problem = tf_test_planted_values(plant_new_objects(), &truth);
  g_autoptr(TfDense) scores = predict(problem);

  g_assert_cmpfloat(compare_with_means(problem, scores, truth, FALSE, FALSE), <, 0.4);
  g_assert_cmpfloat(compare_with_means(problem, scores, truth, TRUE, FALSE), <, 0.85);
  g_assert_cmpfloat(compare_with_means(problem, scores, truth, FALSE, TRUE), <, 0.85);
  g_assert_cmpfloat(compare_with_means(problem, scores, truth, TRUE, TRUE), <, 0.85);
}

static void
test_noise_gives_way_to_the_means(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.signal = 0;
  planted.noise = 1;
  for (planted.seed = 1; planted.seed <= 3; planted.seed++) {
    g_autoptr(TfDense) truth = NULL;
    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, &truth);
    g_autoptr(TfDense) scores = predict(problem);

    g_assert_cmpfloat(compare_with_means(problem, scores, truth, FALSE, FALSE), <, 1.02);
  }
}

static double
change_unit(guint row, guint column, double value, gpointer data)
{
  const double *line = data;

  return line[0] + line[1] * value;
}

static void
test_follows_the_unit(void)
{
  double lines[][2] = {{100, 25}, {0, 1e-20}, {-3e20, -1e20}};
  g_autoptr(TfProblem) problem = tf_test_planted_values(plant_new_objects(), NULL);
  g_autoptr(TfDense) expected = predict(problem);

  for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
    g_autoptr(TfProblem) changed = tf_problem_copy(problem);

    tf_test_change_source(changed, changed->target, change_unit, lines[i]);

    g_autoptr(TfDense) scores = predict(changed);
    for (gsize e = 0; e < tf_dense_count(scores); e++)
      g_assert_cmpfloat_with_epsilon((scores->singles[e] - lines[i][0]) / lines[i][1],
                                     expected->singles[e], 0.002);
  }
}

static double
spread_units(guint row, guint column, double value, gpointer data)
{
  return (value + 3) * pow(10, column % 5);
}

static void
test_columns_may_have_units_of_their_own(void)
{
  g_autoptr(TfDense) truth = NULL;
  g_autoptr(TfProblem) problem = tf_test_planted_values(TF_PLANTED_VALUES_DEFAULT, &truth);
  g_autoptr(TfProblem) changed = tf_problem_copy(problem);

  tf_test_change_source(changed, changed->target, spread_units, NULL);

  g_autoptr(TfDense) scores = predict(changed);
  for (gsize e = 0; e < tf_dense_count(scores); e++)
    scores->singles[e] = scores->singles[e] / powf(10, (float)(e % scores->columns % 5)) - 3;
  g_assert_cmpfloat(compare_with_means(problem, scores, truth, FALSE, FALSE), <, 0.4);
}

static void
test_threads_change_nothing(void)
{
  TfPlantedValues planted = plant_new_objects();

  planted.rows = 300;

  g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
  tf_parallel_set_threads(1);
  g_autoptr(TfDense) one = predict(problem);
  tf_parallel_set_threads(3);
  g_autoptr(TfDense) three = predict(problem);
  tf_parallel_set_threads(0);
  g_assert_cmpmem(one->data, tf_dense_bytes(one), three->data, tf_dense_bytes(three));
}

static void
test_rank_bounds_the_model(void)
{
  g_autoptr(TfDense) truth = NULL;
  g_autoptr(TfProblem) whole = tf_test_planted_values(TF_PLANTED_VALUES_DEFAULT, &truth);
  g_autoptr(TfProblem) problem = keep_target(whole);
  g_autoptr(TfDense) unbounded = predict(problem);

  problem->types[TF_PLANTED_TERM].rank = 1;

  g_autoptr(TfDense) bounded = predict(problem);
  g_assert_cmpfloat(compare_with_means(problem, bounded, truth, FALSE, FALSE), >,
                    1.1 * compare_with_means(problem, unbounded, truth, FALSE, FALSE));
}

static void
test_one_type(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.rows = 60;
  planted.columns = 0;
  planted.new_rows = planted.new_columns = 8;
  for (planted.is_symmetric = FALSE; planted.is_symmetric <= TRUE; planted.is_symmetric++) {
    g_autoptr(TfDense) truth = NULL;
    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, &truth);
    g_autoptr(TfDense) scores = predict(problem);
    g_autoptr(TfDense) mirrored = tf_dense_transpose(scores);

    g_assert_cmpint(memcmp(scores->data, mirrored->data, tf_dense_bytes(scores)) == 0, ==,
                    planted.is_symmetric);
    g_assert_cmpfloat(compare_with_means(problem, scores, truth, FALSE, FALSE), <, 0.4);
    g_assert_cmpfloat(compare_with_means(problem, scores, truth, TRUE, FALSE), <, 0.9);
  }
}

static void
test_tiny_tables_stay_in_range(void)
{
  static const guint shapes[][2] = {{1, 1}, {1, 9}, {9, 1}, {2, 2}, {3, 5}, {2, 0}, {5, 0}};
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  for (guint i = 0; i < 3 * G_N_ELEMENTS(shapes); i++) {
    planted.seed = i;
    planted.rows = shapes[i / 3][0];
    planted.columns = shapes[i / 3][1];
    planted.is_symmetric = planted.columns == 0;
    planted.missing = 0.3 * (i % 3);

    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
    g_autoptr(TfDense) scores = predict(problem);
    const TfSparse *measured = tf_problem_get_target(problem)->values;
    double least = tf_sparse_count(measured) ? INFINITY : 0, most = -least;

    for (gsize e = 0; e < tf_sparse_count(measured); e++) {
      least = fmin(least, measured->values[e]);
      most = fmax(most, measured->values[e]);
    }
    for (gsize e = 0; e < tf_dense_count(scores); e++)
      g_assert_true(scores->singles[e] >= least - 1e-5 && scores->singles[e] <= most + 1e-5);
  }
}

static void
test_equal_values(void)
{
  double lines[][2] = {{-7, 0}, {TF_MEASURED_ZERO, 0}};

  for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
    g_autoptr(TfProblem) problem = tf_test_planted_values(plant_new_objects(), NULL);
    g_autofree double *by_source = g_new(double, problem->n_sources);

    tf_test_change_source(problem, problem->target, change_unit, lines[i]);

    g_autoptr(TfModel) model = fit(problem);
    g_autoptr(TfDense) scores = tf_test_score(model);
    for (gsize e = 0; e < tf_dense_count(scores); e++)
      g_assert_cmpfloat(scores->singles[e], ==, (float)lines[i][0]);
    g_assert_cmpfloat(tf_model_attribute(model, 0, 0, by_source), ==, (float)lines[i][0]);
  }
}

static void
test_attribution_leaves_the_means(void)
{
  TfPlantedValues planted = plant_new_objects();
  g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
  g_autoptr(TfModel) model = fit(problem);
  g_autoptr(TfMeanModel) means = tf_mean_model_new(tf_problem_get_target(problem)->values, FALSE);
  guint new_row = planted.rows - 1, new_column = planted.columns - 1;
  double by_source[TF_PLANTED_NETWORK + 1];

  g_assert_cmpfloat_with_epsilon(tf_model_attribute(model, 3, 5, by_source),
                                 tf_mean_model_predict(means, 3, 5), 1e-4);
  g_assert_cmpfloat(by_source[TF_PLANTED_TARGET], !=, 0);

  g_assert_cmpfloat_with_epsilon(tf_model_attribute(model, new_row, 5, by_source),
                                 tf_mean_model_predict(means, new_row, 5), 0.2);
  g_assert_cmpfloat(by_source[TF_PLANTED_FEATURES], !=, 0);
  g_assert_true(by_source[TF_PLANTED_TARGET] == 0 && by_source[TF_PLANTED_NOISE] == 0);

  /* In a new column, the remainder is the plain mean of the row. */
  g_autoptr(TfDense) scores = tf_test_score(model);
  guint measured = planted.columns - planted.new_columns;
  double row_mean = 0;
  for (guint c = 0; c < measured; c++)
    row_mean += tf_dense_get(scores, 3, c) / measured;
  g_assert_cmpfloat_with_epsilon(tf_model_attribute(model, 3, new_column, by_source), row_mean,
                                 0.05);
  g_assert_cmpfloat(by_source[TF_PLANTED_NOISE], !=, 0);
  g_assert_true(by_source[TF_PLANTED_TARGET] == 0 && by_source[TF_PLANTED_FEATURES] == 0);
}

static void
test_a_new_object_scores_like_an_unmeasured_row(void)
{
  TfPlantedValues planted = plant_new_objects();
  g_autoptr(TfProblem) whole = tf_test_planted_values(planted, NULL);
  g_autoptr(TfProblem) problem =
      tf_problem_select(whole, (const gboolean[]){TRUE, TRUE, TRUE, FALSE});
  g_autoptr(TfModel) model = fit(problem);
  g_autoptr(TfDense) scores = tf_test_score(model);
  guint row = planted.rows - 1;
  g_autoptr(TfSparse) features =
      tf_sparse_pick_rows(problem->sources[TF_PLANTED_FEATURES].values, &row, 1);
  g_autofree float *fresh = g_new(float, planted.columns);

  tf_model_score_new(model, (TfSparse *const[]){NULL, features, NULL}, 1, fresh);
  for (guint c = 0; c < planted.columns; c++)
    g_assert_cmpfloat_with_epsilon(fresh[c], tf_dense_get(scores, row, c), 1e-3);
}

static void
test_the_members_get_a_full_table(void)
{
  for (TfMethod method = 0; tf_method_choices[method].key; method++) {
    g_autoptr(TfProblem) problem = tf_test_planted_values(plant_new_objects(), NULL);

    problem->fit.method = method;

    g_autoptr(TfModel) model = tf_test_fit(problem);
    g_autoptr(TfDense) scores = tf_test_score(model);
    const TfSparse *measured = tf_problem_get_target(problem)->values;
    g_autoptr(TfMeanModel) means = tf_mean_model_new(measured, FALSE);
    for (guint r = 0; r < measured->rows; r++)
      for (guint c = 0; c < measured->columns; c++) {
        double value = tf_sparse_get(measured, r, c);
        double gap = method == TF_METHOD_CLASSIC ? tf_mean_model_predict(means, r, c)
                                                 : tf_dense_get(scores, r, c);

        g_assert_cmpfloat(tf_sparse_get(model->smoothed, r, c), ==, value != 0 ? value : gap);
      }
  }
}

static void
test_can_be_stopped(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_values(TF_PLANTED_VALUES_DEFAULT, NULL);
  g_autoptr(TfProblem) alone = keep_target(problem);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress progress = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);
  for (guint i = 0; i < 2; i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(tf_model_fit_scorer(i ? alone : problem, NULL, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  }
}

static void
test_folds_hide_each_cell_once(void)
{
  TfPlantedValues planted = TF_PLANTED_VALUES_DEFAULT;

  planted.rows = 23;
  planted.columns = 0;
  for (guint i = 0; i <= TF_N_HIDINGS; i++) {
    TfHiding hiding = i % TF_N_HIDINGS;

    planted.is_symmetric = i == TF_N_HIDINGS;

    g_autoptr(TfProblem) problem = tf_test_planted_values(planted, NULL);
    const TfSparse *all = tf_problem_get_target(problem)->values;
    g_autoptr(TfEntries) seen = tf_entries_new();
    gsize repeats, sides = planted.is_symmetric ? 2 : 1;
    for (guint fold = 0; fold < 4; fold++) {
      TfFold folds[TF_N_HIDINGS] = {{0}};

      folds[hiding] = (TfFold){fold, 4};

      g_autoptr(TfCellSplit) split = tf_cell_split_new(all, planted.is_symmetric, folds, 5);
      const TfSparse *hidden = split->hidden[hiding];
      g_assert_cmpuint(tf_sparse_count(split->kept) + sides * tf_sparse_count(hidden), ==,
                       tf_sparse_count(all));
      for (guint r = 0; r < hidden->rows; r++)
        for (gsize e = hidden->starts[r]; e < hidden->starts[r + 1]; e++) {
          g_assert_cmpfloat(tf_sparse_get(split->kept, r, hidden->indices[e]), ==, 0);
          g_assert_true(!planted.is_symmetric ||
                        tf_sparse_get(split->kept, hidden->indices[e], r) == 0);
          tf_entries_add(seen, r, hidden->indices[e], 1);
        }
    }
    g_assert_cmpuint(sides * tf_entries_count(seen), ==, tf_sparse_count(all));
    tf_sparse_unref(tf_entries_finish(seen, all->rows, all->columns, TF_MERGE_SUM, &repeats));
    g_assert_cmpuint(repeats, ==, 0);
  }
}

/* Each object has one feature, which it shares with a few others and which decides its value. */
static void
test_many_references_use_the_nearest(void)
{
  guint count = TF_MOST_EXACT_REFERENCES + 500, groups = 149;
  g_autoptr(TfEntries) entries = tf_entries_new();
  g_autoptr(TfDense) profiles = tf_dense_new(count, 1, TF_SINGLE);
  g_autoptr(GArray) references = tf_list_range(count);
  g_autoptr(GArray) kernels = tf_side_kernels_new();

  for (guint i = 0; i < count; i++) {
    tf_entries_add(entries, i, i % groups, 1);
    profiles->singles[i] = sinf((float)(i % groups));
  }

  TfSideKernel kernel = {0, TF_SHAPE_LINEAR,
                         tf_entries_finish(entries, count, groups, TF_MERGE_SUM, NULL)};
  g_array_append_val(kernels, kernel);

  g_autoptr(TfKriging) kriging = tf_kriging_new(kernels, references, profiles, NULL, NULL);
  g_autoptr(TfSparse) weights = tf_kriging_weigh(kriging, NULL, NULL, NULL, NULL);
  for (guint i = 0; i < count; i++) {
    double sum = 0;

    g_assert_cmpfloat(tf_sparse_get(weights, i, i), ==, 0);
    for (gsize e = weights->starts[i]; e < weights->starts[i + 1]; e++)
      sum += weights->values[e] * profiles->singles[weights->indices[e]];
    g_assert_cmpfloat_with_epsilon(sum, profiles->singles[i], 0.01);
  }
}

/* Two objects cannot both be very like a third and quite unlike each other. */
static void
test_an_indefinite_table_is_recognized(void)
{
  g_autoptr(GArray) references = tf_list_range(3);

  for (guint is_consistent = FALSE; is_consistent <= TRUE; is_consistent++) {
    g_autoptr(TfEntries) entries = tf_entries_new();

    tf_entries_add(entries, 0, 1, 0.9);
    tf_entries_add(entries, 0, 2, 0.9);
    tf_entries_add(entries, 1, 2, is_consistent ? 0.8 : 0.1);

    g_autoptr(TfSparse) upper = tf_entries_finish(entries, 3, 3, TF_MERGE_SUM, NULL);
    g_autoptr(TfSparse) table = tf_sparse_symmetrize(upper);
    g_assert_cmpint(
        tf_side_kernel_is_definite(&(TfSideKernel){0, TF_SHAPE_GIVEN, table}, references), ==,
        is_consistent);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/completion/predicts-cells-rows-and-columns",
                  test_predicts_cells_rows_and_columns);
  g_test_add_func("/completion/noise-gives-way-to-the-means", test_noise_gives_way_to_the_means);
  g_test_add_func("/completion/follows-the-unit", test_follows_the_unit);
  g_test_add_func("/completion/columns-may-have-units-of-their-own",
                  test_columns_may_have_units_of_their_own);
  g_test_add_func("/completion/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/completion/rank-bounds-the-model", test_rank_bounds_the_model);
  g_test_add_func("/completion/one-type", test_one_type);
  g_test_add_func("/completion/tiny-tables-stay-in-range", test_tiny_tables_stay_in_range);
  g_test_add_func("/completion/equal-values", test_equal_values);
  g_test_add_func("/completion/attribution-leaves-the-means", test_attribution_leaves_the_means);
  g_test_add_func("/completion/a-new-object-scores-like-an-unmeasured-row",
                  test_a_new_object_scores_like_an_unmeasured_row);
  g_test_add_func("/completion/the-members-get-a-full-table", test_the_members_get_a_full_table);
  g_test_add_func("/completion/can-be-stopped", test_can_be_stopped);
  g_test_add_func("/completion/folds-hide-each-cell-once", test_folds_hide_each_cell_once);
  g_test_add_func("/completion/many-references-use-the-nearest",
                  test_many_references_use_the_nearest);
  g_test_add_func("/completion/an-indefinite-table-is-recognized",
                  test_an_indefinite_table_is_recognized);
  return g_test_run();
}
