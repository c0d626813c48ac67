/* Finds the objects of a type that lie above or below a term in the type's ontology. */

#pragma once

#include "io/ontology.h"
#include "matrix/entries.h"

/* All fields are borrowed. */
typedef struct {
  const TfOntology *ontology;
  const TfSparse *relatives; /* from tf_ontology_ancestors(), or its transpose for descendants */
  const TfIds *objects;
} TfLineages;

/* Adds to `row` of `entries` the objects that are the term `id` or a relative of it, except
 * `skipped`. */
void tf_lineages_add(const TfLineages *lineages, const char *id, guint skipped, TfEntries *entries,
                     guint row);

/* Returns a new index map that sends each of `ids` to the object of that ID and to those of its
 * relatives. `relatives` may be NULL. */
TfSparse *tf_lineages_map(const TfLineages *lineages, GStrv ids);
