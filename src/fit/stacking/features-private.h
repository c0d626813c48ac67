/* Lists the stacker's features and builds the rules behind them. A feature is one input of the
 * stacker, with a value for each pair of an object and a term. The manual calls it a signal. */

#pragma once

#include "fit/ensemble/member.h"
#include "fit/stacking/fame-model.h"
#include "fit/stacking/neighbours.h"

/* The order matters: kinds are compared with TF_FEATURE_ESTIMATE to tell context from evidence. A
 * view is a way to compare objects; see neighbours.h. */
typedef enum {
  /* These give context: they are no evidence for a pair, but say how to read the evidence. */
  TF_FEATURE_CONSTANT,  /* 1 */
  TF_FEATURE_FREQUENCY, /* log(f + 1 / (n + 1)), where the term has f (n + 1) of n annotated rows */
  TF_FEATURE_DEGREE,    /* log(1 + the object's number of known pairs) */
  TF_FEATURE_FAME,      /* see fame-model.h */
  TF_FEATURE_CLOSENESS, /* how near the object's neighbours are in the combined view `index` */
  /* These are evidence. From TF_FEATURE_NEIGHBOURS on, the value is Σ_i x_i · rule[i, term] for a
   * sparse row x of the object, except that TF_FEATURE_IMPLIED takes the largest rule[i, term]. */
  TF_FEATURE_ESTIMATE,   /* the members' mean estimate e */
  TF_FEATURE_LIFT,       /* log(1 + |e| / (f + 0.001)), with the sign of e */
  TF_FEATURE_NEIGHBOURS, /* x is the votes of the neighbours in view `index` */
  TF_FEATURE_RIDGE,      /* x is the neighbours' ridge weights in the combined view `index` */
  TF_FEATURE_REGRESSION, /* x is the object's terms and descriptors; see tf_rules_regress() */
  TF_FEATURE_IMPLIED,    /* x is its row in side source `index`; see tf_rules_imply() */
  TF_FEATURE_RELATED,    /* x is its terms, and `rule` is tf_rules_relate() of `source` */
} TfFeatureKind;

typedef struct {
  TfFeatureKind kind;
  guint index;    /* see the kind */
  guint source;   /* a source of the problem, or TF_NONE */
  TfSparse *rule; /* has a column per term; NULL for the kinds before TF_FEATURE_NEIGHBOURS */
  /* It sums many weak matches, or uses the object's other terms alone. Any other evidence is local:
   * one shared paper can decide it. */
  gboolean is_broad;
} TfFeature;

/* All features, as built from the pairs in `known`. No other pair of the target affects their rules
 * or neighbours. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  TfSparse *known;
  TfNeighbourIndex *neighbour_index;
  TfFameModel fame_model;
  GArray *list;       /* of TfFeature */
  guint n_side;       /* the first `n_side` features need no known pair of the object */
  float *frequencies; /* per term */
  float *log_frequencies;
} TfFeatureSet;

/* Builds the neighbour index and the rules for `known`. Returns a new set, or NULL if `progress` is
 * cancelled. The set borrows `scaled_problem` and keeps a reference to `known`. It costs three
 * tf_rules_regress(), a tf_rules_imply() for each side source that does not hold measurements, and
 * the first time a tf_rules_relate() for each source that describes the terms. */
TfFeatureSet *tf_feature_set_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                                 const TfProgress *progress, GError **error);
void tf_feature_set_free(TfFeatureSet *features);

/* Returns the place in the list of the first feature of a kind before TF_FEATURE_NEIGHBOURS. */
guint tf_feature_set_find(const TfFeatureSet *features, TfFeatureKind kind);

/* Returns a new matrix of the regressions' inputs, with a row per object: its known terms, and then
 * its descriptors. Side sources that hold measurements are left out. */
TfSparse *tf_feature_set_join_inputs(const TfScaledProblem *scaled_problem, TfObjects objects);

/* Returns the problem's source that a column of tf_feature_set_join_inputs() comes from. */
guint tf_feature_set_find_source(const TfScaledProblem *scaled_problem, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFeatureSet, tf_feature_set_free)
