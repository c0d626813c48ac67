#include "config.h"

#include "app/shell/run-button.h"

#include "app/widgets/accessible.h"
#include "app/widgets/shortcuts.h"
#include "platform/keys.h"

#include <glib/gi18n.h>

struct _TfRunButton {
  AdwBin parent_instance;

  GtkMenuButton *why;
  GtkLabel *obstacle;
  GtkWidget *busy;
  GtkLabel *stage;
  GtkProgressBar *progress;
  GtkWidget *stop;
  GtkWidget *run;
};

G_DEFINE_FINAL_TYPE(TfRunButton, tf_run_button, ADW_TYPE_BIN)

/* Run's shortcut arrives here only while its action is disabled. */
static gboolean
on_refused_shortcut(GtkWidget *widget, GVariant *arguments, gpointer data)
{
  TfRunButton *self = TF_RUN_BUTTON(widget);
  if (gtk_widget_get_visible(GTK_WIDGET(self->why)))
    gtk_menu_button_popup(self->why);
  return TRUE;
}

static void
tf_run_button_class_init(TfRunButtonClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/run-button.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, why);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, obstacle);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, busy);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, stage);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, progress);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, stop);
  gtk_widget_class_bind_template_child(widget_class, TfRunButton, run);
}

static void
explain_run(TfRunButton *self, const char *obstacle)
{
  /* Translators: %s is a modifier key, such as "Ctrl+". */
  g_autofree char *usual =
      g_strdup_printf(_("Fit the Model and Predict (%sEnter)"), tf_shortcuts_get_prefix());
  gtk_widget_set_tooltip_text(self->run, obstacle ?: usual);
}

static void
tf_run_button_init(TfRunButton *self)
{
  GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
  /* Translators: %s is a modifier key, such as "Ctrl+". */
  g_autofree char *stop = g_strdup_printf(_("Stop (%s.)"), tf_shortcuts_get_prefix());
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_tooltip_text(self->stop, stop);
  explain_run(self, NULL);
  tf_accessible_set_name(self->why, _("Why the Study Cannot Run"));
  gtk_shortcut_controller_set_scope(keys, GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_shortcut_controller_add_shortcut(
      keys, gtk_shortcut_new(
                gtk_shortcut_trigger_parse_string(TF_PRIMARY "Return|" TF_PRIMARY "KP_Enter"),
                gtk_callback_action_new(on_refused_shortcut, NULL, NULL)));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(keys));
}

static void
show_obstacle(TfRunButton *self, const char *obstacle)
{
  gtk_widget_set_visible(GTK_WIDGET(self->why), obstacle != NULL);
  if (g_str_equal(gtk_label_get_text(self->obstacle), obstacle ?: ""))
    return;
  gtk_label_set_text(self->obstacle, obstacle ?: "");
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->why), obstacle);
  explain_run(self, obstacle);
  tf_accessible_set_description(self->why, obstacle);
  tf_accessible_set_description(self->run, obstacle);
}

void
tf_run_button_update(TfRunButton *self, TfRunner *runner)
{
  gboolean is_busy = tf_runner_get_state(runner) != TF_RUNNER_IDLE;
  const char *stage = tf_runner_get_stage(runner);
  show_obstacle(self, is_busy ? NULL : tf_runner_get_obstacle(runner));
  gtk_widget_set_visible(self->run, !is_busy);
  gtk_widget_set_visible(self->busy, is_busy);
  gtk_widget_set_visible(self->stop, is_busy);
  gtk_progress_bar_set_fraction(self->progress, tf_runner_get_fraction(runner));
  if (!g_str_equal(gtk_label_get_text(self->stage), stage)) {
    gtk_label_set_text(self->stage, stage);
    gtk_widget_set_tooltip_text(self->busy, stage);
  }
}
