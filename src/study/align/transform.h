#pragma once

#include "study/align/findings.h"

/* One pass over a matrix. The extremes count zero in and missing values out. */
typedef struct {
  double lowest;
  double highest;
  gsize negative;
  gsize missing;
} TfValueRange;

TfValueRange tf_values_range(const TfSparse *values);

/* Each of these replaces `*values` if it changes anything. */

void tf_values_map(TfSparse **values, TfEntryFunc func, gpointer data);

/* Presence, log and threshold; zeros and missing values stay. An automatic `*threshold` becomes
 * the median of the other values. */
void tf_values_transform(TfSparse **values, TfTransform transform, double *threshold);

/* Turns missing values into zeros, and negative ones too if `drop_negative`. */
void tf_values_drop_missing(TfSparse **values, gboolean drop_negative);

/* What is done along each row, the profile of one object of `type`. */
typedef struct {
  const char *type;
  const guint8 *is_listed; /* per column, whether the file has it */
  gboolean standardize;
} TfProfiles;

/* Fills each missing value with the mean of the rest of its profile, which neither raises nor
 * lowers the object against itself, then standardizes if asked to. A profile with no value at all
 * becomes empty, like that of an object that the file does not list. Says what it did. */
void tf_values_complete(TfSparse **values, const TfProfiles *profiles, TfFindings *findings);

/* Measurements of one object under two IDs are averaged; links keep the stronger. */
gboolean tf_values_are_measurements(const TfSparse *values);
