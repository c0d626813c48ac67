#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* Direct rules from an object's features to its terms. A factorization smooths over a rare feature,
 * such as one paper or one domain, though that is often the best evidence. Each function returns
 * features by terms, with a bounded number of values per feature or term, or NULL if stopped. */

/* A sparse table of features, in which the first `n_terms` are the known terms themselves. */
typedef struct {
  const TfSparse *by_object; /* empty for an object with no known pair */
  const TfSparse *by_feature;
  guint n_terms;
} TfFeatures;

/* For each term, the ridge regression on those features from `first` up to `end` that are most
 * associated with it. On the terms alone this is a sparse form of EASE (Steck, 2019). */
TfSparse *tf_rules_regress(TfFeatures features, guint first, guint end, const TfWork *work,
                           GError **error);

/* The share of a feature's annotated objects that have a term, shrunk where they are few. A term
 * does not imply itself. */
TfSparse *tf_rules_imply(const TfSparse *features, const TfSparse *known, const TfWork *work,
                         GError **error);

/* Terms by terms: how much a term weighs among another's nearest, by the rows of `profiles`. */
TfSparse *tf_rules_relate(const TfSparse *profiles, const TfWork *work, GError **error);
