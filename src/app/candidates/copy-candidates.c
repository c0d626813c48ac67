#include "config.h"

#include "app/candidates/copy-candidates.h"

#include "app/core/job.h"
#include "base/text.h"

#include <glib/gi18n.h>
#include <gtk/gtk.h>

/* Passing more pairs through the clipboard would stall both this program and the receiving one. */
#define MOST_PAIRS 100000

typedef struct {
  TfCandidateView *pairs;
  TfExportFormat format;
} Request;

static void
free_request(gpointer request)
{
  tf_candidate_view_unref(((Request *)request)->pairs);
  g_free(request);
}

static gpointer
format_pairs(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;

  return tf_export_to_text(request->pairs, request->format, progress, error);
}

static void
put_on_clipboard(gpointer workspace, gpointer text, const GError *error)
{
  if (!text)
    return;
  gdk_clipboard_set_text(gdk_display_get_clipboard(gdk_display_get_default()), text);
  tf_workspace_toast(workspace, _("Copied to the clipboard"));
}

void
tf_copy_pairs(TfWorkspace *workspace, TfCandidateView *pairs, TfExportFormat format)
{
  static const TfJobKind kind = {format_pairs, free_request, g_free, put_on_clipboard};

  if (pairs->count > MOST_PAIRS && tf_export_is_table(format)) {
    g_autofree char *text =
        g_strdup_printf(_("The clipboard takes up to %s pairs. Export them instead."),
                        tf_text_count(MOST_PAIRS).text);

    tf_workspace_toast(workspace, text);
    return;
  }

  Request request = {tf_candidate_view_ref(pairs), format};
  g_object_unref(tf_job_start(&kind, g_memdup2(&request, sizeof request), workspace));
}
