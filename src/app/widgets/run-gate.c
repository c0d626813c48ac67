#include "config.h"

#include "app/widgets/run-gate.h"

#include "base/text.h"

#include <glib/gi18n.h>

struct _TfRunGate {
  AdwBin parent_instance;

  GtkStack *stack;
  AdwStatusPage *empty;
  GtkLabel *obstacle;
  AdwStatusPage *failed;
  GtkWidget *running;
  GtkLabel *stage;
  GtkProgressBar *progress;
  GtkWidget *results;
  GtkRevealer *banner;
  GtkLabel *banner_text;
  GtkWidget *run_again;
  AdwBin *content;

  TfRunner *runner;
  gboolean is_live;
};

G_DEFINE_FINAL_TYPE(TfRunGate, tf_run_gate, ADW_TYPE_BIN)

enum {
  PROP_CONTENT = 1,
  PROP_ICON_NAME,
  PROP_TITLE,
  PROP_DESCRIPTION,
  PROP_LIVE,
  N_PROPERTIES
};

static void
set_description(AdwStatusPage *page, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text ?: "", -1);
  g_autofree char *markup = g_markup_escape_text(valid, -1);
  adw_status_page_set_description(page, markup);
}

static void
update_banner(TfRunGate *self, gboolean is_running)
{
  const char *fault = tf_runner_get_store_fault(self->runner);
  g_autoptr(GString) text = g_string_new(is_running ? NULL : fault);
  if (is_running && !self->is_live)
    tf_text_add_sentence(text, "%s",
                         _("A new run is under way. These are the results of the last one."));
  else if (!is_running && tf_runner_is_out_of_date(self->runner))
    tf_text_add_sentence(text, "%s",
                         _("These results are out of date: the study or its files have changed."));
  if (text->len > 0)
    gtk_label_set_text(self->banner_text, text->str);
  gtk_widget_set_visible(self->run_again, text->len > 0 && !is_running);
  gtk_revealer_set_reveal_child(self->banner, text->len > 0);
}

static void
update(TfRunGate *self)
{
  TfRunner *runner = self->runner;
  gboolean is_running = tf_runner_is_running(runner);
  gboolean is_restoring = tf_runner_is_restoring(runner);
  const GError *error = tf_runner_get_error(runner);
  gboolean has_content = self->is_live ? !error && tf_runner_get_steps(runner)->len > 0 : FALSE;
  has_content |= tf_runner_get_run(runner) && !(self->is_live && (is_running || error));

  if (has_content) {
    update_banner(self, is_running);
    gtk_stack_set_visible_child(self->stack, self->results);
  } else if (is_running || is_restoring) {
    gtk_label_set_text(self->stage,
                       is_running ? tf_runner_get_stage(runner) : _("Opening the last run…"));
    gtk_progress_bar_set_fraction(self->progress, tf_runner_get_fraction(runner));
    gtk_stack_set_visible_child(self->stack, self->running);
  } else if (error) {
    set_description(self->failed, error->message);
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->failed));
  } else {
    const char *obstacle = tf_runner_get_obstacle(runner) ?: tf_runner_get_store_fault(runner);
    gtk_label_set_text(self->obstacle, obstacle ?: "");
    gtk_widget_set_visible(GTK_WIDGET(self->obstacle), obstacle != NULL);
    gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->empty));
  }
}

static void
tf_run_gate_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfRunGate *self = TF_RUN_GATE(object);
  if (id == PROP_CONTENT)
    adw_bin_set_child(self->content, g_value_get_object(value));
  else if (id == PROP_LIVE)
    self->is_live = g_value_get_boolean(value);
  else if (id == PROP_DESCRIPTION)
    set_description(self->empty, g_value_get_string(value));
  else
    g_object_set_property(G_OBJECT(self->empty), spec->name, value);
}

static void
tf_run_gate_dispose(GObject *object)
{
  TfRunGate *self = TF_RUN_GATE(object);
  if (self->runner)
    g_signal_handlers_disconnect_by_data(self->runner, self);
  g_clear_object(&self->runner);
  G_OBJECT_CLASS(tf_run_gate_parent_class)->dispose(object);
}

static void
tf_run_gate_class_init(TfRunGateClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = tf_run_gate_set_property;
  object_class->dispose = tf_run_gate_dispose;

  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GParamSpec *properties[N_PROPERTIES] = {
      [PROP_CONTENT] = g_param_spec_object("content", NULL, NULL, GTK_TYPE_WIDGET, flags),
      [PROP_ICON_NAME] = g_param_spec_string("icon-name", NULL, NULL, NULL, flags),
      [PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, flags),
      [PROP_DESCRIPTION] = g_param_spec_string("description", NULL, NULL, NULL, flags),
      [PROP_LIVE] = g_param_spec_boolean("live", NULL, NULL, FALSE, flags),
  };
  for (guint id = 1; id < N_PROPERTIES; id++)
    g_object_class_install_property(object_class, id, properties[id]);

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/run-gate.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, stack);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, empty);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, obstacle);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, failed);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, running);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, stage);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, progress);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, results);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, banner);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, banner_text);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, run_again);
  gtk_widget_class_bind_template_child(widget_class, TfRunGate, content);
}

static void
tf_run_gate_init(TfRunGate *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
tf_run_gate_set_workspace(TfRunGate *self, TfWorkspace *workspace)
{
  g_return_if_fail(!self->runner);
  self->runner = g_object_ref(tf_workspace_get_runner(workspace));
  g_signal_connect_swapped(self->runner, "state-changed", G_CALLBACK(update), self);
  g_signal_connect_swapped(self->runner, "steps-changed", G_CALLBACK(update), self);
  g_signal_connect_swapped(self->runner, "run-changed", G_CALLBACK(update), self);
  update(self);
}
