#include "config.h"

#include "app/pages/compare/runs/runs-view.h"

#include "app/core/job.h"
#include "app/pages/compare/runs/run-diff-view.h"
#include "app/pages/compare/runs/run-row.h"
#include "app/widgets/accessible.h"
#include "runs/run-diff.h"

#include <glib/gi18n.h>

#define TICKED_AT_FIRST 2
#define LONGEST_NAME 200

struct _TfRunsView {
  AdwBin parent_instance;

  GtkStack *stack;
  GtkWidget *empty;
  GtkWidget *content;
  GtkListBox *list;
  GtkLabel *usage;
  TfRunDiffView *diff_view;

  TfWorkspace *workspace;
  GPtrArray *entries;  /* of TfRunStoreEntry, one for each row; NULL until they have been listed */
  gboolean has_chosen; /* the user has ticked something, so the ticks no longer follow new runs */
  char *asked_id;      /* the run that the open dialog is about */
  TfJob *list_job;
  TfJob *load_job;
  TfJob *last_write;
};

G_DEFINE_FINAL_TYPE(TfRunsView, tf_runs_view, ADW_TYPE_BIN)

/* This is the input of a job that loads, renames or deletes a run. */
typedef struct {
  TfRunStore *store;
  char *id;
  char *name;
} StoreRequest;

static TfRunStore *
get_store(TfRunsView *self)
{
  return tf_run_saver_get_store(tf_workspace_get_saver(self->workspace));
}

static StoreRequest *
make_request(TfRunsView *self, const char *id, const char *name)
{
  StoreRequest request = {tf_run_store_ref(get_store(self)), g_strdup(id), g_strdup(name)};

  return g_memdup2(&request, sizeof request);
}

static void
free_request(gpointer data)
{
  StoreRequest *request = data;

  tf_run_store_unref(request->store);
  g_free(request->id);
  g_free(request->name);
  g_free(request);
}

static TfRunRow *
get_row(TfRunsView *self, guint index)
{
  return TF_RUN_ROW(gtk_list_box_get_row_at_index(self->list, (int)index));
}

static const TfRunStoreEntry *
find_entry(TfRunsView *self, const char *id)
{
  for (guint i = 0; i < self->entries->len; i++)
    if (g_str_equal(((TfRunStoreEntry *)self->entries->pdata[i])->id, id))
      return self->entries->pdata[i];
  return NULL;
}

static void
show_ticked(TfRunsView *self)
{
  g_autoptr(GPtrArray) ticked = g_ptr_array_new();

  for (guint i = 0; i < self->entries->len; i++)
    if (tf_run_row_is_ticked(get_row(self, i)))
      g_ptr_array_add(ticked, self->entries->pdata[i]);
  tf_run_diff_view_show(self->diff_view, get_store(self), ticked);
}

static void
on_toggled(TfRunsView *self)
{
  self->has_chosen = TRUE;
  show_ticked(self);
}

static void
update_rows(TfRunsView *self)
{
  const TfRun *shown = tf_runner_get_run(tf_workspace_get_runner(self->workspace));

  for (guint i = 0; self->entries && i < self->entries->len; i++) {
    const TfRunStoreEntry *entry = self->entries->pdata[i];

    tf_run_row_update(get_row(self, i), entry, shown && g_str_equal(shown->id, entry->id));
  }
}

/* Makes the rows match the entries. Existing rows are reused, so they keep their ticks and the
 * focus. */
static void
match_rows(TfRunsView *self)
{
  for (guint i = 0; get_row(self, i);)
    if (find_entry(self, tf_run_row_get_id(get_row(self, i))))
      i++;
    else
      gtk_list_box_remove(self->list, GTK_WIDGET(get_row(self, i)));

  for (guint i = 0, readable = 0; i < self->entries->len; i++) {
    const TfRunStoreEntry *entry = self->entries->pdata[i];
    TfRunRow *row = get_row(self, i);

    if (!row || !g_str_equal(tf_run_row_get_id(row), entry->id)) {
      row = tf_run_row_new(entry->id);
      g_signal_connect_object(row, "toggled", G_CALLBACK(on_toggled), self, G_CONNECT_SWAPPED);
      gtk_list_box_insert(self->list, GTK_WIDGET(row), (int)i);
    }
    if (!self->has_chosen)
      tf_run_row_set_ticked(row, entry->run && readable++ < TICKED_AT_FIRST);
  }
}

static void
show_usage(TfRunsView *self)
{
  guint64 bytes = 0;

  for (guint i = 0; i < self->entries->len; i++)
    bytes += ((TfRunStoreEntry *)self->entries->pdata[i])->bytes;

  g_autofree char *used = g_format_size(bytes);
  g_autofree char *budget = g_format_size(tf_run_store_get_budget(get_store(self)));
  g_autofree char *text = g_strdup_printf(
      _("%s of %s used. Beyond that, old runs lose their models and then go. Named runs stay."),
      used, budget);
  gtk_label_set_text(self->usage, text);
}

static gpointer
list_runs(TfJob *job, gpointer store, const TfProgress *progress, GError **error)
{
  return tf_run_store_list(store);
}

static void
on_listed(gpointer owner, gpointer entries, const GError *error)
{
  TfRunsView *self = owner;

  g_clear_object(&self->list_job);
  if (!entries)
    return;
  g_clear_pointer(&self->entries, g_ptr_array_unref);
  self->entries = g_ptr_array_ref(entries);
  match_rows(self);
  update_rows(self);
  show_usage(self);
  show_ticked(self);
  gtk_stack_set_visible_child(self->stack, self->entries->len > 0 ? self->content : self->empty);
}

/* The disk is read only while the list can be seen. */
static void
refresh(TfRunsView *self)
{
  static const TfJobKind kind = {list_runs, (GDestroyNotify)tf_run_store_unref,
                                 (GDestroyNotify)g_ptr_array_unref, on_listed};

  tf_job_abandon(&self->list_job);
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->list_job = tf_job_start(&kind, tf_run_store_ref(get_store(self)), self);
}

static gpointer
load_run(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const StoreRequest *request = input;

  return tf_run_store_load(request->store, request->id, error);
}

/* Makes `run` the current run or, if it is NULL, reports `error`. Returns whether there was a
 * run. */
static gboolean
show_loaded_run(TfRunsView *self, TfRun *run, const GError *error)
{
  g_clear_object(&self->load_job);
  if (run)
    tf_runner_set_run(tf_workspace_get_runner(self->workspace), run);
  else
    tf_workspace_show_error(self->workspace, _("The Run Cannot Be Opened"), error);
  return run != NULL;
}

static void
on_loaded_to_show(gpointer self, gpointer run, const GError *error)
{
  if (show_loaded_run(self, run, error))
    gtk_widget_activate_action(self, "win.page", "s", "predictions");
}

static void
on_loaded_to_restore(gpointer owner, gpointer run, const GError *error)
{
  TfRunsView *self = owner;
  TfDocument *document = tf_workspace_get_document(self->workspace);

  if (run) {
    g_autoptr(TfStudy) study = tf_run_recall_study(run, tf_document_get_study(document));

    tf_document_edit(document, study, _("Restore Run"), NULL);
  }
  if (show_loaded_run(self, run, error))
    tf_workspace_toast(self->workspace, _("The run and its settings were restored"));
}

static void
open_run(GtkWidget *widget, const char *action, GVariant *id)
{
  static const TfJobKind to_show = {load_run, free_request, (GDestroyNotify)tf_run_unref,
                                    on_loaded_to_show};
  static const TfJobKind to_restore = {load_run, free_request, (GDestroyNotify)tf_run_unref,
                                       on_loaded_to_restore};
  TfRunsView *self = TF_RUNS_VIEW(widget);

  if (tf_runner_is_running(tf_workspace_get_runner(self->workspace))) {
    tf_workspace_toast(self->workspace, _("Wait for the present run to end, or stop it"));
    return;
  }
  tf_job_abandon(&self->load_job);
  self->load_job = tf_job_start(g_str_equal(action, "runs.show") ? &to_show : &to_restore,
                                make_request(self, g_variant_get_string(id, NULL), NULL), self);
}

/* Renames the run, or deletes it if the request has no name. */
static gpointer
change_run(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const StoreRequest *request = input;

  if (request->name)
    tf_run_store_set_run_name(request->store, request->id, request->name, error);
  else
    tf_run_store_delete(request->store, request->id, error);
  return NULL;
}

static void
on_changed(gpointer owner, gpointer result, const GError *error)
{
  TfRunsView *self = owner;

  if (error)
    tf_workspace_show_error(self->workspace, _("The Run Cannot Be Changed"), error);
  refresh(self);
}

static void
on_confirmed(TfRunsView *self, const char *response, AdwMessageDialog *dialog)
{
  static const TfJobKind kind = {change_run, free_request, g_free, on_changed};
  GtkWidget *entry = adw_message_dialog_get_extra_child(dialog);
  const char *name = entry ? gtk_editable_get_text(GTK_EDITABLE(entry)) : NULL;

  tf_job_enqueue(&self->last_write, &kind, make_request(self, self->asked_id, name), self);
}

static AdwMessageDialog *
ask(TfRunsView *self, const char *id, const char *heading, const char *body, const char *verb)
{
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, heading, body));

  g_free(self->asked_id);
  self->asked_id = g_strdup(id);
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "confirm", verb, NULL);
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_object(dialog, "response::confirm", G_CALLBACK(on_confirmed), self,
                          G_CONNECT_SWAPPED);
  return dialog;
}

static void
ask_for_name(GtkWidget *widget, const char *action, GVariant *id)
{
  TfRunsView *self = TF_RUNS_VIEW(widget);
  const TfRunStoreEntry *stored = find_entry(self, g_variant_get_string(id, NULL));

  if (!stored)
    return;
  AdwMessageDialog *dialog = ask(self, stored->id, _("Name This Run"),
                                 _("A named run is never deleted to save disk space."), _("_Save"));
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", stored->name ? stored->name : "",
                                  "max-length", LONGEST_NAME, "activates-default", TRUE, NULL);
  tf_accessible_set_name(entry, _("Name of the run"));
  adw_message_dialog_set_extra_child(dialog, entry);
  adw_message_dialog_set_response_appearance(dialog, "confirm", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "confirm");
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_grab_focus(entry);
}

static void
ask_to_delete(GtkWidget *widget, const char *action, GVariant *id)
{
  TfRunsView *self = TF_RUNS_VIEW(widget);
  const TfRunStoreEntry *stored = find_entry(self, g_variant_get_string(id, NULL));

  if (!stored)
    return;
  g_autofree char *title = tf_run_row_make_title(stored);
  g_autofree char *body = g_strdup_printf(
      _("The results of “%s” will be deleted for good. The study and its files stay."), title);
  AdwMessageDialog *dialog = ask(self, stored->id, _("Delete This Run?"), body, _("_Delete"));
  adw_message_dialog_set_response_appearance(dialog, "confirm", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response(dialog, "cancel");
  gtk_window_present(GTK_WINDOW(dialog));
}

static void
tf_runs_view_dispose(GObject *object)
{
  TfRunsView *self = TF_RUNS_VIEW(object);

  tf_job_abandon(&self->list_job);
  tf_job_abandon(&self->load_job);
  g_clear_object(&self->last_write);
  g_clear_pointer(&self->entries, g_ptr_array_unref);
  g_clear_pointer(&self->asked_id, g_free);
  G_OBJECT_CLASS(tf_runs_view_parent_class)->dispose(object);
  g_clear_object(&self->workspace);
}

static void
tf_runs_view_class_init(TfRunsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_runs_view_dispose;
  g_type_ensure(TF_TYPE_RUN_DIFF_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/runs-view.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, stack);
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, empty);
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, content);
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, list);
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, usage);
  gtk_widget_class_bind_template_child(widget_class, TfRunsView, diff_view);
  gtk_widget_class_install_action(widget_class, "runs.show", "s", open_run);
  gtk_widget_class_install_action(widget_class, "runs.restore", "s", open_run);
  gtk_widget_class_install_action(widget_class, "runs.rename", "s", ask_for_name);
  gtk_widget_class_install_action(widget_class, "runs.delete", "s", ask_to_delete);
}

static void
tf_runs_view_init(TfRunsView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tf_runs_view_new(TfWorkspace *workspace)
{
  TfRunsView *self = g_object_new(TF_TYPE_RUNS_VIEW, NULL);

  self->workspace = g_object_ref(workspace);
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
  g_signal_connect_object(tf_workspace_get_saver(workspace), "changed", G_CALLBACK(refresh), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_workspace_get_runner(workspace), "run-changed",
                          G_CALLBACK(update_rows), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}
