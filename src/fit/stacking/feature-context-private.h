/* Computes the values of the stacker's features for given objects, and splits a value among the
 * sources. */

#pragma once

#include "fit/stacking/features-private.h"

/* Some objects, with all that is needed to compute their features. The context borrows `features`,
 * `members` and the matrices of `objects`. */
typedef struct {
  const TfFeatureSet *features;
  const TfMember *members; /* with predictors for these objects */
  guint n_members;
  TfObjects objects;
  TfSparse *joined; /* from tf_feature_set_join_inputs() */
  TfNeighbours *neighbours;
} TfFeatureContext;

/* Returns a new context in which the listed `rows` (of guint) can be visited, or NULL if `progress`
 * is cancelled. The objects count as new unless `objects.known` is the very matrix
 * `features->known`. The main cost is one tf_neighbour_index_search(). */
TfFeatureContext *tf_feature_context_new(const TfFeatureSet *features, const TfMember *members,
                                         guint n_members, TfObjects objects, const GArray *rows,
                                         const TfProgress *progress, GError **error);
void tf_feature_context_free(TfFeatureContext *context);

/* Receives the features of the block's row at `place`. `values` has a row per feature and a column
 * per term of the block, and is valid only during the call. An object with no known pair has only
 * the first `n_side` features. */
typedef void (*TfFeaturesFunc)(guint place, gboolean is_annotated, const TfDense *values,
                               gpointer data);

/* Calls `func` for each row of `block`, in order. A pair costs O(members · rank + features). In
 * addition, each entry of an object's sparse rows costs one row of a rule, or one look-up per term
 * if the block lacks some terms. */
void tf_feature_context_visit(const TfFeatureContext *context, TfBlock block, TfFeaturesFunc func,
                              gpointer data);

/* Splits each of one pair's feature `values` among the sources, and adds each part, times the
 * feature's entry in `slopes`, to `by_source`. A feature that only gives context adds nothing. The
 * members' estimate is left to the caller, and the function returns its slope. */
double tf_feature_context_attribute(const TfFeatureContext *context, guint row, guint column,
                                    const TfDense *values, const double *slopes, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFeatureContext, tf_feature_context_free)
