/* Collapses near-identical candidates along the lineages of an ontology, so that one finding takes
 * one line. The comments call the side with the ontology terms, and the other side genes. */

#pragma once

#include "predict/candidates.h"

/* A candidate is collapsed under one of the same gene with a more specific term whose score is at
 * least this share of its own. Confirming the specific pair confirms the broad one too, so the
 * broad one deserves a line only if it is clearly likelier. */
#define TF_COLLAPSE_SHARE 0.7

/* Both arrays have an entry for each item of a list, which is the index of an item or TF_NONE. It
 * does not change. */
typedef struct {
  guint side;   /* TF_COLUMNS if they have an ontology, and otherwise TF_ROWS */
  guint *under; /* the more specific pair that stands for this one, and is not collapsed itself */
  guint *next;  /* links a pair to those that it stands for, one after another, the best first */
  gsize count;  /* of the collapsed pairs */
} TfCollapse;

/* Returns whether an ontology orders a side of `candidates`. */
gboolean tf_collapse_is_possible(const TfCandidates *candidates);

/* Collapses the new pairs among the `count` items whose rising indices are in `chosen`. Of several
 * pairs that could stand for a broader one the best does, and a pair that is marked NOT stands for
 * no other. Returns NULL without an ontology. It costs count × ancestors per term. */
TfCollapse *tf_collapse_new(const TfCandidates *candidates, const guint *chosen, gsize count);
TfCollapse *tf_collapse_ref(TfCollapse *collapse);
void tf_collapse_unref(TfCollapse *collapse);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCollapse, tf_collapse_unref)
