#include "config.h"

#include "app/pages/compare/inits-view.h"

#include "app/pages/compare/compare-pane.h"
#include "app/pages/compare/result-grid.h"
#include "app/widgets/chart/figure.h"
#include "render/figures/comparison-charts.h"
#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

struct _TfInitsView {
  AdwBin parent_instance;

  TfComparePane *pane;
  TfFigure *curves;
  TfFigure *quality;
  TfResultGrid *table;
  GtkWidget *axes;
  GtkToggleButton *objective_button;
  GtkToggleButton *seconds_button;
};

G_DEFINE_FINAL_TYPE(TfInitsView, tf_inits_view, ADW_TYPE_BIN)

/* The columns are those of the paper's Table 3, followed by the two held-out qualities. */
static const TfMetric columns[] = {TF_METRIC_INIT_SECONDS, TF_METRIC_INIT_STORAGE,
                                   TF_METRIC_FIRST_ERROR,  TF_METRIC_LATER_ERROR,
                                   TF_METRIC_PRECISION,    TF_METRIC_FACTOR_PRECISION};

static void
show_curves(TfInitsView *self)
{
  tf_figure_take_chart(
      self->curves, tf_init_curves_chart_new(tf_compare_pane_get_comparison(self->pane),
                                             gtk_toggle_button_get_active(self->objective_button),
                                             gtk_toggle_button_get_active(self->seconds_button)));
}

static void
on_show_results(TfInitsView *self, const TfComparison *comparison, guint chosen)
{
  show_curves(self);
  tf_figure_take_chart(self->quality, tf_init_quality_chart_new(comparison, chosen));

  tf_result_grid_set_row_count(self->table, comparison->trials->len);
  for (guint row = 0; row < comparison->trials->len; row++) {
    const TfTrial *trial = tf_comparison_get_trial(comparison, row);
    gtk_widget_set_tooltip_text(tf_result_grid_set_text(self->table, row, 0, trial->label),
                                _(tf_init_choices[trial->init].help));
    for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
      tf_result_grid_set_estimate(self->table, row, i + 1, &trial->metrics[columns[i]], FALSE);
  }
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++) {
    const TfChoice *metric = tf_metric_get_choice(columns[i], comparison->problem->question);

    tf_result_grid_rename_column(self->table, i + 1, _(metric->title), _(metric->help));
  }
  tf_result_grid_show_columns(self->table, G_N_ELEMENTS(columns) +
                                               tf_comparison_has_factor_precision(comparison));
}

static void
on_point_activated(TfInitsView *self, double x, double y)
{
  tf_compare_pane_choose(self->pane, (guint)lround(y));
}

static void
tf_inits_view_class_init(TfInitsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-inits.ui");
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, curves);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, quality);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, table);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, axes);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, objective_button);
  gtk_widget_class_bind_template_child(widget_class, TfInitsView, seconds_button);
  gtk_widget_class_bind_template_callback(widget_class, show_curves);
  gtk_widget_class_bind_template_callback(widget_class, on_show_results);
  gtk_widget_class_bind_template_callback(widget_class, on_point_activated);
}

static void
tf_inits_view_init(TfInitsView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_compare_pane_set_kind(self->pane, TF_COMPARE_INITS, NULL);
  tf_chart_view_add_control(tf_figure_get_view(self->curves), self->axes);
  tf_result_grid_add_column(self->table, _("Initialization"), NULL);
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
    tf_result_grid_add_column(self->table, "", NULL);
}

GtkWidget *
tf_inits_view_new(TfComparer *comparer)
{
  TfInitsView *self = g_object_new(TF_TYPE_INITS_VIEW, NULL);
  tf_compare_pane_set_comparer(self->pane, comparer);
  return GTK_WIDGET(self);
}
