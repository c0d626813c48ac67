#pragma once

#include "matrix/dense.h"

/* Working memory that each thread keeps, so that iterations allocate nothing once it has grown.
 * There is one area per level of calls; code may call only into the levels above its own here. */
typedef enum {
  TF_SCRATCH_KERNEL,
  TF_SCRATCH_PRODUCT,
  TF_SCRATCH_CALLER, /* for the code that calls this folder */
  TF_N_SCRATCHES,
} TfScratch;

/* The alignment of scratch areas and of dense matrices: a cache line, and the widest vector. */
#define TF_ALIGNMENT 64

/* At least `size` bytes of any content, valid until this thread asks for the same area again. */
gpointer tf_scratch(TfScratch area, gsize size);

/* Points `count` matrices, whose shapes and precisions are set, at parts of one area. */
void tf_scratch_matrices(TfScratch area, TfDense *matrices, gsize count);
