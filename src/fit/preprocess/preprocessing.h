/* Recognizes what kind of data a source holds, which decides how its values are scaled for the
 * fit. */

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

/* In a source that is fuller than this, an absent value is a measured zero and not a missing
 * link. */
#define TF_MEASURED_DENSITY 0.5

/* A profile needs at least this many measurements to have a shape that can be compared. */
#define TF_SHORTEST_PROFILE 4

/* How a source's values enter the fit. */
typedef struct {
  TfPreprocessingKind kind;
  /* The source is transposed, since its column type is nearer to the target's rows in the graph of
   * relations. The direction in which a relation was drawn thus changes no result. */
  gboolean is_flipped;
  gboolean adds_incoming; /* a directed link describes the objects at both of its ends */
  gboolean takes_log;     /* each value x becomes log(1 + x) first */
  gboolean repels;        /* the source has links that act as a dissimilarity constraint */
  double largest;         /* the strongest attracting link, or the longest distance */
} TfPreprocessing;

/* Chooses the preprocessing of `source` in at most two passes over its values. It reads no value of
 * the target, so hiding pairs cannot change the choice. */
TfPreprocessing tf_preprocessing_choose(const TfProblem *problem, guint source);

/* Returns whether the source holds measurements, and not features or links. */
static inline gboolean
tf_preprocessing_is_of_measurements(TfPreprocessing preprocessing)
{
  return preprocessing.kind == TF_PREPROCESS_PROFILES ||
         preprocessing.kind == TF_PREPROCESS_VARIABLES;
}

/* Returns a translated phrase on the preprocessing, as a static string. */
const char *tf_preprocessing_describe(TfPreprocessing preprocessing);
