#pragma once

#include "fit/preprocess/plan.h"

/* The bytes that a run needs at its peak, beside the problem itself: the fit, the ranking of its
 * candidates, and the quick check. tests/benchmarks/scaling.py compares it with the real peak. */
double tf_footprint_estimate(const TfProblem *problem, const TfPlan *plan, guint threads);
