#pragma once

#include "matrix/dense.h"

/* Rows laid out to be compared with many others: dense if they are full enough, and otherwise as
 * the list of rows that each column has. */
typedef struct TfSimilarity TfSimilarity;

/* The time that comparing all its rows takes, in multiplications of a dense product. */
double tf_similarity_estimate_cost(const TfSparse *pool);

TfSimilarity *tf_similarity_new(const TfSparse *pool);
void tf_similarity_free(TfSimilarity *similarity);

/* Fills `out`, in single precision, with the inner product of each listed row of `queries` and each
 * row of the pool. There are as many of `rows` as `out` has. */
void tf_similarity_measure(const TfSimilarity *similarity, const TfSparse *queries,
                           const guint *rows, TfDense *out);

/* The pool as a dense matrix, or NULL if it is too empty for that. */
const TfDense *tf_similarity_get_dense(const TfSimilarity *similarity);

/* The inner product of two rows. */
double tf_similarity_between(const TfSparse *a, guint a_row, const TfSparse *b, guint b_row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSimilarity, tf_similarity_free)
