#include "fit/kernel/hat-matrix-private.h"

#include "matrix/product.h"
#include "matrix/reshape.h"
#include "matrix/similarity.h"
#include "matrix/solve.h"

#include <math.h>

#define PENALTY 2

static TfDense *
compare_features(const TfSparse *features)
{
  TfDense *similarities = tf_dense_new(features->rows, features->rows, TF_SINGLE);
  g_autoptr(TfSimilarity) similarity = tf_similarity_new(features);
  g_autoptr(GArray) rows = tf_list_range(features->rows);

  tf_similarity_measure(similarity, features, (const guint *)rows->data, similarities);
  return similarities;
}

TfDense *
tf_hat_matrix_new(const TfSparse *features, const TfDense *profiles)
{
  guint count = features->rows;
  g_autoptr(TfDense) products = tf_product_new(profiles, TF_PLAIN, profiles, TF_TRANSPOSED);
  g_autoptr(TfDense) kernel = compare_features(features);
  double mean = FLT_MIN;

  for (guint a = 0; a < count; a++)
    mean += tf_dense_get(products, a, a) / count;
  for (guint a = 0; a < count; a++)
    for (guint b = 0; b < count; b++) {
      double of_a = tf_dense_get(products, a, a), of_b = tf_dense_get(products, b, b);
      double product = tf_dense_get(products, a, b);
      double cosine = product / sqrt(of_a * of_b + DBL_MIN);
      double gaussian = exp(-MAX(of_a + of_b - 2 * product, 0) / mean);

      tf_dense_set(kernel, a, b,
                   tf_dense_get(kernel, a, b) / 2 + (cosine + gaussian) / 4 + (a == b) * PENALTY);
    }

  /* K (K + λ I)⁻¹ is I − λ (K + λ I)⁻¹. */
  TfDense *hat = tf_pseudo_inverse(kernel, 0);
  for (guint a = 0; a < count; a++)
    for (guint b = 0; b < count; b++)
      tf_dense_set(hat, a, b, (a == b) - PENALTY * tf_dense_get(hat, a, b));
  return hat;
}
