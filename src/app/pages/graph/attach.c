#include "config.h"

#include "app/pages/graph/attach.h"

#include "app/pages/graph/import/import.h"
#include "app/widgets/chooser.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

static void
attach_file(TfCanvas *canvas, const char *name, const char *path)
{
  tf_import_attach(GTK_WIDGET(canvas), tf_canvas_get_workspace(canvas), name, path);
}

static void
propose_files(TfCanvas *canvas, const char *const *paths)
{
  tf_import_propose(GTK_WIDGET(canvas), tf_canvas_get_workspace(canvas), paths);
}

static void
on_file_chosen(GtkWidget *canvas, const char *const *paths, gpointer name)
{
  attach_file(TF_CANVAS(canvas), name, paths[0]);
}

void
tf_graph_attach(TfCanvas *canvas)
{
  const TfStudySource *source = tf_selection_get_source(tf_canvas_get_selection(canvas));
  g_autofree char *title = g_strdup_printf(_("Attach a File to “%s”"), source->name);
  g_autofree char *folder = source->file ? g_path_get_dirname(source->file) : NULL;
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA, title, .folder = folder};
  tf_chooser_show(canvas, &chooser, on_file_chosen, g_strdup(source->name), g_free);
}

void
tf_graph_review_import(TfCanvas *canvas)
{
  const TfStudySource *source = tf_selection_get_source(tf_canvas_get_selection(canvas));
  attach_file(canvas, source->name, source->file);
}

static void
on_files_chosen(GtkWidget *canvas, const char *const *paths, gpointer data)
{
  propose_files(TF_CANVAS(canvas), paths);
}

void
tf_graph_add_files(TfCanvas *canvas)
{
  TfChooser chooser = {TF_CHOOSE_FILES, TF_PURPOSE_DATA, .title = _("Add Data Files")};
  tf_chooser_show(canvas, &chooser, on_files_chosen, NULL, NULL);
}

gboolean
tf_graph_take_dropped_files(TfCanvas *canvas, GSList *files)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (GSList *file = files; file; file = file->next) {
    const char *path = g_file_peek_path(file->data);
    if (!path) {
      tf_workspace_toast(tf_canvas_get_workspace(canvas),
                         _("Save the file on this computer first, then drop it here."));
      return FALSE;
    }
    if (g_str_has_suffix(path, TF_STUDY_SUFFIX))
      return gtk_widget_activate_action(GTK_WIDGET(canvas), "win.open-path", "^ay", path);
    g_strv_builder_add(builder, path);
  }

  g_auto(GStrv) paths = g_strv_builder_end(builder);
  const TfStudySource *source = tf_selection_get_source(tf_canvas_get_selection(canvas));
  if (!paths[0])
    return FALSE;
  if (source && !paths[1])
    attach_file(canvas, source->name, paths[0]);
  else
    propose_files(canvas, (const char *const *)paths);
  return TRUE;
}
