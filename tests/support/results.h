#pragma once

#include "predict/results.h"
#include "support/planted.h"

/* The results of a small ensemble on `problem`, with a study that has just its target, and a hit
 * rate that equals the score for annotated genes and is half of it for the others. */
TfResults *tf_test_results_new(TfProblem *problem, TfQuota quota);

/* Those of the default planted study. */
TfResults *tf_test_planted_results(TfMethod method, TfQuota quota);
