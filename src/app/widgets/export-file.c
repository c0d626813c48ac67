#include "config.h"

#include "app/widgets/export-file.h"

#include "app/core/job.h"
#include "app/widgets/message.h"

#include <glib/gi18n.h>

typedef struct {
  TfFileExport export;
  char *path;
  GError *error;
} Request;

static void
clear_request(gpointer data)
{
  Request *request = data;

  request->export.free_data(request->export.data);
  g_free(request->path);
  g_clear_error(&request->error);
}

static void
release_request(gpointer request)
{
  g_atomic_rc_box_release_full(request, clear_request);
}

static gpointer
write_file(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Request *request = input;

  request->export.write(request->export.data, request->path, progress, &request->error);
  return g_atomic_rc_box_acquire(request);
}

static void
on_written(gpointer window, gpointer result, const GError *error)
{
  const Request *request = result;

  if (request && request->error) {
    tf_message_show(window, request->export.failure, request->error->message);
  } else if (request) {
    g_autofree char *name = g_filename_display_basename(request->path);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);

    gtk_widget_activate_action(window, "win.toast", "s", text);
  }
}

static void
on_chosen(GtkWidget *window, const char *const *paths, gpointer data)
{
  static const TfJobKind kind = {write_file, release_request, release_request, on_written};
  static TfJob *last;
  Request *request = data;

  request->path = g_strdup(paths[0]);
  tf_job_enqueue(&last, &kind, g_atomic_rc_box_acquire(request), window);
}

void
tf_file_export_ask(gpointer widget, const TfChooser *chooser, TfFileExport export)
{
  Request *request = g_atomic_rc_box_new0(Request);

  request->export = export;
  tf_chooser_show(gtk_widget_get_root(widget), chooser, on_chosen, request, release_request);
}

void
tf_file_export_ask_for_table(gpointer widget, const char *name, TfFileExport export)
{
  g_autofree char *file_name = g_strconcat(name, ".xlsx", NULL);
  const TfChooserFilter filters[] = {
      {_("Excel workbook"), "xlsx"}, {_("TSV table"), "tsv"}, {_("CSV table"), "csv"}};
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = _("Export Table"),
                       .name = file_name,
                       .filters = filters,
                       .n_filters = G_N_ELEMENTS(filters)};

  export.failure = _("Could Not Export the Table");
  tf_file_export_ask(widget, &chooser, export);
}
