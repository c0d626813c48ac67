#include "matrix/varimax.h"

#include "base/argsort.h"
#include "matrix/blas.h"
#include "matrix/elementwise.h"

#define STEPS 10
#define MOST_ROWS 4000 /* short rows hardly count in a criterion of fourth powers */

/* The directions that are kept hold this share of the squares. The first direction is not counted,
 * since in a non-negative matrix it is little more than the mean and outweighs all others. */
#define KEPT_SHARE 0.98
#define ROUNDING 1e-6 /* of the largest eigenvalue */

void
tf_rotation_clear(TfRotation *rotation)
{
  g_clear_pointer(&rotation->forward, tf_dense_unref);
  g_clear_pointer(&rotation->dual, tf_dense_unref);
}

/* Returns the leading eigenvectors of unitᵀ · unit as columns. */
static TfDense *
find_directions(const TfDense *unit, guint most, GError **error)
{
  guint rank = unit->columns;
  g_autoptr(TfDense) gram = tf_dense_new(rank, rank, unit->precision);
  g_autofree double *rising = g_new(double, rank);
  double total = 0;
  guint count = 1;

  tf_gram(unit, gram);

  g_autoptr(TfDense) vectors = tf_dense_convert(gram, TF_DOUBLE);
  if (!tf_lapack_eigen(vectors, rising, error))
    return NULL;
  for (guint k = 0; k + 1 < rank; k++)
    total += rising[k];
  for (double kept = 0; count < MIN(most, rank) && kept < KEPT_SHARE * total &&
                        rising[rank - 1 - count] > ROUNDING * rising[rank - 1];
       count++)
    kept += rising[rank - 1 - count];

  TfDense *directions = tf_dense_new(rank, count, unit->precision);
  for (guint k = 0; k < rank; k++)
    for (guint c = 0; c < count; c++)
      tf_dense_set(directions, k, c, tf_dense_get(vectors, rank - 1 - c, k));
  return directions;
}

static TfDense *
pick_longest_rows(const TfDense *matrix)
{
  g_autofree float *squares = g_new(float, matrix->rows);

  for (guint i = 0; i < matrix->rows; i++) {
    TfDense row = tf_dense_view_rows(matrix, i, 1);

    squares[i] = (float)tf_inner_product(&row, &row);
  }

  g_autofree guint *order = tf_argsort_descending(squares, matrix->rows);
  return tf_dense_pick_rows(matrix, order, MIN(matrix->rows, MOST_ROWS));
}

/* Replaces the loadings by the criterion's gradient in them. The rows that were left out count as
 * zeros among all `n_rows`. */
static void
differentiate(TfDense *loadings, guint n_rows)
{
  g_autofree double *squares = g_new0(double, loadings->columns);

  tf_add_column_products(loadings, loadings, squares);
  for (guint c = 0; c < loadings->columns; c++)
    squares[c] /= n_rows;
  for (guint i = 0; i < loadings->rows; i++)
    for (guint c = 0; c < loadings->columns; c++) {
      double loading = tf_dense_get(loadings, i, c);

      tf_dense_set(loadings, i, c, loading * (loading * loading - squares[c]));
    }
}

static void
turn_tails_up(const TfDense *loadings, TfDense *basis)
{
  g_autofree double *signs = g_new0(double, loadings->columns);

  for (guint i = 0; i < loadings->rows; i++)
    for (guint c = 0; c < loadings->columns; c++) {
      double loading = tf_dense_get(loadings, i, c);

      signs[c] += loading * loading * loading;
    }
  for (guint c = 0; c < loadings->columns; c++)
    signs[c] = signs[c] < 0 ? -1 : 1;
  tf_scale_columns(basis, signs, basis);
}

gboolean
tf_varimax(const TfDense *matrix, guint most, TfRotation *rotation, const TfProgress *progress,
           GError **error)
{
  g_autoptr(TfDense) unit = tf_dense_convert(matrix, matrix->precision);
  g_autofree double *lengths = g_new(double, matrix->columns);

  tf_normalize_columns(unit, lengths);

  g_autoptr(TfDense) directions = find_directions(unit, most, error);
  if (!directions)
    return FALSE;

  g_autoptr(TfDense) longest = pick_longest_rows(unit);
  g_autoptr(TfDense) start = tf_product_new(longest, TF_PLAIN, directions, TF_PLAIN);
  g_autoptr(TfDense) loadings = tf_dense_convert(start, start->precision);
  g_autoptr(TfDense) turn = tf_dense_new(start->columns, start->columns, start->precision);
  g_autoptr(TfDense) precise = tf_dense_new(start->columns, start->columns, TF_DOUBLE);
  for (guint step = 0; step < STEPS; step++) {
    if (!tf_progress_check(progress, error))
      return FALSE;
    differentiate(loadings, matrix->rows);
    tf_multiply(1, start, TF_TRANSPOSED, loadings, TF_PLAIN, 0, turn);
    tf_dense_assign(precise, turn);
    if (!tf_lapack_orthogonalize(precise, error))
      return FALSE;
    tf_dense_assign(turn, precise);
    tf_multiply(1, start, TF_PLAIN, turn, TF_PLAIN, 0, loadings);
  }

  g_autoptr(TfDense) basis = tf_product_new(directions, TF_PLAIN, turn, TF_PLAIN);
  turn_tails_up(loadings, basis);
  rotation->forward = tf_dense_new(basis->rows, basis->columns, basis->precision);
  rotation->dual = tf_dense_new(basis->rows, basis->columns, basis->precision);
  for (guint k = 0; k < basis->rows; k++)
    for (guint c = 0; c < basis->columns; c++) {
      tf_dense_set(rotation->forward, k, c, tf_dense_get(basis, k, c) / lengths[k]);
      tf_dense_set(rotation->dual, k, c, tf_dense_get(basis, k, c) * lengths[k]);
    }
  return TRUE;
}
