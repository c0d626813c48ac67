#include "config.h"

#include "app/core/run-saver.h"

#include "app/core/installation.h"
#include "app/core/job.h"
#include "runs/store/stored-comparison.h"

#include <glib/gi18n.h>

#define MEGABYTE 1000000

struct _TfRunSaver {
  GObject parent_instance;

  TfDocument *document;
  TfRunStore *store;
  TfJob *last_write;
  gboolean has_moved; /* The next change of the path is no Save As. */
};

G_DEFINE_FINAL_TYPE(TfRunSaver, tf_run_saver, G_TYPE_OBJECT)

static guint changed_signal;
static guint notice_signal;

/* A write either saves `run` in `store`, or brings the runs of the store `earlier` there. */
typedef struct {
  TfRunStore *store;
  TfRun *run;
  TfRunStore *earlier;
} Write;

static void
write_free(gpointer data)
{
  Write *write = data;
  tf_run_store_unref(write->store);
  tf_job_free_in_background(write->run, (GDestroyNotify)tf_run_unref);
  g_clear_pointer(&write->earlier, tf_run_store_unref);
  g_free(write);
}

static gpointer
write_to_store(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Write *write = input;
  char *notice = NULL;
  if (write->run)
    tf_run_store_save(write->store, write->run, &notice, progress, error);
  else if (tf_run_store_adopt(write->store, write->earlier, error))
    tf_stored_comparison_adopt_all(write->store, write->earlier, error);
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
enqueue(TfRunSaver *self, TfRun *run, TfRunStore *earlier)
{
  static const TfJobKind kind = {write_to_store, write_free, g_free, on_written};
  Write write = {tf_run_store_ref(self->store), run, earlier};
  tf_job_enqueue(&self->last_write, &kind, g_memdup2(&write, sizeof write), self);
}

static void
open_store(TfRunSaver *self)
{
  guint64 megabytes = g_settings_get_uint(tf_installation_get_settings(), "run-budget");
  const char *path = tf_document_get_path(self->document);
  g_clear_pointer(&self->store, tf_run_store_unref);
  self->store =
      path ? tf_run_store_new(path, megabytes * MEGABYTE)
           : tf_run_store_new_unsaved(tf_document_get_id(self->document), megabytes * MEGABYTE);
}

static void
on_moved(TfRunSaver *self)
{
  self->has_moved = TRUE;
}

/* Renaming two folders takes no time, and the runs must be in place before anything asks for them.
 */
static void
on_path_changed(TfRunSaver *self)
{
  g_autoptr(TfRunStore) earlier = g_steal_pointer(&self->store);
  g_autoptr(GError) error = NULL;
  open_store(self);
  if (!self->has_moved) {
    enqueue(self, NULL, g_steal_pointer(&earlier));
    return;
  }
  self->has_moved = FALSE;
  tf_run_store_take_over(self->store, earlier, &error);
  on_written(self, NULL, error);
}

static void
on_budget_changed(TfRunSaver *self)
{
  open_store(self);
  g_signal_emit(self, changed_signal, 0);
}

static void
tf_run_saver_finalize(GObject *object)
{
  TfRunSaver *self = TF_RUN_SAVER(object);
  g_clear_object(&self->last_write);
  tf_run_store_unref(self->store);
  g_object_unref(self->document);
  G_OBJECT_CLASS(tf_run_saver_parent_class)->finalize(object);
}

static void
tf_run_saver_class_init(TfRunSaverClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_run_saver_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_RUN_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  notice_signal = g_signal_new("notice", TF_TYPE_RUN_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tf_run_saver_init(TfRunSaver *self)
{
}

TfRunSaver *
tf_run_saver_new(TfDocument *document)
{
  TfRunSaver *self = g_object_new(TF_TYPE_RUN_SAVER, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "notify::path", G_CALLBACK(on_path_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "moved", G_CALLBACK(on_moved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_installation_get_settings(), "changed::run-budget",
                          G_CALLBACK(on_budget_changed), self, G_CONNECT_SWAPPED);
  open_store(self);
  return self;
}

TfRunStore *
tf_run_saver_get_store(TfRunSaver *self)
{
  return self->store;
}

void
tf_run_saver_save(TfRunSaver *self, TfRun *run)
{
  enqueue(self, tf_run_ref(run), NULL);
}
