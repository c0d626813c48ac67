/* Finds meta-paths, which are sequences of relations that lead from one type to another, and
 * multiplies a member's matrices along them. */

#pragma once

#include "fit/ensemble/member.h"

/* A path through the graph that visits no type twice. It follows a relation in either direction,
 * and may end in a network that the method has made a relation. */
typedef struct {
  guint from; /* indices of types in the scaled problem */
  guint to;
  char *name; /* its sources' names, joined by " > " */
  guint length;
  guint parts[]; /* indices in the scaled problem's `parts` */
} TfMetaPath;

/* Longer paths repeat what the shorter ones say, and are used only on request. */
#define TF_META_PATH_USUAL_LENGTH 2

/* Returns a new array of the TfMetaPath elements that start at type `from`, the shortest first. It
 * has every path of one step, a limited number of up to three steps, and at least one path to every
 * type that can be reached. */
GPtrArray *tf_meta_paths_find(const TfScaledProblem *scaled_problem, guint from);

/* Returns a copy, which the caller frees with tf_meta_path_free(). */
TfMetaPath *tf_meta_path_copy(const TfMetaPath *path);
void tf_meta_path_free(TfMetaPath *path);

/* Returns the problem's type at which `path` ends. For a network, that is the network's own type
 * and not its private copy. */
const TfProblemType *tf_meta_path_get_end(const TfMetaPath *path,
                                          const TfScaledProblem *scaled_problem);

/* Returns a new matrix C, of rank by rank, for which G_from C G_toᵀ is the product of the
 * reconstructed relations along `path`, without their weights.
 *
 * For two steps, C = S_ij (G_jᵀG_j) S_jk. Each step after the first costs one Gram matrix and two
 * products of rank × rank matrices. */
TfDense *tf_meta_path_multiply(const TfMetaPath *path, const TfScaledProblem *scaled_problem,
                               const TfFactors *factors);
