#include "config.h"

#include "app/pages/fit/quality-view.h"

#include "app/core/job.h"
#include "app/pages/fit/term-table.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chart/chart-view.h"
#include "render/figures/quality-charts.h"

#include <glib/gi18n.h>

/* One column for each TfRanker follows the names of the measures. */
enum {
  COLUMN_MEASURE,
  FIRST_RANKER
};

struct _TfQualityView {
  AdwBin parent_instance;
  GtkWidget *bases;
  GtkToggleButton *time;
  GtkToggleButton *hidden;
  GtkButton *pairs;
  GtkToggleButton *objects;
  GtkLabel *explanation;
  GtkGrid *measures;
  TfChartView *precision_recall;
  TfChartView *roc;
  TfTermTable *terms;

  TfRun *run;
};

G_DEFINE_FINAL_TYPE(TfQualityView, tf_quality_view, ADW_TYPE_BIN)

/* Under the grid's header, each measure of tf_measure_order takes a line for its values and one for
 * its help. */
static int
get_line(guint place)
{
  return 1 + 2 * (int)place;
}

/* A run of release 1 lacks the later measures, which are then left out. */
static void
show_measure(TfQualityView *self, guint place, const TfHoldoutMetrics *metrics)
{
  TfMeasure measure = tf_measure_order[place];
  int line = get_line(place);
  gboolean is_shown =
      measure < TF_N_TERM_MEASURES || !isnan(tf_measures_get(&metrics->model, measure));
  gtk_widget_set_visible(gtk_grid_get_child_at(self->measures, COLUMN_MEASURE, line), is_shown);
  gtk_widget_set_visible(gtk_grid_get_child_at(self->measures, COLUMN_MEASURE, line + 1), is_shown);
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++) {
    GtkWidget *label = gtk_grid_get_child_at(self->measures, FIRST_RANKER + (int)ranker, line);
    double value = tf_measures_get(tf_holdout_metrics_get(metrics, ranker), measure);
    /* Translators: a measure, and whether it is that of the model or of a baseline. */
    g_autofree char *meaning =
        g_strdup_printf(C_("measure", "%s: %s"), _(tf_measure_choices[measure].title),
                        _(tf_ranker_choices[ranker].title));
    gtk_label_set_text(GTK_LABEL(label), tf_fit_format_measure(value).text);
    tf_accessible_set_description(label, meaning);
    gtk_widget_set_visible(label, is_shown);
  }
}

static void
show_holdout_kind(TfQualityView *self)
{
  if (!self->run)
    return;
  TfHoldoutKind kind =
      gtk_toggle_button_get_active(self->objects) ? TF_HOLDOUT_OBJECTS : TF_HOLDOUT_PAIRS;
  TfRateBasis basis = self->run->quality->time && gtk_toggle_button_get_active(self->time)
                          ? TF_RATE_FROM_TIME
                          : TF_RATE_FROM_HIDDEN;
  g_autofree char *explanation = tf_fit_explain_metrics(self->run, basis, kind);
  g_autoptr(TfChart) precision_recall = tf_fit_chart_precision_recall(self->run, basis, kind);
  g_autoptr(TfChart) roc = tf_fit_chart_roc(self->run, basis, kind);
  g_autofree char *annotated = tf_fit_name_holdout_kind(self->run, TF_HOLDOUT_PAIRS);
  g_autofree char *unannotated = tf_fit_name_holdout_kind(self->run, TF_HOLDOUT_OBJECTS);
  gtk_button_set_label(self->pairs, annotated);
  gtk_button_set_label(GTK_BUTTON(self->objects), unannotated);
  gtk_label_set_text(self->explanation, explanation);
  for (guint place = 0; place < TF_N_MEASURES; place++)
    show_measure(self, place, tf_quality_get_metrics(self->run->quality, basis, kind));
  tf_chart_view_set_chart(self->precision_recall, precision_recall);
  tf_chart_view_set_chart(self->roc, roc);
  tf_term_table_show(self->terms, self->run, basis, kind);
}

void
tf_quality_view_set_run(TfQualityView *self, TfRun *run)
{
  gboolean is_measured =
      run && run->quality && tf_quality_get_verdict(run->quality) != TF_VERDICT_UNKNOWN;
  const TfTimeCheck *shown = self->run ? self->run->quality->time : NULL;
  gboolean has_new_time = is_measured && run->quality->time != shown;
  tf_job_free_in_background(g_steal_pointer(&self->run), (GDestroyNotify)tf_run_unref);
  if (has_new_time)
    gtk_toggle_button_set_active(
        tf_quality_get_basis(run->quality) == TF_RATE_FROM_TIME ? self->time : self->hidden, TRUE);
  gtk_widget_set_visible(self->bases, is_measured && run->quality->time);
  self->run = is_measured ? tf_run_ref(run) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), is_measured);
  if (!is_measured)
    tf_term_table_show(self->terms, NULL, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS);
  show_holdout_kind(self);
}

static GtkLabel *
add_label(TfQualityView *self, const char *text, const char *style, int column, int line, int width)
{
  GtkWidget *label = gtk_label_new(text);
  gtk_label_set_xalign(GTK_LABEL(label), column == COLUMN_MEASURE ? 0 : 1);
  gtk_widget_add_css_class(label, style);
  gtk_grid_attach(self->measures, label, column, line, width, 1);
  return GTK_LABEL(label);
}

static void
tf_quality_view_dispose(GObject *object)
{
  tf_job_free_in_background(g_steal_pointer(&TF_QUALITY_VIEW(object)->run),
                            (GDestroyNotify)tf_run_unref);
  G_OBJECT_CLASS(tf_quality_view_parent_class)->dispose(object);
}

static void
tf_quality_view_class_init(TfQualityViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = tf_quality_view_dispose;
  g_type_ensure(TF_TYPE_CHART_VIEW);
  g_type_ensure(TF_TYPE_TERM_TABLE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/quality-view.ui");
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, bases);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, time);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, hidden);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, pairs);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, objects);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, explanation);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, measures);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, precision_recall);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, roc);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, terms);
  gtk_widget_class_bind_template_callback(widget_class, show_holdout_kind);
}

static void
tf_quality_view_init(TfQualityView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++) {
    const TfChoice *choice = &tf_ranker_choices[ranker];
    GtkWidget *header = GTK_WIDGET(
        add_label(self, _(choice->title), "caption-heading", FIRST_RANKER + (int)ranker, 0, 1));
    gtk_widget_add_css_class(header, "dim-label");
    gtk_widget_set_tooltip_text(header, _(choice->help));
  }
  for (guint place = 0; place < TF_N_MEASURES; place++) {
    const TfChoice *choice = &tf_measure_choices[tf_measure_order[place]];
    int line = get_line(place);
    add_label(self, _(choice->title), "heading", COLUMN_MEASURE, line, 1);
    for (TfRanker ranker = 0; ranker < TF_N_RANKERS; ranker++)
      add_label(self, NULL, ranker == TF_RANKER_MODEL ? "model" : "baseline",
                FIRST_RANKER + (int)ranker, line, 1);
    GtkLabel *help = add_label(self, _(choice->help), "help", COLUMN_MEASURE, line + 1,
                               FIRST_RANKER + TF_N_RANKERS);
    gtk_widget_add_css_class(GTK_WIDGET(help), "dim-label");
    gtk_label_set_wrap(help, TRUE);
  }
}
