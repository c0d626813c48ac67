#pragma once

#include "explore/meta-path.h"
#include "fit/model.h"

/* How alike the objects of one type are, from −1 to 1, on average over members and chains. */
typedef struct {
  TfDense *to_sets; /* objects by sets: the sum over a set's objects, each times its weight */
  double *to_self;  /* 1, less the share of chains along which the object has no profile */
} TfLikeness;

/* `sets` has a row of weights for each set of objects. All `chains` start at their type. */
TfLikeness *tf_likeness_measure(const TfModel *model, const GPtrArray *chains, const TfSparse *sets,
                                const TfWork *work, GError **error);
void tf_likeness_free(TfLikeness *likeness);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLikeness, tf_likeness_free)
