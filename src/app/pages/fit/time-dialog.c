#include "config.h"

#include "app/pages/fit/time-dialog.h"

#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* What the dialog's handlers share. It lives as long as the dialog. */
typedef struct {
  GtkWidget *owner;
  TfWorkspace *workspace;
  TfTimeOptions options;
  GtkEditable *day; /* NULL unless the dates are offered */
} Request;

static void
request_free(gpointer data, GClosure *closure)
{
  Request *request = data;
  g_object_unref(request->owner);
  g_object_unref(request->workspace);
  g_free(request);
}

static void
set_later_release(TfWorkspace *workspace, const char *path)
{
  TfDocument *document = tf_workspace_get_document(workspace);
  g_autoptr(TfStudy) edited = tf_study_copy(tf_document_get_study(document));
  tf_study_set_later_release(edited, path);
  tf_document_edit(document, edited, path ? _("Attach Later Release") : _("Detach Later Release"),
                   NULL);
}

static void
on_release_chosen(GtkWidget *owner, const char *const *paths, gpointer workspace)
{
  set_later_release(workspace, paths[0]);
  tf_runner_check_against_time(tf_workspace_get_runner(workspace), 0);
}

/* Returns the day that was typed, or 0 unless it splits the target's dates. */
static TfDay
get_day(const Request *request)
{
  TfDay day = tf_day_parse_period(gtk_editable_get_text(request->day));
  return day >= request->options.first && day < request->options.last ? day : 0;
}

static void
on_day_changed(GtkWidget *entry, Request *request)
{
  gboolean is_valid = get_day(request) != 0;
  if (is_valid)
    gtk_widget_remove_css_class(entry, "error");
  else
    gtk_widget_add_css_class(entry, "error");
  adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(gtk_widget_get_root(entry)), "check",
                                          is_valid);
}

static void
on_response(AdwMessageDialog *dialog, const char *response, Request *request)
{
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA,
                       .title = _("Choose a Later Release of the Target")};
  if (g_str_equal(response, "check"))
    tf_runner_check_against_time(tf_workspace_get_runner(request->workspace),
                                 request->day ? get_day(request) : 0);
  else if (g_str_equal(response, "detach"))
    set_later_release(request->workspace, NULL);
  else if (g_str_equal(response, "attach") && gtk_widget_get_root(request->owner))
    tf_chooser_show(request->owner, &chooser, on_release_chosen, g_object_ref(request->workspace),
                    g_object_unref);
}

static void
offer_release(AdwMessageDialog *dialog, const char *path, TfQuestion question)
{
  g_autofree char *name = g_filename_display_basename(path);
  adw_message_dialog_format_body(
      dialog,
      question != TF_QUESTION_ASSOCIATIONS
          ? _("This run’s candidates are judged by what the later release “%s” adds. That sets the "
              "verdict and the expected hit rates.")
          : _("This run’s candidates are judged by the associations that the "
              "later release “%s” adds. That sets the verdict and the "
              "expected hit rates."),
      name);
  adw_message_dialog_add_responses(dialog, "detach", _("_Detach the Release"), "check", _("C_heck"),
                                   NULL);
}

static void
offer_day(AdwMessageDialog *dialog, Request *request)
{
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "text", tf_day_format(request->options.suggested).text,
                   "activates-default", TRUE, "halign", GTK_ALIGN_CENTER, "xalign", 0.5, NULL);
  adw_message_dialog_format_body(
      dialog,
      _("A second model sees only what was known on the day below, and is judged by what has been "
        "added since. That sets the verdict and the expected hit rates.\n\nThe target’s dates run "
        "from %s to %s. The suggested day leaves about a fifth to be found."),
      tf_day_format(request->options.first).text, tf_day_format(request->options.last).text);
  adw_message_dialog_add_responses(dialog, "attach", _("_Attach a Later Release…"), "check",
                                   _("C_heck"), NULL);
  tf_accessible_set_name(entry, _("Last day that the model sees"));
  adw_message_dialog_set_extra_child(dialog, entry);
  request->day = GTK_EDITABLE(entry);
  g_signal_connect(entry, "changed", G_CALLBACK(on_day_changed), request);
}

static void
offer_attaching(AdwMessageDialog *dialog)
{
  adw_message_dialog_set_body(
      dialog, _("The surest check is whether the candidates are discovered later. The target has "
                "no dates, so this needs two releases of its file: run the study on the older one, "
                "and attach the later one here. It must be in the same format."));
  adw_message_dialog_add_response(dialog, "attach", _("_Attach a Later Release…"));
}

void
tf_time_dialog_show(GtkWidget *owner, TfWorkspace *workspace)
{
  const TfLoadedStudy *loaded = tf_study_loader_get_loaded(tf_workspace_get_loader(workspace));
  const char *release =
      tf_study_get_later_release(tf_document_get_study(tf_workspace_get_document(workspace)));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(gtk_widget_get_root(owner)), _("Check Against Time"), NULL));
  Request *request = g_new(Request, 1);

  *request =
      (Request){g_object_ref(owner), g_object_ref(workspace), tf_time_options_find(loaded), NULL};
  adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
  if (release)
    offer_release(dialog, release,
                  tf_runner_get_run(tf_workspace_get_runner(workspace))->candidates->question);
  else if (request->options.suggested)
    offer_day(dialog, request);
  else
    offer_attaching(dialog);

  const char *usual = release || request->day ? "check" : "attach";
  adw_message_dialog_set_response_appearance(dialog, usual, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, usual);
  g_signal_connect_data(dialog, "response", G_CALLBACK(on_response), request, request_free, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}
