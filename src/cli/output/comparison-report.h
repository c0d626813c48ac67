/* Prints the result of a comparison to standard output. */

#pragma once

#include "tuning/comparison.h"

/* The first prints every number as JSON, and the second a table and the conclusion. */
void tf_comparison_print_json(const TfComparison *comparison);
void tf_comparison_print(const TfComparison *comparison);
