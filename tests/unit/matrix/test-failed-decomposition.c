/* A decomposition that fails never passes for a result. */

#include "base/error.h"
#include "matrix/solve.h"
#include "matrix/svd.h"
#include "matrix/varimax.h"
#include "support/scratch.h"

#include <math.h>

#define SIZE 4

/* The linker takes this in place of LAPACK's routine. It reports that it did not converge. */
void dsyevd_(const char *job, const char *triangle, const int *n, const double *a,
             const int *stride, const double *values, const double *workspace,
             const int *workspace_size, const int *integers, const int *integers_size, int *info,
             size_t job_length, size_t triangle_length);

void
dsyevd_(const char *job, const char *triangle, const int *n, const double *a, const int *stride,
        const double *values, const double *workspace, const int *workspace_size,
        const int *integers, const int *integers_size, int *info, size_t job_length,
        size_t triangle_length)
{
  *info = 1;
}

static TfDense *
make_singular(void)
{
  TfDense *ones = tf_dense_new(SIZE, SIZE, TF_DOUBLE);

  for (gsize i = 0; i < tf_dense_count(ones); i++)
    ones->doubles[i] = 1;
  return ones;
}

static void
test_is_an_error(void)
{
  g_autoptr(TfDense) ones = make_singular();
  g_autoptr(TfSparse) sparse = tf_dense_to_sparse(ones, 1);
  g_autoptr(TfOperand) operand = tf_operand_new(sparse, TF_PLAIN, 1, TF_DOUBLE);
  g_auto(TfRotation) rotation = {0};
  g_autoptr(GError) error = NULL;

  g_assert_null(tf_svd_new(&(TfOperandView){operand, TF_PLAIN}, 1, 2, 1e-3, 1, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
  g_clear_error(&error);
  g_assert_false(tf_varimax(ones, 2, &rotation, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_LIMIT);
}

static void
test_gives_no_zeros(void)
{
  g_autoptr(TfDense) ones = make_singular();
  g_autoptr(TfDense) inverse = tf_pseudo_inverse(ones, 0);

  for (gsize i = 0; i < tf_dense_count(inverse); i++)
    g_assert_true(isnan(inverse->doubles[i]));
  g_assert_null(tf_factor_symmetric(ones));
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/failed-decomposition/is-an-error", test_is_an_error);
  g_test_add_func("/failed-decomposition/gives-no-zeros", test_gives_no_zeros);
  return g_test_run();
}
