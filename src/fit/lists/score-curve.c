#include "fit/lists/score-curve-private.h"

#include "fit/lists/list-weights-private.h"

#define USUAL_SLOPE 1.5
#define LEAST_SLOPE 0.1 /* so that even a list that nothing predicts keeps its order */
#define SLOPE_PRECISION 2
#define INTERCEPT_PRECISION 0.05 /* keeps it finite if all objects are members, or none */
#define MOST_ITERATIONS 30
#define TOLERANCE 1e-3

static double
compress(const TfScoreCurve *curve, double sum)
{
  return asinh((sum - curve->mean) / curve->spread);
}

static double
get_chance(const TfScoreCurve *curve, double compressed)
{
  return 1 / (1 + exp(-curve->intercept - curve->slope * compressed));
}

typedef struct {
  const double *compressed;
  guint count;
  guint n_members;
  double member_sum; /* of `compressed` */
  double base_rate;  /* as log odds */
} Regression;

/* Takes a step of Newton's method, of length 1 at most, and returns its length. */
static double
improve(TfScoreCurve *curve, const Regression *data)
{
  double by_intercept =
      data->n_members + INTERCEPT_PRECISION * (data->base_rate - curve->intercept);
  double by_slope = data->member_sum + SLOPE_PRECISION * (USUAL_SLOPE - curve->slope);
  double mass = INTERCEPT_PRECISION, first = 0, second = SLOPE_PRECISION;

  for (guint i = 0; i < data->count; i++) {
    double x = data->compressed[i];
    double chance = get_chance(curve, x);

    by_intercept -= chance;
    by_slope -= chance * x;
    mass += chance * (1 - chance);
    first += chance * (1 - chance) * x;
    second += chance * (1 - chance) * x * x;
  }

  double slope = (mass * by_slope - first * by_intercept) / (mass * second - first * first);
  /* A lone member's sum lacks all evidence, so it says nothing about the slope. */
  slope = data->n_members > 1 ? MAX(slope, LEAST_SLOPE - curve->slope) : 0;

  double intercept = (by_intercept - first * slope) / mass;
  double length = hypot(intercept, slope);
  curve->intercept += intercept / MAX(length, 1);
  curve->slope += slope / MAX(length, 1);
  return length;
}

TfScoreCurve
tf_score_curve_fit(const TfListSignals *signals, guint hidden, const float *sums)
{
  guint count = signals->count;
  guint n_members = signals->n_members - signals->sizes[hidden];
  g_autofree double *compressed = g_new(double, count);
  Regression data = {compressed, count, n_members, 0,
                     log((n_members + 0.5) / (count - n_members + 0.5))};
  double spread = tf_list_measure_spread(sums, count);
  TfScoreCurve curve = {0, spread > 0 ? spread : 1, data.base_rate - 1, USUAL_SLOPE};

  for (guint row = 0; row < count; row++)
    curve.mean += (double)sums[row] / count;
  for (guint row = 0; row < count; row++) {
    compressed[row] = compress(&curve, sums[row]);
    if (signals->folds[row] != TF_LIST_NO_FOLD && signals->folds[row] != hidden)
      data.member_sum += compressed[row];
  }
  for (guint iteration = 0; iteration < MOST_ITERATIONS; iteration++)
    if (improve(&curve, &data) < TOLERANCE)
      break;
  return curve;
}

double
tf_score_curve_apply(const TfScoreCurve *curve, double sum)
{
  return get_chance(curve, compress(curve, sum));
}
