#include "config.h"

#include "app/pages/compare/ranks-view.h"

#include "app/pages/compare/compare-pane.h"
#include "app/pages/compare/range-group.h"
#include "app/widgets/chart/figure.h"
#include "render/figures/rank-charts.h"

#include <glib/gi18n.h>

#define N_CURVES 5

struct _TfRanksView {
  AdwBin parent_instance;

  TfComparePane *pane;
  AdwComboRow *mode; /* in the order of TfComparisonKind */
  GtkLabel *mode_help;
  TfRangeGroup *first;
  TfRangeGroup *second;
  TfFigure *factors;
  TfFigure *precision;
  TfFigure *rss;
  TfFigure *variance;
  TfFigure *cophenetic;
  TfFigure *consensus;
};

G_DEFINE_FINAL_TYPE(TfRanksView, tf_ranks_view, ADW_TYPE_BIN)

static const char *const mode_help[] = {
    [TF_COMPARE_RANK_SWEEP] =
        N_("Tries a range of ranks for one type; the others stay as they are."),
    [TF_COMPARE_RANK_GRID] = N_("Tries every pair of ranks for two types, and shows heat maps."),
    [TF_COMPARE_RANK_SEARCH] = N_("Narrows down the rank of each type in turn, by bisection."),
};

typedef struct {
  TfFigure *figure;
  TfMetric metric;
} Curve;

static Curve
get_curve(TfRanksView *self, guint index)
{
  const Curve curves[N_CURVES] = {
      {self->factors, TF_METRIC_FACTOR_PRECISION},
      {self->precision, TF_METRIC_PRECISION},
      {self->rss, TF_METRIC_RSS},
      {self->variance, TF_METRIC_EXPLAINED_VARIANCE},
      {self->cophenetic, TF_METRIC_COPHENETIC},
  };
  return curves[index];
}

static void
show_mode(TfRanksView *self)
{
  TfComparisonKind kind = adw_combo_row_get_selected(self->mode);
  gboolean is_grid = kind == TF_COMPARE_RANK_GRID;
  gboolean clashes = is_grid && tf_range_group_get_object_type(self->first) ==
                                    tf_range_group_get_object_type(self->second);
  gtk_label_set_text(self->mode_help, _(mode_help[kind]));
  gtk_widget_set_visible(GTK_WIDGET(self->first), kind != TF_COMPARE_RANK_SEARCH);
  gtk_widget_set_visible(GTK_WIDGET(self->second), is_grid);
  tf_compare_pane_set_kind(self->pane, kind, clashes ? _("Choose two different types.") : NULL);
}

static void
on_problem_changed(TfRanksView *self, const TfProblem *problem, const TfPlan *plan)
{
  TfComparisonKind kind = adw_combo_row_get_selected(self->mode);
  const TfProblemSource *target = tf_problem_get_target(problem);
  tf_range_group_offer(self->first, problem, plan, kind, target->rows);
  tf_range_group_offer(self->second, problem, plan, kind, target->columns);
  show_mode(self);
}

/* The default ranges depend on the mode and on the types. */
static void
on_settings_changed(TfRanksView *self)
{
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  show_mode(self);
  tf_compare_pane_offer_problem(self->pane);
}

static void
on_prepare(TfRanksView *self, TfComparisonRequest *request)
{
  request->ranges[0] = tf_range_group_get_range(self->first);
  request->ranges[1] = tf_range_group_get_range(self->second);
}

static void
on_show_results(TfRanksView *self, const TfComparison *comparison, guint chosen)
{
  gtk_widget_set_visible(GTK_WIDGET(self->factors), tf_rank_chart_shows_factors_apart(comparison));
  for (guint i = 0; i < N_CURVES; i++) {
    Curve curve = get_curve(self, i);
    if (gtk_widget_get_visible(GTK_WIDGET(curve.figure)))
      tf_figure_take_chart(curve.figure, tf_rank_chart_new(comparison, curve.metric, chosen));
  }
  tf_figure_take_chart(self->consensus, tf_consensus_chart_new(comparison, chosen));
}

static void
on_point_activated(TfRanksView *self, double x, double y, TfFigure *figure)
{
  const TfComparison *comparison = tf_compare_pane_get_comparison(self->pane);
  for (guint i = 0; i < N_CURVES; i++)
    if (get_curve(self, i).figure == figure)
      tf_compare_pane_choose(self->pane,
                             tf_rank_chart_find_trial(comparison, get_curve(self, i).metric, x, y));
}

static void
tf_ranks_view_class_init(TfRanksViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(TF_TYPE_RANGE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-ranks.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, mode);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, mode_help);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, first);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, second);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, factors);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, precision);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, rss);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, variance);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, cophenetic);
  gtk_widget_class_bind_template_child(widget_class, TfRanksView, consensus);
  gtk_widget_class_bind_template_callback(widget_class, on_problem_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_settings_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_prepare);
  gtk_widget_class_bind_template_callback(widget_class, on_show_results);
  gtk_widget_class_bind_template_callback(widget_class, on_point_activated);
}

static void
tf_ranks_view_init(TfRanksView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  show_mode(self);
}

GtkWidget *
tf_ranks_view_new(TfComparer *comparer)
{
  TfRanksView *self = g_object_new(TF_TYPE_RANKS_VIEW, NULL);
  tf_compare_pane_set_comparer(self->pane, comparer);
  return GTK_WIDGET(self);
}
