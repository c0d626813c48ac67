#include "matrix/solve.h"

#include "base/parallel.h"
#include "matrix/blas.h"
#include "matrix/elementwise.h"
#include "matrix/kernels.h"
#include "matrix/scratch.h"

#include <math.h>

#define CONVERGENCE_PIECE_ROWS 48U
#define MAX_SWEEPS 1000

/* With a unit diagonal, a smaller eigenvalue cannot be told from the rounding of a Gram matrix. */
static double
noise_level(TfPrecision precision)
{
  return precision == TF_DOUBLE ? 1e-11 : 1e-5;
}

/* out = diag(scales) · gram · diag(scales), with the ridge on its diagonal. An empty column gets
 * the same diagonal as the others, and is cleared again by its scale of 0. */
static void
equilibrate(const TfDense *gram, const double *scales, double ridge, TfDense *out)
{
  for (guint r = 0; r < gram->rows; r++)
    for (guint c = 0; c < gram->rows; c++)
      tf_dense_set(out, r, c,
                   r == c ? 1 + ridge : tf_dense_get(gram, r, c) * scales[r] * scales[c]);
}

/* The inverse's diagonal bounds the smallest eigenvalue to within a factor of the rank. */
static gboolean
invert_if_regular(TfDense *matrix, double noise)
{
  gboolean is_regular = tf_lapack_invert(matrix);

  for (guint c = 0; is_regular && c < matrix->rows; c++)
    is_regular = tf_dense_get(matrix, c, c) * noise < 1;
  return is_regular;
}

/* Computes the lower triangle of Σ v vᵀ / λ over the eigenvalues λ above `noise`, and overwrites
 * `matrix`. */
static void
invert_spectrum(TfDense *matrix, double *values, double noise, TfDense *inverse)
{
  guint rank = matrix->rows;

  tf_lapack_eigen(matrix, values, NULL); /* A failure makes the inverse NaN. */
  for (guint r = 0; r < rank; r++) {
    double scale = values[r] > noise ? 1 / sqrt(values[r]) : 0;

    for (guint c = 0; c < rank; c++)
      matrix->doubles[(gsize)r * rank + c] *= scale;
  }
  tf_multiply_panels(&(TfPanelProduct){.alpha = 1,
                                       .a = tf_panel_make(matrix, TF_TRANSPOSED),
                                       .b = tf_panel_make(matrix, TF_PLAIN),
                                       .out = tf_panel_make(inverse, TF_PLAIN),
                                       .is_gram = TRUE});
}

/* The matrix is scaled to a unit diagonal so that a short column of a factor is not mistaken for
 * noise. For a singular matrix, this gives the least squares solution of least scaled length. */
void
tf_pseudo_inverse_into(const TfDense *gram, double ridge, TfDense *inverse)
{
  guint rank = gram->rows;

  g_return_if_fail(gram->columns == rank && inverse->rows == rank && inverse->columns == rank);
  g_return_if_fail(inverse->precision == TF_DOUBLE);
  if (rank == 0)
    return;

  double *scales = tf_scratch(TF_SCRATCH_PRODUCT, sizeof(double) * rank * (rank + 2));
  double *values = scales + rank;
  TfDense copy = {rank, rank, TF_DOUBLE, {values + rank}};
  double noise = noise_level(gram->precision);

  for (guint c = 0; c < rank; c++)
    scales[c] = tf_dense_get(gram, c, c) > 0 ? 1 / sqrt(tf_dense_get(gram, c, c)) : 0;
  equilibrate(gram, scales, ridge, inverse);
  if (!invert_if_regular(inverse, noise)) {
    equilibrate(gram, scales, ridge, &copy);
    invert_spectrum(&copy, values, noise, inverse);
  }
  for (guint r = 0; r < rank; r++)
    for (guint c = 0; c <= r; c++) {
      double value = tf_dense_get(inverse, r, c) * scales[r] * scales[c];

      tf_dense_set(inverse, r, c, value);
      tf_dense_set(inverse, c, r, value);
    }
}

TfDense *
tf_pseudo_inverse(const TfDense *gram, double ridge)
{
  g_autoptr(TfDense) inverse = tf_dense_new(gram->rows, gram->rows, TF_DOUBLE);

  tf_pseudo_inverse_into(gram, ridge, inverse);
  return tf_dense_convert(inverse, gram->precision);
}

TfDense *
tf_factor_symmetric(const TfDense *symmetric)
{
  guint size = symmetric->rows, first = 0;
  g_autoptr(TfDense) vectors = tf_dense_convert(symmetric, TF_DOUBLE);
  g_autofree double *values = g_new(double, size + 1);

  if (!tf_lapack_eigen(vectors, values, NULL))
    return NULL;
  while (first < size && values[first] <= noise_level(TF_DOUBLE) * fabs(values[size - 1]))
    first++;

  TfDense *factor = tf_dense_new(size, size - first, TF_DOUBLE);
  for (guint k = first; k < size; k++)
    for (guint row = 0; row < size; row++)
      tf_dense_set(factor, row, k - first, sqrt(values[k]) * tf_dense_get(vectors, k, row));
  return factor;
}

typedef struct {
  TfDescent whole;
  guint piece_rows;
  const TfProgress *progress;
} Descent;

static gboolean
descend_piece(gsize index, gpointer data, GError **error)
{
  const Descent *descent = data;
  TfDescent piece = descent->whole;
  guint first = (guint)index * descent->piece_rows;
  guint count = MIN(descent->piece_rows, piece.factor.rows - first);

  if (!tf_progress_check(descent->progress, error))
    return FALSE;
  piece.factor = tf_dense_view_rows(&piece.factor, first, count);
  piece.right = tf_dense_view_rows(&piece.right, first, count);
  piece.damping = piece.damping ? piece.damping + first : NULL;
  tf_kernels(piece.factor.precision)->descend(&piece);
  return TRUE;
}

/* Each step is exact in one entry: g_c ← max(0, g_c + (x − g B)_c / B_cc). This is hierarchical
 * alternating least squares (Cichocki and Phan, 2009), taken a tile of rows at a time. */
static gboolean
descend_in_pieces(Descent *descent, GError **error)
{
  const TfDense *factor = &descent->whole.factor;
  const TfDense *right = &descent->whole.right;
  const TfDense *gram = descent->whole.gram;

  g_return_val_if_fail(right->rows == factor->rows && right->columns == factor->columns, FALSE);
  g_return_val_if_fail(gram->rows == factor->columns && gram->columns == gram->rows, FALSE);
  g_return_val_if_fail(right->precision == factor->precision, FALSE);
  g_return_val_if_fail(gram->precision == factor->precision, FALSE);

  return tf_parallel_try((factor->rows + descent->piece_rows - 1) / descent->piece_rows,
                         descend_piece, descent, error);
}

void
tf_descend(TfDense *factor, const TfDense *right, const TfDense *gram, const double *damping,
           guint sweeps)
{
  Descent descent = {{*factor, *right, gram, damping, sweeps, 0}, TF_BLOCK_ROWS, NULL};

  descend_in_pieces(&descent, NULL);
}

void
tf_start_evenly(TfDense *factor, const TfDense *right, const TfDense *gram)
{
  g_autoptr(TfDense) ones = tf_dense_new(1, gram->rows, gram->precision);
  double curvature = 0;

  for (guint c = 0; c < gram->rows; c++)
    tf_dense_set(ones, 0, c, tf_dense_get(gram, c, c) > 0);
  for (guint c = 0; c < gram->rows; c++)
    tf_multiply_pairs(1, gram, ones, (TfPairs){&c, &(guint){0}, 1}, &curvature);
  for (guint r = 0; r < factor->rows && curvature > 0; r++) {
    TfDense row = tf_dense_view_rows(factor, r, 1);
    TfPairs pair = {&r, &(guint){0}, 1};
    double present = 0, slope = 0;

    tf_multiply_pairs(1, factor, ones, pair, &present);
    tf_multiply_pairs(1, right, ones, pair, &slope);
    if (present == 0 && slope > 0)
      tf_add(slope / curvature, ones, &row);
  }
}

gboolean
tf_solve_nonnegative(TfDense *factor, const TfDense *right, const TfDense *gram, double tolerance,
                     const TfProgress *progress, GError **error)
{
  Descent descent = {
      {*factor, *right, gram, NULL, MAX_SWEEPS, tolerance}, CONVERGENCE_PIECE_ROWS, progress};

  return descend_in_pieces(&descent, error);
}
