#include "tuning/repeat-stats.h"

#include "evaluate/student-t.h"

#include <float.h>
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

/* Returns the chance that Fisher's F with these degrees of freedom exceeds `f`, which is above 1.
 * That is the incomplete beta function Iₓ(a, b), whose series then has only falling terms:
 * xᵃ (1 − x)ᵇ / (a B(a, b)) · Σ xⁿ (a + b)ₙ / (a + 1)ₙ, with rising factorials. */
static double
find_f_tail(double f, guint between, guint within)
{
  double a = within / 2.0, b = between / 2.0, x = within / (within + between * f);
  int sign = 0; /* lgamma() would write it to a global, which threads cannot share */
  double log_beta = lgamma_r(a, &sign) + lgamma_r(b, &sign) - lgamma_r(a + b, &sign);
  double sum = 0, term = 1;

  for (guint n = 0; term > DBL_EPSILON * sum; n++) {
    sum += term;
    term *= x * (a + b + n) / (a + 1 + n);
  }
  return exp(a * log(x) + b * log1p(-x) - log_beta) / a * sum;
}

double
tf_repeat_stats_test_means(const TfRepeatStats *const *settings, guint count)
{
  TfRepeatStats means = tf_repeat_stats_make();
  double between = 0, within = 0;

  for (guint r = 0; count > 1 && r < TF_MOST_REPEATS; r++) {
    double sum = 0;

    for (guint s = 0; s < count; s++)
      sum += settings[s]->values[r];
    tf_repeat_stats_set(&means, r, sum / count);
  }
  if (means.count < 2)
    return 1;
  for (guint s = 0; s < count; s++) {
    TfRepeatStats effect = tf_repeat_stats_subtract(settings[s], &means);

    between += means.count * effect.mean * effect.mean;
    within += effect.spread * effect.spread;
  }
  return between > within
             ? find_f_tail(between / within, count - 1, (count - 1) * (means.count - 1))
             : 1;
}
