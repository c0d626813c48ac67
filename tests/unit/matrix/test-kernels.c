/* Every copy of the kernels that this processor can run, against the definitions. */

#include "matrix/kernels.h"
#include "support/matrices.h"
#include "support/scratch.h"

#include <float.h>
#include <math.h>

#define TRIALS 24

typedef struct {
  const TfKernels *kernels;
  TfPrecision precision;
  TfRandom random;
  guint number;
} Trial;

static void
run_trials(void (*check)(Trial *trial))
{
  for (TfInstructions set = 0; set <= tf_instructions_detect(); set++)
    for (guint number = 0; number < 2 * TRIALS; number++) {
      TfPrecision precision = number % 2;

      check(&(Trial){tf_kernels_for(set, precision), precision, tf_random_make(number, set),
                     number / 2});
    }
}

/* The first trials are the empty and the smallest. */
static guint
draw_size(Trial *trial, guint limit)
{
  return trial->number < 2 ? trial->number : 1 + (guint)tf_random_below(&trial->random, limit);
}

static TfDense *
draw(Trial *trial, guint rows, guint columns, double low)
{
  return tf_test_random_dense(&trial->random, rows, columns, low, trial->precision);
}

static void
assert_near(const TfDense *actual, const TfDense *expected)
{
  g_assert_cmpfloat(tf_test_distance(actual, expected), <, tf_test_rounding(actual->precision));
}

/* Returns what 2 · product + beta · out should be. With no `beta`, `out` must not be read. */
static TfDense *
expect_update(const TfDense *product, double beta, TfDense *out)
{
  TfDense *expected = tf_test_combine(2, product, beta, out);

  if (beta == 0)
    memset(out->data, 0xff, tf_dense_bytes(out));
  return expected;
}

static void
check_dense_product(Trial *trial, void (*multiply)(const TfPanelProduct *product))
{
  guint rows = draw_size(trial, 20);
  guint depth = trial->number == 2 ? 0 : draw_size(trial, trial->number % 5 ? 30 : 600);
  guint columns = draw_size(trial, trial->number % 5 == 1 ? 1000 : 70);
  TfOrientation a_way = trial->number % 2;
  TfOrientation b_way = trial->number / 2 % 2;
  double beta = trial->number % 3 * 0.5;
  g_autoptr(TfDense) a = draw(trial, a_way ? depth : rows, a_way ? rows : depth, -1);
  g_autoptr(TfDense) b = draw(trial, b_way ? columns : depth, b_way ? depth : columns, -1);
  g_autoptr(TfDense) out = draw(trial, rows, columns, -1);
  g_autoptr(TfDense) product = tf_test_product(a, a_way, b, b_way);
  g_autoptr(TfDense) expected = expect_update(product, beta, out);

  multiply(&(TfPanelProduct){2, tf_panel_make(a, a_way), tf_panel_make(b, b_way), beta,
                             tf_panel_make(out, TF_PLAIN), FALSE});
  assert_near(out, expected);
}

static void
check_gram(Trial *trial, void (*multiply)(const TfPanelProduct *product))
{
  guint rank = trial->number == 3 ? 460 : draw_size(trial, 90);
  g_autoptr(TfDense) a = draw(trial, 3, rank, -1);
  g_autoptr(TfDense) out = tf_dense_new(rank, rank, trial->precision);
  g_autoptr(TfDense) expected = tf_test_product(a, TF_TRANSPOSED, a, TF_PLAIN);

  multiply(&(TfPanelProduct){1, tf_panel_make(a, TF_TRANSPOSED), tf_panel_make(a, TF_PLAIN), 0,
                             tf_panel_make(out, TF_PLAIN), TRUE});
  for (guint r = 0; r < rank; r++)
    for (guint c = 0; c < r; c++)
      tf_dense_set(out, c, r, tf_dense_get(out, r, c));
  assert_near(out, expected);
}

static void
check_dense_products(Trial *trial)
{
  check_dense_product(trial, trial->kernels->multiply);
  check_dense_product(trial, tf_blas_multiply);
  check_gram(trial, trial->kernels->multiply);
  check_gram(trial, tf_blas_multiply);
}

static void
test_dense_products(void)
{
  run_trials(check_dense_products);
}

/* Every tenth trial has a dense matrix of several tiles. */
static void
check_sparse_product(Trial *trial)
{
  double beta = trial->number % 3 * 0.5;
  guint inner = trial->number % 10 == 5 ? 1500 : 9;
  guint width = inner > 9 ? 150 + trial->number : draw_size(trial, trial->number % 2 ? 300 : 20);
  g_autoptr(TfSparse) a =
      tf_test_random_sparse(&trial->random, draw_size(trial, 12), inner, -1, 0.2);
  g_autoptr(TfDense) dense = tf_dense_from_sparse(a, TF_DOUBLE);
  g_autoptr(TfDense) b = draw(trial, inner, width, -1);
  g_autoptr(TfDense) out = draw(trial, a->rows, b->columns, -1);
  g_autoptr(TfDense) product = tf_test_product(dense, TF_PLAIN, b, TF_PLAIN);
  g_autoptr(TfDense) expected = expect_update(product, beta, out);

  trial->kernels->multiply_sparse(2, a, b, beta, out);
  assert_near(out, expected);
}

static void
test_sparse_product(void)
{
  run_trials(check_sparse_product);
}

static void
descend_plainly(const TfDescent *descent, TfDense *factor)
{
  for (guint r = 0; r < factor->rows; r++)
    for (guint step = 0; step < descent->sweeps * factor->columns; step++) {
      guint c = step % factor->columns;
      double damping = descent->damping ? descent->damping[r] : 0;
      double pull =
          tf_dense_get(&descent->right, r, c) + damping * tf_dense_get(&descent->factor, r, c);

      for (guint d = 0; d < factor->columns; d++)
        pull -= d == c ? 0 : tf_dense_get(descent->gram, c, d) * tf_dense_get(factor, r, d);
      tf_dense_set(factor, r, c, fmax(pull, 0) / (tf_dense_get(descent->gram, c, c) + damping));
    }
}

static void
check_descent(Trial *trial)
{
  guint rows = draw_size(trial, 110);
  guint rank = draw_size(trial, 14);
  g_autoptr(TfDense) basis = draw(trial, 40, rank, -1);
  g_autoptr(TfDense) gram = tf_product_new(basis, TF_TRANSPOSED, basis, TF_PLAIN);
  g_autoptr(TfDense) factor = draw(trial, rows, rank, 0);
  g_autoptr(TfDense) right = draw(trial, rows, rank, -0.3);
  g_autoptr(TfDense) damping = tf_test_random_dense(&trial->random, rows, 1, 0, TF_DOUBLE);
  g_autoptr(TfDense) expected = tf_dense_convert(factor, TF_DOUBLE);
  TfDescent descent = {
      *factor, *right, gram, trial->number % 2 ? damping->doubles : NULL, 1 + trial->number % 3, 0};

  descend_plainly(&descent, expected);
  trial->kernels->descend(&descent);
  assert_near(factor, expected);
}

static void
test_descent(void)
{
  run_trials(check_descent);
}

static void
check_elementwise(Trial *trial)
{
  guint width = draw_size(trial, 50);
  g_autoptr(TfDense) a = draw(trial, 3, width, -1);
  g_autoptr(TfDense) above = tf_dense_new(3, width, trial->precision);
  g_autoptr(TfDense) below = tf_dense_new(3, width, trial->precision);
  g_autoptr(TfDense) start = draw(trial, 3, width, 0);
  g_autoptr(TfDense) out = tf_dense_convert(start, trial->precision);
  g_autoptr(TfDense) expected = tf_dense_new(3, width, TF_DOUBLE);
  g_autofree double *sums = g_new0(double, width);

  trial->kernels->add_parts(a, above, below);
  trial->kernels->add_magnitudes(a, above);
  trial->kernels->add(3, start, below);
  trial->kernels->add_column_products(a, start, sums);
  trial->kernels->multiplicative_update(out, above, below, out);
  trial->kernels->scale_columns(out, sums, out);

  g_autoptr(TfDense) products = tf_test_product(a, TF_TRANSPOSED, start, TF_PLAIN);
  for (guint r = 0; r < a->rows; r++)
    for (guint c = 0; c < width; c++) {
      double x = tf_dense_get(a, r, c);
      double g = tf_dense_get(start, r, c);
      double ratio = (fmax(x, 0) + fabs(x)) / (fmax(-x, 0) + 3 * g);

      tf_dense_set(expected, r, c, g * sqrt(ratio) * tf_dense_get(products, c, c));
    }
  assert_near(out, expected);
}

static void
test_elementwise(void)
{
  run_trials(check_elementwise);
}

static void
test_update_has_a_floor_and_no_denormals(void)
{
  double factor[] = {1, 1e-99, 0};
  double above[] = {DBL_EPSILON, 1e-10, 0};
  double below[] = {0, 1, 0};
  double expected[] = {1, 0, 0};
  TfDense out = {1, 3, TF_DOUBLE, {factor}};

  tf_kernels(TF_DOUBLE)->multiplicative_update(&out, &(TfDense){1, 3, TF_DOUBLE, {above}},
                                               &(TfDense){1, 3, TF_DOUBLE, {below}}, &out);
  g_assert_cmpmem(factor, sizeof factor, expected, sizeof expected);
}

static void
check_pairs(Trial *trial)
{
  guint width = draw_size(trial, 70), count = draw_size(trial, 30);
  g_autoptr(TfDense) a = draw(trial, 5, width, -1);
  g_autoptr(TfDense) b = draw(trial, 7, width, -1);
  g_autoptr(TfDense) product = tf_test_product(a, TF_PLAIN, b, TF_TRANSPOSED);
  guint rows[30] = {0}, columns[30] = {0};
  double out[30];

  for (guint i = 0; i < count; i++) {
    rows[i] = (guint)tf_random_below(&trial->random, a->rows);
    columns[i] = (guint)tf_random_below(&trial->random, b->rows);
    out[i] = i;
  }
  trial->kernels->multiply_pairs(2, a, b, (TfPairs){rows, columns, count}, out);
  for (guint i = 0; i < count; i++)
    g_assert_cmpfloat_with_epsilon(out[i], i + 2 * tf_dense_get(product, rows[i], columns[i]),
                                   10 * tf_test_rounding(trial->precision));
}

static void
check_rectified_product(Trial *trial)
{
  guint hidden = draw_size(trial, 15), depth = draw_size(trial, 20), count = draw_size(trial, 150);
  g_autoptr(TfDense) a = draw(trial, hidden + 1, depth, -1);
  g_autoptr(TfDense) b = draw(trial, depth, count, -1);
  g_autoptr(TfDense) shares = draw(trial, 1, hidden, -1);
  g_autoptr(TfDense) out = draw(trial, 1, count, -1);
  g_autoptr(TfDense) product = tf_test_product(a, TF_PLAIN, b, TF_PLAIN);

  trial->kernels->multiply_rectified(a, shares->data, b, out->data);
  for (guint c = 0; c < count; c++) {
    double expected = tf_dense_get(product, hidden, c);

    for (guint h = 0; h < hidden; h++)
      expected += tf_dense_get(shares, 0, h) * fmax(tf_dense_get(product, h, c), 0);
    g_assert_cmpfloat_with_epsilon(tf_dense_get(out, 0, c), expected,
                                   10 * tf_test_rounding(trial->precision));
  }
}

static void
test_partial_products(void)
{
  run_trials(check_pairs);
  run_trials(check_rectified_product);
}

/* Half of the trials have many ties. A place is chosen if fewer than k come before it. */
static void
check_selection(Trial *trial)
{
  guint count = draw_size(trial, 900), k = draw_size(trial, trial->number % 3 ? 50 : 700);
  g_autofree float *scores = g_new(float, count + 1);
  g_autofree guint *chosen = g_new(guint, k + 1);
  guint expected = 0;

  for (guint i = 0; i < count; i++) {
    scores[i] = (float)(tf_random_unit(&trial->random) * 9 - 4);
    scores[i] = i % 41 == 7 ? NAN : trial->precision == TF_SINGLE ? floorf(scores[i]) : scores[i];
  }

  guint found = trial->kernels->select_largest(scores, count, k, chosen);
  for (guint i = 0; i < count; i++) {
    guint before = 0;

    for (guint other = 0; other < count; other++)
      before += scores[other] > scores[i] || (scores[other] == scores[i] && other < i);
    if (scores[i] > 0 && before < k) {
      g_assert_cmpuint(expected, <, found);
      g_assert_cmpuint(chosen[expected], ==, i);
      expected++;
    }
  }
  g_assert_cmpuint(found, ==, expected);
}

static void
test_selection(void)
{
  run_trials(check_selection);
}

/* The right side is the matrix times a row of ones, so each finished row sums to its right side. */
static void
check_elimination(Trial *trial)
{
  guint count = draw_size(trial, 40);
  g_autoptr(TfDense) half = draw(trial, count, count, -1);
  g_autoptr(TfDense) gram = tf_test_product(half, TF_PLAIN, half, TF_TRANSPOSED);
  g_autoptr(TfDense) system =
      tf_dense_new(count, count + 1 + TF_ELIMINATION_PADDING, trial->precision);
  double least[40] = {0}, work[80];

  for (guint r = 0; r < count; r++)
    for (guint c = 0; c < count; c++) {
      double value = tf_dense_get(gram, r, c) + (r == c);

      tf_dense_set(system, r, c, c >= r ? value : 0);
      tf_dense_set(system, r, count, tf_dense_get(system, r, count) + value);
    }
  trial->kernels->eliminate(system, least, work);
  for (guint r = 0; r < count; r++) {
    double sum = 0;

    for (guint c = r; c < count; c++)
      sum += tf_dense_get(system, r, c);
    g_assert_cmpfloat_with_epsilon(sum, tf_dense_get(system, r, count),
                                   100 * tf_test_rounding(trial->precision));
  }
}

static void
test_elimination(void)
{
  run_trials(check_elimination);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/kernels/dense-products", test_dense_products);
  g_test_add_func("/kernels/sparse-product", test_sparse_product);
  g_test_add_func("/kernels/partial-products", test_partial_products);
  g_test_add_func("/kernels/selection", test_selection);
  g_test_add_func("/kernels/elimination", test_elimination);
  g_test_add_func("/kernels/descent", test_descent);
  g_test_add_func("/kernels/elementwise", test_elementwise);
  g_test_add_func("/kernels/update-has-a-floor-and-no-denormals",
                  test_update_has_a_floor_and_no_denormals);
  return g_test_run();
}
