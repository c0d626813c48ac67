/* Computes the values of the stacker's features for given objects, and splits a value among the
 * sources. */

#pragma once

#include "fit/stacking/features-private.h"

/* Some objects, with all that is needed to compute their features. The context borrows `features`
 * and the matrices of `objects`. Any number of threads may use it at once. */
typedef struct {
  const TfFeatureSet *features;
  TfObjects objects;
  TfSparse *joined; /* from tf_feature_set_join_inputs() */
  /* Per object, or NULL until it is first needed. A check and a stored run need only some. */
  TfRowNeighbours **neighbours;
} TfFeatureContext;

/* Returns a new context. The objects count as new unless `objects.known` is the very matrix
 * `features->known`. */
TfFeatureContext *tf_feature_context_new(const TfFeatureSet *features, TfObjects objects);
void tf_feature_context_free(TfFeatureContext *context);

/* Receives the features of the block's row at `place`. `values` has a row per feature and a column
 * per term of the block, and is valid only during the call. An object with no known pair has only
 * the first `n_side` features. */
typedef void (*TfFeaturesFunc)(guint place, gboolean is_annotated, const TfDense *values,
                               gpointer data);

/* Calls `func` for each row of `block`, in order. `members` hold predictors for the objects; with
 * none, the estimate and the lift are 0. A pair costs O(members · rank + features). In addition,
 * each entry of an object's sparse rows costs one row of a rule, or one look-up per term if the
 * block is a range that lacks some terms. */
void tf_feature_context_visit(const TfFeatureContext *context, const TfMember *members,
                              guint n_members, TfBlock block, TfFeaturesFunc func, gpointer data);

/* In screening, the smoothed target or a member's estimate is worth about so many rules. */
#define TF_ESTIMATE_WEIGHT 5.0F

/* Fills `out`, row by row, with a rough and cheap measure of the evidence for each term: the sum of
 * the magnitudes that the rules give it, and of its value in `smoothed`, which has the objects'
 * smoothed target.
 */
void tf_feature_context_screen(const TfFeatureContext *context, const TfSparse *smoothed,
                               const guint *rows, guint count, float *out);

/* Returns TF_FEATURE_LIFT of a term, given the members' `estimate`. */
float tf_feature_context_find_lift(const TfFeatureContext *context, guint term, float estimate);

/* Splits each of one pair's feature `values` among the sources, and adds each part, times the
 * feature's entry in `slopes`, to `by_source`. A feature that only gives context adds nothing. The
 * members' estimate is left to the caller, and the function returns its slope. */
double tf_feature_context_attribute(const TfFeatureContext *context, guint row, guint column,
                                    const TfDense *values, const double *slopes, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFeatureContext, tf_feature_context_free)
