#include "app/core/study-loader.h"

#include "app/core/job.h"
#include "app/core/load-request.h"

/* Edits come in bursts, and another program writes a file in many pieces. */
#define EDIT_DELAY_MS 60
#define FILE_DELAY_MS 400

typedef struct {
  TfLoadedStudy *loaded;
  TfPlan *plan;
} LoadResult;

struct _TfStudyLoader {
  GObject parent_instance;

  TfDocument *document;
  TfFileCache *cache;
  char *fingerprint; /* of the study that was last asked for */
  LoadResult outcome;
  GPtrArray *monitors;
  guint delay;
  TfJob *job;
};

G_DEFINE_FINAL_TYPE(TfStudyLoader, tf_study_loader, G_TYPE_OBJECT)

static guint changed_signal;
static guint progress_signal;

static void schedule(TfStudyLoader *self, guint delay_ms);

static void
load_result_clear(LoadResult *outcome)
{
  tf_job_free_in_background(outcome->loaded, (GDestroyNotify)tf_loaded_study_unref);
  g_clear_pointer(&outcome->plan, tf_plan_free);
}

static void
load_result_free(gpointer outcome)
{
  load_result_clear(outcome);
  g_free(outcome);
}

static gpointer
load_study(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const TfLoadRequest *request = input;
  TfLoadedStudy *loaded = tf_loaded_study_new(request->study, request->cache, progress, error);
  if (!loaded)
    return NULL;
  LoadResult outcome = {loaded, loaded->problem ? tf_plan_new(loaded->problem) : NULL};
  return g_memdup2(&outcome, sizeof outcome);
}

static void
on_loaded(gpointer owner, gpointer result, const GError *error)
{
  TfStudyLoader *self = owner;
  g_clear_object(&self->job);
  if (!result)
    return;
  /* The earlier result is freed with the job, after the listeners have let go of it. */
  LoadResult *outcome = result;
  LoadResult earlier = self->outcome;
  self->outcome = *outcome;
  *outcome = earlier;
  g_signal_emit(self, changed_signal, 0);
}

static void
on_progress(TfStudyLoader *self)
{
  g_signal_emit(self, progress_signal, 0);
}

static void
on_file_changed(TfStudyLoader *self)
{
  tf_document_follow_move(self->document);
  schedule(self, FILE_DELAY_MS);
}

static void
monitor_free(gpointer monitor)
{
  g_file_monitor_cancel(monitor);
  g_object_unref(monitor);
}

static void
watch_files(TfStudyLoader *self, TfStudy *study)
{
  g_autoptr(GPtrArray) paths = tf_study_list_paths(study);
  g_ptr_array_set_size(self->monitors, 0);
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr(GFile) file = g_file_new_for_path(*(char **)paths->pdata[i]);
    GFileMonitor *monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (!monitor)
      continue;
    g_signal_connect_object(monitor, "changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
    g_ptr_array_add(self->monitors, monitor);
  }
}

static void
start(gpointer data)
{
  static const TfJobKind kind = {load_study, tf_load_request_free, load_result_free, on_loaded};
  TfStudyLoader *self = data;
  TfLoadRequest *request = tf_load_request_new(tf_document_get_study(self->document), self->cache);
  self->delay = 0;
  watch_files(self, request->study);
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
}

static void
schedule(TfStudyLoader *self, guint delay_ms)
{
  gboolean was_busy = tf_study_loader_is_busy(self);
  tf_job_abandon(&self->job);
  g_clear_handle_id(&self->delay, g_source_remove);
  self->delay = g_timeout_add_once(delay_ms, start, self);
  if (!was_busy)
    g_signal_emit(self, changed_signal, 0);
}

static void
on_study_changed(TfStudyLoader *self)
{
  g_autofree char *fingerprint =
      tf_study_fingerprint_loading(tf_document_get_study(self->document));
  if (g_strcmp0(fingerprint, self->fingerprint) == 0)
    return;
  g_free(self->fingerprint);
  self->fingerprint = g_steal_pointer(&fingerprint);
  schedule(self, EDIT_DELAY_MS);
}

static void
tf_study_loader_finalize(GObject *object)
{
  TfStudyLoader *self = TF_STUDY_LOADER(object);
  tf_job_abandon(&self->job);
  g_clear_handle_id(&self->delay, g_source_remove);
  g_ptr_array_unref(self->monitors);
  load_result_clear(&self->outcome);
  tf_job_free_in_background(self->cache, (GDestroyNotify)tf_file_cache_unref);
  g_free(self->fingerprint);
  g_object_unref(self->document);
  G_OBJECT_CLASS(tf_study_loader_parent_class)->finalize(object);
}

static void
tf_study_loader_class_init(TfStudyLoaderClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_study_loader_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_STUDY_LOADER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  progress_signal = g_signal_new("progress", TF_TYPE_STUDY_LOADER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tf_study_loader_init(TfStudyLoader *self)
{
  self->cache = tf_file_cache_new();
  self->monitors = g_ptr_array_new_with_free_func(monitor_free);
}

TfStudyLoader *
tf_study_loader_new(TfDocument *document)
{
  TfStudyLoader *self = g_object_new(TF_TYPE_STUDY_LOADER, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_study_changed), self,
                          G_CONNECT_SWAPPED);
  on_study_changed(self);
  return self;
}

TfLoadedStudy *
tf_study_loader_get_loaded(TfStudyLoader *self)
{
  return self->outcome.loaded;
}

const TfPlan *
tf_study_loader_get_plan(TfStudyLoader *self)
{
  return self->outcome.plan;
}

gboolean
tf_study_loader_is_busy(TfStudyLoader *self)
{
  return self->delay || self->job;
}

TfFileCache *
tf_study_loader_get_cache(TfStudyLoader *self)
{
  return self->cache;
}

const char *
tf_study_loader_get_stage(TfStudyLoader *self)
{
  return self->job ? tf_job_get_stage(self->job) : "";
}

double
tf_study_loader_get_fraction(TfStudyLoader *self)
{
  return self->job ? tf_job_get_fraction(self->job) : 0;
}

void
tf_study_loader_refresh(TfStudyLoader *self)
{
  tf_document_follow_move(self->document);
  TfLoadedStudy *loaded = self->outcome.loaded;
  if (!tf_study_loader_is_busy(self) && loaded && !tf_loaded_study_is_current(loaded))
    schedule(self, 0);
}
