#include "app/core/job.h"

#include "platform/process.h"

/* However often a worker reports, the main thread hears of it at most this often. */
#define REPORT_INTERVAL_MS 40

typedef struct {
  TfJobDeliverFunc deliver;
  gpointer item;
  GDestroyNotify free_item;
} Message;

struct _TfJob {
  GObject parent_instance;

  TfJobKind kind;
  gpointer input;
  GCancellable *cancellable; /* NULL if it cannot be stopped */
  TfJob *previous;           /* the job to wait for, or NULL */
  GThread *thread;
  gpointer result; /* these two are the worker's until it has been joined */
  GError *error;

  GObject *owner;
  char *stage;
  double fraction;

  GMutex mutex; /* guards the rest */
  char *next_stage;
  double next_fraction;
  GQueue messages;
  gboolean is_report_pending;
  gboolean has_ended;
  GCond ended;
};

G_DEFINE_FINAL_TYPE(TfJob, tf_job, G_TYPE_OBJECT)

static guint progress_signal;
static GList *running_jobs;

static void
message_free(gpointer data)
{
  Message *message = data;
  if (message->free_item)
    message->free_item(message->item);
  g_free(message);
}

/* Hands what the worker has left so far to the main thread. */
static void
collect(TfJob *self)
{
  g_mutex_lock(&self->mutex);
  GQueue messages = self->messages;
  g_queue_init(&self->messages);
  if (self->next_stage) {
    g_free(self->stage);
    self->stage = g_steal_pointer(&self->next_stage);
  }
  self->fraction = self->next_fraction;
  self->is_report_pending = FALSE;
  g_mutex_unlock(&self->mutex);

  for (GList *link = messages.head; link && self->owner; link = link->next) {
    Message *message = link->data;
    message->deliver(self->owner, message->item);
  }
  g_queue_clear_full(&messages, message_free);
  if (self->owner)
    g_signal_emit(self, progress_signal, 0);
}

static gboolean
on_report_due(gpointer self)
{
  collect(self);
  return G_SOURCE_REMOVE;
}

/* The caller must hold the mutex. */
static void
schedule_report(TfJob *self)
{
  if (self->is_report_pending)
    return;
  self->is_report_pending = TRUE;
  g_timeout_add_full(G_PRIORITY_DEFAULT, REPORT_INTERVAL_MS, on_report_due, g_object_ref(self),
                     g_object_unref);
}

static void
on_progress(const char *stage, double fraction, gpointer data)
{
  TfJob *self = data;
  g_mutex_lock(&self->mutex);
  if (stage) {
    g_free(self->next_stage);
    self->next_stage = g_strdup(stage);
  }
  self->next_fraction = fraction;
  schedule_report(self);
  g_mutex_unlock(&self->mutex);
}

static void
on_owner_gone(gpointer data, GObject *owner)
{
  TfJob *self = data;
  self->owner = NULL;
  tf_job_stop(self);
}

static GObject *
release_owner(TfJob *self)
{
  if (self->owner)
    g_object_weak_unref(self->owner, on_owner_gone, self);
  return g_steal_pointer(&self->owner);
}

static gboolean
on_ended(gpointer data)
{
  g_autoptr(TfJob) self = data;
  g_thread_join(g_steal_pointer(&self->thread));
  running_jobs = g_list_remove(running_jobs, self);
  collect(self);

  GObject *owner = release_owner(self);
  if (owner && self->kind.done) {
    g_autoptr(GObject) held = g_object_ref(owner);
    self->kind.done(held, self->error ? NULL : self->result, self->error);
  }
  g_clear_object(&self->previous);
  if (self->result && self->kind.free_result)
    self->kind.free_result(self->result);
  if (self->input && self->kind.free_input)
    self->kind.free_input(self->input);
  return G_SOURCE_REMOVE;
}

static void
wait_for(TfJob *job)
{
  g_mutex_lock(&job->mutex);
  while (!job->has_ended)
    g_cond_wait(&job->ended, &job->mutex);
  g_mutex_unlock(&job->mutex);
}

static gpointer
run_worker(gpointer data)
{
  TfJob *self = data;
  TfProgress progress = tf_progress_make(self->cancellable, on_progress, self);
  /* The window is served first, even while the pool that a job starts fills every processor. */
  tf_platform_lower_thread_priority();
  if (self->previous)
    wait_for(self->previous);
  self->result = self->kind.func(self, self->input, &progress, &self->error);

  g_mutex_lock(&self->mutex);
  g_idle_add_full(G_PRIORITY_DEFAULT, on_ended, self, NULL);
  self->has_ended = TRUE;
  g_cond_broadcast(&self->ended);
  g_mutex_unlock(&self->mutex);
  return NULL;
}

static void
tf_job_finalize(GObject *object)
{
  TfJob *self = TF_JOB(object);
  g_clear_object(&self->cancellable);
  g_clear_error(&self->error);
  g_free(self->stage);
  g_free(self->next_stage);
  g_mutex_clear(&self->mutex);
  g_cond_clear(&self->ended);
  G_OBJECT_CLASS(tf_job_parent_class)->finalize(object);
}

static void
tf_job_class_init(TfJobClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_job_finalize;
  progress_signal =
      g_signal_new("progress", TF_TYPE_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tf_job_init(TfJob *self)
{
  self->stage = g_strdup("");
  g_mutex_init(&self->mutex);
  g_cond_init(&self->ended);
}

static TfJob *
launch(TfJob *self, const TfJobKind *kind, gpointer input, gpointer owner)
{
  self->kind = *kind;
  self->input = input;
  self->owner = owner;
  if (owner)
    g_object_weak_ref(owner, on_owner_gone, self);
  running_jobs = g_list_prepend(running_jobs, self);
  self->thread = g_thread_new("job", run_worker, g_object_ref(self));
  return self;
}

TfJob *
tf_job_start(const TfJobKind *kind, gpointer input, gpointer owner)
{
  TfJob *self = g_object_new(TF_TYPE_JOB, NULL);
  self->cancellable = g_cancellable_new();
  return launch(self, kind, input, owner);
}

void
tf_job_enqueue(TfJob **last, const TfJobKind *kind, gpointer input, gpointer owner)
{
  TfJob *self = g_object_new(TF_TYPE_JOB, NULL);
  self->previous = *last;
  *last = launch(self, kind, input, owner);
}

void
tf_job_stop(TfJob *self)
{
  g_cancellable_cancel(self->cancellable);
}

void
tf_job_abandon(TfJob **job)
{
  g_autoptr(TfJob) self = g_steal_pointer(job);
  if (!self)
    return;
  release_owner(self);
  tf_job_stop(self);
}

const char *
tf_job_get_stage(TfJob *self)
{
  return self->stage;
}

double
tf_job_get_fraction(TfJob *self)
{
  return self->fraction;
}

void
tf_job_post(TfJob *self, TfJobDeliverFunc deliver, gpointer item, GDestroyNotify free_item)
{
  Message message = {deliver, item, free_item};
  g_mutex_lock(&self->mutex);
  g_queue_push_tail(&self->messages, g_memdup2(&message, sizeof message));
  schedule_report(self);
  g_mutex_unlock(&self->mutex);
}

static gpointer
free_message(TfJob *job, gpointer message, const TfProgress *progress, GError **error)
{
  message_free(message);
  return NULL;
}

void
tf_job_free_in_background(gpointer data, GDestroyNotify free_data)
{
  static const TfJobKind kind = {.func = free_message};
  Message message = {NULL, data, free_data};
  if (data)
    g_object_unref(tf_job_start(&kind, g_memdup2(&message, sizeof message), NULL));
}

static void
on_deadline(gpointer data)
{
  guint *deadline = data;
  *deadline = 0;
}

gboolean
tf_job_finish_all(guint seconds)
{
  guint deadline = 0;
  deadline = g_timeout_add_once(seconds * 1000, on_deadline, &deadline);
  while (running_jobs && deadline) {
    for (GList *link = running_jobs; link; link = link->next)
      tf_job_stop(link->data);
    g_main_context_iteration(NULL, TRUE);
  }
  g_clear_handle_id(&deadline, g_source_remove);
  return running_jobs == NULL;
}
