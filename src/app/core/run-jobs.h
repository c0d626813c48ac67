/* Starts the background jobs whose result is or holds a TfRun. Each function that starts one
 * returns a new reference to the job, as tf_job_start() does, and references the objects that the
 * job needs. */

#pragma once

#include "app/core/job.h"
#include "runs/store/run-store.h"

/* Fits the study and ranks its candidates. `deliver_step` borrows each TfStep of the fit. */
TfJob *tf_run_job_fit(TfLoadedStudy *loaded, TfJobDeliverFunc deliver_step, TfJobDoneFunc done,
                      gpointer owner);

/* The next three measure the quality of `run`, which needs its model. Their result is a copy of the
 * run with the new quality. The first makes the check that follows a run, which includes time if
 * `loaded`, the study that was fitted, is not NULL and allows that. */
TfJob *tf_run_job_check(TfRun *run, TfLoadedStudy *loaded, TfFileCache *cache, TfJobDoneFunc done,
                        gpointer owner);

/* Cross-validates the run, and keeps its check against time. */
TfJob *tf_run_job_cross_validate(TfRun *run, guint folds, TfJobDoneFunc done, gpointer owner);

/* Checks against time a run that has a quality, as tf_time_check_new() does. `study` is the run's,
 * but may have another later release. The job fails if the files have changed since the run. */
TfJob *tf_run_job_check_time(TfRun *run, TfStudy *study, TfDay cutoff, TfFileCache *cache,
                             TfJobDoneFunc done, gpointer owner);

typedef struct {
  TfRun *run;          /* the newest that can be read, without its model; or NULL */
  GError *fault;       /* why a newer one cannot be read; or NULL */
  char *earlier_title; /* under which the runs were found, if the study was renamed; or NULL */
} TfLatestRun;

/* Looks for the runs of `study`, which was just opened. The result is a TfLatestRun. */
TfJob *tf_run_job_load_latest(TfRunStore *store, TfStudy *study, TfJobDoneFunc done,
                              gpointer owner);

/* Loads the model of a stored run. The result is a copy of `run` with that model. */
TfJob *tf_run_job_load_model(TfRunStore *store, TfRun *run, TfFileCache *cache, TfJobDoneFunc done,
                             gpointer owner);

/* Drops a reference in the background, since freeing a large run takes long. `run` may be NULL. */
void tf_run_unref_in_background(gpointer run);
