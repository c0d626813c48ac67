#include "config.h"

#include "app/pages/graph/export-graph.h"

#include "app/core/job.h"
#include "app/widgets/chooser.h"
#include "render/graph/graph-picture.h"

#include <glib/gi18n.h>

typedef struct {
  TfStudy *study;
  TfLoadedStudy *loaded;
  GHashTable *source_values;
  char *path;
} Export;

static void
export_free(gpointer data)
{
  Export *export = data;
  tf_study_unref(export->study);
  g_clear_pointer(&export->loaded, tf_loaded_study_unref);
  g_clear_pointer(&export->source_values, g_hash_table_unref);
  g_free(export->path);
  g_free(export);
}

static gpointer
write_picture(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Export *export = input;
  const TfProblem *problem = export->loaded ? export->loaded->problem : NULL;
  g_autoptr(TfPlan) plan = problem ? tf_plan_new(problem) : NULL;
  g_autoptr(TfScene) scene = tf_scene_new(
      export->study, &(TfSceneFacts){export->loaded, plan, export->source_values, NULL});
  TfPicture picture = tf_scene_get_picture(scene);
  if (!tf_picture_save(&picture, export->path, error))
    return NULL;
  g_autofree char *name = g_filename_display_basename(export->path);
  return g_strdup_printf(_("Exported the graph to “%s”"), name);
}

static void
on_written(gpointer workspace, gpointer text, const GError *error)
{
  if (error)
    tf_workspace_show_error(workspace, _("Could Not Export the Graph"), error);
  else
    tf_workspace_toast(workspace, text);
}

static void
on_chosen(GtkWidget *canvas, const char *const *paths, gpointer data)
{
  static const TfJobKind kind = {write_picture, export_free, g_free, on_written};
  TfWorkspace *workspace = tf_canvas_get_workspace(TF_CANVAS(canvas));
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(tf_workspace_get_loader(workspace));
  GHashTable *values = tf_workspace_get_source_values(workspace);

  Export *export = g_new0(Export, 1);
  export->study = tf_study_ref(tf_document_get_study(tf_workspace_get_document(workspace)));
  export->loaded = loaded ? tf_loaded_study_ref(loaded) : NULL;
  export->source_values = values ? g_hash_table_ref(values) : NULL;
  export->path = g_strdup(paths[0]);
  g_object_unref(tf_job_start(&kind, export, workspace));
}

void
tf_graph_export_picture(TfCanvas *canvas)
{
  TfDocument *document = tf_workspace_get_document(tf_canvas_get_workspace(canvas));
  /* Translators: a file name; %s is the name of the study */
  g_autofree char *name = g_strdup_printf(_("%s graph.svg"), tf_document_get_title(document));
  const TfChooserFilter filters[] = {
      {_("SVG Drawing"), "svg"}, {_("PDF Document"), "pdf"}, {_("PNG Image"), "png"}};
  TfChooser chooser = {
      .mode = TF_CHOOSE_SAVE,
      .purpose = TF_PURPOSE_EXPORT,
      .title = _("Export the Graph as SVG, PDF or PNG"),
      .name = name,
      .filters = filters,
      .n_filters = G_N_ELEMENTS(filters),
  };
  tf_chooser_show(canvas, &chooser, on_chosen, NULL, NULL);
}
