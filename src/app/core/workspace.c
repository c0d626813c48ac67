#include "config.h"

#include "app/core/workspace.h"

#include <glib/gi18n.h>

struct _TfWorkspace {
  GObject parent_instance;

  TfDocument *document;
  TfStudyLoader *loader;
  TfRunSaver *saver;
  TfRunner *runner;
  GHashTable *source_values;
};

G_DEFINE_FINAL_TYPE(TfWorkspace, tf_workspace, G_TYPE_OBJECT)

static GParamSpec *source_values_property;
static guint toast_signal;
static guint error_signal;

static void
tf_workspace_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boxed(value, TF_WORKSPACE(object)->source_values);
}

static void
tf_workspace_finalize(GObject *object)
{
  TfWorkspace *self = TF_WORKSPACE(object);
  g_object_unref(self->runner);
  g_object_unref(self->saver);
  g_object_unref(self->loader);
  g_object_unref(self->document);
  g_clear_pointer(&self->source_values, g_hash_table_unref);
  G_OBJECT_CLASS(tf_workspace_parent_class)->finalize(object);
}

static void
tf_workspace_class_init(TfWorkspaceClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = tf_workspace_get_property;
  object_class->finalize = tf_workspace_finalize;

  source_values_property = g_param_spec_boxed("source-values", NULL, NULL, G_TYPE_HASH_TABLE,
                                              G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property(object_class, 1, source_values_property);
  toast_signal = g_signal_new("toast", TF_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_STRING);
  error_signal = g_signal_new("error", TF_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
tf_workspace_init(TfWorkspace *self)
{
}

static void
show_time_failure(TfWorkspace *self, const char *cause)
{
  g_signal_emit(self, error_signal, 0, _("Cannot Check Against Time"), cause);
}

TfWorkspace *
tf_workspace_new(TfDocument *document)
{
  TfWorkspace *self = g_object_new(TF_TYPE_WORKSPACE, NULL);
  self->document = g_object_ref(document);
  self->loader = tf_study_loader_new(document);
  self->saver = tf_run_saver_new(document);
  self->runner = tf_runner_new(document, self->loader, self->saver);
  g_signal_connect_object(self->saver, "notice", G_CALLBACK(tf_workspace_toast), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->runner, "notice", G_CALLBACK(tf_workspace_toast), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->runner, "time-failed", G_CALLBACK(show_time_failure), self,
                          G_CONNECT_SWAPPED);
  return self;
}

TfDocument *
tf_workspace_get_document(TfWorkspace *self)
{
  return self->document;
}

TfStudyLoader *
tf_workspace_get_loader(TfWorkspace *self)
{
  return self->loader;
}

TfRunSaver *
tf_workspace_get_saver(TfWorkspace *self)
{
  return self->saver;
}

TfRunner *
tf_workspace_get_runner(TfWorkspace *self)
{
  return self->runner;
}

void
tf_workspace_toast(TfWorkspace *self, const char *text)
{
  g_signal_emit(self, toast_signal, 0, text);
}

void
tf_workspace_show_error(TfWorkspace *self, const char *heading, const GError *error)
{
  if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_signal_emit(self, error_signal, 0, heading, error->message);
}

GHashTable *
tf_workspace_get_source_values(TfWorkspace *self)
{
  return self->source_values;
}

void
tf_workspace_set_source_values(TfWorkspace *self, GHashTable *values)
{
  if (values)
    g_hash_table_ref(values);
  g_clear_pointer(&self->source_values, g_hash_table_unref);
  self->source_values = values;
  g_object_notify_by_pspec(G_OBJECT(self), source_values_property);
}
