#include "config.h"

#include "app/widgets/chart/chart-save.h"

#include "app/widgets/export-file.h"
#include "render/chart/chart-export.h"

#include <glib/gi18n.h>

static gboolean
write_data(gpointer chart, const char *path, const TfProgress *progress, GError **error)
{
  return tf_chart_write_data(chart, path, progress, error);
}

static gboolean
write_picture(gpointer chart, const char *path, const TfProgress *progress, GError **error)
{
  TfPicture picture = tf_chart_get_picture(chart);
  return tf_picture_save(&picture, path, error);
}

void
tf_chart_save(GtkWidget *owner, const TfChart *chart, const char *format)
{
  gboolean is_data = g_str_equal(format, "tsv");
  g_autofree char *upper = g_ascii_strup(format, -1);
  /* Translators: %s is a format, such as PDF. */
  g_autofree char *kind = g_strdup_printf(_("%s files"), upper);
  g_autofree char *name = g_strconcat(*chart->title ? chart->title : _("Chart"), ".", format, NULL);
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = is_data ? _("Export Chart Data") : _("Export Chart"),
                       .name = name,
                       .filters = &(TfChooserFilter){kind, format},
                       .n_filters = 1};
  tf_file_export_ask(owner, &chooser,
                     (TfFileExport){is_data ? write_data : write_picture, tf_chart_copy(chart),
                                    (GDestroyNotify)tf_chart_unref,
                                    _("Could Not Export the Chart")});
}
