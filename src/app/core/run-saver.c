#include "config.h"

#include "app/core/run-saver.h"

#include "app/core/installation.h"
#include "app/core/job.h"

#include <glib/gi18n.h>

#define MEGABYTE 1000000

struct _TfArchive {
  GObject parent_instance;

  TfDocument *document;
  TfStore *store;
  TfJob *last_write;
};

G_DEFINE_FINAL_TYPE(TfArchive, tf_archive, G_TYPE_OBJECT)

static guint changed_signal;
static guint notice_signal;

/* Either keeps `run` in `store`, or brings the runs of `earlier` there. */
typedef struct {
  TfStore *store;
  TfRun *run;
  TfStore *earlier;
} Write;

static void
write_free(gpointer data)
{
  Write *write = data;
  tf_store_unref(write->store);
  tf_job_discard(write->run, (GDestroyNotify)tf_run_unref);
  g_clear_pointer(&write->earlier, tf_store_unref);
  g_free(write);
}

static gpointer
write_to_store(TfJob *job, gpointer input, const TfWork *work, GError **error)
{
  Write *write = input;
  char *notice = NULL;
  if (write->run)
    tf_store_save(write->store, write->run, &notice, work, error);
  else
    tf_store_adopt(write->store, write->earlier, error);
  return notice;
}

static void
on_written(gpointer self, gpointer notice, const GError *error)
{
  g_autofree char *failure =
      error ? g_strdup_printf(_("The run could not be kept: %s"), error->message) : NULL;
  if (failure || notice)
    g_signal_emit(self, notice_signal, 0, failure ?: (char *)notice);
  g_signal_emit(self, changed_signal, 0);
}

static void
enqueue(TfArchive *self, TfRun *run, TfStore *earlier)
{
  static const TfJobKind kind = {write_to_store, write_free, g_free, on_written};
  Write write = {tf_store_ref(self->store), run, earlier};
  tf_job_enqueue(&self->last_write, &kind, g_memdup2(&write, sizeof write), self);
}

static void
open_store(TfArchive *self)
{
  guint64 megabytes = g_settings_get_uint(tf_installation_get_settings(), "run-budget");
  const char *path = tf_document_get_path(self->document);
  g_clear_pointer(&self->store, tf_store_unref);
  self->store =
      path ? tf_store_new(path, megabytes * MEGABYTE)
           : tf_store_new_unsaved(tf_document_get_id(self->document), megabytes * MEGABYTE);
}

static void
on_saved_elsewhere(TfArchive *self)
{
  TfStore *earlier = g_steal_pointer(&self->store);
  open_store(self);
  enqueue(self, NULL, earlier);
}

static void
on_budget_changed(TfArchive *self)
{
  open_store(self);
  g_signal_emit(self, changed_signal, 0);
}

static void
tf_archive_finalize(GObject *object)
{
  TfArchive *self = TF_ARCHIVE(object);
  g_clear_object(&self->last_write);
  tf_store_unref(self->store);
  g_object_unref(self->document);
  G_OBJECT_CLASS(tf_archive_parent_class)->finalize(object);
}

static void
tf_archive_class_init(TfArchiveClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_archive_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_ARCHIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  notice_signal = g_signal_new("notice", TF_TYPE_ARCHIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tf_archive_init(TfArchive *self)
{
}

TfArchive *
tf_archive_new(TfDocument *document)
{
  TfArchive *self = g_object_new(TF_TYPE_ARCHIVE, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "notify::path", G_CALLBACK(on_saved_elsewhere), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_installation_get_settings(), "changed::run-budget",
                          G_CALLBACK(on_budget_changed), self, G_CONNECT_SWAPPED);
  open_store(self);
  return self;
}

TfStore *
tf_archive_get_store(TfArchive *self)
{
  return self->store;
}

void
tf_archive_keep(TfArchive *self, TfRun *run)
{
  enqueue(self, tf_run_ref(run), NULL);
}
