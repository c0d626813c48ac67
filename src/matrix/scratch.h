/* Gives each thread reusable temporary memory, so that iterations allocate nothing once that memory
 * has grown to its full size. */

#pragma once

#include "matrix/dense.h"

/* A thread has one area for each level of calls. While code uses an area, it may call only code
 * that uses the areas listed before that one. */
typedef enum {
  TF_SCRATCH_KERNEL,
  TF_SCRATCH_PRODUCT,
  TF_SCRATCH_CALLER, /* for the code that calls this folder */
  TF_N_SCRATCHES,
} TfScratch;

/* Scratch areas and dense matrices are aligned to a cache line, which is also the widest vector. */
#define TF_ALIGNMENT 64

/* Returns at least `size` bytes of undefined content. They belong to the calling thread, and are
 * valid until it asks for the same area again. */
gpointer tf_scratch(TfScratch area, gsize size);

/* Points the data of `count` matrices at separate parts of one area, as tf_scratch() returns it.
 * The caller has set their shapes and precisions. */
void tf_scratch_matrices(TfScratch area, TfDense *matrices, gsize count);
