#pragma once

#include "app/core/job.h"
#include "runs/store/run-store.h"

/* The background jobs whose result is a TfRun. Each returns a reference, as tf_job_start() does. */

/* `deliver_step` is given each TfStep of the fit. */
TfJob *tf_run_job_fit(TfLoadedStudy *loaded, TfJobDeliverFunc deliver_step, TfJobDoneFunc done,
                      gpointer owner);

/* The same run with its quality; with 0 `folds` that of the quick check. */
TfJob *tf_run_job_check(TfRun *run, guint folds, TfJobDoneFunc done, gpointer owner);

/* The newest stored run without its model, and the same run with it. */
TfJob *tf_run_job_load_latest(TfRunStore *store, TfJobDoneFunc done, gpointer owner);
TfJob *tf_run_job_load_model(TfRunStore *store, TfRun *run, TfFileCache *cache, TfJobDoneFunc done,
                             gpointer owner);

/* Drops a reference in the background, since freeing a large run takes long. `run` may be NULL. */
void tf_run_job_discard(gpointer run);
