/* Holds what a run knows of its target's pairs apart from their scores: what the annotations imply,
 * what the file held or denied, which rows are little studied, and what was measured. It is stored
 * with the candidates, so none of this needs the model or the data files. */

#pragma once

#include "study/problem.h"

/* It does not change, and any number of threads may read it at once. A stored run has kept only the
 * places of the annotations' entries, and no hierarchy's `listed`. */
typedef struct {
  TfAnnotations annotations;
  guint8 *is_little_studied; /* for each row; NULL if the sources describe all rows alike */
  TfSparse *measured;        /* the target if it holds measurements, and otherwise NULL */
  double spread;             /* the standard deviation of `measured` */
  gboolean is_signed;        /* a value of `measured` is negative */
} TfTargetContext;

/* Returns the new context of the target of `problem`. The little-studied rows are the half with the
 * least fame. Rows of equal fame stay together, so the halves can differ in size. */
TfTargetContext *tf_target_context_new(const TfProblem *problem);

/* Returns a new context that shares the parts of `annotations` and takes over `is_little_studied`,
 * which may be NULL. */
TfTargetContext *tf_target_context_new_from_parts(const TfAnnotations *annotations,
                                                  guint8 *is_little_studied);

/* Gives a context that is not shared yet a reference to `measured`. */
void tf_target_context_set_measured(TfTargetContext *context, TfSparse *measured);

/* Returns the measured value of a cell, or NaN if it has none or lies beyond the target. */
double tf_target_context_get_measured(const TfTargetContext *context, guint row, guint column);

TfTargetContext *tf_target_context_ref(TfTargetContext *context);
void tf_target_context_unref(TfTargetContext *context);

/* A direct annotation. A side with a hierarchy has the index of a stated term, and any other side
 * the index of an object. */
typedef struct {
  guint sides[TF_N_SIDES];
} TfDirectPair;

/* Returns a new array of the TfDirectPair from which the pair of `row` and `column` follows. It is
 * empty if the file states that very pair. `row_id` and `column_id` are the pair's IDs. It costs a
 * binary search for each direct annotation of the row. */
GArray *tf_target_context_find_implying(const TfTargetContext *context, guint row, guint column,
                                        const char *row_id, const char *column_id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTargetContext, tf_target_context_unref)
