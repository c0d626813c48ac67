#pragma once

#include <glib.h>

#define TF_MOST_REPEATS 20

/* A figure that was measured once per repeat. Repeat r of every setting uses the same hidden pairs
 * and the same seed, so two estimates are compared repeat by repeat. */
typedef struct {
  guint count;   /* of the values that are not NaN */
  double mean;   /* NaN if there is none */
  double spread; /* their standard deviation; 0 for fewer than two */
  double values[TF_MOST_REPEATS];
} TfRepeatStats;

/* With no value yet. */
TfRepeatStats tf_repeat_stats_make(void);
void tf_repeat_stats_set(TfRepeatStats *estimate, guint repeat, double value);

/* a − b, over the repeats that both have. */
TfRepeatStats tf_repeat_stats_subtract(const TfRepeatStats *a, const TfRepeatStats *b);

/* The standard error of the mean; infinite for fewer than two values. */
double tf_repeat_stats_get_error(const TfRepeatStats *estimate);

/* Whether the mean is above zero beyond the noise: by a two-sided t-test at 5%, and by at least
 * `least`, below which a difference is of no use however sure it is. */
gboolean tf_repeat_stats_is_positive(const TfRepeatStats *estimate, double least);
