/* Converts matrices to and from GVariants. */

#pragma once

#include "matrix/dense.h"

/* GVariant has no type for single precision, so such numbers are kept by their bits, as "au". */
#define TF_MATRICES_TYPE "a(uuv)"

/* Returns a floating GVariant, which shares the matrices instead of copying them. */
GVariant *tf_matrices_serialize(TfDense *const *matrices, guint count);

/* Returns a new copy of the matrix at `index` of `list`. Returns NULL unless there is one that has
 * this shape and precision, and only finite numbers. A `rows` or `columns` of 0 accepts any number.
 */
TfDense *tf_matrices_restore(GVariant *list, guint index, guint rows, guint columns,
                             TfPrecision precision);

/* A sparse matrix's pattern is the number of entries in each row, and the entries' columns. */
#define TF_PATTERN_TYPE "(auau)"

/* Returns a floating GVariant of that type. */
GVariant *tf_pattern_serialize(const TfSparse *matrix);

/* Returns a new matrix of ones, or NULL unless `stored` is a sound pattern of that shape. */
TfSparse *tf_pattern_restore(GVariant *stored, guint rows, guint columns);

/* These two do the same with the values, which must be finite and not zero. */
#define TF_SPARSE_TYPE "(" TF_PATTERN_TYPE "ad)"
GVariant *tf_sparse_serialize(const TfSparse *matrix);
TfSparse *tf_sparse_restore(GVariant *stored, guint rows, guint columns);
