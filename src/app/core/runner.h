#pragma once

#include "app/core/run-saver.h"
#include "app/core/study-loader.h"

/* Runs the study, then checks its quality, and keeps the result.
 *
 * Signals:
 *   "state-changed"  the state, the progress, the error or being out of date changed
 *   "steps-changed"  steps were added, or cleared for a new run
 *   "run-changed"    there is another run, or the same one (by its ID) now has a quality or a model
 *   "finished"       a run has its predictions, or failed; with its duration in seconds
 *   "notice"         a sentence for the user about something that went wrong after the run */
#define TF_TYPE_RUNNER (tf_runner_get_type())
G_DECLARE_FINAL_TYPE(TfRunner, tf_runner, TF, RUNNER, GObject)

typedef enum {
  TF_RUNNER_IDLE,
  TF_RUNNER_LOADING,
  TF_RUNNER_FITTING,
  TF_RUNNER_CHECKING, /* the run is there and its quality is being measured */
} TfRunnerState;

TfRunner *tf_runner_new(TfDocument *document, TfStudyLoader *loader, TfRunSaver *saver);
void tf_runner_start(TfRunner *self);
void tf_runner_stop(TfRunner *self);

/* Replaces the current run's quality by that of a full cross-validation. */
void tf_runner_cross_validate(TfRunner *self, guint folds);

TfRunnerState tf_runner_get_state(TfRunner *self);
const char *tf_runner_get_stage(TfRunner *self);
double tf_runner_get_fraction(TfRunner *self);

/* Loading or fitting: there will soon be another run. */
gboolean tf_runner_is_running(TfRunner *self);

/* A stored run is being read: first its predictions, then its model. */
gboolean tf_runner_is_restoring(TfRunner *self);

/* Why the study cannot run as it stands, or NULL. */
const char *tf_runner_get_obstacle(TfRunner *self);

/* Why the last run failed, or NULL. */
const GError *tf_runner_get_error(TfRunner *self);

/* The steps (TfStep) of the fit under way or of the current run, and the names of the relations
 * that their errors belong to. `target` receives the target's index among those. */
const GArray *tf_runner_get_steps(TfRunner *self);
const char *const *tf_runner_get_relation_names(TfRunner *self, guint *target);

/* The last finished run, or NULL. Setting one shows a stored run. */
TfRun *tf_runner_get_run(TfRunner *self);
void tf_runner_set_run(TfRunner *self, TfRun *run);

/* Whether the study or its files have changed since that run. */
gboolean tf_runner_is_out_of_date(TfRunner *self);
