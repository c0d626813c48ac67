/* Computes the inner products of query rows with all rows of a sparse matrix. For rows of length 1,
 * these are their cosine similarities. */

#pragma once

#include "matrix/dense.h"

/* A TfSimilarity holds a copy of a matrix in the form that is faster to compare with: either dense,
 * or as an inverted index, which lists for each column the rows that have a value in it. */
typedef struct TfSimilarity TfSimilarity;

/* Returns the time that comparing all pairs of rows takes, counted in multiplications of a dense
 * product. That is the lesser of rows² · columns for the dense form and 40 · Σ n_c² for the
 * inverted index, where the column c has n_c entries. */
double tf_similarity_estimate_cost(const TfSparse *matrix);

/* Returns a new copy of `matrix` in the cheaper form, which the caller frees with
 * tf_similarity_free(). */
TfSimilarity *tf_similarity_new(const TfSparse *matrix);
void tf_similarity_free(TfSimilarity *similarity);

/* Sets out[i][j] to the inner product of the row rows[i] of `queries` and the row j of the stored
 * matrix. `out` must be in single precision, and `rows` has one entry for each row of `out`. */
void tf_similarity_measure(const TfSimilarity *similarity, const TfSparse *queries,
                           const guint *rows, TfDense *out);

/* Returns the dense form, which belongs to `similarity`, or NULL if the inverted index is used. */
const TfDense *tf_similarity_get_dense(const TfSimilarity *similarity);

/* Returns the inner product of two rows, with one binary search for each entry of the first. */
double tf_similarity_between(const TfSparse *a, guint a_row, const TfSparse *b, guint b_row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSimilarity, tf_similarity_free)
