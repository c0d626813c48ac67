#include "config.h"

#include "app/pages/explore/factors-view.h"

#include "app/pages/explore/picker.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chart/figure.h"
#include "app/widgets/export-file.h"
#include "render/figures/factor-charts.h"

#include <glib/gi18n.h>

struct _TfFactorsView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkDropDown *matrix;
  GtkSpinButton *member;
  GtkCheckButton *as_modules;
  GtkWidget *factor_group;
  GtkDropDown *factor; /* all factors, and then each */
  TfFigure *figure;
  TfResultTableView *table;

  guint *factors;      /* as in the TfFactorsDisplay that is shown */
  gboolean is_filling; /* `factor` is being filled, which is no choice of the user's */
};

G_DEFINE_FINAL_TYPE(TfFactorsView, tf_factors_view, ADW_TYPE_BIN)

static void
free_choice(gpointer data)
{
  tf_model_unref(((TfFactorsChoice *)data)->model);
  g_clear_pointer(&((TfFactorsChoice *)data)->modules, tf_module_cache_unref);
  g_free(data);
}

/* Returns what the controls select, to be freed with free_choice(), or NULL if there is no model or
 * the controls do not yet match it. */
static TfFactorsChoice *
read_choice(TfFactorsView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  guint matrix = gtk_drop_down_get_selected(self->matrix);
  guint member = gtk_spin_button_get_value_as_int(self->member) - 1;
  guint factor = gtk_drop_down_get_selected(self->factor);

  if (!run || member >= run->model->n_members ||
      matrix >= run->model->problem->n_types + run->model->scaled_problem->n_relations)
    return NULL;

  TfModuleCache *modules =
      gtk_check_button_get_active(self->as_modules) ? tf_module_cache_ref(run->modules) : NULL;
  return g_memdup2(&(TfFactorsChoice){tf_model_ref(run->model), modules, member, matrix,
                                      factor > 0 ? factor - 1 : TF_NONE},
                   sizeof(TfFactorsChoice));
}

static gpointer
display(TfJob *job, gpointer choice, const TfProgress *progress, GError **error)
{
  return tf_factors_display_new(choice, progress, error);
}

static void
on_asked(TfFactorsView *self)
{
  static const TfJobKind kind = {display, free_choice, (GDestroyNotify)tf_factors_display_free,
                                 tf_query_pane_finish};

  tf_query_pane_start(self->pane, &kind, read_choice(self));
}

/* Lists "All factors" and then `names`, which may be NULL. */
static void
fill_factors(TfFactorsView *self, const TfIds *names)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new();

  g_ptr_array_add(items, _("All factors"));
  for (guint f = 0; names && f < tf_ids_count(names); f++)
    g_ptr_array_add(items, (gpointer)tf_ids_get(names, f));
  self->is_filling = TRUE;
  tf_picker_fill(self->factor, items, 0);
  self->is_filling = FALSE;
}

static void
on_factor_chosen(TfFactorsView *self)
{
  if (!self->is_filling)
    tf_query_pane_change(self->pane);
}

static void
on_answered(TfFactorsView *self, const TfFactorsDisplay *shown)
{
  g_free(self->factors);
  self->factors = g_memdup2(shown->factors, shown->chart->y.categories->len * sizeof(guint));
  fill_factors(self, shown->names);
  tf_figure_take_chart(self->figure, tf_chart_ref(shown->chart));
  gtk_widget_set_visible(GTK_WIDGET(self->table), shown->top != NULL);
  if (shown->top)
    tf_result_table_view_show(self->table, shown->top);
}

static void
on_cell_activated(TfFactorsView *self, double x, double y)
{
  if (gtk_widget_get_visible(self->factor_group))
    gtk_drop_down_set_selected(self->factor, self->factors[(guint)y] + 1);
}

/* Empties the list of factors until the answer names them, since ranks differ between members and
 * types, and a factor's number means nothing in another matrix. */
static void
on_matrix_changed(TfFactorsView *self)
{
  TfFactorsChoice *choice = read_choice(self);

  if (!choice)
    return;

  fill_factors(self, NULL);
  tf_query_pane_change(self->pane);
  gtk_widget_set_visible(self->factor_group, choice->matrix < choice->model->problem->n_types);
  free_choice(choice);
}

static void
on_model_changed(TfFactorsView *self)
{
  TfModel *model = tf_query_pane_get_run(self->pane)->model;
  g_autoptr(GPtrArray) names = tf_factors_list_matrices(model);

  gtk_spin_button_set_range(self->member, 1, model->n_members);
  tf_picker_fill(self->matrix, names, model->scaled_problem->target->near);
}

static gboolean
write_matrix(gpointer choice, const char *path, const TfProgress *progress, GError **error)
{
  return tf_factors_choice_write(choice, path, progress, error);
}

static void
on_export(TfFactorsView *self)
{
  tf_file_export_ask_for_table(
      self, gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->matrix)),
      (TfFileExport){write_matrix, read_choice(self), .free_data = free_choice});
}

static void
tf_factors_view_finalize(GObject *object)
{
  g_free(TF_FACTORS_VIEW(object)->factors);
  G_OBJECT_CLASS(tf_factors_view_parent_class)->finalize(object);
}

static void
tf_factors_view_class_init(TfFactorsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_factors_view_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-factors.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, matrix);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, member);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, as_modules);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, factor_group);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, factor);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, figure);
  gtk_widget_class_bind_template_child(widget_class, TfFactorsView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_matrix_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_factor_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void
tf_factors_view_init(TfFactorsView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->matrix, _("Matrix"));
  tf_accessible_set_name(self->member, _("Member"));
  tf_accessible_set_name(self->factor, _("Factor"));
  tf_query_pane_invite(self->pane, "content-loading-symbolic", _("Sorting the Factors"), "");
}

GtkWidget *
tf_factors_view_new(TfWorkspace *workspace)
{
  TfFactorsView *self = g_object_new(TF_TYPE_FACTORS_VIEW, NULL);

  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
