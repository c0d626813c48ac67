#include "matrix/conjugate-gradients.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"

#define GROUP 64U /* columns; a narrow group stays in the cache */
#define LANES 8U  /* a group is a multiple of this many columns wide */
#define MOST_ITERATIONS 50

typedef struct {
  const TfSparse *inputs;
  const TfSparse *transposed;
  const TfDense *outputs;
  double penalty;
  double tolerance;
  TfDense *weights;
  const TfProgress *progress;
} Regression;

/* Copies `count` columns, from the column `from_first` on to the column `to_first` on. */
static void
copy_columns(const TfDense *from, guint from_first, TfDense *to, guint to_first, guint count)
{
  for (gsize row = 0; row < from->rows; row++)
    memcpy(to->singles + row * to->columns + to_first,
           from->singles + row * from->columns + from_first, count * sizeof(float));
}

/* Computes b = a · diag(a_scales) + b · diag(b_scales). */
static void
combine(const TfDense *a, const float *restrict a_scales, TfDense *b,
        const float *restrict b_scales)
{
  for (gsize row = 0; row < a->rows; row++)
    for (gsize first = 0; first < a->columns; first += LANES) {
      const float *restrict from = a->singles + row * a->columns + first;
      float *restrict to = b->singles + row * a->columns + first;

      for (guint c = 0; c < LANES; c++)
        to[c] = from[c] * a_scales[first + c] + to[c] * b_scales[first + c];
    }
}

/* Fills `products` with diag(aᵀ b), and returns their sum. */
static double
multiply_columns(const TfDense *a, const TfDense *b, double *products)
{
  double sum = 0;

  memset(products, 0, GROUP * sizeof *products);
  tf_add_column_products(a, b, products);
  for (guint c = 0; c < GROUP; c++)
    sum += products[c];
  return sum;
}

/* Fills `ratios` with `sign` · above / below, or with 0 for a column that is solved. */
static void
divide(const double *above, const double *below, double sign, float *ratios)
{
  for (guint c = 0; c < GROUP; c++)
    ratios[c] = below[c] > FLT_MIN ? (float)(sign * above[c] / below[c]) : 0;
}

static gboolean
solve_group(gsize index, gpointer data, GError **error)
{
  const Regression *regression = data;
  guint first = (guint)index * GROUP;
  guint count = MIN(GROUP, regression->outputs->columns - first);
  guint width = (count + LANES - 1) / LANES * LANES;
  g_autoptr(TfDense) residual = tf_dense_new(regression->inputs->rows, width, TF_SINGLE);
  g_autoptr(TfDense) solution = tf_dense_new(residual->rows, width, TF_SINGLE);
  g_autoptr(TfDense) direction = tf_dense_new(residual->rows, width, TF_SINGLE);
  g_autoptr(TfDense) image = tf_dense_new(residual->rows, width, TF_SINGLE);
  g_autoptr(TfDense) weights = tf_dense_new(regression->inputs->columns, width, TF_SINGLE);
  double squares[GROUP];
  double earlier[GROUP] = {0};
  double curvatures[GROUP];
  float ones[GROUP];
  float steps[GROUP];

  for (guint c = 0; c < GROUP; c++)
    ones[c] = 1;
  copy_columns(regression->outputs, first, residual, 0, count);

  double left = multiply_columns(residual, residual, squares);
  double goal = left * regression->tolerance * regression->tolerance;
  for (guint iteration = 0; iteration < MOST_ITERATIONS && left > goal; iteration++) {
    if (!tf_progress_check(regression->progress, error))
      return FALSE;
    divide(squares, earlier, 1, steps);
    combine(residual, ones, direction, steps);
    tf_dense_assign(image, direction);
    tf_multiply_sparse(1, regression->transposed, direction, 0, weights);
    tf_multiply_sparse(1, regression->inputs, weights, regression->penalty, image);
    multiply_columns(direction, image, curvatures);
    divide(squares, curvatures, 1, steps);
    combine(direction, steps, solution, ones);
    divide(squares, curvatures, -1, steps);
    combine(image, steps, residual, ones);
    memcpy(earlier, squares, sizeof earlier);
    left = multiply_columns(residual, residual, squares);
  }
  tf_multiply_sparse(1, regression->transposed, solution, 0, weights);
  copy_columns(weights, 0, regression->weights, first, count);
  return TRUE;
}

TfDense *
tf_conjugate_gradients_regress(const TfSparse *inputs, const TfDense *outputs, double penalty,
                               double tolerance, const TfProgress *progress, GError **error)
{
  g_autoptr(TfSparse) transposed = tf_sparse_transpose(inputs);
  g_autoptr(TfDense) weights = tf_dense_new(inputs->columns, outputs->columns, TF_SINGLE);
  Regression regression = {inputs, transposed, outputs, penalty, tolerance, weights, progress};

  if (!tf_parallel_try((outputs->columns + GROUP - 1) / GROUP, solve_group, &regression, error))
    return NULL;
  return g_steal_pointer(&weights);
}
