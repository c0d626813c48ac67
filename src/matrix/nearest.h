/* Finds the k nearest neighbours of every row of a sparse matrix, by cosine similarity. */

#pragma once

#include "base/progress.h"
#include "matrix/top-k.h"

/* Returns a new TfTopK, which the caller frees with tf_top_k_free(). Its list r holds, in no order,
 * up to `count` other rows of highest positive cosine with row r, as pairs (r, other, cosine).
 * Returns NULL if `progress` is cancelled.
 *
 * The exact search compares all pairs of rows, at the cost that tf_similarity_estimate_cost()
 * gives. If that exceeds both `budget` multiplications and twice the cost of sketches, the rows are
 * compared by count sketches of 512 columns (Charikar, Chen and Farach-Colton, 2002), in at most
 * 512 · rows² multiplications. Only the closest 3 · `count` of each row are then measured exactly,
 * so a cosine below about 0.2 may be overlooked. */
TfTopK *tf_nearest_find(const TfSparse *matrix, guint count, double budget,
                        const TfProgress *progress, GError **error);
