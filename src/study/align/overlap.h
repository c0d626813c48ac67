/* Tests whether one matrix repeats another, beyond what chance explains. */

#pragma once

#include "matrix/sparse.h"

/* Each function returns the share of the pairs of `original` that `copy` repeats, or 0 unless the
 * overlap is both significant and so large that related data would not reach it. */

/* The two have the same rows and columns. Either may have pairs that the other lacks. The time is
 * linear. */
double tf_overlap_by_cell(const TfSparse *original, const TfSparse *copy);

/* Works likewise for measurements, which are repeated if their values are all but perfectly
 * correlated. */
double tf_overlap_by_value(const TfSparse *original, const TfSparse *copy);

/* The two have the same rows, but nothing says which columns correspond. A sample of columns is
 * matched by their members, in near linear time. Only the columns of `original` that are marked in
 * `counts` make up the share. */
double tf_overlap_by_column(const TfSparse *original, const guint8 *counts, const TfSparse *copy);

/* Neither rows nor columns are known to correspond. Only a complete copy is found, transposed or
 * not, by the degrees of its pairs' rows and columns. The time is linear. */
double tf_overlap_by_degree(const TfSparse *original, const TfSparse *copy);
