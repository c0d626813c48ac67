/* Says how a sparse matrix holds measurements, among which a zero is a value like any other. */

#pragma once

#include <float.h>
#include <math.h>

/* A sparse matrix stores no zero. In a target of measurements, where a cell is stored if and only
 * if it was measured, this value stands for a measured zero. */
#define TF_MEASURED_ZERO DBL_MIN

/* Returns the measurement `value` as such a matrix stores it. */
static inline double
tf_measured_store(double value)
{
  return fabs(value) < TF_MEASURED_ZERO ? TF_MEASURED_ZERO : value;
}
