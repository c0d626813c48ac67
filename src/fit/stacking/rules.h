#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* tf_rules_regress() keeps so many features for each term. */
#define TF_MOST_REGRESSORS 80

/* tf_rules_imply() keeps so many terms for each feature. */
#define TF_MOST_IMPLIED_TERMS 32

/* tf_rules_relate() keeps so many terms for each term. */
#define TF_MOST_RELATED_TERMS 15

/* Direct rules from an object's features to its terms. A factorization smooths over a rare feature,
 * such as one paper or one domain, though that is often the best evidence. Each function returns
 * features by terms, with a bounded number of values per feature or term, or NULL if stopped. */

/* A sparse table of features, in which the first `n_terms` are the known terms themselves. */
typedef struct {
  const TfSparse *by_object; /* empty for an object with no known pair */
  const TfSparse *by_feature;
  guint n_terms;
} TfRuleInputs;

/* For each term, the ridge regression on those features from `first` up to `end` that are most
 * associated with it. On the terms alone this is a sparse form of EASE (Steck, 2019). */
TfSparse *tf_rules_regress(TfRuleInputs inputs, guint first, guint end, const TfProgress *progress,
                           GError **error);

/* The share of a feature's annotated objects that have a term, shrunk where they are few. A term
 * does not imply itself. */
TfSparse *tf_rules_imply(const TfSparse *inputs, const TfSparse *known, const TfProgress *progress,
                         GError **error);

/* Terms by terms: how much a term weighs among another's nearest, by the rows of `profiles`. */
TfSparse *tf_rules_relate(const TfSparse *profiles, const TfProgress *progress, GError **error);
