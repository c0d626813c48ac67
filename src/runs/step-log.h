/* Collects the steps of a running or finished fit, to show its convergence. */

#pragma once

#include "runs/run-metadata.h"

/* The steps of a fit, with the names of the relations that their errors belong to. A log starts
 * zeroed and owns its fields, which tf_step_log_clear() frees. */
typedef struct {
  GArray *steps; /* of TfStep */
  GStrv names;
  guint target; /* index in `names` */
} TfStepLog;

/* These three replace the content of `log`. The first leaves no steps and no names, the second
 * takes the names from `problem`, and the third copies the names and steps of a finished fit. */
void tf_step_log_reset(TfStepLog *log);
void tf_step_log_begin(TfStepLog *log, const TfProblem *problem);
void tf_step_log_load(TfStepLog *log, const TfRunMetadata *metadata);

/* Appends a copy of `step`. */
void tf_step_log_add(TfStepLog *log, const TfStep *step);

void tf_step_log_clear(TfStepLog *log);

/* Returns a deep copy of `step`, which the caller frees with tf_step_free(). */
TfStep *tf_step_copy(const TfStep *step);
void tf_step_free(gpointer step);
