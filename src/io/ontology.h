#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* The live terms of an OBO file and their is_a and part_of links. It does not change. */
typedef struct {
  TfIds *terms;
  GHashTable *names;      /* ID to name */
  GHashTable *successors; /* an alt_id, or an obsolete ID with one replaced_by, to a live ID */
  TfSparse *parents;      /* terms by terms: a row holds that term's direct parents */
  TfIds *subsets;         /* the slims that the file defines, such as "goslim_generic" */
  TfSparse *subset_terms; /* subsets by terms */
  char *checksum;
} TfOntology;

/* TF_ERROR_FORMAT for a file that is not OBO. */
TfOntology *tf_ontology_read(const char *path, const TfProgress *progress, GError **error);
TfOntology *tf_ontology_ref(TfOntology *ontology);
void tf_ontology_unref(TfOntology *ontology);

/* The index of the live term that `id` names or was replaced by, or TF_NONE. */
guint tf_ontology_resolve(const TfOntology *ontology, const char *id);

/* Terms by terms: a row holds 1 for the term itself and for each of its ancestors. */
TfSparse *tf_ontology_ancestors(const TfOntology *ontology, const TfProgress *progress,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfOntology, tf_ontology_unref)
