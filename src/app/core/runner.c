#include "config.h"

#include "app/core/runner.h"

#include "app/core/run-jobs.h"
#include "runs/step-log.h"
#include "study/document/location.h"

#include <glib/gi18n.h>

struct _TfRunner {
  GObject parent_instance;

  TfDocument *document;
  TfStudyLoader *loader;
  TfRunSaver *saver;

  TfRunnerState state;
  TfJob *job;            /* the fit or the check */
  TfLoadedStudy *fitted; /* what the fit under way was given, for its check */
  GTimer *timer;
  GError *error;
  TfStepLog log;
  guint announced_steps;

  TfRun *run;
  TfJob *restoring;
  gboolean wants_model; /* The model is restored once the loader has cached the files. */
  gboolean is_out_of_date;
  char *store_fault;
  char *model_fault;
  GPtrArray *moves; /* the old and the new folder of each move that a job may have missed */
};

G_DEFINE_FINAL_TYPE(TfRunner, tf_runner, G_TYPE_OBJECT)

enum {
  STATE_CHANGED,
  STEPS_CHANGED,
  RUN_CHANGED,
  FINISHED,
  NOTICE,
  TIME_FAILED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
announce_state(TfRunner *self)
{
  g_signal_emit(self, signals[STATE_CHANGED], 0);
}

static void
announce_steps(TfRunner *self)
{
  self->announced_steps = self->log.steps->len;
  g_signal_emit(self, signals[STEPS_CHANGED], 0);
}

static void
on_progress(TfRunner *self)
{
  if (self->log.steps->len != self->announced_steps)
    announce_steps(self);
  announce_state(self);
}

static void
follow(TfRunner *self, gpointer source, const char *signal, void (*handler)(TfRunner *))
{
  g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

static TfJob *
watch(TfRunner *self, TfJob *job)
{
  follow(self, job, "progress", on_progress);
  return job;
}

static gboolean
find_out_of_date(TfRunner *self)
{
  if (!self->run)
    return FALSE;
  g_autofree char *then = tf_study_fingerprint(self->run->study);
  g_autofree char *now = tf_study_fingerprint(tf_document_get_study(self->document));
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(self->loader);
  if (!g_str_equal(then, now))
    return TRUE;
  if (!loaded || tf_study_loader_is_busy(self->loader))
    return self->is_out_of_date;
  return !loaded->problem || !tf_run_metadata_has_same_files(self->run->metadata, loaded->problem);
}

static void
update_state(TfRunner *self)
{
  self->is_out_of_date = find_out_of_date(self);
  announce_state(self);
}

static void
show_steps_of_run(TfRunner *self)
{
  if (self->run)
    tf_step_log_load(&self->log, self->run->metadata);
  else
    tf_step_log_reset(&self->log);
  announce_steps(self);
}

/* Returns a new reference to `run`, or to a copy whose study has made the moves. */
static TfRun *
follow_moves(TfRun *run, char *const *folders, guint count)
{
  if (count == 0)
    return tf_run_ref(run);
  TfRun *moved = tf_run_copy(run);
  for (guint i = 0; i < count; i += 2) {
    g_autoptr(TfStudy) earlier = moved->study;
    moved->study = tf_study_follow_folder(earlier, folders[i], folders[i + 1]);
  }
  return moved;
}

static void
replace_run(TfRunner *self, TfRun *run)
{
  TfRun *earlier = self->run;
  self->run = follow_moves(run, (char **)self->moves->pdata, self->moves->len);
  self->is_out_of_date = find_out_of_date(self);
  if (!earlier || !g_str_equal(earlier->id, run->id))
    show_steps_of_run(self);
  g_signal_emit(self, signals[RUN_CHANGED], 0);
  tf_run_unref_in_background(earlier);
}

/* A job under way still has the old paths, so the move is kept for its result. */
static void
on_moved(TfRunner *self, const char *from, const char *to)
{
  g_ptr_array_add(self->moves, g_strdup(from));
  g_ptr_array_add(self->moves, g_strdup(to));
  if (self->run)
    replace_run(self, self->run);
}

static void
abandon_job(TfRunner *self)
{
  tf_job_abandon(&self->job);
  tf_job_free_in_background(g_steal_pointer(&self->fitted), (GDestroyNotify)tf_loaded_study_unref);
}

static void
become_idle(TfRunner *self)
{
  abandon_job(self);
  self->state = TF_RUNNER_IDLE;
}

static void
stop_restoring(TfRunner *self)
{
  tf_job_abandon(&self->restoring);
  self->wants_model = FALSE;
  g_clear_pointer(&self->store_fault, g_free);
  g_clear_pointer(&self->model_fault, g_free);
}

static void
give_notice(TfRunner *self, const GError *error)
{
  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_signal_emit(self, signals[NOTICE], 0, error->message);
}

/* Checking */

static void
on_checked(gpointer owner, gpointer run, const GError *error)
{
  TfRunner *self = owner;
  become_idle(self);
  if (run) {
    replace_run(self, run);
    tf_run_saver_save(self->saver, self->run);
  } else {
    give_notice(self, error);
  }
  announce_state(self);
}

static void
on_time_checked(gpointer owner, gpointer run, const GError *error)
{
  if (run || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    on_checked(owner, run, error);
    return;
  }
  tf_runner_stop(owner);
  g_signal_emit(owner, signals[TIME_FAILED], 0, error->message);
}

static void
begin_checking(TfRunner *self, TfJob *job)
{
  abandon_job(self);
  self->state = TF_RUNNER_CHECKING;
  self->job = watch(self, job);
}

/* Returns the loaded study if it is the one that the current run was fitted to, or else NULL. */
static TfLoadedStudy *
find_loaded_study_of_run(TfRunner *self)
{
  return tf_study_loader_is_busy(self->loader) || find_out_of_date(self)
             ? NULL
             : tf_study_loader_get_loaded(self->loader);
}

static void
start_check(TfRunner *self, TfRun *run, TfLoadedStudy *loaded)
{
  begin_checking(self, tf_run_job_check(run, loaded, tf_study_loader_get_cache(self->loader),
                                        on_checked, self));
}

/* Fitting */

static void
deliver_step(gpointer self, gpointer step)
{
  tf_step_log_add(&TF_RUNNER(self)->log, step);
}

static void
on_fitted(gpointer owner, gpointer run, const GError *error)
{
  TfRunner *self = owner;
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    tf_runner_stop(self);
    return;
  }
  if (run) {
    stop_restoring(self);
    start_check(self, run, self->fitted);
    self->is_out_of_date = FALSE;
    replace_run(self, run);
    tf_run_saver_save(self->saver, self->run);
  } else {
    become_idle(self);
    self->error = g_error_copy(error);
    show_steps_of_run(self);
  }
  announce_state(self);
  g_signal_emit(self, signals[FINISHED], 0, g_timer_elapsed(self->timer, NULL));
}

static void
start_fit(TfRunner *self)
{
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(self->loader);
  g_ptr_array_set_size(self->moves, 0);
  self->state = TF_RUNNER_FITTING;
  self->fitted = tf_loaded_study_ref(loaded);
  self->job = watch(self, tf_run_job_fit(loaded, deliver_step, on_fitted, self));
  if (loaded->problem)
    tf_step_log_begin(&self->log, loaded->problem);
  announce_steps(self);
}

/* Restoring */

/* Without its model a run is still good to show, and the pages that need one say so. */
static void
on_model_restored(gpointer owner, gpointer result, const GError *error)
{
  TfRunner *self = owner;
  TfRun *run = result;
  g_clear_object(&self->restoring);
  if (run && !run->quality && tf_model_can_score(run->model) && self->state == TF_RUNNER_IDLE)
    start_check(self, run, find_loaded_study_of_run(self));
  if (run)
    replace_run(self, run);
  else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    self->model_fault = g_utf8_make_valid(error->message, -1);
  announce_state(self);
}

static void
on_latest_restored(gpointer owner, gpointer result, const GError *error)
{
  TfRunner *self = owner;
  const TfLatestRun *latest = result;
  g_clear_object(&self->restoring);
  if (latest->run && !tf_runner_is_running(self))
    tf_runner_set_run(self, latest->run);
  if (latest->earlier_title) {
    g_autofree char *text = g_strdup_printf(
        _("The runs that this study had as “%s” are back with it."), latest->earlier_title);
    g_signal_emit(self, signals[NOTICE], 0, text);
  }
  if (latest->fault) {
    self->store_fault = g_strdup_printf(
        latest->run ? _("The newest run cannot be opened, so an earlier one is shown. %s")
                    : _("The last run cannot be opened. %s"),
        latest->fault->message);
    g_signal_emit(self, signals[NOTICE], 0, self->store_fault);
  }
  announce_state(self);
}

/* Starts whatever was waiting for the study to be loaded. */
static void
advance(TfRunner *self)
{
  gboolean has_loaded = !tf_study_loader_is_busy(self->loader);
  if (has_loaded && self->state == TF_RUNNER_LOADING)
    start_fit(self);
  if (has_loaded && self->wants_model) {
    self->wants_model = FALSE;
    self->restoring =
        watch(self, tf_run_job_load_model(tf_run_saver_get_store(self->saver), self->run,
                                          tf_study_loader_get_cache(self->loader),
                                          on_model_restored, self));
  }
  update_state(self);
}

static void
tf_runner_finalize(GObject *object)
{
  TfRunner *self = TF_RUNNER(object);
  abandon_job(self);
  stop_restoring(self);
  tf_run_unref_in_background(self->run);
  g_ptr_array_unref(self->moves);
  tf_step_log_clear(&self->log);
  g_clear_error(&self->error);
  g_timer_destroy(self->timer);
  g_object_unref(self->saver);
  g_object_unref(self->loader);
  g_object_unref(self->document);
  G_OBJECT_CLASS(tf_runner_parent_class)->finalize(object);
}

static guint
add_signal(const char *name, GType argument)
{
  return g_signal_new(name, TF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                      argument != G_TYPE_NONE, argument);
}

static void
tf_runner_class_init(TfRunnerClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_runner_finalize;
  signals[STATE_CHANGED] = add_signal("state-changed", G_TYPE_NONE);
  signals[STEPS_CHANGED] = add_signal("steps-changed", G_TYPE_NONE);
  signals[RUN_CHANGED] = add_signal("run-changed", G_TYPE_NONE);
  signals[FINISHED] = add_signal("finished", G_TYPE_DOUBLE);
  signals[NOTICE] = add_signal("notice", G_TYPE_STRING);
  signals[TIME_FAILED] = add_signal("time-failed", G_TYPE_STRING);
}

static void
tf_runner_init(TfRunner *self)
{
  self->timer = g_timer_new();
  self->moves = g_ptr_array_new_with_free_func(g_free);
  tf_step_log_reset(&self->log);
}

TfRunner *
tf_runner_new(TfDocument *document, TfStudyLoader *loader, TfRunSaver *saver)
{
  TfRunner *self = g_object_new(TF_TYPE_RUNNER, NULL);
  self->document = g_object_ref(document);
  self->loader = g_object_ref(loader);
  self->saver = g_object_ref(saver);
  follow(self, document, "changed", update_state);
  g_signal_connect_object(document, "moved", G_CALLBACK(on_moved), self, G_CONNECT_SWAPPED);
  follow(self, loader, "changed", advance);
  follow(self, loader, "progress", announce_state);
  self->restoring = tf_run_job_load_latest(
      tf_run_saver_get_store(saver), tf_document_get_study(document), on_latest_restored, self);
  return self;
}

void
tf_runner_start(TfRunner *self)
{
  if (tf_runner_is_running(self))
    return;
  tf_study_loader_refresh(self->loader);
  tf_job_abandon(&self->job);
  g_clear_error(&self->error);
  g_timer_start(self->timer);
  self->state = TF_RUNNER_LOADING;
  tf_step_log_reset(&self->log);
  announce_steps(self);
  advance(self);
}

void
tf_runner_stop(TfRunner *self)
{
  gboolean was_running = tf_runner_is_running(self);
  become_idle(self);
  if (was_running)
    show_steps_of_run(self);
  announce_state(self);
}

void
tf_runner_cross_validate(TfRunner *self, guint folds)
{
  g_return_if_fail(self->run && self->run->model && !tf_runner_is_running(self));
  if (folds > 0)
    begin_checking(self, tf_run_job_cross_validate(self->run, folds, on_checked, self));
  else
    start_check(self, self->run, find_loaded_study_of_run(self));
  announce_state(self);
}

void
tf_runner_check_against_time(TfRunner *self, TfDay cutoff)
{
  const char *obstacle = tf_runner_get_time_obstacle(self);
  if (obstacle) {
    g_signal_emit(self, signals[TIME_FAILED], 0, obstacle);
    return;
  }
  begin_checking(self, tf_run_job_check_time(self->run, tf_document_get_study(self->document),
                                             cutoff, tf_study_loader_get_cache(self->loader),
                                             on_time_checked, self));
  announce_state(self);
}

const char *
tf_runner_get_check_obstacle(TfRunner *self)
{
  if (!self->run || !self->run->model || tf_runner_is_running(self))
    return _("This needs the run’s model. Run the study again.");
  return tf_quality_get_obstacle(self->run->model);
}

const char *
tf_runner_get_time_obstacle(TfRunner *self)
{
  const char *obstacle = tf_runner_get_check_obstacle(self);
  if (obstacle)
    return obstacle;
  if (!tf_study_loader_get_loaded(self->loader))
    return _("The study’s files are still being read.");
  if (self->is_out_of_date)
    return _("The study or its files have changed since this run. Run the study again.");
  return self->run->quality ? NULL : _("Check the predictions on hidden associations first.");
}

void
tf_runner_set_run(TfRunner *self, TfRun *run)
{
  tf_runner_stop(self);
  stop_restoring(self);
  g_clear_error(&self->error);
  g_ptr_array_set_size(self->moves, 0);
  self->wants_model = !run->model;
  self->is_out_of_date = FALSE;
  replace_run(self, run);
  advance(self);
}

TfRunnerState
tf_runner_get_state(TfRunner *self)
{
  return self->state;
}

const char *
tf_runner_get_stage(TfRunner *self)
{
  static const char *const plain[] = {
      [TF_RUNNER_LOADING] = N_("Reading the files"),
      [TF_RUNNER_FITTING] = N_("Fitting the model"),
      [TF_RUNNER_CHECKING] = N_("Checking the quality"),
  };
  if (self->state == TF_RUNNER_IDLE)
    return "";
  const char *stage =
      self->job ? tf_job_get_stage(self->job) : tf_study_loader_get_stage(self->loader);
  return *stage ? stage : _(plain[self->state]);
}

double
tf_runner_get_fraction(TfRunner *self)
{
  if (self->state == TF_RUNNER_LOADING)
    return tf_study_loader_get_fraction(self->loader);
  return self->job ? tf_job_get_fraction(self->job) : 0;
}

gboolean
tf_runner_is_running(TfRunner *self)
{
  return self->state == TF_RUNNER_LOADING || self->state == TF_RUNNER_FITTING;
}

gboolean
tf_runner_is_restoring(TfRunner *self)
{
  return self->restoring || self->wants_model;
}

const char *
tf_runner_get_obstacle(TfRunner *self)
{
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(self->loader);
  if (!loaded || loaded->problem || tf_study_loader_is_busy(self->loader))
    return NULL;
  const TfFinding *worst = loaded->findings->pdata[0];
  return worst->message;
}

const GError *
tf_runner_get_error(TfRunner *self)
{
  return self->error;
}

const char *
tf_runner_get_store_fault(TfRunner *self)
{
  return self->store_fault;
}

const char *
tf_runner_get_model_fault(TfRunner *self)
{
  return self->model_fault;
}

const GArray *
tf_runner_get_steps(TfRunner *self)
{
  return self->log.steps;
}

const char *const *
tf_runner_get_relation_names(TfRunner *self, guint *target)
{
  if (target)
    *target = self->log.target;
  return (const char *const *)self->log.names;
}

TfRun *
tf_runner_get_run(TfRunner *self)
{
  return self->run;
}

gboolean
tf_runner_is_out_of_date(TfRunner *self)
{
  return self->is_out_of_date;
}
