/* Learns sparse rules that lead directly to an object's terms from its descriptors (columns of side
 * sources) or its other terms. A factorization smooths over a rare descriptor, such as one paper or
 * one domain, though that is often the best evidence. */

#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* tf_rules_regress() keeps so many inputs for each term. */
#define TF_MOST_REGRESSORS 80

/* tf_rules_imply() keeps so many terms for each input. */
#define TF_MOST_IMPLIED_TERMS 32

/* tf_rules_relate() keeps so many terms for each term. */
#define TF_MOST_RELATED_TERMS 15

/* Each function below returns a new matrix with a row per input and a column per term, or NULL if
 * `progress` is cancelled. An input is a descriptor or a term. */

/* A sparse table of the objects' inputs, in both orientations. The first `n_terms` inputs are the
 * known terms, and the others are descriptors. */
typedef struct {
  const TfSparse *by_object; /* the row of an object with no known pair is empty */
  const TfSparse *by_input;
  guint n_terms;
} TfRuleInputs;

/* Regresses each term y on the inputs from `first` up to `end`, other than y itself. It keeps the
 * inputs x with the largest (xᵀy)² / (xᵀx + λ), and gives them the ridge weights
 *
 *   w = (XᵀX + diag(λ))⁻¹ Xᵀy, where λ is 5 for a term and 1.5 for a descriptor.
 *
 * On the terms alone this is a sparse form of EASE (Steck, 2019). A term costs a pass over the rows
 * of its objects, and one regression (see matrix/ridge.h) with up to TF_MOST_REGRESSORS
 * unknowns. */
TfSparse *tf_rules_regress(TfRuleInputs inputs, guint first, guint end, const TfProgress *progress,
                           GError **error);

/* Finds how strongly each column of `inputs` implies each term: Σ known[o, term] / (n + 1.5), over
 * the n annotated objects o that have the input. That is the share of those objects with the term,
 * shrunk where they are few. It costs
 * O(inputs · known terms), summed over the objects. */
TfSparse *tf_rules_imply(const TfSparse *inputs, const TfSparse *known, const TfProgress *progress,
                         GError **error);

/* Relates each term t to its nearest terms, by the cosine c between the rows of `profiles`. A near
 * term u gets rule[u, t] = c² / (1 + Σ c²), summed over the nearest terms of t. All pairs of terms
 * are compared, through sketches if exact cosines would take more than a few tenths of a second
 * (see tf_nearest_find()). */
TfSparse *tf_rules_relate(const TfSparse *profiles, const TfProgress *progress, GError **error);
