#include "app/pages/graph/import/import-preview.h"

#include "app/core/job.h"
#include "app/core/load-request.h"
#include "app/pages/graph/import/reading-edits.h"

typedef struct {
  guint column;
  TfColumnRole role;
  gboolean extends;
} Assignment;

struct _TfImportPreview {
  GObject parent_instance;

  TfDocument *document;
  char *source;
  gboolean uses_study;
  TfFileCache *cache;
  TfJob *job;
  TfStudy *started;           /* the study of the latest job */
  TfPreviewResult *previewed; /* only its `preview` may be used */
  gboolean is_previewing;     /* so `previewed` describes earlier options */
  GArray *waiting;            /* of Assignment: those made meanwhile, the oldest first */
  TfPreviewResult *result;
  gboolean is_setting;
};

G_DEFINE_FINAL_TYPE(TfImportPreview, tf_import_preview, G_TYPE_OBJECT)

static guint changed_signal;
static guint previewed_signal;
static guint progress_signal;

static void
on_previewed(gpointer owner, gpointer result)
{
  TfImportPreview *self = owner;

  tf_job_free_in_background(self->previewed, tf_preview_result_unref);
  self->previewed = tf_preview_result_ref(result);
  self->is_previewing = FALSE;
  g_signal_emit(self, previewed_signal, 0);
  while (self->waiting->len > 0 && !self->is_previewing) {
    Assignment next = g_array_index(self->waiting, Assignment, 0);

    g_array_remove_index(self->waiting, 0);
    tf_import_preview_assign_role(self, next.column, next.role, next.extends);
  }
}

static gpointer
load(TfJob *job, const TfLoadRequest *request, gboolean uses_study, const TfProgress *progress,
     GError **error)
{
  const TfStudySource *source = tf_study_find_source(request->study, request->source);
  g_autoptr(TfPreviewResult) result =
      tf_preview_result_new(request->study, source, uses_study, request->cache, progress);

  if (source)
    tf_job_post(job, on_previewed, tf_preview_result_ref(result), tf_preview_result_unref);
  return tf_preview_result_load(result, request->study, source, uses_study, request->cache,
                                progress, error)
             ? g_steal_pointer(&result)
             : NULL;
}

static gpointer
load_alone(TfJob *job, gpointer request, const TfProgress *progress, GError **error)
{
  return load(job, request, FALSE, progress, error);
}

static gpointer
load_with_study(TfJob *job, gpointer request, const TfProgress *progress, GError **error)
{
  return load(job, request, TRUE, progress, error);
}

static void
on_loaded(gpointer owner, gpointer result, const GError *error)
{
  TfImportPreview *self = owner;

  g_clear_object(&self->job);
  if (result) {
    tf_job_free_in_background(self->result, tf_preview_result_unref);
    self->result = tf_preview_result_ref(result);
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
  TfJobKind kind = {self->uses_study ? load_with_study : load_alone, tf_load_request_free,
                    tf_preview_result_unref, on_loaded};
  TfLoadRequest *request = tf_load_request_new(tf_document_get_study(self->document), self->cache);

  request->source = g_strdup(self->source);
  g_clear_pointer(&self->started, tf_study_unref);
  self->started = tf_study_ref(request->study);
  self->is_previewing = TRUE;
  tf_job_abandon(&self->job);
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
  g_signal_emit(self, changed_signal, 0);
}

static void
on_document_changed(TfImportPreview *self)
{
  const TfStudySource *source = tf_import_preview_get_source(self);
  g_auto(TfReadOptions) options = {0};

  if (source && !self->is_setting &&
      tf_reading_outdate(tf_study_find_source(self->started, self->source), source, &options)) {
    g_array_set_size(self->waiting, 0);
    tf_import_preview_set_reading(self, &options);
  }
  if (tf_document_get_study(self->document) != self->started)
    start(self);
}

static void
tf_import_preview_finalize(GObject *object)
{
  TfImportPreview *self = TF_IMPORT_PREVIEW(object);

  tf_job_abandon(&self->job);
  tf_job_free_in_background(self->result, tf_preview_result_unref);
  tf_job_free_in_background(self->previewed, tf_preview_result_unref);
  tf_study_unref(self->started);
  g_array_unref(self->waiting);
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
  previewed_signal = g_signal_new("previewed", TF_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
  progress_signal = g_signal_new("progress", TF_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
tf_import_preview_init(TfImportPreview *self)
{
  self->waiting = g_array_new(FALSE, FALSE, sizeof(Assignment));
}

static TfImportPreview *
create(TfStudy *study, const char *source, TfFileCache *cache, gboolean uses_study)
{
  TfImportPreview *self = g_object_new(TF_TYPE_IMPORT_PREVIEW, NULL);

  self->document = tf_document_new(study, NULL);
  self->source = g_strdup(source);
  self->uses_study = uses_study;
  self->cache = tf_file_cache_ref(cache);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(on_document_changed), self,
                          G_CONNECT_SWAPPED);
  start(self);
  return self;
}

TfImportPreview *
tf_import_preview_new(TfStudy *study, const char *source, TfFileCache *cache)
{
  return create(study, source, cache, FALSE);
}

TfImportPreview *
tf_import_preview_new_guessing(TfStudy *study, const char *source, TfFileCache *cache)
{
  return create(study, source, cache, TRUE);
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

const TfPreview *
tf_import_preview_get_file(TfImportPreview *self)
{
  return self->previewed ? self->previewed->preview : NULL;
}

const TfStudySource *
tf_import_preview_get_source(TfImportPreview *self)
{
  return tf_study_find_source(tf_document_get_study(self->document), self->source);
}

const TfReadOptions *
tf_import_preview_get_reading(TfImportPreview *self)
{
  return self->is_previewing ? &tf_import_preview_get_source(self)->read
                             : &self->previewed->preview->saved;
}

void
tf_import_preview_set_reading(TfImportPreview *self, const TfReadOptions *options)
{
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(self->document));
  TfReadOptions *read = &tf_study_find_source(study, self->source)->read;

  if (tf_read_options_equal(read, options))
    return;
  tf_read_options_clear(read);
  tf_read_options_copy(read, options);
  self->is_setting = TRUE;
  tf_document_amend(self->document, study);
  self->is_setting = FALSE;
}

void
tf_import_preview_assign_role(TfImportPreview *self, guint column, TfColumnRole role,
                              gboolean extends)
{
  const TfPreview *preview = tf_import_preview_get_file(self);
  g_auto(TfReadOptions) options = {0};

  if (self->is_previewing) {
    g_array_append_vals(self->waiting, &(Assignment){column, role, extends}, 1);
  } else if (tf_layout_has_roles(preview->settled.layout) && column < preview->columns->len) {
    tf_preview_assign_role(preview, column, role, &options);
    if (extends)
      tf_reading_extend_role(preview, column, &options);
    tf_import_preview_set_reading(self, &options);
  }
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
