#include "tuning/repeat-stats.h"

#include <math.h>

/* The 97.5% quantile of Student's t for 1, 2, … degrees of freedom. */
static const double t_quantiles[TF_MOST_REPEATS - 1] = {
    12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228,
    2.201,  2.179, 2.160, 2.145, 2.131, 2.120, 2.110, 2.101, 2.093,
};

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

gboolean
tf_repeat_stats_is_positive(const TfRepeatStats *stats, double least)
{
  return stats->count > 1 && stats->mean >= least &&
         stats->mean > t_quantiles[stats->count - 2] * tf_repeat_stats_get_standard_error(stats);
}
