/* Measures how similar objects are to sets of objects, by the cosine of their profiles along
 * meta-paths. The formula is in path-similarity.c. */

#pragma once

#include "explore/meta-path.h"
#include "fit/model.h"

/* The similarities among the objects of one type. That of two objects runs from −1 to 1, and is a
 * mean over the members and the paths. */
typedef struct {
  TfDense *to_sets; /* objects by sets: the weighted sum of similarities to a set's objects */
  double *to_self;  /* per object: 1, less the share of paths along which it has no profile */
} TfPathSimilarity;

/* Returns new similarities, or NULL if `progress` is cancelled. `sets` has a row of weights for
 * each set and a column for each object. All `paths` (of TfMetaPath) start at the type of those
 * objects. Each member and path costs objects × rank × (2 rank + sets). */
TfPathSimilarity *tf_path_similarity_measure(const TfModel *model, const GPtrArray *paths,
                                             const TfSparse *sets, const TfProgress *progress,
                                             GError **error);
void tf_path_similarity_free(TfPathSimilarity *similarity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPathSimilarity, tf_path_similarity_free)
