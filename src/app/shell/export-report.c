#include "config.h"

#include "app/shell/export-report.h"

#include "app/widgets/export-file.h"
#include "base/atomic-file.h"
#include "render/report/report.h"

#include <glib/gi18n.h>

typedef struct {
  TfReport report;
  char *title; /* the report borrows these two */
  char *file_name;
} Request;

static void
request_free(gpointer data)
{
  Request *request = data;
  tf_run_unref(request->report.run);
  tf_study_unref(request->report.study);
  g_free(request->title);
  g_free(request->file_name);
  g_free(request);
}

static gboolean
write_report(gpointer input, const char *path, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  g_autofree char *html = tf_report_to_html(&request->report, progress, error);
  return html && tf_atomic_file_save(path, html, strlen(html), error);
}

static Request *
request_new(TfWorkspace *workspace)
{
  TfDocument *document = tf_workspace_get_document(workspace);
  TfRunner *runner = tf_workspace_get_runner(workspace);
  const char *study_path = tf_document_get_path(document);
  Request *request = g_new(Request, 1);
  request->title = g_strdup(tf_document_get_title(document));
  request->file_name = study_path ? g_filename_display_basename(study_path) : NULL;
  request->report = (TfReport){
      .run = tf_run_ref(tf_runner_get_run(runner)),
      .study = tf_study_ref(tf_document_get_study(document)),
      .title = request->title,
      .file_name = request->file_name,
      .is_modified = tf_document_is_modified(document),
      .is_out_of_date = tf_runner_is_out_of_date(runner),
  };
  return request;
}

void
tf_report_export(GtkWidget *parent, TfWorkspace *workspace)
{
  if (!tf_runner_get_run(tf_workspace_get_runner(workspace))) {
    tf_workspace_toast(workspace, _("Run the study first: a report tells of its results"));
    return;
  }
  /* Translators: a file name; %s is the name of the study. */
  g_autofree char *name = g_strdup_printf(
      _("%s report.html"), tf_document_get_title(tf_workspace_get_document(workspace)));
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = _("Export Report"),
                       .name = name,
                       .filters = &(TfChooserFilter){_("Web pages"), "html htm"},
                       .n_filters = 1};
  tf_file_export_ask(parent, &chooser,
                     (TfFileExport){write_report, request_new(workspace), request_free,
                                    _("Could Not Export the Report")});
}
