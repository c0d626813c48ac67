/* Describes the objects of either side of the target by all their other sources at once, so that
 * the inner product of two objects' rows is their similarity. */

#pragma once

#include "fit/preprocess/scaled-problem.h"

typedef struct {
  guint source; /* of the problem */
  guint end;    /* the source's columns lie before this one */
  double scale;
  TfSparse *factor; /* of a full table of similarities; NULL for any other source */
} TfFeatureSpan;

/* The weighted sources of a type, side by side. A full table of similarities among at most 1,000
 * objects is factored, so that inner products give its values back. Any other source enters by its
 * scaled rows. */
typedef struct {
  TfSparse *values; /* a row has length 1, or is empty if no source describes the object */
  GArray *spans;    /* of TfFeatureSpan */
} TfObjectFeatures;

/* Returns a new reference to the scaled values of `part`, with a row of length 1 for each object of
 * `type`, which is one of its two types. */
TfSparse *tf_scaled_source_describe(const TfScaledSource *part, guint type);

/* Returns the new features of the problem's type `type`. */
TfObjectFeatures *tf_object_features_new(const TfScaledProblem *scaled_problem, guint type);
void tf_object_features_free(TfObjectFeatures *features);

/* Returns a new matrix like `values` for `objects` that the fit did not see. `features` must be
 * those of the target's rows. */
TfSparse *tf_object_features_describe_new(const TfObjectFeatures *features,
                                          const TfScaledProblem *scaled_problem, TfObjects objects);

/* Divides `amount` among the sources by what each adds to the similarity of the objects `a` and
 * `b`, and adds the parts to `by_source`. A negative contribution counts as zero. */
void tf_object_features_attribute(const TfObjectFeatures *features, guint a, guint b, double amount,
                                  double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfObjectFeatures, tf_object_features_free)
