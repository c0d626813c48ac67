#include "config.h"

#include "app/pages/fit/quality-view.h"

#include "app/core/job.h"
#include "app/pages/fit/term-table.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chart/chart-view.h"
#include "evaluate/measure-text.h"
#include "render/figures/quality-captions.h"
#include "render/figures/quality-charts.h"
#include "render/figures/value-charts.h"

#include <glib/gi18n.h>

/* One column for the model and for each baseline follows the names of the measures. */
enum {
  COLUMN_MEASURE,
  FIRST_METHOD
};

struct _TfQualityView {
  AdwBin parent_instance;
  GtkWidget *bases;
  GtkToggleButton *time;
  GtkToggleButton *hidden;
  GtkWidget *kinds;
  GtkToggleButton *pairs;
  GtkToggleButton *objects;
  GtkToggleButton *columns;
  GtkLabel *explanation;
  GtkGrid *measures;
  TfChartView *precision_recall;
  TfChartView *roc;
  TfChartView *values;
  TfTermTable *terms;

  TfRun *run;
};

G_DEFINE_FINAL_TYPE(TfQualityView, tf_quality_view, ADW_TYPE_BIN)

static GtkWidget *
add_label(TfQualityView *self, const char *text, const char *style, int column, int line, int width)
{
  GtkWidget *label = gtk_label_new(text);
  gtk_label_set_xalign(GTK_LABEL(label), column == COLUMN_MEASURE ? 0 : 1);
  gtk_widget_add_css_class(label, style);
  gtk_grid_attach(self->measures, label, column, line, width, 1);
  return label;
}

/* A measure takes one line of the grid for its figures, and the next for its help. */
static void
add_measure(TfQualityView *self, const TfMeasureTable *table, guint measure)
{
  const TfChoice *choice = table->measures[measure];
  int line = 1 + 2 * (int)measure;
  add_label(self, _(choice->title), "heading", COLUMN_MEASURE, line, 1);
  for (guint method = 0; method < table->n_methods; method++) {
    TfText figure = tf_fit_format_measure(self->run->quality, table->figures[measure][method]);
    /* Translators: a measure, and whether it is that of the model or of a baseline. */
    g_autofree char *meaning = g_strdup_printf(C_("measure", "%s: %s"), _(choice->title),
                                               _(table->methods[method]->title));
    tf_accessible_set_description(add_label(self, figure.text, method == 0 ? "model" : "baseline",
                                            FIRST_METHOD + (int)method, line, 1),
                                  meaning);
  }
  GtkWidget *help = add_label(self, _(choice->help), "help", COLUMN_MEASURE, line + 1,
                              FIRST_METHOD + (int)table->n_methods);
  gtk_widget_add_css_class(help, "dim-label");
  gtk_label_set_wrap(GTK_LABEL(help), TRUE);
}

/* A measure without a figure is left out, as are the later ones in a run of release 1. */
static void
show_measures(TfQualityView *self, const TfMeasureTable *table)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->measures)));)
    gtk_grid_remove(self->measures, child);
  for (guint column = 0; column < FIRST_METHOD + table->n_methods; column++) {
    const TfChoice *method = column >= FIRST_METHOD ? table->methods[column - FIRST_METHOD] : NULL;
    GtkWidget *header = add_label(self, method ? _(method->title) : _("Measure"), "caption-heading",
                                  (int)column, 0, 1);
    gtk_widget_add_css_class(header, "dim-label");
    gtk_widget_set_hexpand(header, !method);
    gtk_widget_set_tooltip_text(header, method ? _(method->help) : NULL);
  }
  for (guint measure = 0; measure < table->n_measures; measure++)
    if (!isnan(table->figures[measure][0]) || !tf_measure_table_has_figures(table))
      add_measure(self, table, measure);
}

/* Takes ownership of `chart`, and hides the view if it is NULL. */
static void
take_chart(TfChartView *view, TfChart *chart)
{
  g_autoptr(TfChart) owned = chart;
  tf_chart_view_set_chart(view, owned);
  gtk_widget_set_visible(GTK_WIDGET(view), owned != NULL);
}

/* Offers the kinds of hold-out that this basis has, and returns the chosen one. */
static TfHoldoutKind
offer_kinds(TfQualityView *self, TfRateBasis basis)
{
  GtkToggleButton *buttons[TF_N_HOLDOUT_KINDS] = {self->pairs, self->objects, self->columns};
  const TfQuality *quality = self->run->quality;
  TfHoldoutKind chosen = TF_HOLDOUT_PAIRS;
  gboolean has_choice = FALSE;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_autofree char *name = tf_fit_name_holdout_kind(self->run, kind);
    gboolean is_other =
        kind != TF_HOLDOUT_PAIRS &&
        (tf_quality_count_hidden(quality, basis, kind) > 0 ||
         (kind < TF_N_MIXED_KINDS && quality->question == TF_QUESTION_ASSOCIATIONS));
    gtk_button_set_label(GTK_BUTTON(buttons[kind]), name);
    gtk_widget_set_visible(GTK_WIDGET(buttons[kind]), is_other || kind == TF_HOLDOUT_PAIRS);
    has_choice |= is_other;
    if (is_other && gtk_toggle_button_get_active(buttons[kind]))
      chosen = kind;
  }
  gtk_toggle_button_set_active(buttons[chosen], TRUE);
  gtk_widget_set_visible(self->kinds, has_choice);
  return chosen;
}

static void
show_holdout_kind(TfQualityView *self)
{
  TfRun *run = self->run;
  if (!run)
    return;
  TfRateBasis basis = run->quality->time && gtk_toggle_button_get_active(self->time)
                          ? TF_RATE_FROM_TIME
                          : TF_RATE_FROM_HIDDEN;
  TfHoldoutKind kind = offer_kinds(self, basis);
  TfMeasureTable table = tf_quality_tabulate(run->quality, basis, kind);
  gboolean has_values = run->quality->values != NULL;
  g_autofree char *explanation = tf_fit_explain_metrics(run, basis, kind);
  gtk_label_set_text(self->explanation, explanation);
  show_measures(self, &table);
  take_chart(self->precision_recall,
             has_values ? NULL : tf_fit_chart_precision_recall(run, basis, kind));
  take_chart(self->roc, has_values ? NULL : tf_fit_chart_roc(run, basis, kind));
  take_chart(self->values, has_values ? tf_fit_chart_predicted_values(run, kind) : NULL);

  /* For one list, the table would repeat the measures. */
  gboolean has_table = tf_ids_count(run->candidates->column_type.ids) > 1;
  gtk_widget_set_visible(GTK_WIDGET(self->terms), has_table);
  tf_term_table_show(self->terms, has_table ? run : NULL, basis, kind);
}

static void
on_toggled(TfQualityView *self, GtkToggleButton *button)
{
  if (gtk_toggle_button_get_active(button))
    show_holdout_kind(self);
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
  gtk_button_set_label(GTK_BUTTON(self->hidden),
                       is_measured && run->quality->question == TF_QUESTION_LIST
                           ? _("On hidden members")
                           : _("On hidden pairs"));
  self->run = is_measured ? tf_run_ref(run) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), is_measured);
  if (!is_measured)
    tf_term_table_show(self->terms, NULL, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS);
  show_holdout_kind(self);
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
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, columns);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, kinds);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, values);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, explanation);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, measures);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, precision_recall);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, roc);
  gtk_widget_class_bind_template_child(widget_class, TfQualityView, terms);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void
tf_quality_view_init(TfQualityView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
