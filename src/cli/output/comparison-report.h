#pragma once

#include "tuning/comparison.h"

/* Both print to standard output: every number, or a table and the conclusion. */
void tf_comparison_print_json(const TfComparison *comparison);
void tf_comparison_print(const TfComparison *comparison);
