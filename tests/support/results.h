/* Fits small ensembles, for tests that need the results of a run. The caller releases the
 * results. */

#pragma once

#include "predict/results.h"
#include "support/planted.h"

/* Sets `problem` to three members, fits it and returns the results. Their study has only the
 * target. Their hit rate equals the score for annotated genes, and half of it for the others. */
TfResults *tf_test_results_new(TfProblem *problem, TfQuota quota);

/* Returns the results of the default planted problem, enlarged to 200 genes. */
TfResults *tf_test_planted_results(TfMethod method, TfQuota quota);
