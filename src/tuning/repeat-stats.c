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
  TfRepeatStats estimate = {.mean = NAN};

  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    estimate.values[r] = NAN;
  return estimate;
}

void
tf_repeat_stats_set(TfRepeatStats *estimate, guint repeat, double value)
{
  g_return_if_fail(repeat < TF_MOST_REPEATS);

  double sum = 0;
  double squares = 0;

  estimate->values[repeat] = isfinite(value) ? value : NAN;
  estimate->count = 0;
  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    if (!isnan(estimate->values[r])) {
      sum += estimate->values[r];
      estimate->count++;
    }
  estimate->mean = estimate->count ? sum / estimate->count : NAN;
  for (guint r = 0; r < TF_MOST_REPEATS; r++)
    if (!isnan(estimate->values[r]))
      squares += pow(estimate->values[r] - estimate->mean, 2);
  estimate->spread = estimate->count > 1 ? sqrt(squares / (estimate->count - 1)) : 0;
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
tf_repeat_stats_get_error(const TfRepeatStats *estimate)
{
  return estimate->count > 1 ? estimate->spread / sqrt(estimate->count) : INFINITY;
}

gboolean
tf_repeat_stats_is_positive(const TfRepeatStats *estimate, double least)
{
  return estimate->count > 1 && estimate->mean >= least &&
         estimate->mean > t_quantiles[estimate->count - 2] * tf_repeat_stats_get_error(estimate);
}
