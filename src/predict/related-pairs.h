/* Names the pairs that an ontology ties to a pair: the direct annotations that imply it, and the
 * candidates with which it is collapsed. */

#pragma once

#include "predict/candidate-view.h"

/* Another pair, named by what sets it apart, which is mostly its term. The strings belong to the
 * candidates. */
typedef struct {
  const char *ids[TF_N_SIDES];    /* NULL on a side where both pairs have the same object */
  const char *labels[TF_N_SIDES]; /* NULL where there is none */
  const TfCandidate *item;        /* NULL for a direct annotation */
} TfRelatedPair;

/* Each of these returns a new array of TfRelatedPair for an `item` of `view`. The first lists the
 * direct annotations from which an implied or a propagated pair follows. The second lists the
 * broader candidates that `item` stands for, the best first. The third holds the more specific
 * candidate that stands for `item`, if there is one. */
GArray *tf_related_pairs_find_implying(const TfCandidateView *view, const TfCandidate *item);
GArray *tf_related_pairs_find_broader(const TfCandidateView *view, const TfCandidate *item);
GArray *tf_related_pairs_find_specific(const TfCandidateView *view, const TfCandidate *item);

/* Returns a new string with the names of `pairs`, separated by semicolons. With `with_ids` a name
 * is an ID and its label, and otherwise the label if there is one. It is not translated. */
char *tf_related_pairs_format(const GArray *pairs, gboolean with_ids);
