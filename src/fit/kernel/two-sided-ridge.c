#include "fit/kernel/two-sided-ridge.h"

#include "base/argsort.h"
#include "fit/kernel/hat-matrix-private.h"
#include "fit/kernel/imputation-private.h"
#include "fit/kernel/object-features.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"

#define MOST_KERNEL_OBJECTS 1500
#define SMALL_COLUMNS 0.25 /* the share of the annotated columns that gives the slope */
#define MOST_SMALL_COLUMNS 256

typedef struct {
  TfSparse *known; /* with this side as its rows */
  TfObjectFeatures *features;
  GArray *annotated;
  TfSparse *weights; /* an unannotated object's, on the annotated ones */
  double discount;   /* of the unannotated objects */
  TfDense *hat;      /* or NULL */
} Side;

struct TfTwoSidedRidge {
  const TfScaledProblem *scaled_problem;
  Side sides[TF_N_SIDES];
  TfSparse *column_weights; /* transposed, with a row for each annotated column */
  double column_slope;
  /* The rest is NULL without kernels. The matrices have a row for each annotated row. */
  guint *places; /* of the annotated rows among them */
  TfDense *estimates;
  TfDense *imputed; /* what an unannotated row takes from each: (F + F H_c) / 2 */
};

static gboolean
is_annotated(const Side *side, guint object)
{
  return tf_sparse_count_in_row(side->known, object) > 0;
}

static double
get_discount(const Side *side, guint object)
{
  return is_annotated(side, object) ? 1 : side->discount;
}

static TfSparse *
find_weights(const Side *side, const TfSparse *queries, const GArray *rows,
             const TfProgress *progress, GError **error)
{
  return tf_imputation_find_weights(
      &(TfImputationInputs){side->features->values, side->annotated, queries, rows}, progress,
      error);
}

static gboolean
prepare_side(TfTwoSidedRidge *ridge, guint which, const TfProgress *progress, GError **error)
{
  const TfScaledSource *target = ridge->scaled_problem->target;
  Side *side = &ridge->sides[which];

  side->known = tf_sparse_transpose_if(which == TF_COLUMNS, target->values);
  side->features =
      tf_object_features_new(ridge->scaled_problem, which == TF_ROWS ? target->near : target->far);
  side->annotated = tf_sparse_list_rows(side->known, TRUE);

  g_autoptr(GArray) unannotated = tf_sparse_list_rows(side->known, FALSE);
  side->discount = MIN(TF_UNFOUND_SHARE * side->annotated->len / MAX(unannotated->len, 1), 1);
  side->weights = find_weights(side, side->features->values, unannotated, progress, error);
  return side->weights != NULL;
}

/* Sets `out` to the rows of `known`, weighted by one row of `weights`. */
static void
mix_rows(const TfSparse *known, const TfSparse *weights, guint row, float *out)
{
  memset(out, 0, known->columns * sizeof *out);
  tf_sparse_add_product_row(weights, row, known, 1, out);
}

/* Adds the new columns to a row that has values in the annotated ones. */
static void
fill_columns(const TfTwoSidedRidge *ridge, float *values)
{
  const GArray *annotated = ridge->sides[TF_COLUMNS].annotated;

  for (guint i = 0; i < annotated->len; i++) {
    guint column = g_array_index(annotated, guint, i);

    if (values[column] != 0)
      tf_sparse_add_row(ridge->column_weights, column, values[column], values);
  }
}

/* Sets `out` to an annotated row of F. */
static void
fill_row(const TfTwoSidedRidge *ridge, guint row, float *out)
{
  const TfSparse *known = ridge->sides[TF_ROWS].known;

  memset(out, 0, known->columns * sizeof *out);
  tf_sparse_add_row(known, row, 1, out);
  fill_columns(ridge, out);
}

gboolean
tf_two_sided_ridge_has_kernels(const TfSparse *target)
{
  g_autoptr(GArray) annotated = tf_sparse_list_rows(target, TRUE);

  return MAX(annotated->len, target->columns) <= MOST_KERNEL_OBJECTS;
}

static gboolean
smooth(TfTwoSidedRidge *ridge, const TfProgress *progress, GError **error)
{
  Side *rows = &ridge->sides[TF_ROWS], *columns = &ridge->sides[TF_COLUMNS];
  const guint *annotated = (const guint *)rows->annotated->data;
  g_autoptr(TfSparse) features =
      tf_sparse_pick_rows(rows->features->values, annotated, rows->annotated->len);
  g_autoptr(TfDense) filled = tf_dense_new(features->rows, rows->known->columns, TF_SINGLE);

  ridge->places = g_new0(guint, rows->known->rows);
  for (guint i = 0; i < filled->rows; i++) {
    ridge->places[annotated[i]] = i;
    fill_row(ridge, annotated[i], tf_dense_view_rows(filled, i, 1).singles);
  }
  rows->hat = tf_hat_matrix_new(features, filled);
  if (!tf_progress_check(progress, error))
    return FALSE;

  g_autoptr(TfDense) by_column = tf_dense_transpose(filled);
  columns->hat = tf_hat_matrix_new(columns->features->values, by_column);
  ridge->imputed = tf_dense_new(filled->rows, filled->columns, TF_SINGLE);
  tf_multiply(0.5, filled, TF_PLAIN, columns->hat, TF_PLAIN, 0, ridge->imputed);
  ridge->estimates = tf_dense_convert(ridge->imputed, TF_SINGLE);
  tf_multiply(0.5, rows->hat, TF_PLAIN, filled, TF_PLAIN, 1, ridge->estimates);
  tf_add(0.5, filled, ridge->imputed);
  return tf_progress_check(progress, error);
}

static GArray *
list_small_columns(const Side *columns)
{
  guint count = columns->annotated->len;
  g_autofree guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *sizes = g_new(guint32, count + 1);
  GArray *small = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < count; i++)
    sizes[i] = tf_sparse_count_in_row(columns->known, g_array_index(columns->annotated, guint, i));
  tf_argsort(order, sizes, count);
  for (guint i = 0; i < SMALL_COLUMNS * count; i++)
    g_array_append_val(small, g_array_index(columns->annotated, guint, order[i]));
  tf_list_thin(small, MOST_SMALL_COLUMNS);
  return small;
}

static gboolean
find_column_slope(TfTwoSidedRidge *ridge, const TfProgress *progress, GError **error)
{
  const Side *columns = &ridge->sides[TF_COLUMNS];
  g_autoptr(GArray) small = list_small_columns(columns);
  g_autoptr(TfSparse) weights =
      find_weights(columns, columns->features->values, small, progress, error);
  g_autofree float *profile = g_new(float, columns->known->columns + 1);

  /* One imagined hit keeps the slope above zero. */
  double products = 1, squares = 1;
  for (guint i = 0; weights && i < small->len; i++) {
    guint column = g_array_index(small, guint, i);

    mix_rows(columns->known, weights, column, profile);
    for (guint row = 0; row < columns->known->columns; row++)
      squares += profile[row] * profile[row];
    for (gsize e = columns->known->starts[column]; e < columns->known->starts[column + 1]; e++)
      products += columns->known->values[e] * profile[columns->known->indices[e]];
  }
  ridge->column_slope = MIN(products / squares, 1);
  return weights != NULL;
}

TfTwoSidedRidge *
tf_two_sided_ridge_new(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                       GError **error)
{
  g_autoptr(TfTwoSidedRidge) ridge = g_new0(TfTwoSidedRidge, 1);

  ridge->scaled_problem = scaled_problem;
  for (guint side = 0; side < TF_N_SIDES; side++)
    if (!prepare_side(ridge, side, progress, error))
      return NULL;
  ridge->column_weights = tf_sparse_transpose(ridge->sides[TF_COLUMNS].weights);
  if (!find_column_slope(ridge, progress, error) ||
      (tf_two_sided_ridge_has_kernels(scaled_problem->target->values) &&
       !smooth(ridge, progress, error)))
    return NULL;
  return g_steal_pointer(&ridge);
}

void
tf_two_sided_ridge_free(TfTwoSidedRidge *ridge)
{
  for (Side *side = ridge->sides; side < ridge->sides + TF_N_SIDES; side++) {
    g_clear_pointer(&side->known, tf_sparse_unref);
    g_clear_pointer(&side->features, tf_object_features_free);
    g_clear_pointer(&side->annotated, g_array_unref);
    g_clear_pointer(&side->weights, tf_sparse_unref);
    g_clear_pointer(&side->hat, tf_dense_unref);
  }
  g_clear_pointer(&ridge->column_weights, tf_sparse_unref);
  g_clear_pointer(&ridge->estimates, tf_dense_unref);
  g_clear_pointer(&ridge->imputed, tf_dense_unref);
  g_free(ridge->places);
  g_free(ridge);
}

static void
apply_discounts(const TfTwoSidedRidge *ridge, double of_row, float *values)
{
  const Side *columns = &ridge->sides[TF_COLUMNS];

  for (guint column = 0; column < columns->known->rows; column++)
    values[column] *= (float)(of_row * get_discount(columns, column));
}

/* Estimates an unannotated row from its `weights`. */
static void
impute_row(const TfTwoSidedRidge *ridge, const TfSparse *weights, guint row, float *out)
{
  const Side *rows = &ridge->sides[TF_ROWS];
  TfDense sum = {1, rows->known->columns, TF_SINGLE, {out}};

  if (ridge->imputed) {
    tf_dense_clear(&sum);
    for (gsize e = weights->starts[row]; e < weights->starts[row + 1]; e++) {
      TfDense neighbour = tf_dense_view_rows(ridge->imputed, ridge->places[weights->indices[e]], 1);

      tf_add(weights->values[e], &neighbour, &sum);
    }
  } else {
    mix_rows(rows->known, weights, row, out);
    fill_columns(ridge, out);
  }
  apply_discounts(ridge, rows->discount, out);
}

void
tf_two_sided_ridge_estimate(const TfTwoSidedRidge *ridge, guint row, float *out)
{
  const Side *rows = &ridge->sides[TF_ROWS];

  if (!is_annotated(rows, row)) {
    impute_row(ridge, rows->weights, row, out);
    return;
  }
  if (ridge->estimates)
    memcpy(out, tf_dense_view_rows(ridge->estimates, ridge->places[row], 1).singles,
           ridge->estimates->columns * sizeof *out);
  else
    fill_row(ridge, row, out);
  apply_discounts(ridge, 1, out);
}

void
tf_two_sided_ridge_estimate_new(const TfTwoSidedRidge *ridge, TfObjects objects, float *out)
{
  const Side *rows = &ridge->sides[TF_ROWS];
  g_autoptr(TfSparse) queries =
      tf_object_features_describe_new(rows->features, ridge->scaled_problem, objects);
  g_autoptr(GArray) all = tf_list_range(objects.count);
  g_autoptr(TfSparse) weights = find_weights(rows, queries, all, NULL, NULL);

  for (guint row = 0; row < objects.count; row++)
    impute_row(ridge, weights, row, out + (gsize)row * rows->known->columns);
}

double
tf_two_sided_ridge_get_discount(const TfTwoSidedRidge *ridge, guint side)
{
  return ridge->sides[side].discount;
}

double
tf_two_sided_ridge_get_column_slope(const TfTwoSidedRidge *ridge)
{
  return ridge->column_slope;
}

/* Credits what the neighbours of an unannotated `object` bring to the sources that make them its
 * neighbours. `values` has an entry for each object of the side. */
static void
attribute_imputed(const Side *side, guint object, const float *values, double scale,
                  double *by_source)
{
  const TfSparse *weights = side->weights;

  for (gsize e = weights->starts[object]; e < weights->starts[object + 1]; e++)
    tf_object_features_attribute(side->features, object, weights->indices[e],
                                 scale * weights->values[e] * values[weights->indices[e]],
                                 by_source);
}

/* Credits what the other objects bring through the side's kernel, half of which is their profiles.
 * `objects` lists those of the kernel, in which `object` has the `place`. */
static void
attribute_smoothed(const Side *side, const GArray *objects, guint place, const float *values,
                   double scale, guint target, double *by_source)
{
  const TfSparse *features = side->features->values, *known = side->known;
  guint object = g_array_index(objects, guint, place);

  for (guint i = 0; i < objects->len; i++) {
    guint other = g_array_index(objects, guint, i);
    double amount = scale * tf_dense_get(side->hat, place, i) * values[other];

    if (other == object || amount == 0)
      continue;

    double pairs =
        (double)tf_sparse_count_in_row(known, object) * tf_sparse_count_in_row(known, other);
    double of_features = tf_similarity_between(features, object, features, other);
    double of_profiles = tf_similarity_between(known, object, known, other) / sqrt(MAX(pairs, 1));
    double share = of_features > 0 ? of_features / (of_features + of_profiles) : 0;
    tf_object_features_attribute(side->features, object, other, share * amount, by_source);
    by_source[target] += (1 - share) * amount;
  }
}

/* Credits what the kernels add to a pair of an annotated row, and returns the weight that is left
 * to the pair's own cell of F. `in_row` and `in_column` are its row and column there. */
static double
attribute_kernels(const TfTwoSidedRidge *ridge, guint row, guint column, const float *in_row,
                  const float *in_column, double scale, double *by_source)
{
  const Side *rows = &ridge->sides[TF_ROWS], *columns = &ridge->sides[TF_COLUMNS];
  g_autoptr(GArray) all = tf_list_range(columns->known->rows);
  guint target = ridge->scaled_problem->target->source;
  guint place = ridge->places[row];

  attribute_smoothed(rows, rows->annotated, place, in_column, scale / 2, target, by_source);
  attribute_smoothed(columns, all, column, in_row, scale / 2, target, by_source);
  return (tf_dense_get(rows->hat, place, place) + tf_dense_get(columns->hat, column, column)) / 2;
}

void
tf_two_sided_ridge_attribute(const TfTwoSidedRidge *ridge, guint row, guint column, double scale,
                             double *by_source)
{
  const Side *rows = &ridge->sides[TF_ROWS], *columns = &ridge->sides[TF_COLUMNS];
  g_autofree float *in_row = g_new(float, columns->known->rows);
  g_autofree float *in_column = g_new(float, rows->known->rows);

  scale *= get_discount(rows, row) * get_discount(columns, column);
  mix_rows(columns->known, columns->weights, column, in_column);
  tf_sparse_add_row(columns->known, column, 1, in_column);

  /* All that is known of an unannotated row comes through its neighbours. */
  if (!is_annotated(rows, row)) {
    for (guint i = 0; ridge->imputed && i < ridge->imputed->rows; i++)
      in_column[g_array_index(rows->annotated, guint, i)] =
          (float)tf_dense_get(ridge->imputed, i, column);
    attribute_imputed(rows, row, in_column, scale, by_source);
    return;
  }
  fill_row(ridge, row, in_row);
  if (ridge->estimates)
    scale *= attribute_kernels(ridge, row, column, in_row, in_column, scale, by_source);
  if (is_annotated(columns, column))
    by_source[ridge->scaled_problem->target->source] += scale * in_row[column];
  else
    attribute_imputed(columns, column, in_row, scale, by_source);
}
