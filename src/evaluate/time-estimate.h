/* Estimates how long a run takes, so that the user hears of a long one before it starts. */

#pragma once

#include "fit/preprocess/plan.h"

/* Returns the seconds of processor time that a run of `problem` by `plan` takes with its quick
 * check, on the processor of docs/dev/measuring.md. It reads no values. */
double tf_run_estimate_seconds(const TfProblem *problem, const TfPlan *plan);

/* Returns a new sentence on the time that the run takes with the present number of threads, or NULL
 * if that is under a minute. */
char *tf_run_describe_duration(const TfProblem *problem, const TfPlan *plan);
