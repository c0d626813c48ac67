/* Keeps the mean and the standard deviation of a figure over the repeats of a comparison, and tests
 * differences by a paired t-test or an analysis of variance. */

#pragma once

#include <glib.h>

#define TF_MOST_REPEATS 20

/* Two values can agree by chance, so it takes this many to rule an effect out. */
#define TF_LEAST_REPEATS_TO_RULE_OUT 3

/* A figure that was measured once per repeat. Repeat r of every setting uses the same hold-out and
 * the same seed, so two settings are compared repeat by repeat. */
typedef struct {
  guint count;   /* n, the number of values that are not NaN */
  double mean;   /* NaN if there is none */
  double spread; /* s = √(Σ (x − mean)² / (n − 1)); 0 for fewer than two values */
  double values[TF_MOST_REPEATS];
} TfRepeatStats;

/* Returns statistics with no value yet. */
TfRepeatStats tf_repeat_stats_make(void);

/* Sets the value of one repeat, and updates the count, the mean and the spread in
 * O(TF_MOST_REPEATS). A value that is not finite counts as missing. */
void tf_repeat_stats_set(TfRepeatStats *stats, guint repeat, double value);

/* Returns the paired differences a − b, over the repeats that both have. */
TfRepeatStats tf_repeat_stats_subtract(const TfRepeatStats *a, const TfRepeatStats *b);

/* Returns the standard error of the mean, s / √n, which is infinite for fewer than two values. */
double tf_repeat_stats_get_standard_error(const TfRepeatStats *stats);

/* Returns half the width of the mean's 95% interval, t · s / √n, where t is the 97.5% quantile of
 * Student's t with n − 1 degrees of freedom. It is infinite for fewer than two values. */
double tf_repeat_stats_get_margin(const TfRepeatStats *stats);

/* Returns whether that interval lies above zero, and the mean is at least `least`. On the result of
 * tf_repeat_stats_subtract() this is the two-sided paired t-test at 5%. */
gboolean tf_repeat_stats_is_positive(const TfRepeatStats *stats, double least);

/* Returns whether that interval lies below `bound`, and rests on enough values. */
gboolean tf_repeat_stats_is_below(const TfRepeatStats *stats, double bound);

/* Returns the p-value of the hypothesis that `count` settings have one mean, by a two-way analysis
 * of variance of settings and repeats, over the n repeats that all of them have:
 *
 *   F = (n Σ (setting's mean − mean)² / (count − 1)) / (Σ residual² / ((count − 1)(n − 1))).
 *
 * Unlike a t-test of the best against the worst, it allows for the number of settings. It returns 1
 * if F is at most 1, or if there are fewer than two settings or repeats. The time is O(count · n).
 */
double tf_repeat_stats_test_means(const TfRepeatStats *const *settings, guint count);
