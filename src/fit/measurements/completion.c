#include "fit/measurements/completion.h"

#include "fit/measurements/imputation.h"
#include "fit/measurements/kriging.h"
#include "fit/measurements/measured-table.h"
#include "fit/measurements/profiles.h"
#include "matrix/reshape.h"

/* The shares of the time that have passed at the end of each stage. */
#define LEARNING_SOURCES 0.2
#define IMPUTING 0.95

/* Unmeasured objects are predicted so many at a time, which bounds the memory of their weights. */
#define OBJECTS_AT_ONCE 1024

typedef struct {
  TfScorer scorer;
  const TfScaledProblem *scaled_problem;
  TfMeasuredTable *table;
  TfKriging *krigings[TF_N_SIDES]; /* NULL for a side that no source describes */
  TfDense *estimates;              /* of the whole target, standardized */
} Completion;

static gboolean
is_symmetric(const Completion *completion)
{
  return tf_scaled_problem_has_symmetric_target(completion->scaled_problem);
}

/* The rows' kriging serves both sides of a symmetric target. */
static const TfKriging *
get_kriging(const Completion *completion, guint side)
{
  return completion->krigings[is_symmetric(completion) ? TF_ROWS : side];
}

/* Returns the standardized measurement of a cell, or else its estimate. */
static double
get_value(const Completion *completion, guint row, guint column)
{
  const TfMeasuredTable *table = completion->table;
  double measured = tf_sparse_get(completion->scaled_problem->target->values, row, column);

  return measured != 0 ? tf_measured_table_standardize(table, column, measured)
                       : tf_dense_get(completion->estimates, row, column);
}

/* Returns the new profiles of the measured objects of `side`, across the whole other side. */
static TfDense *
collect_profiles(const Completion *completion, guint side)
{
  const TfMeasuredTable *table = completion->table;
  const GArray *objects = table->objects[side], *others = table->objects[!side];
  g_autoptr(TfDense) oriented = tf_profiles_orient(completion->estimates, side);
  g_autoptr(TfSparse) cells = tf_sparse_transpose_if(side == TF_COLUMNS, table->cells);
  TfDense *profiles = tf_dense_pick_rows(oriented, (const guint *)objects->data, objects->len);

  for (guint i = 0; i < cells->rows; i++)
    for (gsize e = cells->starts[i]; e < cells->starts[i + 1]; e++)
      tf_dense_set(profiles, i, g_array_index(others, guint, cells->indices[e]), cells->values[e]);
  return profiles;
}

/* Returns the new profiles of `objects` (of guint) that have no measurement, or NULL if `progress`
 * is cancelled. `kriging` may be NULL, and `values` is as for tf_kriging_weigh(). */
static TfDense *
predict_profiles(const Completion *completion, guint side, const TfKriging *kriging,
                 TfSparse *const *values, const GArray *objects, const TfProgress *progress,
                 GError **error)
{
  g_autoptr(TfDense) known = collect_profiles(completion, side);
  g_autofree float *centres = tf_dense_centre_columns(known);
  g_autoptr(TfDense) profiles = tf_dense_new(objects->len, known->columns, TF_SINGLE);

  for (guint i = 0; i < objects->len; i++)
    memcpy(profiles->singles + (gsize)i * known->columns, centres,
           known->columns * sizeof *centres);
  for (guint first = 0; kriging && first < objects->len; first += OBJECTS_AT_ONCE) {
    TfDense out = tf_dense_view_rows(profiles, first, MIN(OBJECTS_AT_ONCE, objects->len - first));
    g_autoptr(GArray) some = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(some, &g_array_index(objects, guint, first), out.rows);

    g_autoptr(TfSparse) weights = tf_kriging_weigh(kriging, values, some, progress, error);
    if (!weights)
      return NULL;

    g_autoptr(TfOperand) operand = tf_operand_new(weights, TF_PLAIN, 1, TF_SINGLE);
    tf_operand_view_multiply((TfOperandView){operand, TF_PLAIN}, 0, known, 1, &out);
  }
  return g_steal_pointer(&profiles);
}

static gboolean
predict_unmeasured(Completion *completion, guint side, const TfProgress *progress, GError **error)
{
  TfDense *estimates = completion->estimates;
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint object = 0; object < (side == TF_ROWS ? estimates->rows : estimates->columns);
       object++)
    if (completion->table->places[side][object] == TF_NONE)
      g_array_append_val(objects, object);
  if (objects->len == 0)
    return TRUE;

  g_autoptr(TfDense) profiles = predict_profiles(completion, side, get_kriging(completion, side),
                                                 NULL, objects, progress, error);
  for (guint i = 0; profiles && i < objects->len; i++)
    for (guint other = 0; other < profiles->columns; other++) {
      guint object = g_array_index(objects, guint, i);

      tf_dense_set(estimates, side == TF_ROWS ? object : other, side == TF_ROWS ? other : object,
                   tf_dense_get(profiles, i, other));
    }
  return profiles != NULL;
}

/* The sources are weighed on the table with its gaps filled by the means, in which nothing comes
 * from a source. */
static TfKriging *
learn_sources(const TfMeasuredTable *table, const GArray *kernels, guint side,
              const TfProgress *progress, GError **error)
{
  g_autoptr(TfDense) means =
      tf_profiles_from_means(table->means, table->cells->rows, table->cells->columns);
  g_autoptr(TfDense) filled = tf_profiles_overlay(means, table->cells);
  g_autoptr(TfDense) profiles = tf_profiles_orient(filled, side);

  g_free(tf_dense_centre_columns(profiles));
  return tf_kriging_new(kernels, table->objects[side], profiles, progress, error);
}

/* Sets the kriging of `side` and `*neighbours`, unless no source describes that side. */
static gboolean
find_neighbours(Completion *completion, guint side, TfOperand **neighbours,
                const TfProgress *progress, GError **error)
{
  g_autoptr(GArray) kernels = tf_side_kernels_list(completion->scaled_problem, side);

  if (kernels->len == 0 || (side == TF_COLUMNS && is_symmetric(completion)))
    return TRUE;

  TfKriging *kriging = completion->krigings[side] =
      learn_sources(completion->table, kernels, side, progress, error);
  g_autoptr(TfSparse) weights =
      kriging ? tf_kriging_weigh(kriging, NULL, NULL, progress, error) : NULL;
  if (weights)
    *neighbours = tf_operand_new(weights, TF_PLAIN, 1, TF_SINGLE);
  return weights != NULL;
}

static gboolean
predict_measured(Completion *completion, const TfProgress *progress, GError **error)
{
  const TfPlan *plan = completion->scaled_problem->plan;
  const TfProblemSource *target = tf_problem_get_target(completion->scaled_problem->problem);
  const TfMeasuredTable *table = completion->table;
  TfProgress imputing = tf_progress_slice(progress, LEARNING_SOURCES, IMPUTING);
  g_autoptr(TfOperand) of_rows = NULL;
  g_autoptr(TfOperand) of_columns = NULL;

  if (!find_neighbours(completion, TF_ROWS, &of_rows, progress, error) ||
      !find_neighbours(completion, TF_COLUMNS, &of_columns, progress, error))
    return FALSE;

  TfImputationInput input = {
      .measured = table->cells,
      .is_symmetric = target->is_symmetric,
      .rank = MIN(plan->ranks[target->rows], plan->ranks[target->columns]),
      .seed = plan->fit.seed,
      .neighbours = {of_rows, of_columns},
  };
  g_autoptr(TfDense) estimates = tf_imputation_estimate(&input, &imputing, error);
  for (guint r = 0; estimates && r < estimates->rows; r++)
    for (guint c = 0; c < estimates->columns; c++)
      tf_dense_set(completion->estimates, g_array_index(table->objects[TF_ROWS], guint, r),
                   g_array_index(table->objects[TF_COLUMNS], guint, c),
                   CLAMP(tf_dense_get(estimates, r, c), table->least, table->most));
  return estimates != NULL;
}

static void
score(const TfScorer *scorer, TfBlock block, float *out)
{
  const Completion *completion = (const Completion *)scorer;

  for (guint i = 0; i < block.count; i++)
    for (guint c = 0; c < block.width; c++)
      *out++ = tf_measured_table_restore(
          completion->table, block.first + c,
          tf_dense_get(completion->estimates, block.rows[i], block.first + c));
}

/* New objects bring only their scaled rows in the side sources, so the kernels that need no more
 * are weighed anew. Returns NULL if there is none. */
static TfKriging *
learn_for_new(const Completion *completion, TfSparse *const *values)
{
  g_autoptr(GArray) kernels = tf_side_kernels_list(completion->scaled_problem, TF_ROWS);

  for (guint k = kernels->len; k-- > 0;) {
    const TfSideKernel *kernel = &g_array_index(kernels, TfSideKernel, k);

    if (kernel->shape == TF_SHAPE_GIVEN || !values[kernel->source])
      g_array_remove_index(kernels, k);
  }
  return kernels->len > 0 ? learn_sources(completion->table, kernels, TF_ROWS, NULL, NULL) : NULL;
}

static void
score_new(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out)
{
  const Completion *completion = (const Completion *)scorer;
  const TfScaledProblem *scaled_problem = completion->scaled_problem;
  g_autofree TfSparse **values = g_new0(TfSparse *, scaled_problem->problem->n_sources);
  g_autoptr(GArray) rows = tf_list_range(objects.count);
  g_autoptr(TfDense) profiles = NULL;

  for (guint s = 0; s < scaled_problem->n_side_sources; s++)
    values[tf_scaled_problem_get_side_source(scaled_problem, s)->source] = objects.side_matrices[s];
  if (completion->table->varies) {
    g_autoptr(TfKriging) kriging = learn_for_new(completion, values);

    profiles = predict_profiles(completion, TF_ROWS, kriging, values, rows, NULL, NULL);
  }
  for (gsize e = 0; e < (gsize)objects.count * completion->estimates->columns; e++)
    out[e] =
        tf_measured_table_restore(completion->table, (guint)(e % completion->estimates->columns),
                                  profiles ? profiles->singles[e] : 0);
}

/* Credits the sources of `side` with what the objects that they make similar show in the cell's
 * column or row, beyond the means. A measured object's own offset is among the means already. */
static void
attribute_side(const Completion *completion, guint side, const guint *cell, double scale,
               double *by_source)
{
  const TfMeasuredTable *table = completion->table;
  const GArray *references = table->objects[side];
  g_autofree double *values = g_new(double, references->len);
  gboolean is_measured = table->places[side][cell[side]] != TF_NONE;
  guint at[TF_N_SIDES] = {cell[TF_ROWS], cell[TF_COLUMNS]};
  double mean = 0;

  for (guint r = 0; r < references->len; r++) {
    at[side] = g_array_index(references, guint, r);
    values[r] = get_value(completion, at[TF_ROWS], at[TF_COLUMNS]) -
                (is_measured ? table->means->offsets[side][r] : 0);
    mean += values[r] / references->len;
  }
  for (guint r = 0; r < references->len; r++)
    values[r] -= mean;
  tf_kriging_attribute(get_kriging(completion, side), cell[side], values, scale, by_source);
}

/* A cell of an unmeasured object is predicted from that object's sources. Otherwise each side with
 * sources has an equal say. The target gets the rest of the distance from the means. */
static double
attribute(const TfScorer *scorer, guint row, guint column, double *by_source)
{
  const Completion *completion = (const Completion *)scorer;
  const TfMeasuredTable *table = completion->table;
  const TfProblem *problem = completion->scaled_problem->problem;
  g_autofree double *shares = g_new0(double, problem->n_sources);
  guint cell[TF_N_SIDES] = {row, column};
  gboolean is_new[TF_N_SIDES], has_say[TF_N_SIDES];

  for (guint side = 0; side < TF_N_SIDES; side++)
    is_new[side] = table->places[side][cell[side]] == TF_NONE;
  for (guint side = 0; side < TF_N_SIDES; side++)
    has_say[side] = get_kriging(completion, side) && (is_new[side] || !is_new[!side]);

  gboolean is_shared = has_say[TF_ROWS] && has_say[TF_COLUMNS] && !is_new[TF_ROWS];
  for (guint side = 0; side < TF_N_SIDES; side++)
    if (has_say[side])
      attribute_side(completion, side, cell, table->units[column].scale / (is_shared ? 2 : 1),
                     shares);

  double rest = table->units[column].scale * (tf_dense_get(completion->estimates, row, column) -
                                              tf_measured_table_get_mean(table, row, column));
  for (guint s = 0; s < problem->n_sources; s++) {
    by_source[s] += shares[s];
    rest -= shares[s];
  }
  if (!is_new[TF_ROWS] && !is_new[TF_COLUMNS])
    by_source[problem->target] += rest;
  return 0;
}

static void
free_completion(TfScorer *scorer)
{
  Completion *completion = (Completion *)scorer;

  for (guint side = 0; side < TF_N_SIDES; side++)
    g_clear_pointer(&completion->krigings[side], tf_kriging_free);
  tf_measured_table_free(completion->table);
  tf_dense_unref(completion->estimates);
  g_free(completion);
}

TfScorer *
tf_completion_new(const TfScaledProblem *scaled_problem, const TfProgress *progress, GError **error)
{
  const TfSparse *target = scaled_problem->target->values;
  Completion *completion = g_new0(Completion, 1);
  g_autoptr(TfScorer) scorer = &completion->scorer;

  *scorer = (TfScorer){score, score_new, attribute, free_completion, NULL};
  completion->scaled_problem = scaled_problem;
  completion->table = tf_measured_table_new(target, is_symmetric(completion));
  completion->estimates = tf_dense_new(target->rows, target->columns, TF_SINGLE);
  if (!completion->table->varies)
    return g_steal_pointer(&scorer);

  /* The rows come last, since theirs are also the cells whose row and column are both new. */
  if (!predict_measured(completion, progress, error) ||
      !predict_unmeasured(completion, TF_COLUMNS, progress, error) ||
      !predict_unmeasured(completion, TF_ROWS, progress, error))
    return NULL;
  if (is_symmetric(completion))
    tf_profiles_symmetrize(completion->estimates);
  return g_steal_pointer(&scorer);
}
