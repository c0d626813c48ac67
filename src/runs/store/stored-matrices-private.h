/* Converts lists of dense matrices to and from GVariants. */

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
