#include "matrix/similarity.h"

#include "matrix/product.h"
#include "matrix/reshape.h"

/* A dense product does about this many multiplications in the time of one scattered addition. */
#define DENSE_ADVANTAGE 40

struct TfSimilarity {
  TfDense *dense;
  TfDense *transposed; /* of `dense`, which a product packs far faster */
  TfSparse *by_column;
};

static double
estimate_dense_cost(const TfSparse *matrix)
{
  return (double)matrix->rows * matrix->rows * matrix->columns;
}

double
tf_similarity_estimate_cost(const TfSparse *matrix)
{
  g_autofree guint *counts = tf_sparse_count_in_columns(matrix);
  double additions = 0;

  for (guint column = 0; column < matrix->columns; column++)
    additions += (double)counts[column] * counts[column];
  return MIN(additions * DENSE_ADVANTAGE, estimate_dense_cost(matrix));
}

TfSimilarity *
tf_similarity_new(const TfSparse *matrix)
{
  TfSimilarity *similarity = g_new0(TfSimilarity, 1);
  double cost = tf_similarity_estimate_cost(matrix);

  if (cost > 0 && cost >= estimate_dense_cost(matrix)) {
    similarity->dense = tf_dense_from_sparse(matrix, TF_SINGLE);
    similarity->transposed = tf_dense_transpose(similarity->dense);
  } else {
    similarity->by_column = tf_sparse_transpose(matrix);
  }
  return similarity;
}

void
tf_similarity_free(TfSimilarity *similarity)
{
  g_clear_pointer(&similarity->dense, tf_dense_unref);
  g_clear_pointer(&similarity->transposed, tf_dense_unref);
  g_clear_pointer(&similarity->by_column, tf_sparse_unref);
  g_free(similarity);
}

void
tf_similarity_measure(const TfSimilarity *similarity, const TfSparse *queries, const guint *rows,
                      TfDense *out)
{
  const TfSparse *by_column = similarity->by_column;

  if (similarity->dense) {
    g_autoptr(TfSparse) picked = tf_sparse_pick_rows(queries, rows, out->rows);
    g_autoptr(TfDense) block = tf_dense_from_sparse(picked, TF_SINGLE);

    tf_multiply(1, block, TF_PLAIN, similarity->transposed, TF_PLAIN, 0, out);
    return;
  }
  tf_dense_clear(out);
  for (guint i = 0; i < out->rows; i++)
    tf_sparse_add_product_row(queries, rows[i], by_column, 1,
                              out->singles + (gsize)i * out->columns);
}

const TfDense *
tf_similarity_get_dense(const TfSimilarity *similarity)
{
  return similarity->dense;
}

double
tf_similarity_between(const TfSparse *a, guint a_row, const TfSparse *b, guint b_row)
{
  double sum = 0;

  for (gsize e = a->starts[a_row]; e < a->starts[a_row + 1]; e++)
    sum += a->values[e] * tf_sparse_get(b, b_row, a->indices[e]);
  return sum;
}
