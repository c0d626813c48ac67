/* Computes the features of all pairs of an object, by sparse products. */

#pragma once

#include "fit/interactions/link-features-private.h"

/* Some objects that stand at one end of their pairs. The fitted objects stand at the other. */
typedef struct {
  const TfLinkFeatures *features;
  guint end;                    /* TF_ROWS or TF_COLUMNS */
  const TfLinkEnd *description; /* features->ends[end], or that of new objects */
  const guint *objects;
  guint count;
} TfLinkQuery;

/* Receives the features of the object at `place` in the query, with a row per feature and a column
 * per fitted object. */
typedef void (*TfLinkValuesFunc)(guint place, const TfDense *values, gpointer data);

/* Calls `func` for each object of the query. An object costs O(features) per pair, and a step for
 * each path of two links from it or its neighbours and for each link at the end of those.
 *
 * The ends of a symmetric pair have no order of their own. The features of TF_ROWS then go by the
 * object of lower degree and those of TF_COLUMNS by the other, and for equal degrees both are the
 * mean. A pair thus has the same features from either side. */
void tf_link_values_visit(TfLinkQuery query, TfLinkValuesFunc func, gpointer data);

/* Turns the `effects` of a symmetric pair's features, as tf_link_values_visit() orders them, into
 * those of the pair's own rows and columns. It changes nothing if the target is directed. */
void tf_link_values_restore_order(const TfLinkFeatures *features, const guint pair[TF_N_SIDES],
                                  double *effects);

/* Fills `out` with the fixed weighing of each column of `values`. */
void tf_link_values_weigh(const TfLinkFeatures *features, const TfDense *values, float *out);
