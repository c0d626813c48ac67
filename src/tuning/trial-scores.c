#include "tuning/trial-scores-private.h"

#define SIGNIFICANCE 0.05

typedef const TfRepeatStats *(*ScoreFunc)(const TfComparison *comparison, guint trial);

const TfRepeatStats *
tf_comparison_get_score(const TfComparison *comparison, guint trial)
{
  return &tf_comparison_get_trial(comparison, trial)->metrics[comparison->criterion];
}

const TfRepeatStats *
tf_comparison_get_factor_score(const TfComparison *comparison, guint trial)
{
  if (comparison->criterion != TF_METRIC_PRECISION)
    return tf_comparison_get_score(comparison, trial);
  return &tf_comparison_get_trial(comparison, trial)->metrics[TF_METRIC_FACTOR_PRECISION];
}

gboolean
tf_score_beats(const TfRepeatStats *better, const TfRepeatStats *worse)
{
  TfRepeatStats difference = tf_repeat_stats_subtract(better, worse);

  return tf_repeat_stats_is_positive(&difference, TF_LEAST_GAIN);
}

gboolean
tf_comparison_beats(const TfComparison *comparison, guint a, guint b)
{
  return tf_score_beats(tf_comparison_get_score(comparison, a),
                        tf_comparison_get_score(comparison, b));
}

gboolean
tf_comparison_factors_beat(const TfComparison *comparison, guint a, guint b)
{
  return tf_score_beats(tf_comparison_get_factor_score(comparison, a),
                        tf_comparison_get_factor_score(comparison, b));
}

gboolean
tf_comparison_is_beaten(const TfComparison *comparison, guint trial)
{
  for (guint t = 0; t < comparison->trials->len; t++)
    if (tf_comparison_is_measured(comparison, t) && tf_comparison_beats(comparison, t, trial))
      return TRUE;
  return FALSE;
}

static double
find_useful_gain(double score)
{
  return MAX(TF_LEAST_GAIN, TF_NEGLIGIBLE_SHARE * score);
}

gboolean
tf_comparison_rules_out_gain(const TfRepeatStats *better, const TfRepeatStats *worse)
{
  TfRepeatStats gain = tf_repeat_stats_subtract(better, worse);

  return tf_repeat_stats_is_below(&gain, find_useful_gain(worse->mean));
}

gboolean
tf_comparison_may_beat(const TfComparison *comparison, guint a, guint b)
{
  return !tf_comparison_rules_out_gain(tf_comparison_get_score(comparison, a),
                                       tf_comparison_get_score(comparison, b)) ||
         !tf_comparison_rules_out_gain(tf_comparison_get_factor_score(comparison, a),
                                       tf_comparison_get_factor_score(comparison, b));
}

gboolean
tf_comparison_may_gain(const TfComparison *comparison, guint first, guint reference)
{
  for (guint t = first; t < comparison->trials->len; t++)
    if (t != reference && tf_comparison_is_measured(comparison, t) &&
        tf_comparison_may_beat(comparison, t, reference))
      return TRUE;
  return FALSE;
}

gboolean
tf_comparison_is_measured(const TfComparison *comparison, guint trial)
{
  return trial != TF_NONE && !tf_comparison_get_trial(comparison, trial)->failure &&
         tf_comparison_get_score(comparison, trial)->count > 1;
}

gboolean
tf_comparison_has_tried_all(const TfComparison *comparison)
{
  for (guint t = 0; t < comparison->trials->len; t++)
    if (!tf_comparison_is_measured(comparison, t) &&
        !tf_comparison_get_trial(comparison, t)->failure)
      return FALSE;
  return TRUE;
}

/* Two trials are compared on the repeats that both have, since after a stop one may have more. */
static double
measure_lead(const TfRepeatStats *score, const TfRepeatStats *other)
{
  return tf_repeat_stats_subtract(score, other).mean;
}

static gboolean
scores_differ(const TfComparison *comparison, guint first, ScoreFunc get_score)
{
  g_autofree const TfRepeatStats **scores = g_new(const TfRepeatStats *, comparison->trials->len);
  const TfRepeatStats *highest = NULL, *lowest = NULL;
  guint count = 0;

  for (guint t = first; t < comparison->trials->len; t++) {
    if (!tf_comparison_is_measured(comparison, t))
      continue;

    const TfRepeatStats *score = scores[count++] = get_score(comparison, t);
    if (!highest || measure_lead(score, highest) > 0)
      highest = score;
    if (!lowest || measure_lead(score, lowest) < 0)
      lowest = score;
  }
  return count > 1 && measure_lead(highest, lowest) >= find_useful_gain(lowest->mean) &&
         tf_repeat_stats_test_means(scores, count) < SIGNIFICANCE;
}

gboolean
tf_comparison_trials_differ(const TfComparison *comparison, guint first)
{
  return scores_differ(comparison, first, tf_comparison_get_factor_score) ||
         scores_differ(comparison, first, tf_comparison_get_score);
}

guint
tf_comparison_find_best_factors(const TfComparison *comparison, guint first, gboolean only_unbeaten)
{
  guint best = TF_NONE;

  for (guint t = first; t < comparison->trials->len; t++)
    if (tf_comparison_is_measured(comparison, t) &&
        (best == TF_NONE || measure_lead(tf_comparison_get_factor_score(comparison, t),
                                         tf_comparison_get_factor_score(comparison, best)) > 0) &&
        !(only_unbeaten && tf_comparison_is_beaten(comparison, t)))
      best = t;
  return best;
}
