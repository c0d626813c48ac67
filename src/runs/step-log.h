#pragma once

#include "runs/run-metadata.h"

/* The steps of a fit, with the names of the relations that their errors belong to. */
typedef struct {
  GArray *steps; /* of TfStep */
  GStrv names;
  guint target;
} TfStepLog;

/* Each replaces what was there: by nothing, by no steps yet, or by those of a finished fit. */
void tf_step_log_reset(TfStepLog *log);
void tf_step_log_begin(TfStepLog *log, const TfProblem *problem);
void tf_step_log_load(TfStepLog *log, const TfRunMetadata *metadata);

void tf_step_log_add(TfStepLog *log, const TfStep *step);
void tf_step_log_clear(TfStepLog *log);

/* A copy that owns its errors. */
TfStep *tf_step_copy(const TfStep *step);
void tf_step_free(gpointer step);
