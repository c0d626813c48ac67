#include "app/pages/graph/import/import-preview.h"

#include "app/core/job.h"
#include "app/core/load-request.h"

#define READING_SHARE 0.8 /* of the progress, for the previewed source */

struct _TfImportPreview {
  GObject parent_instance;

  TfDocument *document;
  char *source;
  TfFileCache *cache;
  TfJob *job;
  TfPreviewResult *result;
};

G_DEFINE_FINAL_TYPE(TfImportPreview, tf_import_preview, G_TYPE_OBJECT)

static guint changed_signal;
static guint progress_signal;

static void
clear_result(gpointer data)
{
  TfPreviewResult *result = data;

  g_clear_pointer(&result->loaded, tf_loaded_study_unref);
  g_clear_pointer(&result->preview, tf_preview_free);
  g_clear_pointer(&result->content, tf_content_unref);
}

static void
release_result(gpointer result)
{
  g_atomic_rc_box_release_full(result, clear_result);
}

/* Only loading tells whether the target holds measurements, which it has then put in the cache. */
static void
take_measurements(TfPreviewResult *result, const TfStudySource *source, TfFileCache *cache,
                  const TfProgress *progress)
{
  TfReadOptions options = tf_study_source_get_read_options(source);
  TfProgress quiet = tf_progress_quiet(progress);

  options.measured = TRUE;
  tf_content_unref(result->content);
  result->content = tf_file_cache_read(cache, TF_CONTENT_TABLE, source->file, &options, &quiet);
}

static gpointer
load(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const TfLoadRequest *request = input;
  const TfStudySource *source = tf_study_find_source(request->study, request->source);
  TfPreviewResult *result = g_atomic_rc_box_new0(TfPreviewResult);
  TfProgress rest = tf_progress_slice(progress, source ? READING_SHARE : 0, 1);

  if (source) {
    TfProgress reading = tf_progress_slice(progress, 0, READING_SHARE);
    TfProgress quiet = tf_progress_quiet(progress);
    TfReadOptions options = tf_study_source_get_read_options(source);

    result->content =
        tf_file_cache_read(request->cache, TF_CONTENT_TABLE, source->file, &options, &reading);
    result->preview = tf_preview_new(source->file, &options, NULL, &quiet);
  }
  result->loaded = tf_loaded_study_new(request->study, request->cache, &rest, error);
  if (!result->loaded)
    g_clear_pointer(&result, release_result);
  else if (source && tf_loaded_study_find_source(result->loaded, source->name)->is_measured)
    take_measurements(result, source, request->cache, progress);
  return result;
}

static void
on_loaded(gpointer owner, gpointer result, const GError *error)
{
  TfImportPreview *self = owner;

  g_clear_object(&self->job);
  if (result) {
    tf_job_free_in_background(self->result, release_result);
    self->result = g_atomic_rc_box_acquire(result);
  }
  g_signal_emit(self, changed_signal, 0);
}

static void
on_progress(TfImportPreview *self)
{
  g_signal_emit(self, progress_signal, 0);
}

static void
start(TfImportPreview *self)
{
  static const TfJobKind kind = {load, tf_load_request_free, release_result, on_loaded};
  TfLoadRequest *request = tf_load_request_new(tf_document_get_study(self->document), self->cache);

  request->source = g_strdup(self->source);
  tf_job_abandon(&self->job);
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
  g_signal_emit(self, changed_signal, 0);
}

static void
tf_import_preview_finalize(GObject *object)
{
  TfImportPreview *self = TF_IMPORT_PREVIEW(object);

  tf_job_abandon(&self->job);
  tf_job_free_in_background(self->result, release_result);
  tf_file_cache_unref(self->cache);
  g_object_unref(self->document);
  g_free(self->source);
  G_OBJECT_CLASS(tf_import_preview_parent_class)->finalize(object);
}

static void
tf_import_preview_class_init(TfImportPreviewClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_import_preview_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  progress_signal = g_signal_new("progress", TF_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
tf_import_preview_init(TfImportPreview *self)
{
}

TfImportPreview *
tf_import_preview_new(TfStudy *study, const char *source, TfFileCache *cache)
{
  TfImportPreview *self = g_object_new(TF_TYPE_IMPORT_PREVIEW, NULL);

  self->document = tf_document_new(study, NULL);
  self->source = g_strdup(source);
  self->cache = tf_file_cache_ref(cache);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(start), self, G_CONNECT_SWAPPED);
  start(self);
  return self;
}

TfDocument *
tf_import_preview_get_document(TfImportPreview *self)
{
  return self->document;
}

TfFileCache *
tf_import_preview_get_cache(TfImportPreview *self)
{
  return self->cache;
}

const TfPreviewResult *
tf_import_preview_get_result(TfImportPreview *self)
{
  return self->result;
}

gboolean
tf_import_preview_is_busy(TfImportPreview *self)
{
  return self->job != NULL;
}

double
tf_import_preview_get_fraction(TfImportPreview *self)
{
  return self->job ? tf_job_get_fraction(self->job) : 0;
}

void
tf_import_preview_apply_remedy(TfImportPreview *self, guint index)
{
  const TfLoadedStudy *latest = self->result->loaded;
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(self->document));

  if (index < latest->findings->len &&
      tf_loaded_study_apply_remedy(latest, latest->findings->pdata[index], study))
    tf_document_amend(self->document, study);
}

void
tf_import_preview_stop(TfImportPreview *self)
{
  g_signal_handlers_disconnect_by_data(self->document, self);
  tf_job_abandon(&self->job);
}
