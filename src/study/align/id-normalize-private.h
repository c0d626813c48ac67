#pragma once

#include "study/align/id-match.h"

/* The IDs of a type's ends as they read after mends and mapping. */
typedef struct {
  const char ***ids; /* per end and ID */
  guint count;
  GStringChunk *text;
} TfNormalizedIds;

/* Also counts, in each end's match, what was mapped, ambiguous, replaced and in the ontology. */
TfNormalizedIds tf_normalized_ids_make(TfIdColumn *const *ends, guint count,
                                       const gboolean *normalizations, const TfOntology *ontology);
void tf_normalized_ids_clear(TfNormalizedIds *normalized);

/* Whether `normalization` could change any ID of `end`, or let it change those of another. */
gboolean tf_normalization_applies_to(TfIdNormalization normalization, const TfIdColumn *end);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfNormalizedIds, tf_normalized_ids_clear)
