#include "config.h"

#include "app/pages/fit/quality-view.h"

#include "app/core/job.h"
#include "app/pages/fit/term-table.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chart/chart-view.h"
#include "base/inflect.h"
#include "base/text.h"
#include "render/figures/fit-charts.h"

#include <glib/gi18n.h>

enum {
  COLUMN_MEASURE,
  COLUMN_MODEL,
  COLUMN_BASELINE
};

struct _TfQualityView {
  AdwBin parent_instance;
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

/* Under the grid's header, each measure takes a line for its values and one for its help. */
static int
get_line(TfMeasure measure)
{
  return 1 + 2 * (int)measure;
}

static void
show_measures(TfQualityView *self, int column, const TfMeasures *measures)
{
  GtkLabel *header = GTK_LABEL(gtk_grid_get_child_at(self->measures, column, 0));
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++) {
    GtkWidget *label = gtk_grid_get_child_at(self->measures, column, get_line(measure));
    /* Translators: a measure, and whether it is that of the model or of term frequency. */
    g_autofree char *meaning = g_strdup_printf(
        C_("measure", "%s: %s"), _(tf_measure_choices[measure].title), gtk_label_get_text(header));
    gtk_label_set_text(GTK_LABEL(label),
                       tf_fit_format_measure(tf_measures_get(measures, measure)).text);
    tf_accessible_set_description(label, meaning);
  }
}

static char *
explain(const TfRun *run, TfHoldoutKind kind)
{
  gsize hidden = run->quality->holdout_metrics[kind].hidden;
  g_autofree char *objects = tf_inflect(run->candidates->row_type.name, TF_MANY);
  /* Translators: the second value is a kind of object, such as "genes". */
  return g_strdup_printf(
      kind == TF_HOLDOUT_PAIRS
          ? ngettext("%s known association was hidden, which tests the predictions for %s that are "
                     "already annotated.",
                     "%s known associations were hidden, which tests the predictions for %s that "
                     "are already annotated.",
                     hidden)
          : ngettext("%s known association was hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     "%s known associations were hidden, all that some %s had, which tests the "
                     "predictions for those with no annotation.",
                     hidden),
      tf_text_count(hidden).text, objects);
}

static void
show_holdout_kind(TfQualityView *self)
{
  if (!self->run)
    return;
  TfHoldoutKind kind =
      gtk_toggle_button_get_active(self->objects) ? TF_HOLDOUT_OBJECTS : TF_HOLDOUT_PAIRS;
  const TfHoldoutMetrics *metrics = &self->run->quality->holdout_metrics[kind];
  g_autofree char *explanation = explain(self->run, kind);
  g_autoptr(TfChart) precision_recall = tf_fit_chart_precision_recall(self->run, kind);
  g_autoptr(TfChart) roc = tf_fit_chart_roc(self->run, kind);
  g_autofree char *annotated = tf_fit_name_holdout_kind(self->run, TF_HOLDOUT_PAIRS);
  g_autofree char *unannotated = tf_fit_name_holdout_kind(self->run, TF_HOLDOUT_OBJECTS);
  gtk_button_set_label(self->pairs, annotated);
  gtk_button_set_label(GTK_BUTTON(self->objects), unannotated);
  gtk_label_set_text(self->explanation, explanation);
  show_measures(self, COLUMN_MODEL, &metrics->model);
  show_measures(self, COLUMN_BASELINE, &metrics->baseline);
  tf_chart_view_set_chart(self->precision_recall, precision_recall);
  tf_chart_view_set_chart(self->roc, roc);
  tf_term_table_show(self->terms, self->run, kind);
}

void
tf_quality_view_set_run(TfQualityView *self, TfRun *run)
{
  gboolean is_measured =
      run && run->quality && tf_quality_get_verdict(run->quality) != TF_VERDICT_UNKNOWN;
  tf_job_free_in_background(self->run, (GDestroyNotify)tf_run_unref);
  self->run = is_measured ? tf_run_ref(run) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), is_measured);
  if (!is_measured)
    tf_term_table_show(self->terms, NULL, TF_HOLDOUT_PAIRS);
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
  for (TfMeasure measure = 0; measure < TF_N_MEASURES; measure++) {
    const TfChoice *choice = &tf_measure_choices[measure];
    int line = get_line(measure);
    add_label(self, _(choice->title), "heading", COLUMN_MEASURE, line, 1);
    add_label(self, NULL, "model", COLUMN_MODEL, line, 1);
    add_label(self, NULL, "baseline", COLUMN_BASELINE, line, 1);
    GtkLabel *help = add_label(self, _(choice->help), "help", COLUMN_MEASURE, line + 1, 3);
    gtk_widget_add_css_class(GTK_WIDGET(help), "dim-label");
    gtk_label_set_wrap(help, TRUE);
  }
}
