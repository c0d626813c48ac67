/* Describes the target beyond its matrix: the annotations as its file states them, what follows
 * from them through an ontology, and the pairs that the file holds but the target does not. */

#pragma once

#include "matrix/sparse.h"

/* The two sides of a relation. */
enum {
  TF_ROWS,
  TF_COLUMNS,
  TF_N_SIDES,
};

/* How an ontology orders one side of the target. A stated term is one that the target's file names,
 * whether or not the filters keep it. A hierarchy does not change once it is shared. */
typedef struct {
  TfIds *terms;        /* the stated terms */
  GPtrArray *labels;   /* a display name or NULL for each of them */
  TfSparse *listed;    /* stated terms by objects: where the target lists an annotation */
  TfSparse *implied;   /* likewise, but with the term and all its ancestors, propagated or not */
  TfSparse *ancestors; /* objects by objects: a row holds the object's proper ancestors */
} TfHierarchy;

/* Returns a new hierarchy without terms or matrices, for the caller to fill in. */
TfHierarchy *tf_hierarchy_new(void);
TfHierarchy *tf_hierarchy_ref(TfHierarchy *hierarchy);
void tf_hierarchy_unref(TfHierarchy *hierarchy);

/* Any field may be NULL. All matrices but `direct` have the shape of the target. */
typedef struct {
  TfHierarchy *hierarchies[TF_N_SIDES];
  /* The annotations before propagation and before the filters of terms. A side with a hierarchy is
   * indexed by its stated terms. It is NULL unless a side has one. */
  TfSparse *direct;
  TfSparse *implied;      /* pairs that follow from `direct`, and that the target lacks */
  TfSparse *filtered_out; /* pairs that the file holds only in lines that a filter left out */
  TfSparse *negated;      /* pairs that the file marks NOT, with their terms' descendants */
} TfAnnotations;

/* Returns a copy that shares the parts, which the caller clears with tf_annotations_clear(). */
TfAnnotations tf_annotations_copy(const TfAnnotations *annotations);
void tf_annotations_clear(TfAnnotations *annotations);

/* These two return a new matrix in the shape of the target, from `direct`, which is indexed like
 * `annotations->direct`. The first gives the pairs that the target lists for those annotations, and
 * the second all pairs that follow from them. A pair takes the largest value that leads to it. */
TfSparse *tf_annotations_list(const TfAnnotations *annotations, TfSparse *direct);
TfSparse *tf_annotations_close(const TfAnnotations *annotations, TfSparse *direct);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfHierarchy, tf_hierarchy_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfAnnotations, tf_annotations_clear)
