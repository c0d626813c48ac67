#pragma once

/* This folder is compiled once per instruction set and precision. For each copy the build defines
 * KERNEL_REAL, KERNEL_VECTOR_BYTES, and KERNEL_PREFIX, which keeps the copies' names apart. */

#include "matrix/kernels.h"

#define KERNEL(name) G_PASTE(KERNEL_PREFIX, name)

/* For loops over a constant number of vectors, which must unroll to stay in registers. */
#define UNROLLED static inline __attribute__((always_inline))

typedef KERNEL_REAL Real;
typedef Real Vector __attribute__((vector_size(KERNEL_VECTOR_BYTES), aligned(sizeof(Real))));

#define LANES (sizeof(Vector) / sizeof(Real))

/* Smaller entries of a factor become zero, since their products would be denormal, and slow. */
#define NEGLIGIBLE ((Real)(sizeof(Real) == sizeof(float) ? 1e-15 : 1e-100))

void KERNEL(multiply)(const TfPanelProduct *product);
void KERNEL(multiply_sparse)(double alpha, const TfSparse *a, const TfDense *b, double beta,
                             TfDense *out);
void KERNEL(descend)(const TfDescent *descent);
