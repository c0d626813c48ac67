#include "tuning/repeat-stats.h"

#include "evaluate/student-t.h"

#include <math.h>

G_STATIC_ASSERT(TF_MOST_REPEATS <= TF_MOST_DEGREES + 1);

TfRepeatStats
tf_repeat_stats_make(void)
{
  TfRepeatStats stats = {.mean = NAN};

  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    stats.values[r] = NAN;
  return stats;
}

void
tf_repeat_stats_set(TfRepeatStats *stats, guint repeat, double value)
{
  g_return_if_fail(repeat < TF_MOST_REPEATS);

  double sum = 0;
  double squares = 0;

  stats->values[repeat] = isfinite(value) ? value : NAN;
  stats->count = 0;
  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    if (!isnan(stats->values[r])) {
      sum += stats->values[r];
      stats->count++;
    }
  stats->mean = stats->count ? sum / stats->count : NAN;
  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    if (!isnan(stats->values[r]))
      squares += pow(stats->values[r] - stats->mean, 2);
  stats->spread = stats->count > 1 ? sqrt(squares / (stats->count - 1)) : 0;
}

TfRepeatStats
tf_repeat_stats_subtract(const TfRepeatStats *a, const TfRepeatStats *b)
{
  TfRepeatStats difference = tf_repeat_stats_make();

  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    tf_repeat_stats_set(&difference, r, a->values[r] - b->values[r]);
  return difference;
}

double
tf_repeat_stats_get_standard_error(const TfRepeatStats *stats)
{
  return stats->count > 1 ? stats->spread / sqrt(stats->count) : INFINITY;
}

double
tf_repeat_stats_get_margin(const TfRepeatStats *stats)
{
  return stats->count > 1 ? tf_student_t_get_quantile(stats->count - 1) *
                                tf_repeat_stats_get_standard_error(stats)
                          : INFINITY;
}

gboolean
tf_repeat_stats_is_positive(const TfRepeatStats *stats, double least)
{
  return stats->mean >= least && stats->mean > tf_repeat_stats_get_margin(stats);
}

gboolean
tf_repeat_stats_is_below(const TfRepeatStats *stats, double bound)
{
  return stats->count >= TF_LEAST_REPEATS_TO_RULE_OUT &&
         stats->mean + tf_repeat_stats_get_margin(stats) < bound;
}
