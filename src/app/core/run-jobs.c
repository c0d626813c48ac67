#include "config.h"

#include "app/core/run-jobs.h"

#include "base/error.h"
#include "runs/step-log.h"

#include <glib/gi18n.h>

/* Each kind of job sets only the fields that it needs. */
typedef struct {
  TfLoadedStudy *loaded;
  TfStudy *study;
  TfRun *run;
  TfRunStore *store;
  TfFileCache *cache;
  guint folds;
  TfDay cutoff;
  TfJobDeliverFunc deliver_step;
  TfJob *job;
} JobInput;

void
tf_run_unref_in_background(gpointer run)
{
  tf_job_free_in_background(run, (GDestroyNotify)tf_run_unref);
}

static void
job_input_free(gpointer data)
{
  JobInput *job_input = data;
  g_clear_pointer(&job_input->loaded, tf_loaded_study_unref);
  g_clear_pointer(&job_input->study, tf_study_unref);
  g_clear_pointer(&job_input->run, tf_run_unref);
  g_clear_pointer(&job_input->store, tf_run_store_unref);
  g_clear_pointer(&job_input->cache, tf_file_cache_unref);
  g_free(job_input);
}

static void
discard_job_input(gpointer job_input)
{
  tf_job_free_in_background(job_input, job_input_free);
}

static TfJob *
start(TfJobFunc func, JobInput job_input, TfJobDoneFunc done, gpointer owner)
{
  TfJobKind kind = {func, discard_job_input, tf_run_unref_in_background, done};
  return tf_job_start(&kind, g_memdup2(&job_input, sizeof job_input), owner);
}

static void
post_step(const TfStep *step, gpointer input)
{
  JobInput *job_input = input;
  tf_job_post(job_input->job, job_input->deliver_step, tf_step_copy(step), tf_step_free);
}

static gpointer
fit(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  job_input->job = job;
  return tf_run_new(job_input->loaded, post_step, job_input, progress, error);
}

TfJob *
tf_run_job_fit(TfLoadedStudy *loaded, TfJobDeliverFunc deliver_step, TfJobDoneFunc done,
               gpointer owner)
{
  return start(fit, (JobInput){.loaded = tf_loaded_study_ref(loaded), .deliver_step = deliver_step},
               done, owner);
}

static gpointer
check(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  const TfModel *model = job_input->run->model;
  g_autoptr(TfQuality) quality =
      job_input->loaded
          ? tf_quality_new_for_run(model, job_input->loaded, job_input->cache, progress, error)
          : tf_quality_new_calibrated(model, 0, progress, error);
  return quality ? tf_run_with_quality(job_input->run, quality) : NULL;
}

TfJob *
tf_run_job_check(TfRun *run, TfLoadedStudy *loaded, TfFileCache *cache, TfJobDoneFunc done,
                 gpointer owner)
{
  JobInput job_input = {.run = tf_run_ref(run),
                        .loaded = loaded ? tf_loaded_study_ref(loaded) : NULL,
                        .cache = tf_file_cache_ref(cache)};
  return start(check, job_input, done, owner);
}

static gpointer
cross_validate(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  const TfQuality *earlier = job_input->run->quality;
  g_autoptr(TfQuality) hidden =
      tf_quality_new_calibrated(job_input->run->model, job_input->folds, progress, error);
  if (!hidden)
    return NULL;
  g_autoptr(TfQuality) quality =
      earlier ? tf_quality_with_time(hidden, earlier->time, earlier->time_failure)
              : tf_quality_ref(hidden);
  return tf_run_with_quality(job_input->run, quality);
}

TfJob *
tf_run_job_cross_validate(TfRun *run, guint folds, TfJobDoneFunc done, gpointer owner)
{
  return start(cross_validate, (JobInput){.run = tf_run_ref(run), .folds = folds}, done, owner);
}

static gpointer
check_time(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  const TfRun *run = job_input->run;
  TfProgress quiet = tf_progress_quiet(progress);
  g_autoptr(TfLoadedStudy) loaded =
      tf_loaded_study_new(job_input->study, job_input->cache, &quiet, error);
  if (!loaded)
    return NULL;
  if (loaded->problem && !tf_run_metadata_has_same_files(run->metadata, loaded->problem)) {
    tf_fail(error, TF_ERROR_REQUEST,
            _("The files have changed since this run. Run the study again."));
    return NULL;
  }
  g_autoptr(TfTimeCheck) time =
      tf_time_check_new(loaded, job_input->cutoff, run->model, job_input->cache, progress, error);
  g_autoptr(TfQuality) quality = time ? tf_quality_with_time(run->quality, time, NULL) : NULL;
  return quality ? tf_run_with_quality(run, quality) : NULL;
}

TfJob *
tf_run_job_check_time(TfRun *run, TfStudy *study, TfDay cutoff, TfFileCache *cache,
                      TfJobDoneFunc done, gpointer owner)
{
  JobInput job_input = {.run = tf_run_ref(run),
                        .study = tf_study_ref(study),
                        .cutoff = cutoff,
                        .cache = tf_file_cache_ref(cache)};
  return start(check_time, job_input, done, owner);
}

static void
latest_run_free(gpointer data)
{
  TfLatestRun *latest = data;
  tf_run_unref_in_background(latest->run);
  g_clear_error(&latest->fault);
  g_free(latest->earlier_title);
  g_free(latest);
}

static gpointer
load_latest(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  TfLatestRun *latest = g_new0(TfLatestRun, 1);
  latest->earlier_title = tf_run_store_recover(job_input->store, job_input->study, &latest->fault);
  latest->run = tf_run_store_load_newest(job_input->store, latest->fault ? NULL : &latest->fault);
  return latest;
}

TfJob *
tf_run_job_load_latest(TfRunStore *store, TfStudy *study, TfJobDoneFunc done, gpointer owner)
{
  TfJobKind kind = {load_latest, discard_job_input, latest_run_free, done};
  JobInput job_input = {.store = tf_run_store_ref(store), .study = tf_study_ref(study)};
  return tf_job_start(&kind, g_memdup2(&job_input, sizeof job_input), owner);
}

static gpointer
load_model(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  JobInput *job_input = input;
  return tf_run_store_load_model(job_input->store, job_input->run, job_input->cache, progress,
                                 error);
}

TfJob *
tf_run_job_load_model(TfRunStore *store, TfRun *run, TfFileCache *cache, TfJobDoneFunc done,
                      gpointer owner)
{
  JobInput job_input = {
      .run = tf_run_ref(run), .store = tf_run_store_ref(store), .cache = tf_file_cache_ref(cache)};
  return start(load_model, job_input, done, owner);
}
