/* An object's profile along a meta-path is its row of G_from C G_toᵀ. The similarity of two objects
 * is the cosine of their profiles, after each profile was scaled to length 1 and the mean of all
 * was subtracted. Without that centring, what all objects have in common would make them all
 * similar.
 *
 * No profile is ever formed. With U = G_from C and V = U G_toᵀG_to, the inner product of two
 * profiles is U_i · V_j. An object without a profile, or whose profile is the mean, has a
 * similarity of 0 to every object. */

#include "config.h"

#include "explore/path-similarity-private.h"

#include "matrix/elementwise.h"
#include "matrix/product.h"

#include <glib/gi18n.h>

/* A profile shorter than this, relative to the longest or to 1, is rounding error. */
#define SHORTEST_RAW 1e-6
#define SHORTEST_CENTRED 1e-3

typedef struct {
  TfDense *u;
  TfDense *v;
  double *lengths;
} Profiles;

/* Fills in the length of each profile, and returns the greatest. */
static double
measure_lengths(const Profiles *profiles)
{
  double longest = 0;

  for (guint i = 0; i < profiles->u->rows; i++) {
    TfDense u = tf_dense_view_rows(profiles->u, i, 1);
    TfDense v = tf_dense_view_rows(profiles->v, i, 1);
    double square = tf_inner_product(&u, &v);

    profiles->lengths[i] = isfinite(square) && square > 0 ? sqrt(square) : 0;
    longest = MAX(longest, profiles->lengths[i]);
  }
  return longest;
}

static void
divide_rows(TfDense *matrix, const double *lengths)
{
  for (guint i = 0; i < matrix->rows; i++) {
    double scale = lengths[i] > 0 ? 1 / lengths[i] : 0;

    for (guint k = 0; k < matrix->columns; k++)
      tf_dense_set(matrix, i, k, scale > 0 ? scale * tf_dense_get(matrix, i, k) : 0);
  }
}

static void
normalize(const Profiles *profiles, double shortest)
{
  for (guint i = 0; i < profiles->u->rows; i++)
    if (profiles->lengths[i] < shortest)
      profiles->lengths[i] = 0;
  divide_rows(profiles->u, profiles->lengths);
  divide_rows(profiles->v, profiles->lengths);
}

/* Rows of no length stay empty. */
static void
centre(TfDense *matrix, const double *lengths)
{
  g_autoptr(TfDense) sum = tf_dense_new(1, matrix->columns, matrix->precision);
  guint count = 0;

  for (guint i = 0; i < matrix->rows; i++) {
    TfDense row = tf_dense_view_rows(matrix, i, 1);

    tf_add(1, &row, sum);
    count += lengths[i] > 0;
  }
  for (guint i = 0; i < matrix->rows; i++) {
    TfDense row = tf_dense_view_rows(matrix, i, 1);

    if (lengths[i] > 0)
      tf_add(-1.0 / count, sum, &row);
  }
}

static void
add_path(TfPathSimilarity *similarity, const TfScaledProblem *scaled_problem,
         const TfFactors *factors, const TfMetaPath *path, const TfSparse *sets, double share)
{
  const TfDense *end = factors->factors[path->to];
  g_autoptr(TfDense) core = tf_meta_path_multiply(path, scaled_problem, factors);
  g_autoptr(TfDense) gram = tf_dense_new(end->columns, end->columns, end->precision);
  g_autoptr(TfDense) of_sets = tf_dense_new(sets->rows, end->columns, end->precision);

  tf_gram(end, gram);
  g_autoptr(TfDense) u = tf_product_new(factors->factors[path->from], TF_PLAIN, core, TF_PLAIN);
  g_autoptr(TfDense) v = tf_product_new(u, TF_PLAIN, gram, TF_PLAIN);
  g_autofree double *lengths = g_new0(double, u->rows);
  Profiles profiles = {u, v, lengths};

  normalize(&profiles, SHORTEST_RAW * measure_lengths(&profiles));
  centre(u, lengths);
  centre(v, lengths);
  measure_lengths(&profiles);
  normalize(&profiles, SHORTEST_CENTRED);

  tf_multiply_sparse(1, sets, v, 0, of_sets);
  tf_multiply(share, u, TF_PLAIN, of_sets, TF_TRANSPOSED, 1, similarity->to_sets);
  for (guint i = 0; i < u->rows; i++)
    similarity->to_self[i] += lengths[i] > 0 ? share : 0;
}

TfPathSimilarity *
tf_path_similarity_measure(const TfModel *model, const GPtrArray *paths, const TfSparse *sets,
                           const TfProgress *progress, GError **error)
{
  g_autoptr(TfPathSimilarity) similarity = g_new(TfPathSimilarity, 1);
  guint steps = model->n_members * paths->len;

  similarity->to_sets = tf_dense_new(sets->columns, sets->rows,
                                     tf_scaled_problem_get_precision(model->scaled_problem));
  similarity->to_self = g_new0(double, sets->columns);
  for (guint step = 0; step < steps; step++) {
    tf_progress_report(progress, _("Comparing profiles"), (double)step / steps);
    if (!tf_progress_check(progress, error))
      return NULL;
    add_path(similarity, model->scaled_problem, model->members[step / paths->len].factors,
             paths->pdata[step % paths->len], sets, 1.0 / steps);
  }
  return g_steal_pointer(&similarity);
}

void
tf_path_similarity_free(TfPathSimilarity *similarity)
{
  tf_dense_unref(similarity->to_sets);
  g_free(similarity->to_self);
  g_free(similarity);
}
