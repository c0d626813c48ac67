/* Draws the pairs on which the scorer of interactions is trained. Their features are built without
 * the links that they stand for. */

#pragma once

#include "base/progress.h"
#include "fit/mlp/samples.h"
#include "fit/preprocess/scaled-problem.h"

/* Each kind of pair has a network of its own. */
typedef enum {
  TF_PAIR_OF_LINKED,   /* both objects have a known link */
  TF_PAIR_OF_UNLINKED, /* at least one has none */
  TF_N_PAIR_KINDS,
} TfLinkPairKind;

/* A training fold hides one of so many links. The fewer it hides, the more its features resemble
 * those of the whole target. */
#define TF_LINK_FOLDS 10

/* Adds samples of each kind to `samples`, which must be initialized. A fold hides a tenth of the
 * links and, if there are side sources, all links of a twentieth of the objects. Each costs a
 * tf_link_features_new() and the features of the sampled objects; a large target needs only one.
 * Returns FALSE if `progress` is cancelled. */
gboolean tf_link_samples_collect(const TfScaledProblem *scaled_problem,
                                 TfSamples samples[TF_N_PAIR_KINDS], const TfProgress *progress,
                                 GError **error);
