#pragma once

#include "explore/meta-path.h"
#include "fit/model.h"

/* How alike the objects of one type are, from −1 to 1, on average over members and chains. */
typedef struct {
  TfDense *to_sets; /* objects by sets: the sum over a set's objects, each times its weight */
  double *to_self;  /* 1, less the share of chains along which the object has no profile */
} TfPathSimilarity;

/* `sets` has a row of weights for each set of objects. All `chains` start at their type. */
TfPathSimilarity *tf_path_similarity_measure(const TfModel *model, const GPtrArray *chains,
                                             const TfSparse *sets, const TfProgress *progress,
                                             GError **error);
void tf_path_similarity_free(TfPathSimilarity *similarity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPathSimilarity, tf_path_similarity_free)
