#pragma once

#include "study/problem.h"

typedef enum {
  TF_PREPROCESS_AS_GIVEN,  /* the target, and everything under the classic method */
  TF_PREPROCESS_FEATURES,  /* what an object has: mostly empty, or only 0 and 1 */
  TF_PREPROCESS_PROFILES,  /* measurements in one unit, such as expression */
  TF_PREPROCESS_VARIABLES, /* measurements in different units, or too few for a profile */
  TF_PREPROCESS_LINKS,     /* a similarity network, or the attracting links of a penalty */
  TF_PREPROCESS_DISTANCES, /* a dissimilarity between nearly all pairs */
  TF_PREPROCESS_REPULSION, /* links that only keep objects apart */
} TfPreprocessingKind;

/* Fuller than this, an absent value is a measured zero and not a missing link. */
#define TF_MEASURED_DENSITY 0.5

/* Fewer measurements than this have no shape to compare. */
#define TF_SHORTEST_PROFILE 4

/* How a source's values enter the fit. */
typedef struct {
  TfPreprocessingKind kind;
  /* The source is read from its columns, since they are nearer to the target's rows. Which way an
   * edge was drawn thus changes no result. */
  gboolean is_flipped;
  gboolean takes_log;
  gboolean repels; /* it has links that act as a dissimilarity constraint */
  double largest;  /* the strongest attracting link, or the longest distance */
} TfPreprocessing;

/* Looks at no value of the target. */
TfPreprocessing tf_preprocessing_choose(const TfProblem *problem, guint source);

/* A translated phrase. */
const char *tf_preprocessing_describe(TfPreprocessing preprocessing);
