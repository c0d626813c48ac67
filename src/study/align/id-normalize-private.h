/* Rewrites the IDs of a type's files, so that all IDs of one object become the same string. */

#pragma once

#include "study/align/id-match.h"

/* The normalized IDs. Each string lies in `text`, or is borrowed from a column, its mapping or the
 * ontology. */
typedef struct {
  const char ***ids; /* per column and ID */
  guint count;
  GStringChunk *text;
} TfNormalizedIds;

/* Normalizes the IDs of `columns`. In this order, an ID loses its taxon and version, goes through
 * its column's mapping, is looked up as a name, adopts the case of the first column that has it,
 * and is resolved in `ontology`, which may be NULL. The steps for taxon, version, name and case run
 * only if their flag in `normalizations` is set.
 *
 * It also counts, in each column's `match`, the IDs that were mapped, ambiguous, replaced and found
 * in the ontology. The caller frees the result with tf_normalized_ids_clear(). */
TfNormalizedIds tf_normalized_ids_make(TfIdColumn *const *columns, guint count,
                                       const gboolean *normalizations, const TfOntology *ontology);
void tf_normalized_ids_clear(TfNormalizedIds *normalized);

/* Returns whether `normalization` is worth trying for `column`: dropping a taxon or a version needs
 * an ID that has one, and matching by name needs display names. Ignoring case is always worth
 * trying. */
gboolean tf_normalization_applies_to(TfIdNormalization normalization, const TfIdColumn *column);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfNormalizedIds, tf_normalized_ids_clear)
