#include "matrix/svd.h"

#include "base/random.h"
#include "matrix/blas.h"
#include "matrix/elementwise.h"

#include <math.h>

#define SPARE_VECTORS 10 /* beyond the rank and a tenth of it; they speed up the last values */
#define MAX_ROUNDS 40
#define RESIDUAL_TOLERANCE 1e-5

typedef struct {
  const TfOperandView *views;
  guint n_views;
  const TfProgress *progress;
  TfDense *basis;    /* Q, with orthonormal or empty columns */
  TfDense *image;    /* A Aᵀ Q */
  TfDense *gram;     /* Qᵀ Q or Qᵀ A Aᵀ Q, whichever was last needed */
  TfDense *rotation; /* the eigenvectors of `gram` as columns, by descending `values` */
  double *values;
  double *scales;
} Subspace;

static void
subspace_clear(Subspace *space)
{
  tf_dense_unref(space->basis);
  tf_dense_unref(space->image);
  tf_dense_unref(space->gram);
  tf_dense_unref(space->rotation);
  g_free(space->values);
  g_free(space->scales);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subspace, subspace_clear)

/* Sets `rotation` and `values` from `gram`. Directions that are lost in its rounding become
 * zero. */
static gboolean
decompose(Subspace *space, GError **error)
{
  guint width = space->gram->rows;
  g_autoptr(TfDense) vectors = tf_dense_convert(space->gram, TF_DOUBLE);
  g_autofree double *ascending = g_new(double, width);

  if (!tf_lapack_eigen(vectors, ascending, error))
    return FALSE;

  double noise = ascending[width - 1] * (space->gram->precision == TF_DOUBLE ? 1e-14 : 1e-6);
  for (guint c = 0; c < width; c++) {
    guint from = width - 1 - c;
    gboolean is_real = ascending[from] > noise;

    space->values[c] = is_real ? ascending[from] : 0;
    for (guint r = 0; r < width; r++)
      tf_dense_set(space->rotation, r, c, is_real ? tf_dense_get(vectors, from, r) : 0);
  }
  return TRUE;
}

/* to = from · rotation · diag(values)^power */
static void
rotate(Subspace *space, const TfDense *from, double power, TfDense *to)
{
  for (guint c = 0; c < space->gram->rows; c++)
    space->scales[c] = space->values[c] > 0 ? pow(space->values[c], power) : 0;
  tf_scale_columns(space->rotation, space->scales, space->rotation);
  tf_multiply(1, from, TF_PLAIN, space->rotation, TF_PLAIN, 0, to);
}

static gboolean
orthonormalize(Subspace *space, GError **error)
{
  TfDense *skewed = space->basis;

  tf_gram(skewed, space->gram);
  if (!decompose(space, error))
    return FALSE;
  rotate(space, skewed, -0.5, space->image);
  space->basis = space->image;
  space->image = skewed;
  return TRUE;
}

/* Sets `image`, and decomposes Qᵀ A Aᵀ Q. */
static gboolean
project(Subspace *space, GError **error)
{
  const TfDense *basis = space->basis;

  for (guint s = 0; s < space->n_views; s++) {
    TfOperandView view = space->views[s];
    g_autoptr(TfDense) across =
        tf_dense_new(tf_operand_view_columns(view), basis->columns, basis->precision);

    if (!tf_progress_check(space->progress, error))
      return FALSE;
    tf_operand_view_multiply(tf_operand_view_flip(view), 0, basis, 0, across);
    tf_operand_view_multiply(view, 0, across, s == 0 ? 0 : 1, space->image);
  }
  if (!tf_progress_check(space->progress, error))
    return FALSE;
  tf_multiply(1, basis, TF_TRANSPOSED, space->image, TF_PLAIN, 0, space->gram);
  return decompose(space, error) && tf_progress_check(space->progress, error);
}

static gboolean
converge(Subspace *space, guint rank, double tolerance, GError **error)
{
  double before = 0;

  for (guint round = 1;; round++) {
    double captured = 0;

    if (!tf_progress_check(space->progress, error) || !orthonormalize(space, error) ||
        !project(space, error))
      return FALSE;
    for (guint c = 0; c < MIN(rank, space->gram->rows); c++)
      captured += space->values[c];
    if (round == MAX_ROUNDS || captured - before <= tolerance * captured)
      return TRUE;
    before = captured;
    /* Dividing by the values keeps the columns alike in length, and so their Gram matrix sound. */
    rotate(space, space->image, -1, space->basis);
  }
}

static TfSvd *
extract(Subspace *space, guint rank)
{
  TfSvd *svd = g_new(TfSvd, 1);
  guint width = space->gram->rows;
  g_autoptr(TfDense) leading = tf_dense_new(width, rank, space->basis->precision);

  svd->rank = rank;
  svd->values = g_new0(double, rank);
  for (guint c = 0; c < MIN(rank, width); c++) {
    svd->values[c] = sqrt(space->values[c]);
    for (guint r = 0; r < width; r++)
      tf_dense_set(leading, r, c, tf_dense_get(space->rotation, r, c));
  }
  svd->left = tf_product_new(space->basis, TF_PLAIN, leading, TF_PLAIN);
  return svd;
}

TfSvd *
tf_svd_new(const TfOperandView *views, guint n_views, guint rank, double tolerance, guint64 seed,
           const TfProgress *progress, GError **error)
{
  g_return_val_if_fail(n_views > 0 && rank > 0, NULL);

  guint rows = tf_operand_view_rows(views[0]);
  guint width = MAX(MIN(rank + rank / 10 + SPARE_VECTORS, rows), 1);
  TfPrecision precision = tf_operand_get_precision(views[0].operand);
  TfRandom random = tf_random_make(seed, 0);
  g_auto(Subspace) space = {
      .views = views,
      .n_views = n_views,
      .progress = progress,
      .basis = tf_dense_new(rows, width, precision),
      .image = tf_dense_new(rows, width, precision),
      .gram = tf_dense_new(width, width, precision),
      .rotation = tf_dense_new(width, width, precision),
      .values = g_new(double, width),
      .scales = g_new(double, width),
  };

  /* A random square matrix may be close to singular; the identity spans the same space. */
  for (guint r = 0; r < rows && tf_progress_check(progress, NULL); r++)
    for (guint c = 0; c < width; c++)
      tf_dense_set(space.basis, r, c, width == rows ? r == c : tf_random_unit(&random) - 0.5);
  return converge(&space, rank, tolerance, error) ? extract(&space, rank) : NULL;
}

void
tf_svd_free(TfSvd *svd)
{
  g_free(svd->values);
  tf_dense_unref(svd->left);
  g_free(svd);
}

double
tf_svd_residual(const TfOperand *operand, guint rank, const TfProgress *progress, GError **error)
{
  TfOperandView view = {operand, TF_PLAIN};
  double residual = tf_operand_get_squared_norm(operand);

  if (tf_operand_view_rows(view) > tf_operand_view_columns(view))
    view = tf_operand_view_flip(view);
  if (rank >= tf_operand_view_rows(view))
    return 0;

  g_autoptr(TfSvd) svd = tf_svd_new(&view, 1, rank, RESIDUAL_TOLERANCE, 0, progress, error);
  if (!svd)
    return -1;
  for (guint c = 0; c < rank; c++)
    residual -= svd->values[c] * svd->values[c];
  return MAX(residual, 0);
}
