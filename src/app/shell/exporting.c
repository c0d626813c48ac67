#include "config.h"

#include "app/shell/exporting.h"

#include "app/core/job.h"
#include "app/shell/export-report.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "app/widgets/message.h"
#include "study/document/bundle.h"

#include <glib/gi18n.h>

typedef struct {
  TfStudy *study;
  char *path;
} Bundle;

static void
bundle_free(gpointer data)
{
  Bundle *bundle = data;
  tf_study_unref(bundle->study);
  g_free(bundle->path);
  g_free(bundle);
}

static gpointer
write_bundle(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Bundle *bundle = input;
  if (!tf_study_bundle(bundle->study, bundle->path, progress, error))
    return NULL;
  return g_filename_display_basename(bundle->path);
}

static void
on_written(gpointer dialog, gpointer name, const GError *error)
{
  GtkWindow *window = gtk_window_get_transient_for(dialog);
  gtk_window_destroy(dialog);
  if (!window || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (error) {
    tf_message_show(window, _("Could Not Export the Study"), error->message);
    return;
  }
  g_autofree char *text = g_strdup_printf(_("Exported the study to “%s”"), (char *)name);
  tf_window_toast(TF_WINDOW(window), text);
}

/* A small study is nearly written when progress is first reported, and needs no dialog. */
static void
on_progress(TfJob *job, AdwMessageDialog *dialog)
{
  double fraction = tf_job_get_fraction(job);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(adw_message_dialog_get_extra_child(dialog)),
                                fraction);
  if (fraction < 0.5 && !gtk_widget_get_visible(GTK_WIDGET(dialog)))
    gtk_window_present(GTK_WINDOW(dialog));
}

static void
on_path_chosen(GtkWidget *window, const char *const *paths, gpointer study)
{
  static const TfJobKind kind = {write_bundle, bundle_free, g_free, on_written};
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(window), _("Exporting the Study…"), NULL));
  GtkWidget *bar = gtk_progress_bar_new();
  Bundle bundle = {tf_study_ref(study), g_strdup(paths[0])};
  g_autoptr(TfJob) job = tf_job_start(&kind, g_memdup2(&bundle, sizeof bundle), dialog);
  tf_accessible_set_name(bar, adw_message_dialog_get_heading(dialog));
  adw_message_dialog_set_extra_child(dialog, bar);
  adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
  g_signal_connect_object(job, "progress", G_CALLBACK(on_progress), dialog, 0);
  g_signal_connect_object(dialog, "response", G_CALLBACK(tf_job_stop), job, G_CONNECT_SWAPPED);
}

static void
on_export_study(GSimpleAction *action, GVariant *parameter, gpointer window)
{
  TfDocument *document = tf_window_get_document(window);
  g_autofree char *name = g_strconcat(tf_document_get_title(document), ".zip", NULL);
  TfChooserFilter filter = {_("Zip archives"), "zip"};
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = _("Export Study with Data"),
                       .name = name,
                       .filters = &filter,
                       .n_filters = 1};
  tf_window_commit_typing(window);
  tf_chooser_show(window, &chooser, on_path_chosen, tf_study_ref(tf_document_get_study(document)),
                  (GDestroyNotify)tf_study_unref);
}

static void
on_export_report(GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tf_window_commit_typing(window);
  tf_report_export(window, tf_window_get_workspace(window));
}

void
tf_exporting_add_actions(TfWindow *window)
{
  static const GActionEntry actions[] = {
      {.name = "export-report", .activate = on_export_report},
      {.name = "export-study", .activate = on_export_study},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
}
