#include "config.h"

#include "matrix/blas.h"

#include "base/error.h"
#include "matrix/blas-threads-private.h"
#include "matrix/scratch.h"

#include <glib/gi18n.h>
#include <math.h>

/* LAPACK's Fortran interface, which OpenBLAS exports without a header. The trailing arguments are
 * the lengths of the strings. Its upper triangle, stored by columns, is our lower one. */
void dpotrf_(const char *triangle, const blasint *n, double *a, const blasint *stride,
             blasint *info, size_t triangle_length);
void dpotri_(const char *triangle, const blasint *n, double *a, const blasint *stride,
             blasint *info, size_t triangle_length);
void dsyevd_(const char *job, const char *triangle, const blasint *n, double *a,
             const blasint *stride, double *values, double *workspace,
             const blasint *workspace_size, blasint *integers, const blasint *integers_size,
             blasint *info, size_t job_length, size_t triangle_length);
void dgesdd_(const char *job, const blasint *m, const blasint *n, double *a, const blasint *stride,
             double *values, double *left, const blasint *left_stride, double *right,
             const blasint *right_stride, double *workspace, const blasint *workspace_size,
             blasint *integers, blasint *info, size_t job_length);

static enum CBLAS_TRANSPOSE
transposition(const TfPanel *panel)
{
  return panel->way == TF_PLAIN ? CblasNoTrans : CblasTrans;
}

static blasint
stride(const TfPanel *panel)
{
  return (blasint)MAX(panel->stride, 1);
}

void
tf_blas_multiply(const TfPanelProduct *product)
{
  const TfPanel *a = &product->a;
  const TfPanel *b = &product->b;
  const TfPanel *out = &product->out;

  tf_blas_enter();
  if (product->is_gram && out->precision == TF_DOUBLE)
    cblas_dsyrk(CblasRowMajor, CblasLower, transposition(a), a->rows, a->columns, product->alpha,
                a->data, stride(a), product->beta, out->data, stride(out));
  else if (product->is_gram)
    cblas_ssyrk(CblasRowMajor, CblasLower, transposition(a), a->rows, a->columns,
                (float)product->alpha, a->data, stride(a), (float)product->beta, out->data,
                stride(out));
  else if (out->precision == TF_DOUBLE)
    cblas_dgemm(CblasRowMajor, transposition(a), transposition(b), out->rows, out->columns,
                a->columns, product->alpha, a->data, stride(a), b->data, stride(b), product->beta,
                out->data, stride(out));
  else
    cblas_sgemm(CblasRowMajor, transposition(a), transposition(b), out->rows, out->columns,
                a->columns, (float)product->alpha, a->data, stride(a), b->data, stride(b),
                (float)product->beta, out->data, stride(out));
  tf_blas_leave();
}

const char *
tf_blas_get_core(void)
{
  return openblas_get_corename();
}

gboolean
tf_lapack_invert(TfDense *matrix)
{
  blasint n = matrix->rows;
  blasint info = 0;

  tf_blas_enter();
  dpotrf_("U", &n, matrix->doubles, &n, &info, 1);
  if (info == 0)
    dpotri_("U", &n, matrix->doubles, &n, &info, 1);
  tf_blas_leave();
  return info == 0;
}

static gboolean
is_finite(const TfDense *matrix)
{
  for (gsize i = 0; i < tf_dense_count(matrix); i++)
    if (!isfinite(matrix->doubles[i]))
      return FALSE;
  return TRUE;
}

/* Zeros would pass for a result, whereas NaN fails the checks that follow a computation. */
static void
invalidate(double *values, gsize count)
{
  for (gsize i = 0; i < count; i++)
    values[i] = NAN;
}

static gboolean
set_error(GError **error)
{
  return tf_fail(
      error, TF_ERROR_LIMIT,
      _("A matrix could not be decomposed, as happens when values are too large to compute with. "
        "Lower the largest weight, or take the logarithm of the source with the largest numbers."));
}

gboolean
tf_lapack_eigen(TfDense *matrix, double *values, GError **error)
{
  blasint n = matrix->rows;
  blasint workspace_size = 1 + 6 * n + 2 * n * n; /* as the routine's manual asks */
  blasint integers_size = 3 + 5 * n;
  double *workspace = tf_scratch(TF_SCRATCH_KERNEL,
                                 workspace_size * sizeof(double) + integers_size * sizeof(blasint));
  blasint info = !is_finite(matrix);

  tf_blas_enter();
  if (info == 0 && n > 0)
    dsyevd_("V", "U", &n, matrix->doubles, &n, values, workspace, &workspace_size,
            (blasint *)(workspace + workspace_size), &integers_size, &info, 1, 1);
  tf_blas_leave();
  if (info == 0)
    return TRUE;
  invalidate(matrix->doubles, tf_dense_count(matrix));
  invalidate(values, n);
  return set_error(error);
}

/* LAPACK sees the transpose, whose factors come out as the transposes of V and U. */
gboolean
tf_lapack_orthogonalize(TfDense *matrix, GError **error)
{
  blasint n = matrix->rows;
  blasint workspace_size = 4 * n * n + 7 * n; /* as the routine's manual asks */
  g_autofree double *workspace = g_new(double, workspace_size);
  g_autofree blasint *integers = g_new(blasint, 8 * (gsize)n);
  g_autofree double *values = g_new(double, n);
  g_autofree double *left = g_new(double, tf_dense_count(matrix));
  g_autofree double *right = g_new(double, tf_dense_count(matrix));
  blasint info = !is_finite(matrix);

  tf_blas_enter();
  if (info == 0)
    dgesdd_("S", &n, &n, matrix->doubles, &n, values, left, &n, right, &n, workspace,
            &workspace_size, integers, &info, 1);
  if (info == 0)
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, left, n, right, n, 0,
                matrix->doubles, n);
  tf_blas_leave();
  return info == 0 || set_error(error);
}
