#include "config.h"

#include "app/graph/export.h"

#include "app/graph/paint.h"
#include "app/job.h"
#include "app/widgets/chooser.h"

#include <glib/gi18n.h>

#define MARGIN 16.0
#define POINTS_PER_UNIT 0.75
#define LONGEST_SIDE 1800.0 /* points; keeps the PNG of a sprawling graph within reason */

static const TfGraphPalette paper = {
    .background = {1, 1, 1, 1},
    .foreground = {0.1F, 0.1F, 0.1F, 1},
    .accent = {0.11F, 0.44F, 0.85F, 1},
    .on_accent = {1, 1, 1, 1},
};

static void
draw(cairo_t *cr, double width, double height, gconstpointer data)
{
  const TfScene *scene = data;
  TfBox sheet = tf_box_grow(scene->bounds, MARGIN);
  double scale = MIN(width / sheet.width, height / sheet.height);
  cairo_translate(cr, width / 2, height / 2);
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, -sheet.x, -sheet.y);
  tf_paint_scene(cr, &paper, scene, NULL);
}

TfPicture
tf_scene_get_picture(const TfScene *scene)
{
  TfBox sheet = tf_box_grow(scene->bounds, MARGIN);
  double scale = MIN(POINTS_PER_UNIT, LONGEST_SIDE / MAX(sheet.width, sheet.height));
  return (TfPicture){ceil(sheet.width * scale), ceil(sheet.height * scale), draw, scene};
}

typedef struct {
  TfStudy *study;
  TfSurvey *survey;
  GHashTable *source_values;
  char *path;
} Export;

static void
export_free(gpointer data)
{
  Export *export = data;
  tf_study_unref(export->study);
  g_clear_pointer(&export->survey, tf_survey_unref);
  g_clear_pointer(&export->source_values, g_hash_table_unref);
  g_free(export->path);
  g_free(export);
}

static gpointer
write_picture(TfJob *job, gpointer input, const TfWork *work, GError **error)
{
  const Export *export = input;
  const TfProblem *problem = export->survey ? export->survey->problem : NULL;
  g_autoptr(TfPlan) plan = problem ? tf_plan_new(problem) : NULL;
  g_autoptr(TfScene) scene = tf_scene_new(
      export->study, &(TfSceneFacts){export->survey, plan, export->source_values, NULL});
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
  TfSurvey *survey = tf_surveyor_get_survey(tf_workspace_get_surveyor(workspace));
  GHashTable *values = tf_workspace_get_source_values(workspace);

  Export *export = g_new0(Export, 1);
  export->study = tf_study_ref(tf_document_get_study(tf_workspace_get_document(workspace)));
  export->survey = survey ? tf_survey_ref(survey) : NULL;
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
