/* Transforms a source's values, imputes those that are missing (NaN), and standardizes profiles. A
 * function that is given `TfSparse **values` may release the matrix and store a new one in its
 * place. It never changes the matrix itself, which may be shared. */

#pragma once

#include "study/align/findings.h"

/* The extremes of a matrix, which include zero and ignore missing values, and the numbers of its
 * negative and missing values. */
typedef struct {
  double lowest;
  double highest;
  gsize negative;
  gsize missing;
} TfValueRange;

TfValueRange tf_values_range(const TfSparse *values);

/* Returns the number of cells that store nothing. In a loop, the diagonal does not count. */
guint64 tf_values_count_empty(const TfSparse *values, gboolean is_loop);

/* Replaces each stored value with the result of `func`. */
void tf_values_map(TfSparse **values, TfEntryFunc func, gpointer data);

/* Applies the presence, logarithm or threshold transform, and ignores any other. Zeros and missing
 * values stay. The logarithm is sign(x) log(1 + |x|). An automatic `*threshold` is set to the
 * median of the stored values, or of a sample of them in a large matrix. */
void tf_values_transform(TfSparse **values, TfTransform transform, double *threshold);

/* Applies any transform to a matrix that stores a cell if and only if it was measured, and keeps it
 * so. Standardizing takes each row's measured cells to a mean of 0 and a spread of 1. */
void tf_values_transform_measured(TfSparse **values, TfTransform transform, double *threshold);

/* Empties the diagonal of a square matrix, and returns how many cells it had stored. */
gsize tf_values_drop_diagonal(TfSparse **values);

/* Turns missing values into zeros, and negative ones too if `drop_negative`. */
void tf_values_drop_missing(TfSparse **values, gboolean drop_negative);

/* The options of tf_values_complete(). A profile is a row, which describes one object of the type
 * whose name is `type`. */
typedef struct {
  const char *type;
  const guint8 *is_listed; /* per column, whether the file has it */
  gboolean standardize;
} TfProfiles;

/* Fills each missing value with the mean of the rest of its profile, and then standardizes the
 * profiles if asked to. A profile with no value at all becomes empty, like that of an object that
 * the file does not list. A sparse matrix is scaled but not centred, so that it stays sparse. Notes
 * on the imputation and on that exception go to `findings`. */
void tf_values_complete(TfSparse **values, const TfProfiles *profiles, TfFindings *findings);

/* Returns whether the values look like measurements and not like links: at least a quarter of the
 * cells are filled, and not all with 1. When two IDs merge, measurements are averaged, while links
 * keep the stronger value. */
gboolean tf_values_are_measurements(const TfSparse *values);
