#pragma once

#include "study/problem.h"

#define TF_MOST_SEEDS 1000

/* The objects that a user named. */
typedef struct {
  GArray *objects;         /* of guint: ascending, and each once */
  GPtrArray *unrecognized; /* what named no object, or several */
  GPtrArray *notes;        /* sentences about those */
} TfSeeds;

/* An exact ID counts first, then an exact name, then either in any case. Fails if no object is
 * found, or all are, or more than TF_MOST_SEEDS. */
TfSeeds *tf_seeds_find(const TfProblemType *type, const TfIds *given, GError **error);
void tf_seeds_free(TfSeeds *seeds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSeeds, tf_seeds_free)
