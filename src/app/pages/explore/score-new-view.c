#include "config.h"

#include "app/pages/explore/score-new-view.h"

#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "base/error.h"
#include "base/inflect.h"
#include "base/inputs.h"
#include "explore/score-new.h"

#include <glib/gi18n.h>

#define SOURCE_KEY "tf-source"

struct _TfScoreNewView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkListBox *sources;
  GtkSpinButton *top;
  TfResultTableView *table;

  GHashTable *paths; /* by the name of the source, so that they outlast a run */
  TfInputs *inputs;  /* every file that has been attached */
};

G_DEFINE_FINAL_TYPE(TfScoreNewView, tf_score_new_view, ADW_TYPE_BIN)

typedef struct {
  TfRun *run;
  GPtrArray *paths; /* per side source; NULL where it has no file */
  guint n_files;
  guint top;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_run_unref(request->run);
  g_ptr_array_unref(request->paths);
  g_free(request);
}

static char *
explain_other_scorer(const TfRun *run)
{
  return g_strdup_printf(
      _("This run was made by Trifuse %s, which scored pairs in another way. Run "
        "the study again to predict for new objects."),
      run->metadata->version);
}

static gpointer
score(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  const TfRun *run = request->run;
  TfProgress reading = tf_progress_slice(progress, 0, 0.5);
  TfProgress scoring = tf_progress_slice(progress, 0.5, 1);

  if (!tf_model_can_score(run->model)) {
    g_autofree char *reason = explain_other_scorer(run);

    tf_fail(error, TF_ERROR_REQUEST, "%s", reason);
    return NULL;
  }
  if (request->n_files == 0) {
    tf_fail(error, TF_ERROR_REQUEST, _("Attach a file to at least one source."));
    return NULL;
  }

  g_autoptr(TfNewObjects) new_objects =
      tf_new_objects_read(run->study, run->model->scaled_problem,
                          (const char *const *)request->paths->pdata, &reading, error);
  if (!new_objects)
    return NULL;
  return tf_new_objects_score(new_objects, run->model,
                              run->quality ? &run->quality->calibration : NULL, request->top,
                              &scoring, error);
}

static const char *
get_source_name(const TfScaledProblem *scaled_problem, guint side_source)
{
  return scaled_problem->problem
      ->sources[tf_scaled_problem_get_side_source(scaled_problem, side_source)->source]
      .name;
}

static void
on_asked(TfScoreNewView *self)
{
  static const TfJobKind kind = {score, free_request, (GDestroyNotify)tf_result_table_unref,
                                 tf_query_pane_finish};
  TfRun *run = tf_query_pane_get_run(self->pane);
  Request *request = g_new(Request, 1);

  gtk_spin_button_update(self->top);
  *request = (Request){tf_run_ref(run), g_ptr_array_new_with_free_func(g_free), 0,
                       gtk_spin_button_get_value_as_int(self->top)};
  for (guint side = 0; side < run->model->scaled_problem->n_side_sources; side++) {
    const char *path =
        g_hash_table_lookup(self->paths, get_source_name(run->model->scaled_problem, side));

    g_ptr_array_add(request->paths, g_strdup(path));
    request->n_files += path != NULL;
  }
  tf_query_pane_start(self->pane, &kind, request);
}

static void
on_answered(TfScoreNewView *self, TfResultTable *table)
{
  tf_result_table_view_show(self->table, table);
}

static void
show_file(TfScoreNewView *self, AdwActionRow *row)
{
  const char *source = g_object_get_data(G_OBJECT(row), SOURCE_KEY);
  const char *path = g_hash_table_lookup(self->paths, source);
  g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup(_("No file"));
  g_autofree char *markup = g_markup_escape_text(name, -1);
  g_autofree char *action =
      g_strdup_printf(path ? _("Remove the File for “%s”") : _("Attach a File for “%s”"), source);
  GtkWidget *button = adw_action_row_get_activatable_widget(row);

  adw_action_row_set_subtitle(row, markup);
  gtk_button_set_icon_name(GTK_BUTTON(button),
                           path ? "edit-clear-symbolic" : "document-open-symbolic");
  gtk_widget_set_tooltip_text(button, action);
  /* The row's title would otherwise stand in for the button's own name. */
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  tf_accessible_set_name(button, action);
}

static void
show_files(TfScoreNewView *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->sources, i)); i++)
    show_file(self, ADW_ACTION_ROW(row));
  tf_query_pane_change(self->pane);
}

static void
on_file_chosen(GtkWidget *owner, const char *const *paths, gpointer source)
{
  TfScoreNewView *self = TF_SCORE_NEW_VIEW(owner);

  g_hash_table_insert(self->paths, g_strdup(source), g_strdup(paths[0]));
  tf_inputs_add(self->inputs, paths[0], TF_FILE_DATA);
  show_files(self);
}

static void
on_file_clicked(TfScoreNewView *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor(button, ADW_TYPE_ACTION_ROW);
  const char *source = g_object_get_data(G_OBJECT(row), SOURCE_KEY);
  g_autofree char *title = g_strdup_printf(_("Attach a File for “%s”"), source);
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA, .title = title};

  if (g_hash_table_remove(self->paths, source))
    show_files(self);
  else
    tf_chooser_show(self, &chooser, on_file_chosen, g_strdup(source), g_free);
}

static void
add_source(TfScoreNewView *self, const char *source)
{
  g_autofree char *title = g_markup_escape_text(source, -1);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "title-lines", 1,
                                   "subtitle-lines", 1, "focusable", FALSE, NULL);

  g_object_set_data_full(G_OBJECT(row), SOURCE_KEY, g_strdup(source), g_free);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_file_clicked), self);
  adw_action_row_add_suffix(row, button);
  adw_action_row_set_activatable_widget(row, button);
  gtk_list_box_append(self->sources, GTK_WIDGET(row));
}

static void
on_model_changed(TfScoreNewView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  const TfScaledProblem *scaled_problem = run->model->scaled_problem;
  g_autofree char *obstacle = tf_model_can_score(run->model) ? NULL : explain_other_scorer(run);
  g_autofree char *noun =
      tf_inflect(scaled_problem->problem->types[scaled_problem->target->near].name, TF_MANY);
  g_autofree char *title = g_strdup_printf(_("Predict for new %s"), noun);

  tf_query_pane_invite(
      self->pane, "list-add-symbolic", title,
      obstacle ? obstacle
      : scaled_problem->n_side_sources > 0
          ? _("Attach files that describe them as the study’s sources describe the others. They "
              "get their predictions without a new fit.")
          : _("This study has no source besides the target that could describe them."));
  for (GtkListBoxRow *old; (old = gtk_list_box_get_row_at_index(self->sources, 0));)
    gtk_list_box_remove(self->sources, GTK_WIDGET(old));
  for (guint side = 0; side < scaled_problem->n_side_sources; side++)
    add_source(self, get_source_name(scaled_problem, side));
  /* The highest measurements are of no more use than the others. */
  if (scaled_problem->problem->question == TF_QUESTION_MEASUREMENTS)
    gtk_spin_button_set_value(self->top, 0);
  show_files(self);
}

static void
tf_score_new_view_finalize(GObject *object)
{
  g_hash_table_unref(TF_SCORE_NEW_VIEW(object)->paths);
  tf_inputs_free(TF_SCORE_NEW_VIEW(object)->inputs);
  G_OBJECT_CLASS(tf_score_new_view_parent_class)->finalize(object);
}

static void
tf_score_new_view_class_init(TfScoreNewViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_score_new_view_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-score-new.ui");
  gtk_widget_class_bind_template_child(widget_class, TfScoreNewView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfScoreNewView, sources);
  gtk_widget_class_bind_template_child(widget_class, TfScoreNewView, top);
  gtk_widget_class_bind_template_child(widget_class, TfScoreNewView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, tf_query_pane_change);
}

static void
tf_score_new_view_init(TfScoreNewView *self)
{
  self->paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  self->inputs = tf_inputs_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_spin_button_set_value(self->top, TF_NEW_OBJECTS_DEFAULT_TOP);
  tf_accessible_set_name(self->top, _("Predictions for each"));
}

GtkWidget *
tf_score_new_view_new(TfWorkspace *workspace)
{
  TfScoreNewView *self = g_object_new(TF_TYPE_SCORE_NEW_VIEW, NULL);

  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
