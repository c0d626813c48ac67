/* Starts the background jobs whose result is a TfRun. Each function that starts one returns a new
 * reference to the job, as tf_job_start() does, and references the objects that the job needs. */

#pragma once

#include "app/core/job.h"
#include "runs/store/run-store.h"

/* Fits the study and ranks its candidates. `deliver_step` borrows each TfStep of the fit. */
TfJob *tf_run_job_fit(TfLoadedStudy *loaded, TfJobDeliverFunc deliver_step, TfJobDoneFunc done,
                      gpointer owner);

/* Measures the quality of `run`, which needs its model, by cross-validation or, if `folds` is 0, by
 * the quick check. The result is a copy of the run with that quality. */
TfJob *tf_run_job_check(TfRun *run, guint folds, TfJobDoneFunc done, gpointer owner);

/* Loads the newest stored run, without its model. */
TfJob *tf_run_job_load_latest(TfRunStore *store, TfJobDoneFunc done, gpointer owner);

/* Loads the model of a stored run. The result is a copy of `run` with that model. */
TfJob *tf_run_job_load_model(TfRunStore *store, TfRun *run, TfFileCache *cache, TfJobDoneFunc done,
                             gpointer owner);

/* Drops a reference in the background, since freeing a large run takes long. `run` may be NULL. */
void tf_run_unref_in_background(gpointer run);
