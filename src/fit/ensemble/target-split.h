/* Splits the target's pairs into known and hidden ones, by folds of whole rows and of single
 * annotations, so that what is hidden is as new as a real discovery. */

#pragma once

#include "study/problem.h"

/* Fold `index` of `count` nearly equal folds. With a count of 0, the fold is empty. */
typedef struct {
  guint index;
  guint count;
} TfFold;

/* The split owns all its fields. `known` and `hidden` add up to tf_problem_close_target(), but for
 * the hidden pairs that are not judged. */
typedef struct {
  TfSparse *direct; /* what is left of the problem's direct annotations; NULL if it has none */
  TfSparse *listed; /* the target as it would be read without the hidden annotations */
  TfSparse *known;  /* that, with the pairs that it implies */
  TfSparse *hidden; /* the pairs that only hidden annotations imply, in judged rows and columns */
  gboolean *is_row_hidden; /* per row: it was hidden as a whole object */
  /* Per side and object: some source still lists it, and it has its type's least number of links in
   * `listed`. Any other is in the study only because of hidden pairs, which would give those away.
   */
  guint8 *is_judged[TF_N_SIDES];
} TfTargetSplit;

/* Hides every annotation of the fold `objects` of the annotated rows, and the fold `pairs` of the
 * other rows' direct annotations, with all that only they imply. Without an ontology, the direct
 * annotations are those of tf_nesting_find(). In a target within one type, a hidden object
 * also loses the pairs of its column, and a symmetric pair is hidden in both triangles at once.
 * With the same seed, the folds of each kind are
 * disjoint and together cover all. Returns a new split, which the caller frees with
 * tf_target_split_free(). The time is about linear in the rows and pairs. */
TfTargetSplit *tf_target_split_new(const TfProblem *problem, TfFold objects, TfFold pairs,
                                   guint64 seed);

/* Works like tf_target_split_new(), but hides the direct annotations of the fold `columns` of the
 * annotated columns. A term with an annotated descendant keeps the pairs that this implies. */
TfTargetSplit *tf_target_split_new_of_columns(const TfProblem *problem, TfFold columns,
                                              guint64 seed);

void tf_target_split_free(TfTargetSplit *split);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTargetSplit, tf_target_split_free)
