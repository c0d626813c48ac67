/* Declares the inner loops of this folder, which are private to it and run on the calling thread.
 * The build compiles kernels/ once per precision and instruction set, and the copy that suits the
 * processor is chosen at run time. */

#pragma once

#include "matrix/blas.h"

/* The arguments of coordinate descent on some rows of a factor; see tf_descend(). */
typedef struct {
  TfDense factor;
  TfDense right;
  const TfDense *gram;
  const double *damping; /* per row, or NULL */
  guint sweeps;
  double tolerance; /* a row stops once a sweep moves it by at most this share of its length */
} TfDescent;

#define TF_ELIMINATION_PADDING 32

/* One copy of the kernels. product.h, solve.h, top-k.h and elementwise.h give their formulas. */
typedef struct {
  void (*multiply)(const TfPanelProduct *product);
  /* `a` has at most TF_BLOCK_ROWS rows. */
  void (*multiply_sparse)(double alpha, const TfSparse *a, const TfDense *b, double beta,
                          TfDense *out);
  void (*multiply_pairs)(double alpha, const TfDense *a, const TfDense *b, TfPairs pairs,
                         double *out);
  void (*multiply_rectified)(const TfDense *a, gconstpointer shares, const TfDense *b,
                             gpointer out);
  void (*transpose)(gconstpointer source, gsize from_stride, gsize rows, gsize columns,
                    gpointer destination, gsize to_stride);
  void (*descend)(const TfDescent *descent);
  /* Gaussian elimination without pivoting. A row of `system` holds a symmetric matrix's row from
   * the diagonal on, then its right side, and then TF_ELIMINATION_PADDING finite numbers. `work`
   * has room for two numbers per row. */
  void (*eliminate)(TfDense *system, const double *least_pivots, gpointer work);
  guint (*select_largest)(const float *scores, guint count, guint k, guint *chosen);
  void (*add)(double alpha, const TfDense *a, TfDense *sum);
  void (*add_magnitudes)(const TfDense *a, TfDense *sum);
  void (*add_parts)(const TfDense *a, TfDense *positive, TfDense *negative);
  void (*multiplicative_update)(const TfDense *factor, const TfDense *above, const TfDense *below,
                                TfDense *out);
  void (*scale_columns)(const TfDense *a, const double *scales, TfDense *out);
  void (*add_column_products)(const TfDense *a, const TfDense *b, double *sums);
} TfKernels;

typedef enum {
  TF_INSTRUCTIONS_BASELINE,
  TF_INSTRUCTIONS_AVX2,
  TF_INSTRUCTIONS_AVX512,
} TfInstructions;

/* Returns the widest instruction set that this processor runs. It runs all narrower ones too. */
TfInstructions tf_instructions_detect(void);

/* Returns a static table of kernels. The processor must be able to run `instructions`. */
const TfKernels *tf_kernels_for(TfInstructions instructions, TfPrecision precision);

/* Returns the kernels with the widest vectors that this processor runs. */
static inline const TfKernels *
tf_kernels(TfPrecision precision)
{
  return tf_kernels_for(tf_instructions_detect(), precision);
}

/* Computes `product` with OpenBLAS, or with the `multiply` kernel if OpenBLAS chose code for
 * narrower vectors than this processor has. */
void tf_multiply_panels(const TfPanelProduct *product);
