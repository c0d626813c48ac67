#pragma once

#include "fit/ensemble/member.h"
#include "fit/stacking/neighbours.h"

/* A signal is one number for each pair of the target. */
typedef enum {
  /* Context, which is no evidence for a pair but says how to read the evidence. */
  TF_FEATURE_CONSTANT,
  TF_FEATURE_FREQUENCY,     /* of the term */
  TF_FEATURE_LOG_FREQUENCY, /* likewise */
  TF_FEATURE_DEGREE,        /* how many pairs the object has */
  TF_FEATURE_CLOSENESS,     /* of its neighbours in view `index` */
  /* Evidence. From TF_FEATURE_VOTE on, it is a sparse row for the object times `rule`. */
  TF_FEATURE_ESTIMATE,   /* the members' read-out `index` */
  TF_FEATURE_VOTE,       /* of the neighbours in view `index` */
  TF_FEATURE_RIDGE,      /* on the neighbours in the combined view `index` */
  TF_FEATURE_REGRESSION, /* on the object's terms and features */
  TF_FEATURE_IMPLIED,    /* the strongest implication of its features in facet `index` */
  TF_FEATURE_CHAIN,      /* from its features in facet `index` through `source` */
  TF_FEATURE_RELATED,    /* from its terms to those that `source` says are alike */
} TfFeatureKind;

typedef struct {
  TfFeatureKind kind;
  guint index; /* as a facet, the number of facets stands for the known pairs */
  guint source;
  TfSparse *rule;
} TfFeature;

/* All signals, given some known pairs. No other pair of the target bears on them. */
typedef struct {
  const TfScaledProblem *scaled_problem;
  TfSparse *known;
  TfNeighbourIndex *neighbour_index;
  GArray *list; /* of TfFeature */
  guint n_side; /* the first so many need no known pair of the object */
  float *frequencies;
  float *log_frequencies;
} TfFeatureSet;

/* The signals (TfFeature) whose rules need no known pair, to be made once. NULL if stopped. */
GArray *tf_feature_set_list_fixed(const TfScaledProblem *scaled_problem, const TfProgress *progress,
                                  GError **error);

TfFeatureSet *tf_feature_set_new(const TfScaledProblem *scaled_problem, TfSparse *known,
                                 const GArray *fixed, const TfProgress *progress, GError **error);
void tf_feature_set_free(TfFeatureSet *features);

/* The inputs of the regressions: the objects' terms, then their features. */
TfSparse *tf_feature_set_join(const TfScaledProblem *scaled_problem, TfObjects objects);

/* The source of a column of those inputs. */
guint tf_feature_set_find_source(const TfScaledProblem *scaled_problem, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFeatureSet, tf_feature_set_free)
