#include "config.h"

#include "app/pages/compare/sources-view.h"

#include "app/pages/compare/compare-pane.h"
#include "app/pages/compare/name-list.h"
#include "app/pages/compare/result-grid.h"
#include "app/widgets/chart/figure.h"
#include "render/figures/comparison-charts.h"

#include <glib/gi18n.h>

#define BAR_HEIGHT 26
#define BARS_FRAME_HEIGHT 170

enum {
  COLUMN_SOURCE,
  COLUMN_GAIN,
  COLUMN_LOSS,
  COLUMN_VERDICT
};

struct _TfSourcesView {
  AdwBin parent_instance;

  TfComparePane *pane;
  AdwComboRow *mode; /* every source, or a part of a constraint */
  GtkLabel *mode_help;
  AdwComboRow *constraint;
  GtkStringList *constraint_names;
  GtkWidget *effects;
  TfFigure *added;
  TfFigure *left_out;
  TfResultGrid *table;
  TfFigure *shares;

  guint n_relations; /* the problem lists its constraints after these */
  guint n_sources;
};

G_DEFINE_FINAL_TYPE(TfSourcesView, tf_sources_view, ADW_TYPE_BIN)

static void
show_mode(TfSourcesView *self)
{
  gboolean by_share = adw_combo_row_get_selected(self->mode) > 0;
  gboolean has_constraint = self->n_sources > self->n_relations;
  const char *obstacle = NULL;
  if (by_share && !has_constraint)
    obstacle = _("The study has no constraint. Add one on the Graph page.");
  else if (self->n_sources < 2)
    obstacle = _("The study has only its target. Add another source on the Graph page.");

  gtk_label_set_text(self->mode_help,
                     by_share ? _("Fits with a growing random part of one constraint’s links.")
                              : _("Fits the target alone, then with each source added, with all of "
                                  "them, and with each left out."));
  gtk_widget_set_visible(GTK_WIDGET(self->constraint), by_share && has_constraint);
  gtk_widget_set_visible(self->effects, !by_share);
  gtk_widget_set_visible(GTK_WIDGET(self->shares), by_share);
  tf_compare_pane_set_kind(self->pane, by_share ? TF_COMPARE_CONSTRAINT : TF_COMPARE_SOURCES,
                           obstacle);
}

static void
on_mode_changed(TfSourcesView *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    show_mode(self);
}

static void
on_problem_changed(TfSourcesView *self, const TfProblem *problem)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < problem->n_sources; i++)
    if (problem->sources[i].is_constraint)
      g_ptr_array_add(names, problem->sources[i].name);
  tf_name_list_assign(self->constraint_names, names);
  self->n_sources = problem->n_sources;
  self->n_relations = problem->n_sources - names->len;
  show_mode(self);
}

static void
on_prepare(TfSourcesView *self, TfComparisonRequest *request)
{
  if (request->kind == TF_COMPARE_CONSTRAINT)
    request->constraint = self->n_relations + adw_combo_row_get_selected(self->constraint);
}

static void
show_effect(TfSourcesView *self, const TfComparison *comparison, guint row)
{
  static const char *const styles[] = {
      [TF_SOURCE_VERDICT_UNKNOWN] = "dim-label", [TF_SOURCE_VERDICT_USEFUL] = "success",
      [TF_SOURCE_VERDICT_REDUNDANT] = "body",    [TF_SOURCE_VERDICT_USELESS] = "dim-label",
      [TF_SOURCE_VERDICT_HARMFUL] = "error",     [TF_SOURCE_VERDICT_INCONCLUSIVE] = "body",
      [TF_SOURCE_VERDICT_LEAKED] = "error",
  };
  const TfSourceEffect *effect = &g_array_index(comparison->effects, TfSourceEffect, row);
  const TfChoice *verdict = &tf_source_verdict_choices[effect->verdict];

  tf_result_grid_set_text(self->table, row, COLUMN_SOURCE,
                          comparison->problem->sources[effect->source].name);
  tf_result_grid_set_estimate(self->table, row, COLUMN_GAIN, &effect->gain, TRUE);
  tf_result_grid_set_estimate(self->table, row, COLUMN_LOSS, &effect->loss, TRUE);
  GtkWidget *cell = tf_result_grid_set_text(self->table, row, COLUMN_VERDICT, _(verdict->title));
  gtk_widget_set_tooltip_text(cell, _(verdict->help));
  gtk_widget_set_css_classes(cell, (const char *[]){styles[effect->verdict], NULL});
}

static void
on_show_results(TfSourcesView *self, const TfComparison *comparison, guint chosen)
{
  if (comparison->request.kind == TF_COMPARE_CONSTRAINT) {
    tf_figure_take_chart(self->shares, tf_share_chart_new(comparison, chosen));
    return;
  }

  guint count = comparison->effects->len;
  tf_figure_take_chart(self->added, tf_source_chart_new(comparison, TRUE, chosen));
  tf_figure_take_chart(self->left_out, tf_source_chart_new(comparison, FALSE, chosen));
  gtk_widget_set_size_request(GTK_WIDGET(self->added), -1,
                              BARS_FRAME_HEIGHT + BAR_HEIGHT * (int)(count + 1));
  tf_result_grid_set_row_count(self->table, count);
  for (guint row = 0; row < count; row++)
    show_effect(self, comparison, row);
}

static void
on_point_activated(TfSourcesView *self, double x, double y, TfFigure *figure)
{
  const TfComparison *comparison = tf_compare_pane_get_comparison(self->pane);
  tf_compare_pane_choose(self->pane,
                         figure == self->shares
                             ? tf_share_chart_find_trial(comparison, x)
                             : tf_source_chart_find_trial(comparison, figure == self->added, y));
}

static void
tf_sources_view_class_init(TfSourcesViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-sources.ui");
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, mode);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, mode_help);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, constraint);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, constraint_names);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, effects);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, added);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, left_out);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, table);
  gtk_widget_class_bind_template_child(widget_class, TfSourcesView, shares);
  gtk_widget_class_bind_template_callback(widget_class, on_mode_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_problem_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_prepare);
  gtk_widget_class_bind_template_callback(widget_class, on_show_results);
  gtk_widget_class_bind_template_callback(widget_class, on_point_activated);
}

static void
tf_sources_view_init(TfSourcesView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_result_grid_add_column(self->table, _("Source"), NULL);
  tf_result_grid_add_column(self->table, _("Gain on its own"),
                            _("How much held-out quality rises when the source joins the target."));
  tf_result_grid_add_column(
      self->table, _("Gain among all"),
      _("How much it adds to all the other sources; this sets the width of its "
        "edge on the Graph page."));
  tf_result_grid_add_column(self->table, _("Verdict"),
                            _("Only a difference beyond the noise between repeats counts."));
  show_mode(self);
}

GtkWidget *
tf_sources_view_new(TfComparer *comparer)
{
  TfSourcesView *self = g_object_new(TF_TYPE_SOURCES_VIEW, NULL);
  tf_compare_pane_set_comparer(self->pane, comparer);
  return GTK_WIDGET(self);
}
