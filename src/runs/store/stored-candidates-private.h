/* Converts a run's candidates to and from the GVariant that the run store keeps. */

#pragma once

#include "predict/candidates.h"

/* Returns a floating GVariant. The items are copied as they lie in memory, so the layout of
 * TfCandidate is part of the stored format. */
GVariant *tf_candidates_serialize(const TfCandidates *candidates);

/* Returns new candidates, which the caller releases with tf_candidates_unref(), or NULL with
 * TF_ERROR_FORMAT if `stored` is damaged. */
TfCandidates *tf_candidates_restore(GVariant *stored, GError **error);
