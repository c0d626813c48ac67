/* Drives the runs of a document in the background: it fits the study, checks the quality and saves
 * the result. It also restores the newest stored run when the study is opened. */

#pragma once

#include "app/core/run-saver.h"
#include "app/core/study-loader.h"

/* The runner emits these signals:
 *   "state-changed"  The state, the progress, the error or the out-of-date flag has changed.
 *   "steps-changed"  Steps were added, or cleared for a new run.
 *   "run-changed"    The run was replaced, perhaps by a copy with a quality or a model added.
 *   "finished"       A run has its predictions or has failed. It passes the duration in seconds.
 *   "notice"         It passes a sentence for the user on checking or restoring a run.
 *   "time-failed"    A check against time that the user asked for has failed. It passes the cause.
 */
#define TF_TYPE_RUNNER (tf_runner_get_type())
G_DECLARE_FINAL_TYPE(TfRunner, tf_runner, TF, RUNNER, GObject)

typedef enum {
  TF_RUNNER_IDLE,
  TF_RUNNER_LOADING,
  TF_RUNNER_FITTING,
  TF_RUNNER_CHECKING, /* The fit has ended and its quality is being measured. */
} TfRunnerState;

TfRunner *tf_runner_new(TfDocument *document, TfStudyLoader *loader, TfRunSaver *saver);

/* Fits the study once its files are loaded, and then starts its check. It does nothing while
 * tf_runner_is_running(). */
void tf_runner_start(TfRunner *self);

/* Abandons the fit or the check under way. The last finished run stays current. */
void tf_runner_stop(TfRunner *self);

/* Measures the current run's quality anew, by cross-validation or, if `folds` is 0, by the check
 * that follows a run. The run must have its model, and the runner must not be running. */
void tf_runner_cross_validate(TfRunner *self, guint folds);

/* Checks the current run against time, with the document's later release or at `cutoff`, as
 * tf_time_check_new() does. It emits "time-failed" if the run cannot be checked now. */
void tf_runner_check_against_time(TfRunner *self, TfDay cutoff);

/* These return a sentence on why the current run cannot be checked, on hidden pairs or against
 * time, or NULL if it can. */
const char *tf_runner_get_check_obstacle(TfRunner *self);
const char *tf_runner_get_time_obstacle(TfRunner *self);

TfRunnerState tf_runner_get_state(TfRunner *self);
const char *tf_runner_get_stage(TfRunner *self);
double tf_runner_get_fraction(TfRunner *self);

/* Returns whether the runner is loading or fitting. Checking the quality does not count. */
gboolean tf_runner_is_running(TfRunner *self);

/* Returns whether a stored run is being read: first its predictions, then its model. */
gboolean tf_runner_is_restoring(TfRunner *self);

/* Returns the borrowed message of the worst finding that keeps the study from running. It is NULL
 * if the study can run, and while its files are being loaded. */
const char *tf_runner_get_obstacle(TfRunner *self);

/* Returns the borrowed error of the last fit, or NULL if that did not fail. */
const GError *tf_runner_get_error(TfRunner *self);

/* These return borrowed sentences on why the newest stored run could not be opened, and why the
 * current run's model could not be, or NULL. Both end when another run becomes current. */
const char *tf_runner_get_store_fault(TfRunner *self);
const char *tf_runner_get_model_fault(TfRunner *self);

/* Returns the borrowed steps (TfStep) of the fit under way, or else of the current run. */
const GArray *tf_runner_get_steps(TfRunner *self);

/* Returns the borrowed names of the relations that the steps' errors belong to. `target`, if not
 * NULL, receives the target's index among them. */
const char *const *tf_runner_get_relation_names(TfRunner *self, guint *target);

/* Returns the current run, which is borrowed, or NULL if there is none. */
TfRun *tf_runner_get_run(TfRunner *self);

/* Stops any fit or check and makes a stored run, which gains a reference, current. If the run lacks
 * its model, that is loaded in the background. */
void tf_runner_set_run(TfRunner *self, TfRun *run);

/* Returns whether the study or its files have changed since the current run. */
gboolean tf_runner_is_out_of_date(TfRunner *self);
