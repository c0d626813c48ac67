#include "config.h"

#include "app/shell/window.h"

#include "app/core/installation.h"
#include "app/shell/exporting.h"
#include "app/shell/notification.h"
#include "app/shell/opening.h"
#include "app/shell/pages.h"
#include "app/shell/recent.h"
#include "app/shell/run-button.h"
#include "app/shell/saving.h"
#include "app/shell/welcome.h"
#include "app/widgets/accessible.h"
#include "app/widgets/focus.h"
#include "app/widgets/message.h"
#include "base/file-identity.h"
#include "platform/keys.h"

#include <glib/gi18n.h>

#define READY_TOAST_SECONDS 8

struct _TfWindow {
  AdwApplicationWindow parent_instance;

  GtkWidget *study_controls;
  GtkWidget *undo;
  GtkWidget *redo;
  GtkLabel *study_title;
  AdwViewSwitcherTitle *switcher;
  TfRunButton *run_button;
  GtkWidget *menu;
  AdwToastOverlay *toasts;
  GtkStack *content;
  GtkWidget *welcome;
  GtkWidget *study;
  AdwViewStack *pages;

  TfWorkspace *workspace;
  TfAutosave *autosave;
  AdwToast *ready_toast; /* weak */
  gboolean awaits_predictions;
};

G_DEFINE_FINAL_TYPE(TfWindow, tf_window, ADW_TYPE_APPLICATION_WINDOW)

static const char *const study_actions[] = {"close-study", "export-report", "export-study",
                                            "page",        "save",          "save-as"};

static void
enable(TfWindow *self, const char *name, gboolean is_enabled)
{
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(action), is_enabled);
}

static TfRunner *
get_runner(TfWindow *self)
{
  return self->workspace ? tf_workspace_get_runner(self->workspace) : NULL;
}

static void
update_title(TfWindow *self)
{
  TfDocument *document = tf_window_get_document(self);
  if (!document) {
    gtk_window_set_title(GTK_WINDOW(self), g_get_application_name());
    return;
  }
  const char *path = tf_document_get_path(document);
  g_autofree char *place = path ? g_filename_display_name(path) : g_strdup(_("Not saved yet"));
  g_autofree char *title = g_strconcat(tf_document_is_modified(document) ? "• " : "",
                                       tf_document_get_title(document), NULL);
  gtk_window_set_title(GTK_WINDOW(self), title);
  gtk_label_set_text(self->study_title, title);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->study_title), place);
}

static void
name_button(GtkWidget *button, const char *name)
{
  gtk_widget_set_tooltip_text(button, name);
  tf_accessible_set_name(button, name);
}

static void
update_history(TfWindow *self)
{
  TfDocument *document = tf_window_get_document(self);
  const char *undo = document ? tf_document_get_undo_action(document) : NULL;
  const char *redo = document ? tf_document_get_redo_action(document) : NULL;
  /* Translators: %s is the name of a step, such as "Rename Type". */
  g_autofree char *undo_name = undo ? g_strdup_printf(_("Undo “%s”"), undo) : NULL;
  /* Translators: %s is the name of a step, such as "Rename Type". */
  g_autofree char *redo_name = redo ? g_strdup_printf(_("Redo “%s”"), redo) : NULL;
  name_button(self->undo, undo_name ?: _("Undo"));
  name_button(self->redo, redo_name ?: _("Redo"));
  enable(self, "undo", undo != NULL);
  enable(self, "redo", redo != NULL);
}

static void
update_run(TfWindow *self)
{
  TfRunner *runner = get_runner(self);
  enable(self, "run", runner && !tf_runner_is_running(runner) && !tf_runner_get_obstacle(runner));
  enable(self, "stop", runner && tf_runner_get_state(runner) != TF_RUNNER_IDLE);
  if (runner)
    tf_run_button_update(self->run_button, runner);
}

static gboolean
is_on_page(TfWindow *self, const char *name)
{
  return g_strcmp0(adw_view_stack_get_visible_child_name(self->pages), name) == 0;
}

/* Shows or clears the toast and the attention mark that point the user to new predictions. */
static void
point_to_predictions(TfWindow *self, gboolean are_new)
{
  GtkWidget *page = adw_view_stack_get_child_by_name(self->pages, "predictions");
  adw_view_stack_page_set_needs_attention(adw_view_stack_get_page(self->pages, page), are_new);
  if (self->ready_toast)
    adw_toast_dismiss(self->ready_toast);
  g_clear_weak_pointer(&self->ready_toast);
  if (!are_new)
    return;
  AdwToast *toast = adw_toast_new(_("The predictions are ready"));
  adw_toast_set_button_label(toast, _("Show Predictions"));
  adw_toast_set_detailed_action_name(toast, "win.page::predictions");
  adw_toast_set_timeout(toast, READY_TOAST_SECONDS);
  g_set_weak_pointer(&self->ready_toast, toast);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

static void
on_page_changed(TfWindow *self)
{
  self->awaits_predictions = FALSE;
  if (is_on_page(self, "predictions"))
    point_to_predictions(self, FALSE);
}

static void
on_run_finished(TfWindow *self, double seconds)
{
  const GError *error = tf_runner_get_error(get_runner(self));
  if (!error && self->awaits_predictions && !tf_document_is_modified(tf_window_get_document(self)))
    tf_pages_show(self->pages, "predictions");
  self->awaits_predictions = FALSE;
  if (error && !is_on_page(self, "fit"))
    tf_message_show(self, _("The Run Failed"), error->message);
  if (!error && !is_on_page(self, "predictions"))
    point_to_predictions(self, TRUE);
  tf_notification_send(self, seconds, error);
}

static void
on_active_changed(TfWindow *self)
{
  if (!self->workspace || !gtk_window_is_active(GTK_WINDOW(self)))
    return;
  tf_notification_withdraw(self);
  tf_study_loader_refresh(tf_workspace_get_loader(self->workspace));
}

static void
on_run(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_window_commit_typing(self);
  point_to_predictions(self, FALSE);
  tf_runner_start(get_runner(self));
  tf_pages_show(TF_WINDOW(self)->pages, "fit");
}

void
tf_window_run_to_predictions(TfWindow *self)
{
  self->awaits_predictions = TRUE;
  tf_runner_start(get_runner(self));
}

static void
on_stop(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_runner_stop(get_runner(self));
}

static void
on_undo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_document_undo(tf_window_get_document(self));
}

static void
on_redo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_document_redo(tf_window_get_document(self));
}

static void
on_toast(GSimpleAction *action, GVariant *text, gpointer self)
{
  tf_window_toast(self, g_variant_get_string(text, NULL));
}

static void
on_page(GSimpleAction *action, GVariant *name, gpointer self)
{
  tf_pages_show(TF_WINDOW(self)->pages, g_variant_get_string(name, NULL));
}

static void
on_moved(TfWindow *self)
{
  const char *path = tf_document_get_path(tf_window_get_document(self));
  g_autofree char *shown = g_filename_display_name(path);
  g_autofree char *text =
      g_strdup_printf(_("The study has moved to “%s”, and goes on there."), shown);
  tf_recent_add(path);
  tf_window_toast(self, text);
}

static void
close_workspace(TfWindow *self)
{
  if (!self->workspace)
    return;
  g_signal_handlers_disconnect_by_data(self->autosave, self);
  g_signal_handlers_disconnect_by_data(self->workspace, self);
  g_signal_handlers_disconnect_by_data(tf_window_get_document(self), self);
  g_signal_handlers_disconnect_by_data(get_runner(self), self);
  self->awaits_predictions = FALSE;
  tf_runner_stop(get_runner(self));
  point_to_predictions(self, FALSE);
  gtk_root_set_focus(GTK_ROOT(self), NULL);
  tf_pages_retire(self->pages);
  g_clear_object(&self->autosave);
  g_clear_object(&self->workspace);
}

static void
open_workspace(TfWindow *self, TfAutosave *autosave)
{
  TfDocument *document = tf_autosave_get_document(autosave);
  self->autosave = g_object_ref(autosave);
  self->workspace = tf_workspace_new(document);
  g_signal_connect_swapped(autosave, "notice", G_CALLBACK(tf_window_toast), self);
  g_signal_connect_swapped(self->workspace, "toast", G_CALLBACK(tf_window_toast), self);
  g_signal_connect_swapped(self->workspace, "error", G_CALLBACK(tf_message_show), self);
  g_signal_connect_swapped(document, "notify", G_CALLBACK(update_title), self);
  g_signal_connect_swapped(document, "moved", G_CALLBACK(on_moved), self);
  g_signal_connect_swapped(document, "changed", G_CALLBACK(update_history), self);
  g_signal_connect_swapped(get_runner(self), "state-changed", G_CALLBACK(update_run), self);
  g_signal_connect_swapped(get_runner(self), "finished", G_CALLBACK(on_run_finished), self);
  tf_pages_add(self->pages, self->workspace);
}

void
tf_window_set_autosave(TfWindow *self, TfAutosave *autosave)
{
  if (self->autosave)
    tf_autosave_discard(self->autosave);
  close_workspace(self);
  if (autosave)
    open_workspace(self, autosave);

  for (guint i = 0; i < G_N_ELEMENTS(study_actions); i++)
    enable(self, study_actions[i], autosave != NULL);
  gtk_widget_set_visible(self->study_controls, autosave != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->run_button), autosave != NULL);
  adw_view_switcher_title_set_view_switcher_enabled(self->switcher, autosave != NULL);
  adw_view_switcher_title_set_title(self->switcher, autosave ? "" : g_get_application_name());
  /* A stack that holds the focus would hand it to the first control of its next child. */
  gtk_root_set_focus(GTK_ROOT(self), NULL);
  gtk_stack_set_visible_child(self->content, autosave ? self->study : self->welcome);
  update_title(self);
  update_history(self);
  update_run(self);
  if (autosave)
    tf_pages_show(self->pages, tf_pages[0].name);
  else
    gtk_widget_grab_focus(self->welcome);
}

static void
finish_closing(TfWindow *self, gpointer unused)
{
  GSettings *settings = tf_installation_get_settings();
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings, "window-maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  if (self->autosave)
    tf_autosave_discard(self->autosave);
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean
tf_window_close_request(GtkWindow *window)
{
  tf_saving_confirm(TF_WINDOW(window), finish_closing, NULL);
  return TRUE;
}

/* Unlike disposal, this does not wait for the last reference to the window. */
static void
tf_window_unrealize(GtkWidget *widget)
{
  close_workspace(TF_WINDOW(widget));
  tf_pages_remove_retired(TF_WINDOW(widget)->pages);
  GTK_WIDGET_CLASS(tf_window_parent_class)->unrealize(widget);
}

static void
tf_window_class_init(TfWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->unrealize = tf_window_unrealize;
  GTK_WINDOW_CLASS(class)->close_request = tf_window_close_request;

  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, TF_PRIMARY_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, TF_PRIMARY_MASK | GDK_SHIFT_MASK,
                                      "win.redo", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_y, TF_PRIMARY_MASK, "win.redo", NULL);

  g_type_ensure(TF_TYPE_RUN_BUTTON);
  g_type_ensure(TF_TYPE_WELCOME);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/window.ui");
  gtk_widget_class_bind_template_child(widget_class, TfWindow, study_controls);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, undo);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, redo);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, study_title);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, run_button);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, menu);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, content);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, welcome);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, study);
  gtk_widget_class_bind_template_child(widget_class, TfWindow, pages);
  gtk_widget_class_bind_template_callback(widget_class, on_active_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_page_changed);
}

static void
tf_window_init(TfWindow *self)
{
  static const GActionEntry actions[] = {
      {.name = "run", .activate = on_run},
      {.name = "stop", .activate = on_stop},
      {.name = "undo", .activate = on_undo},
      {.name = "redo", .activate = on_redo},
      {.name = "page", .activate = on_page, .parameter_type = "s"},
      {.name = "toast", .activate = on_toast, .parameter_type = "s"},
  };
  GSettings *settings = tf_installation_get_settings();
  int width = 0;
  int height = 0;

  gtk_widget_init_template(GTK_WIDGET(self));
  tf_pages_add_frames(self->pages);
  tf_focus_guard(GTK_WINDOW(self));
  name_button(self->menu, _("Main Menu"));
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  tf_exporting_add_actions(self);
  tf_opening_add_actions(self);
  tf_saving_add_actions(self);
  g_settings_get(settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size(GTK_WINDOW(self), width, height);
  if (g_settings_get_boolean(settings, "window-maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
  tf_window_set_autosave(self, NULL);
}

TfWindow *
tf_window_new(GtkApplication *application)
{
  return g_object_new(TF_TYPE_WINDOW, "application", application, NULL);
}

gboolean
tf_window_has_path(TfWindow *self, const char *path)
{
  TfDocument *document = tf_window_get_document(self);
  if (!document)
    return FALSE;
  tf_document_follow_move(document);
  return tf_document_get_path(document) && tf_file_is_same(tf_document_get_path(document), path);
}

TfWindow *
tf_window_find(GtkApplication *application, const char *path)
{
  for (GList *link = gtk_application_get_windows(application); link; link = link->next)
    if (TF_IS_WINDOW(link->data) && tf_window_has_path(link->data, path))
      return link->data;
  return NULL;
}

TfWorkspace *
tf_window_get_workspace(TfWindow *self)
{
  return self->workspace;
}

TfDocument *
tf_window_get_document(TfWindow *self)
{
  return self->workspace ? tf_workspace_get_document(self->workspace) : NULL;
}

void
tf_window_commit_typing(TfWindow *self)
{
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
  if (!GTK_IS_TEXT(focus) && !GTK_IS_TEXT_VIEW(focus))
    return;
  g_autoptr(GtkWidget) field = g_object_ref(focus);
  gtk_root_set_focus(GTK_ROOT(self), NULL);
  if (gtk_widget_get_mapped(field))
    gtk_root_set_focus(GTK_ROOT(self), field);
}

void
tf_window_toast(TfWindow *self, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", valid, "wrap", TRUE, "wrap-mode",
                                  PANGO_WRAP_WORD_CHAR, "max-width-chars", 80, NULL);
  AdwToast *toast = adw_toast_new("");
  /* A toast's own title is markup, and one line that would cut off the cause of an error. */
  gtk_widget_add_css_class(label, "heading");
  adw_toast_set_custom_title(toast, label);
  adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast(self->toasts, toast);
}
