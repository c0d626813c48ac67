/* Measures the objects' fame as the stacker sees it, and how strongly the known pairs follow it. */

#pragma once

#include "fit/preprocess/scaled-problem.h"

/* Fame is that of study/fame.h, but counted in the scaled side sources, so that new objects have it
 * too. */
typedef struct {
  guint n_side_sources;
  double *link_weights; /* per side source */
  double mean;          /* the fame of the annotated objects */
  /* The study bias, from 0 to 1: an object's number of known pairs grows as its links to this
   * power. It is near 1 where annotations come from the literature that is fused, and near 0 where
   * every object was examined alike. */
  double bias;
} TfFameModel;

/* Returns the model of `known`, which the caller clears with tf_fame_model_clear(). The bias is the
 * slope of a Poisson regression over all objects. The time is linear in their number. */
TfFameModel tf_fame_model_make(const TfScaledProblem *scaled_problem, const TfSparse *known);
void tf_fame_model_clear(TfFameModel *model);

/* Returns how far the fame of the object at `row` lies above the mean. */
double tf_fame_model_measure(const TfFameModel *model, TfSparse *const *side_matrices, guint row);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfFameModel, tf_fame_model_clear)
