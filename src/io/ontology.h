/* Reads an ontology, such as the Gene Ontology, from an OBO file, and finds the ancestors of its
 * terms. */

#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* An ontology holds the live (not obsolete) terms of an OBO file and their is_a and part_of links.
 * It is reference-counted and does not change once it has been read. */
typedef struct {
  char *file_name; /* for messages */
  TfIds *terms;
  TfIds *obsolete;        /* the IDs and alt_ids of the terms that are marked obsolete */
  GHashTable *names;      /* ID to name */
  GHashTable *successors; /* an alt_id, or an obsolete ID with one replaced_by, to a live ID */
  TfSparse *parents;      /* terms by terms: a row holds that term's direct parents */
  TfIds *subsets;         /* the slims that have terms, such as "goslim_generic" */
  TfSparse *subset_terms; /* subsets by terms */
  char *checksum;         /* of the file's bytes, as "sha256:hex" */
} TfOntology;

/* Returns a new ontology, or NULL on failure. A file that is not OBO gives TF_ERROR_FORMAT. */
TfOntology *tf_ontology_read(const char *path, const TfProgress *progress, GError **error);
TfOntology *tf_ontology_ref(TfOntology *ontology);
void tf_ontology_unref(TfOntology *ontology);

/* Returns the index of the live term that `id` names or was replaced by, or TF_NONE. */
guint tf_ontology_resolve(const TfOntology *ontology, const char *id);

/* Returns a new matrix of terms by terms, in which a row holds 1 for the term itself and for each
 * of its ancestors. It returns NULL if `progress` is cancelled or the matrix would be too large.
 *
 * A breadth-first search runs upwards from each term, so the time is proportional to the links
 * among each term's ancestors, summed over the terms. Cycles do no harm. */
TfSparse *tf_ontology_ancestors(const TfOntology *ontology, const TfProgress *progress,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfOntology, tf_ontology_unref)
