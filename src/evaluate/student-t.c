#include "evaluate/student-t.h"

#include <math.h>

double
tf_student_t_get_quantile(guint degrees)
{
  static const double quantiles[TF_MOST_DEGREES + 1] = {
      INFINITY, 12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262,
      2.228,    2.201,  2.179, 2.160, 2.145, 2.131, 2.120, 2.110, 2.101, 2.093,
  };

  return quantiles[MIN(degrees, TF_MOST_DEGREES)];
}
