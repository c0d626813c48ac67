#include "config.h"

#include "app/pages/compare/methods-view.h"

#include "app/pages/compare/compare-pane.h"
#include "app/pages/compare/result-grid.h"
#include "app/widgets/chart/figure.h"
#include "render/figures/comparison-charts.h"
#include "tuning/comparison-text.h"
#include "tuning/method-rows.h"

#include <glib/gi18n.h>

struct _TfMethodsView {
  AdwBin parent_instance;

  TfComparePane *pane;
  TfFigure *quality;
  TfResultGrid *table;
};

G_DEFINE_FINAL_TYPE(TfMethodsView, tf_methods_view, ADW_TYPE_BIN)

enum {
  COLUMN_NAME,
  COLUMN_SCORE,
  COLUMN_PAIRS,
  COLUMN_OBJECTS,
  N_COLUMNS,
};

static void
name_columns(TfResultGrid *table, TfQuestion question)
{
  static const TfMetric metrics[N_COLUMNS] = {[COLUMN_SCORE] = TF_METRIC_PRECISION,
                                              [COLUMN_PAIRS] = TF_METRIC_PAIRS_PRECISION,
                                              [COLUMN_OBJECTS] = TF_METRIC_OBJECTS_PRECISION};

  if (question == TF_QUESTION_ASSOCIATIONS) {
    tf_result_grid_rename_column(table, COLUMN_SCORE, _("Held-out quality"), NULL);
    tf_result_grid_rename_column(
        table, COLUMN_PAIRS, _("Hidden pairs"),
        _("Average precision for objects that kept some of their associations."));
    tf_result_grid_rename_column(table, COLUMN_OBJECTS, _("Hidden objects"),
                                 _("Average precision for objects whose associations were all "
                                   "hidden, as if they were new."));
    return;
  }
  for (guint column = COLUMN_SCORE; column < N_COLUMNS; column++) {
    const TfChoice *metric = tf_metric_get_choice(metrics[column], question);

    tf_result_grid_rename_column(table, column, _(metric->title), _(metric->help));
  }
}

static void
on_show_results(TfMethodsView *self, const TfComparison *comparison, guint chosen)
{
  g_autoptr(GArray) rows = tf_method_rows_list(comparison);

  tf_figure_take_chart(self->quality, tf_method_chart_new(comparison, chosen));
  tf_result_grid_set_row_count(self->table, rows->len);
  for (guint i = 0; i < rows->len; i++) {
    const TfMethodRow *row = &g_array_index(rows, TfMethodRow, i);
    gtk_widget_set_tooltip_text(
        tf_result_grid_set_text(self->table, i, COLUMN_NAME, _(row->choice->title)),
        _(row->choice->help));
    tf_result_grid_set_estimate(self->table, i, COLUMN_SCORE, row->score, FALSE);
    tf_result_grid_set_estimate(self->table, i, COLUMN_PAIRS, row->pairs_precision, FALSE);
    tf_result_grid_set_estimate(self->table, i, COLUMN_OBJECTS, row->objects_precision, FALSE);
  }
  name_columns(self->table, comparison->problem->question);
  tf_result_grid_show_columns(self->table,
                              tf_comparison_hides_objects(comparison) ? N_COLUMNS : COLUMN_PAIRS);
}

static void
on_bar_activated(TfMethodsView *self, double x, double y)
{
  tf_compare_pane_choose(self->pane,
                         tf_method_chart_find_trial(tf_compare_pane_get_comparison(self->pane), y));
}

static void
tf_methods_view_class_init(TfMethodsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-methods.ui");
  gtk_widget_class_bind_template_child(widget_class, TfMethodsView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfMethodsView, quality);
  gtk_widget_class_bind_template_child(widget_class, TfMethodsView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_show_results);
  gtk_widget_class_bind_template_callback(widget_class, on_bar_activated);
}

static void
tf_methods_view_init(TfMethodsView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_compare_pane_set_kind(self->pane, TF_COMPARE_METHODS, NULL);
  tf_result_grid_add_column(self->table, _("Method"), NULL);
  for (guint column = COLUMN_SCORE; column < N_COLUMNS; column++)
    tf_result_grid_add_column(self->table, "", NULL);
}

GtkWidget *
tf_methods_view_new(TfComparer *comparer)
{
  TfMethodsView *self = g_object_new(TF_TYPE_METHODS_VIEW, NULL);
  tf_compare_pane_set_comparer(self->pane, comparer);
  return GTK_WIDGET(self);
}
