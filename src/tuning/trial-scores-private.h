/* Decides which trials of a comparison differ beyond the noise. A trial has two scores: that of the
 * whole method, which is the comparison's `criterion`, and that of its factors alone. */

#pragma once

#include "tuning/comparison.h"

/* A difference in the hold-out score below this is of no use, however significant it is. */
#define TF_LEAST_GAIN 0.003

/* A setting is called no better than another only if its gain is surely below this share of the
 * other's score, or below TF_LEAST_GAIN. */
#define TF_NEGLIGIBLE_SHARE 0.02

/* These two return a trial's scores. They are the same under the classic method, and where the
 * criterion is explained variance. */
const TfRepeatStats *tf_comparison_get_score(const TfComparison *comparison, guint trial);
const TfRepeatStats *tf_comparison_get_factor_score(const TfComparison *comparison, guint trial);

/* Returns whether `better` is clearly higher than `worse`: by the paired t-test of
 * tf_repeat_stats_is_positive(), and by at least TF_LEAST_GAIN. */
gboolean tf_score_beats(const TfRepeatStats *better, const TfRepeatStats *worse);

/* These two apply that test to trials `a` and `b`, for the whole method and for the factors. */
gboolean tf_comparison_beats(const TfComparison *comparison, guint a, guint b);
gboolean tf_comparison_factors_beat(const TfComparison *comparison, guint a, guint b);

/* Returns whether the whole method is clearly better in some other measured trial. */
gboolean tf_comparison_is_beaten(const TfComparison *comparison, guint trial);

/* Returns whether the repeats rule out that `better` exceeds `worse` by a useful amount. */
gboolean tf_comparison_rules_out_gain(const TfRepeatStats *better, const TfRepeatStats *worse);

/* Returns whether, in either score, a useful gain of trial `a` over `b` is not ruled out. */
gboolean tf_comparison_may_beat(const TfComparison *comparison, guint a, guint b);

/* Returns whether some other measured trial from index `first` on may beat `reference`. */
gboolean tf_comparison_may_gain(const TfComparison *comparison, guint first, guint reference);

/* Returns whether the trial has not failed and has a score in at least two repeats. `trial` may be
 * TF_NONE, which gives FALSE. */
gboolean tf_comparison_is_measured(const TfComparison *comparison, guint trial);

/* Returns whether every trial is measured or has failed, which a stop may prevent. */
gboolean tf_comparison_has_tried_all(const TfComparison *comparison);

/* Returns whether the setting makes a difference among the measured trials from index `first` on.
 * For one of the two scores, an analysis of variance must find a difference at 5%, and the highest
 * mean must exceed the lowest by a useful amount. */
gboolean tf_comparison_trials_differ(const TfComparison *comparison, guint first);

/* Returns the measured trial with the best factors from index `first` on, or TF_NONE. With
 * `only_unbeaten`, it passes over those for which tf_comparison_is_beaten() holds. */
guint tf_comparison_find_best_factors(const TfComparison *comparison, guint first,
                                      gboolean only_unbeaten);
