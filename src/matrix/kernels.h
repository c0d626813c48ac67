#pragma once

#include "matrix/blas.h"

/* The inner loops, private to this folder. kernels/ is compiled once per precision and instruction
 * set, and the processor decides at run time which copy is used. All run on the calling thread. */

/* Coordinate descent on some rows of a factor; see tf_descend(). */
typedef struct {
  TfDense factor;
  TfDense right;
  const TfDense *gram;
  const double *damping; /* per row, or NULL */
  guint sweeps;
  double tolerance; /* a row rests once a sweep moves it by less than this share of its length */
} TfDescent;

typedef struct {
  void (*multiply)(const TfPanelProduct *product);
  /* For at most TF_BLOCK_ROWS rows. */
  void (*multiply_sparse)(double alpha, const TfSparse *a, const TfDense *b, double beta,
                          TfDense *out);
  void (*descend)(const TfDescent *descent);
  void (*add)(double alpha, const TfDense *a, TfDense *sum);
  void (*add_magnitudes)(const TfDense *a, TfDense *sum);
  void (*add_parts)(const TfDense *a, TfDense *positive, TfDense *negative);
  void (*scale_by_root)(const TfDense *factor, const TfDense *above, const TfDense *below,
                        TfDense *out);
  void (*scale_columns)(const TfDense *a, const double *scales, TfDense *out);
  void (*add_column_products)(const TfDense *a, const TfDense *b, double *sums);
} TfKernels;

typedef enum {
  TF_INSTRUCTIONS_BASELINE,
  TF_INSTRUCTIONS_AVX2,
  TF_INSTRUCTIONS_AVX512,
} TfInstructions;

/* The widest set that this processor runs. It runs all the narrower ones too. */
TfInstructions tf_instructions_detect(void);
const TfKernels *tf_kernels_for(TfInstructions instructions, TfPrecision precision);

static inline const TfKernels *
tf_kernels(TfPrecision precision)
{
  return tf_kernels_for(tf_instructions_detect(), precision);
}

/* By OpenBLAS, unless its kernels are for narrower vectors than this processor has. */
void tf_multiply_panels(const TfPanelProduct *product);
