#include "config.h"

#include "app/pages/explore/query-pane.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _TfQueryPane {
  GtkBox parent_instance;

  AdwBin *controls;
  GtkWidget *outdated;
  GtkProgressBar *progress;
  GtkButton *button;
  GtkStack *stack;
  AdwStatusPage *invitation;
  AdwStatusPage *failure;
  AdwBin *results;

  TfRun *run;
  TfJob *job;
  char *action;
  gboolean is_changed; /* a control or the model changed since the last query */
  guint idle;
};

G_DEFINE_FINAL_TYPE(TfQueryPane, tf_query_pane, GTK_TYPE_BOX)

enum {
  PROP_CONTROLS = 1,
  PROP_RESULTS,
  PROP_ACTION,
  N_PROPERTIES
};

static guint model_changed_signal;
static guint asked_signal;
static guint answered_signal;

static void
update(TfQueryPane *self)
{
  GtkWidget *button = GTK_WIDGET(self->button);
  gboolean has_answer = gtk_stack_get_visible_child(self->stack) == GTK_WIDGET(self->results);

  gtk_widget_set_visible(self->outdated, self->action && self->is_changed && has_answer);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), self->job != NULL);
  gtk_progress_bar_set_fraction(self->progress, self->job ? tf_job_get_fraction(self->job) : 0);
  gtk_widget_set_visible(button, self->action != NULL);
  gtk_button_set_label(self->button, self->job ? _("Stop") : self->action ?: "");
  if (self->job)
    gtk_widget_remove_css_class(button, "suggested-action");
  else
    gtk_widget_add_css_class(button, "suggested-action");
}

void
tf_query_pane_ask(TfQueryPane *self)
{
  self->is_changed = FALSE;
  if (self->run)
    g_signal_emit(self, asked_signal, 0);
}

static gboolean
ask_when_idle(gpointer data)
{
  TfQueryPane *self = data;

  self->idle = 0;
  tf_query_pane_ask(self);
  return G_SOURCE_REMOVE;
}

/* A pane without a button runs its query by itself, but only while it is visible. */
static void
ask_if_due(TfQueryPane *self)
{
  if (!self->action && self->is_changed && !self->idle && gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->idle = g_idle_add(ask_when_idle, self);
}

void
tf_query_pane_change(TfQueryPane *self)
{
  self->is_changed = TRUE;
  ask_if_due(self);
  update(self);
}

static void
on_clicked(TfQueryPane *self)
{
  if (self->job) {
    tf_job_abandon(&self->job);
    tf_query_pane_change(self);
  } else {
    tf_query_pane_ask(self);
  }
}

void
tf_query_pane_start(TfQueryPane *self, const TfJobKind *kind, gpointer input)
{
  tf_job_abandon(&self->job);
  self->job = tf_job_start(kind, input, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
}

static void
set_description(AdwStatusPage *page, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *markup = g_markup_escape_text(valid, -1);

  adw_status_page_set_description(page, markup);
}

void
tf_query_pane_finish(gpointer owner, gpointer result, const GError *error)
{
  TfQueryPane *self = owner;

  g_clear_object(&self->job);
  if (error)
    set_description(self->failure, error->message);
  else
    g_signal_emit(self, answered_signal, 0, result);
  gtk_stack_set_visible_child(self->stack,
                              error ? GTK_WIDGET(self->failure) : GTK_WIDGET(self->results));
  update(self);
}

void
tf_query_pane_invite(TfQueryPane *self, const char *icon_name, const char *title,
                     const char *description)
{
  adw_status_page_set_icon_name(self->invitation, icon_name);
  adw_status_page_set_title(self->invitation, title);
  set_description(self->invitation, description);
}

void
tf_query_pane_drop_padding(TfQueryPane *self)
{
  gtk_widget_remove_css_class(GTK_WIDGET(self->results), "compare-side");
}

static void
on_run_changed(TfQueryPane *self, TfRunner *runner)
{
  TfRun *earlier = self->run;
  TfRun *run = tf_runner_get_run(runner);

  self->run = run && run->model ? tf_run_ref(run) : NULL;
  if (!self->run || !earlier || earlier->model != run->model) {
    tf_job_abandon(&self->job);
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->invitation));
    if (self->run)
      g_signal_emit(self, model_changed_signal, 0);
    tf_query_pane_change(self);
  }
  tf_job_free_in_background(earlier, (GDestroyNotify)tf_run_unref);
}

void
tf_query_pane_set_workspace(TfQueryPane *self, TfWorkspace *workspace)
{
  TfRunner *runner = tf_workspace_get_runner(workspace);

  g_signal_connect_object(runner, "run-changed", G_CALLBACK(on_run_changed), self,
                          G_CONNECT_SWAPPED);
  on_run_changed(self, runner);
}

TfRun *
tf_query_pane_get_run(TfQueryPane *self)
{
  return self->run;
}

static void
tf_query_pane_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfQueryPane *self = TF_QUERY_PANE(object);

  if (id == PROP_ACTION)
    self->action = g_value_dup_string(value);
  else
    adw_bin_set_child(id == PROP_CONTROLS ? self->controls : self->results,
                      g_value_get_object(value));
}

static void
tf_query_pane_dispose(GObject *object)
{
  TfQueryPane *self = TF_QUERY_PANE(object);

  g_clear_handle_id(&self->idle, g_source_remove);
  tf_job_abandon(&self->job);
  tf_job_free_in_background(g_steal_pointer(&self->run), (GDestroyNotify)tf_run_unref);
  g_clear_pointer(&self->action, g_free);
  G_OBJECT_CLASS(tf_query_pane_parent_class)->dispose(object);
}

static guint
add_signal(const char *name, guint n_pointers)
{
  return g_signal_new(name, TF_TYPE_QUERY_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                      n_pointers, G_TYPE_POINTER);
}

static void
tf_query_pane_class_init(TfQueryPaneClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GParamSpec *properties[N_PROPERTIES] = {
      [PROP_CONTROLS] = g_param_spec_object("controls", NULL, NULL, GTK_TYPE_WIDGET, flags),
      [PROP_RESULTS] = g_param_spec_object("results", NULL, NULL, GTK_TYPE_WIDGET, flags),
      [PROP_ACTION] = g_param_spec_string("action", NULL, NULL, NULL, flags),
  };

  object_class->set_property = tf_query_pane_set_property;
  object_class->dispose = tf_query_pane_dispose;
  for (guint id = 1; id < N_PROPERTIES; id++)
    g_object_class_install_property(object_class, id, properties[id]);
  model_changed_signal = add_signal("model-changed", 0);
  asked_signal = add_signal("asked", 0);
  answered_signal = add_signal("answered", 1);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/query-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, controls);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, outdated);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, progress);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, button);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, stack);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, invitation);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, failure);
  gtk_widget_class_bind_template_child(widget_class, TfQueryPane, results);
  gtk_widget_class_bind_template_callback(widget_class, on_clicked);
  gtk_widget_class_bind_template_callback(widget_class, ask_if_due);
}

static void
tf_query_pane_init(TfQueryPane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
