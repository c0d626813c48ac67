/* Measures how alike the objects of one side of the target are, by each source that describes them.
 */

#pragma once

#include "fit/preprocess/scaled-problem.h"
#include "matrix/ridge.h"

typedef enum {
  TF_SHAPE_LINEAR,      /* the inner product of two objects' rows */
  TF_SHAPE_EXPONENTIAL, /* falls with their distance, so that close relatives stand out */
  TF_SHAPE_GIVEN,       /* a full table of similarities, as the user gave it */
} TfKernelShape;

/* One measure of likeness. The kernel owns a reference to `values`, which has a row per object. */
typedef struct {
  guint source; /* its index in the problem */
  TfKernelShape shape;
  TfSparse *values;
} TfSideKernel;

/* Returns a new, empty array of TfSideKernel, which releases their `values`. */
GArray *tf_side_kernels_new(void);

/* Returns such an array with the kernels of the target's rows or columns. */
GArray *tf_side_kernels_list(const TfScaledProblem *scaled_problem, guint side);

/* Compares any objects with a fixed list of reference objects, by one kernel. */
typedef struct TfKernelIndex TfKernelIndex;

/* Returns a new index, which borrows its arguments. `references` holds guint. The caller frees the
 * index with tf_kernel_index_free(). */
TfKernelIndex *tf_kernel_index_new(const TfSideKernel *kernel, const GArray *references);
void tf_kernel_index_free(TfKernelIndex *index);

/* Returns a new matrix in single precision, which compares the `count` listed `rows` of `values`
 * with the references. An object that the source does not describe is like no other. */
TfDense *tf_kernel_index_compare(const TfKernelIndex *index, const TfSparse *values,
                                 const guint *rows, guint count);

/* Does the same for the references themselves. Each has a likeness of at least 1 to itself. */
TfDense *tf_kernel_index_compare_references(const TfKernelIndex *index);

/* Adds `weight` times a linear kernel among some references to `ridge`. They are given by their
 * `places` in the list. */
void tf_kernel_index_add_to_ridge(const TfKernelIndex *index, const guint *places, double weight,
                                  TfRidge *ridge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfKernelIndex, tf_kernel_index_free)
