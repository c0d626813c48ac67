#pragma once

#include "fit/ensemble/member.h"

/* A path through the graph that visits no type twice. It follows a relation in either direction,
 * and may end in a network that the method has made a relation. */
typedef struct {
  guint from; /* types of the setup */
  guint to;
  char *name; /* its sources' names, joined by " > " */
  guint length;
  guint parts[]; /* of the setup */
} TfMetaPath;

/* Longer chains repeat what the shorter ones say, and are used only on request. */
#define TF_META_PATH_USUAL_LENGTH 2

/* The chains (TfMetaPath) that start at a type, the shortest first: each of one step, a limited
 * number of up to three steps, and at least one to every type that can be reached. */
GPtrArray *tf_meta_paths_find(const TfScaledProblem *scaled_problem, guint from);

/* Free it with tf_meta_path_free(). */
TfMetaPath *tf_meta_path_copy(const TfMetaPath *chain);
void tf_meta_path_free(TfMetaPath *chain);

/* The problem's type at which it ends. */
const TfProblemType *tf_meta_path_get_end(const TfMetaPath *chain,
                                          const TfScaledProblem *scaled_problem);

/* The small matrix C for which G_from · C · G_toᵀ is the product of the completed relations along
 * the chain, without their weights. */
TfDense *tf_meta_path_multiply(const TfMetaPath *chain, const TfScaledProblem *scaled_problem,
                               const TfFactors *factors);
