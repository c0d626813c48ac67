/* Defines the scalar and vector types of the kernels, which are compiled once per instruction set
 * and precision. For each copy the build defines KERNEL_REAL, KERNEL_VECTOR_BYTES, and
 * KERNEL_PREFIX, which keeps the copies' names apart. */

#pragma once

#include "matrix/kernels.h"

#define KERNEL(name) G_PASTE(KERNEL_PREFIX, name)

/* This marks a function that loops over a constant number of vectors. The loops must unroll for the
 * vectors to stay in registers. */
#define UNROLLED static inline __attribute__((always_inline))

typedef KERNEL_REAL Real;
typedef Real Vector __attribute__((vector_size(KERNEL_VECTOR_BYTES), aligned(sizeof(Real))));

#define LANES (sizeof(Vector) / sizeof(Real))

/* Smaller entries of a factor become zero, since their products would be denormal, and slow. */
#define NEGLIGIBLE ((Real)(sizeof(Real) == sizeof(float) ? 1e-15 : 1e-100))

/* Computes a dense product with packed tiles, after Goto and van de Geijn (2008). */
void KERNEL(multiply)(const TfPanelProduct *product);

/* Computes tf_multiply_sparse() for at most TF_BLOCK_ROWS rows. */
void KERNEL(multiply_sparse)(double alpha, const TfSparse *a, const TfDense *b, double beta,
                             TfDense *out);

/* Runs the coordinate descent of tf_descend(), with each row in a vector lane of its own. */
void KERNEL(descend)(const TfDescent *descent);

/* These compute tf_multiply_pairs(), tf_multiply_rectified(), the elimination of TfKernels and
 * tf_select_largest(). */
void KERNEL(multiply_pairs)(double alpha, const TfDense *a, const TfDense *b, TfPairs pairs,
                            double *out);
void KERNEL(multiply_rectified)(const TfDense *a, gconstpointer shares, const TfDense *b,
                                gpointer out);
void KERNEL(eliminate)(TfDense *system, const double *least_pivots, gpointer work);
guint KERNEL(select_largest)(const float *scores, guint count, guint k, guint *chosen);

/* Copies `rows` by `columns` entries to their transposed places. A stride is the number of entries
 * from one row to the next. */
void KERNEL(transpose)(gconstpointer source, gsize from_stride, gsize rows, gsize columns,
                       gpointer destination, gsize to_stride);
