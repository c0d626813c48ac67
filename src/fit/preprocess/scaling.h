/* Scales a source's values so that each object's row has a length of about 1, whatever the unit of
 * the data. */

#pragma once

#include "fit/preprocess/preprocessing.h"

/* The recommended method keeps at most so many links for each object of a network, and its link to
 * itself. */
#define TF_MOST_NETWORK_LINKS 64

/* A preprocessing together with the column statistics that it learnt from a source, so that new
 * objects are scaled as the fitted ones were. In both functions, `values` has a row per object that
 * it describes, so the caller transposes a source that `is_flipped`. */
typedef struct TfScaling TfScaling;

/* Learns the statistics of `values`. Returns a new scaling, which the caller frees with
 * tf_scaling_free(). */
TfScaling *tf_scaling_new(TfPreprocessing preprocessing, TfMeaning meaning, const TfSparse *values);
void tf_scaling_free(TfScaling *scaling);

/* Returns a new reference to the scaled `values`. After the logarithm, if the preprocessing takes
 * one, each kind is treated as follows:
 *
 *   - Features are multiplied by √log((1 + n) / (1 + n_c) + 0.1), where n_c of the n objects
 *     have the feature.
 *   - Profiles are centred and brought to length 1 by row, and then centred by column.
 *   - Variables are standardized by column, and clipped at four standard deviations.
 *   - Links get the strength x / largest (negated for a penalty), and distances 1 − x / largest.
 *     Each object keeps its strongest links, and gains a link to itself unless `are_new` says
 *     that the rows are not the objects of the columns.
 *
 * Each row then gets length 1, unless it has fewer than TF_SHORTEST_PROFILE measurements. Other
 * kinds are returned unchanged. The time is about linear in the number of values, where a row of
 * measurements counts as full. */
TfSparse *tf_scaling_apply(const TfScaling *scaling, TfSparse *values, gboolean are_new);
