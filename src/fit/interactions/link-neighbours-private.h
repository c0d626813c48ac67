/* Finds the neighbours of all objects at once, as matrices. */

#pragma once

#include "fit/stacking/neighbours.h"

/* Returns a new array with a matrix (TfSparse) for each list of TfRowNeighbours, in which each of
 * `objects` has a row. It fills `closeness` with each object's in TF_VIEW_SIDE. Returns NULL if
 * `progress` is cancelled. */
GPtrArray *tf_link_neighbours_find(const TfNeighbourIndex *index, TfObjects objects,
                                   gboolean are_new, float *closeness, const TfProgress *progress,
                                   GError **error);
