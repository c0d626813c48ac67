#pragma once

#include "fit/stacking/features-private.h"

/* Objects whose signals can be computed. It borrows the signals, the members and the objects. */
typedef struct {
  const TfFeatureSet *features;
  const TfMember *members; /* with read-outs for these objects */
  guint n_members;
  TfObjects objects;
  TfSparse *joined;
  TfNeighbours *neighbours;
} TfFeatureContext;

/* Prepares the listed `rows`. The objects are new unless their pairs are the signals' own. NULL if
 * it was stopped. */
TfFeatureContext *tf_feature_context_new(const TfFeatureSet *features, const TfMember *members,
                                         guint n_members, TfObjects objects, const GArray *rows,
                                         const TfProgress *progress, GError **error);
void tf_feature_context_free(TfFeatureContext *context);

/* `values` is signals by columns for the block's row at `place`; an object with no known pair has
 * only the side signals. */
typedef void (*TfFeaturesFunc)(guint place, gboolean is_annotated, const TfDense *values,
                               gpointer data);
void tf_feature_context_visit(const TfFeatureContext *context, TfBlock block, TfFeaturesFunc func,
                              gpointer data);

/* Adds `scale` times each source's part of one signal for one pair to `by_source`. */
void tf_feature_context_attribute(const TfFeatureContext *context, const TfFeature *feature,
                                  guint row, guint column, double scale, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFeatureContext, tf_feature_context_free)
