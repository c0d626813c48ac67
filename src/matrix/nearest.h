#pragma once

#include "base/progress.h"
#include "matrix/top-k.h"

/* For each row, the `count` others of highest cosine, with those cosines. NULL if it was stopped.
 *
 * If comparing all pairs would take more than `budget` multiplications, and the rows are long, they
 * are compared by short sketches (Charikar, Chen and Farach-Colton, 2002), and only the closest are
 * measured exactly. A cosine below about 0.2 may then be overlooked. */
TfTopK *tf_nearest_find(const TfSparse *matrix, guint count, double budget,
                        const TfProgress *progress, GError **error);
