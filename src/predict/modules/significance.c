#include "predict/modules/significance.h"

#include <float.h>
#include <math.h>

/* Unlike lgamma(), lgamma_r() writes to no global variable, so threads may share it. */
static double
log_factorial(double n)
{
  int sign = 0;

  return lgamma_r(n + 1, &sign);
}

static double
log_choose(double n, double k)
{
  return log_factorial(n) - log_factorial(k) - log_factorial(n - k);
}

double
tf_hypergeometric_log_tail(TfSetOverlap overlap)
{
  double drawn = overlap.drawn;
  double marked = overlap.marked;
  double unmarked = overlap.background - marked;
  guint most = MIN(overlap.drawn, overlap.marked);

  if (overlap.shared > most)
    return -INFINITY;
  if (overlap.shared <= MAX(drawn - unmarked, 0))
    return 0;

  /* The tail is summed in units of its first term, each term from the one before. */
  double log_unit = log_choose(marked, overlap.shared) +
                    log_choose(unmarked, drawn - overlap.shared) -
                    log_choose(overlap.background, drawn);
  double term = 1;
  double sum = 1;
  for (guint k = overlap.shared; k < most && term > DBL_EPSILON * sum; k++) {
    term *= (marked - k) * (drawn - k) / ((k + 1.0) * (unmarked - drawn + k + 1));
    sum += term;
  }
  /* Far below the mean the sum overflows, and there the tail is 1. */
  return MIN(log_unit + log(sum), 0);
}

void
tf_adjust_log_p_values(double *log_p_values, gsize count, double n_tests)
{
  double least = 0;

  for (gsize place = count; place > 0; place--) {
    least = MIN(least, log_p_values[place - 1] + log(n_tests / (double)place));
    log_p_values[place - 1] = least;
  }
}
