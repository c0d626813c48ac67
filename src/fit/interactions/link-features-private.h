/* Lists the features of a pair of objects of one type, and builds what they are computed from. The
 * manual calls a feature a signal. */

#pragma once

#include "fit/interactions/link-end-private.h"
#include "matrix/similarity.h"

typedef enum {
  TF_LINK_CONSTANT,   /* 1 */
  TF_LINK_TRAIT,      /* the trait `index` of the object at `end` */
  TF_LINK_SIMILARITY, /* the inner product of the two objects in the side source `index` */
  TF_LINK_PATHS,      /* p M qᵀ, where p and q are profiles of the two objects */
} TfLinkFeatureKind;

/* The matrix M between two profiles. */
typedef enum {
  TF_BRIDGE_NONE,    /* the identity */
  TF_BRIDGE_ALONG,   /* the known links */
  TF_BRIDGE_AGAINST, /* their transpose */
} TfBridge;

typedef struct {
  TfLinkFeatureKind kind;
  guint index;
  /* TF_ROWS or TF_COLUMNS if the feature goes by one of the two objects, and otherwise TF_NONE. A
   * feature of TF_ROWS is followed by the same feature of TF_COLUMNS. */
  guint end;
  guint profiles[TF_N_SIDES];
  TfBridge bridge;
  gboolean takes_root;
  float usual_weight; /* in the fixed weighing, which estimates the chance of a link */
} TfLinkFeature;

/* All features, as built from some known links. No other pair of the target affects them. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  GArray *list;                /* of TfLinkFeature */
  TfLinkEnd *ends[TF_N_SIDES]; /* one and the same if the target is symmetric */
  TfSimilarity **similarities; /* per side source */
  GArray *unlinked;            /* of guint: the objects that have no link in either direction */
} TfLinkFeatures;

/* Returns new features, which borrow `scaled_problem`, or NULL if `progress` is cancelled. It costs
 * one tf_link_end_new(), or two if the target is directed. */
TfLinkFeatures *tf_link_features_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                                     const TfProgress *progress, GError **error);
void tf_link_features_free(TfLinkFeatures *features);

static inline const TfLinkFeature *
tf_link_features_get(const TfLinkFeatures *features, guint index)
{
  return &g_array_index(features->list, TfLinkFeature, index);
}

/* Returns whether a fitted object has a link in either direction. */
gboolean tf_link_features_is_linked(const TfLinkFeatures *features, guint object);

/* Divides `amount`, which `feature` adds to the score of a pair, among the sources that the feature
 * was computed from, and adds the parts to `by_source`. */
void tf_link_features_attribute(const TfLinkFeatures *features, const TfLinkFeature *feature,
                                const guint pair[TF_N_SIDES], double amount, double *by_source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfLinkFeatures, tf_link_features_free)
