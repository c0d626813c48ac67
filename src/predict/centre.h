/* Centres a target of measurements, so that it can be read like any other source. */

#pragma once

#include "matrix/sparse.h"

/* Returns a new matrix of each measured value minus the mean of those in its column. */
TfSparse *tf_measurements_centre(const TfSparse *measured);
