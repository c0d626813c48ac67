#include "config.h"

#include "app/pages/compare/runs/run-diff-view.h"

#include "app/core/job.h"
#include "app/pages/compare/runs/run-charts.h"
#include "app/pages/compare/runs/run-row.h"
#include "app/widgets/chart/chart-view.h"
#include "base/text.h"
#include "evaluate/measure-text.h"
#include "evaluate/value-text.h"
#include "runs/run-diff.h"

#include <glib/gi18n.h>

#define CELL_CHARACTERS 24

static const guint depths[] = {10, 100, 1000};
#define N_DEPTHS G_N_ELEMENTS(depths)

struct _TfRunDiffView {
  AdwBin parent_instance;

  GtkStack *stack;
  GtkWidget *empty;
  GtkWidget *content;
  GtkGrid *table;
  TfChartView *convergence;
  TfChartView *precision;

  int n_rows;
  int agreement_row; /* the first of the rows that `job` fills */
  TfJob *job;
};

G_DEFINE_FINAL_TYPE(TfRunDiffView, tf_run_diff_view, ADW_TYPE_BIN)

static GtkWidget *
add_cell(TfRunDiffView *self, guint column, const char *text, const char *style)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0,
                                  "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars",
                                  column == 0 ? CELL_CHARACTERS : CELL_CHARACTERS / 2,
                                  "max-width-chars", CELL_CHARACTERS, "hexpand", column > 0, NULL);

  gtk_widget_add_css_class(label, style);
  gtk_grid_attach(self->table, label, (int)column, self->n_rows, 1, 1);
  return label;
}

/* Adds a row with one label that spans `columns` columns. */
static void
add_line(TfRunDiffView *self, guint columns, const char *text, const char *style)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, NULL);

  gtk_widget_add_css_class(label, style);
  gtk_grid_attach(self->table, label, 0, self->n_rows++, (int)columns, 1);
}

static void
add_section(TfRunDiffView *self, guint columns, const char *title, const char *help)
{
  gtk_grid_attach(self->table, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, self->n_rows++,
                  (int)columns, 1);
  add_line(self, columns, title, "heading");
  if (help)
    add_line(self, columns, help, "dim-label");
}

/* One figure of each run's check: the average precision, or else a measure of values. */
typedef struct {
  gboolean is_of_values;
  TfValueMeasure measure;
} Figure;

static double
get_figure(const TfQuality *quality, Figure figure, TfHoldoutKind kind)
{
  if (!quality || figure.is_of_values != (quality->values != NULL))
    return NAN;
  if (!figure.is_of_values)
    return quality->holdout_metrics[kind].model.average_precision;

  const TfValueMetrics *metrics = &quality->values->by_kind[kind];
  return metrics->hidden > 0 ? metrics->measures[TF_ESTIMATOR_MODEL][figure.measure] : NAN;
}

static char *
describe_figure(const TfQuality *quality, Figure figure, TfHoldoutKind kind)
{
  double value = get_figure(quality, figure, kind);

  if (isnan(value))
    return g_strdup(_("Not checked"));

  g_autofree char *number =
      figure.is_of_values ? g_strdup(tf_value_format(value).text) : g_strdup_printf("%.3f", value);
  if (quality->folds == 0)
    return g_strdup_printf(_("%s (quick check)"), number);
  return g_strdup_printf(ngettext("%s (%u fold)", "%s (%u folds)", quality->folds), number,
                         quality->folds);
}

/* A listed run has no candidates, so the names of the target's types come from its study. */
static char *
name_kind(const TfRun *run, TfHoldoutKind kind)
{
  const TfStudySource *target =
      tf_study_find_source(run->study, run->metadata->sources[run->metadata->target].name);

  return target ? tf_quality_name_kind(run->quality, kind, target->rows, target->columns)
                : g_strdup(_(tf_holdout_kind_choices[kind].title));
}

/* Adds a row for each kind of hold-out that some run has, in the words of the question of
 * `leading`. */
static void
add_figure_rows(TfRunDiffView *self, TfRun *const *runs, guint count, const TfRun *leading,
                Figure figure)
{
  gboolean is_usual = !leading || leading->quality->question == TF_QUESTION_ASSOCIATIONS;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    gboolean is_shown = kind == TF_HOLDOUT_PAIRS || (is_usual && kind < TF_N_MIXED_KINDS);

    for (guint r = 0; r < count; r++)
      is_shown |= !isnan(get_figure(runs[r]->quality, figure, kind));
    if (!is_shown)
      continue;

    g_autofree char *title =
        is_usual ? g_strdup(_(tf_holdout_kind_choices[kind].title)) : name_kind(leading, kind);
    gtk_widget_set_tooltip_text(add_cell(self, 0, title, "body"),
                                is_usual ? _(tf_holdout_kind_choices[kind].help) : NULL);
    for (guint r = 0; r < count; r++) {
      g_autofree char *text = describe_figure(runs[r]->quality, figure, kind);

      add_cell(self, r + 1, text, "numeric");
    }
    self->n_rows++;
  }
}

/* Returns the first run that was checked on values, or on a ranking, or NULL if there is none. */
static const TfRun *
find_checked(TfRun *const *runs, guint count, gboolean on_values)
{
  for (guint r = 0; r < count; r++)
    if (runs[r]->quality && on_values == (runs[r]->quality->values != NULL))
      return runs[r];
  return NULL;
}

static void
add_time_row(TfRunDiffView *self, TfRun *const *runs, guint count)
{
  add_cell(self, 0, _("Pairs added later"), "body");
  for (guint r = 0; r < count; r++) {
    const TfTimeCheck *time = runs[r]->quality ? runs[r]->quality->time : NULL;
    double precision = time ? time->all_rows.model.average_precision : NAN;
    g_autofree char *text =
        isnan(precision) ? g_strdup(_("Not checked")) : g_strdup_printf("%.3f", precision);

    add_cell(self, r + 1, text, "numeric");
  }
  self->n_rows++;
}

static void
add_quality(TfRunDiffView *self, TfRun *const *runs, guint count)
{
  static const TfValueMeasure value_measures[] = {TF_VALUE_RMSE, TF_VALUE_CORRELATION};
  const TfRun *ranked = find_checked(runs, count, FALSE);
  const TfRun *measured = find_checked(runs, count, TRUE);
  TfQuestion question = ranked ? ranked->quality->question : TF_QUESTION_ASSOCIATIONS;
  const TfChoice *precision = tf_measure_get_choice(TF_MEASURE_AVERAGE_PRECISION, question);
  gboolean questions_differ = FALSE;
  guint n_timed = 0, n_old = 0, n_checked = 0;

  for (guint r = 0; r < count; r++) {
    const TfQuality *quality = runs[r]->quality;

    n_checked += quality != NULL;
    n_timed += quality && quality->time;
    n_old += quality && quality->calibration.is_from_release_1;
    questions_differ |= quality && ranked && quality->question != question;
  }
  if (ranked || !measured) {
    add_section(self, count + 1, _(precision->title), _(precision->help));
    if (n_timed > 0)
      add_time_row(self, runs, count);
    add_figure_rows(self, runs, count, ranked, (Figure){.is_of_values = FALSE});
  }
  for (guint m = 0; measured && m < G_N_ELEMENTS(value_measures); m++) {
    const TfChoice *measure = &tf_value_measure_choices[value_measures[m]];

    add_section(self, count + 1, _(measure->title), _(measure->help));
    add_figure_rows(self, runs, count, measured, (Figure){TRUE, value_measures[m]});
  }
  if (questions_differ)
    add_line(self, count + 1,
             _("These runs answer different questions, so their figures cannot be compared."),
             "warning");
  if (n_old > 0 && n_old < n_checked)
    add_line(self, count + 1,
             _("Trifuse 1.0 hid pairs in a way that made them easier to find again, so its "
               "figures cannot be compared with later ones."),
             "warning");
}

static void
add_settings(TfRunDiffView *self, TfRun *const *runs, guint count)
{
  g_autoptr(GPtrArray) settings = tf_runs_list_settings(runs, count);

  add_section(self, count + 1, count > 1 ? _("Settings That Differ") : _("Settings"), NULL);
  int first = self->n_rows;
  for (guint s = 0; s < settings->len; s++) {
    const TfRunSetting *setting = g_ptr_array_index(settings, s);

    if (count > 1 && !setting->differs)
      continue;
    add_cell(self, 0, setting->title, "body");
    for (guint r = 0; r < count; r++) {
      const char *value = g_ptr_array_index(setting->values, r);

      add_cell(self, r + 1, value ? value : _("Not used"), value ? "numeric" : "dim-label");
    }
    self->n_rows++;
  }
  if (self->n_rows == first)
    add_line(self, count + 1, _("These runs have the same settings and the same files."),
             "dim-label");
}

typedef struct {
  TfRunStore *store;
  GPtrArray *ids;
} JobInput;

static void
free_job_input(gpointer data)
{
  JobInput *input = data;

  tf_run_store_unref(input->store);
  g_ptr_array_unref(input->ids);
  g_free(input);
}

/* Returns a GArray of doubles that gives, for each run after the first, its agreement with the
 * first run at each of `depths`. */
static gpointer
measure_agreement(TfJob *job, gpointer data, const TfProgress *progress, GError **error)
{
  const JobInput *input = data;
  g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(TfIds) first = NULL;

  for (guint r = 0; r < input->ids->len; r++) {
    g_autoptr(TfRun) run = tf_run_store_load(input->store, input->ids->pdata[r], error);

    if (!run || !tf_progress_check(progress, error))
      return NULL;
    g_autoptr(TfIds) top = tf_runs_list_top(run->candidates, depths[N_DEPTHS - 1]);
    for (guint d = 0; first && d < N_DEPTHS; d++) {
      double share = tf_runs_measure_agreement(first, top, depths[d]);

      g_array_append_val(shares, share);
    }
    if (!first)
      first = g_steal_pointer(&top);
  }
  return g_steal_pointer(&shares);
}

static void
on_agreement(gpointer owner, gpointer result, const GError *error)
{
  TfRunDiffView *self = owner;
  const GArray *shares = result;

  if (error)
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->table, 0, self->agreement_row - 1)),
                       error->message);
  for (guint i = 0; shares && i < shares->len; i++) {
    double share = g_array_index(shares, double, i);
    g_autofree char *text = isnan(share) ? g_strdup(_("Too few candidates"))
                                         : g_strdup_printf(_("%.0f%% shared"), 100 * share);
    GtkWidget *cell = gtk_grid_get_child_at(self->table, 2 + (int)(i / N_DEPTHS),
                                            self->agreement_row + (int)(i % N_DEPTHS));

    gtk_label_set_text(GTK_LABEL(cell), text);
  }
  g_clear_object(&self->job);
}

static void
add_agreement(TfRunDiffView *self, TfRunStore *store, TfRun *const *runs, guint count)
{
  static const TfJobKind kind = {measure_agreement, free_job_input, (GDestroyNotify)g_array_unref,
                                 on_agreement};
  JobInput input = {tf_run_store_ref(store), g_ptr_array_new_with_free_func(g_free)};

  add_section(self, count + 1, _("Agreement"),
              _("How many of the first run’s best new candidates are also among the best of each "
                "other run."));
  self->agreement_row = self->n_rows;
  for (guint d = 0; d < N_DEPTHS; d++, self->n_rows++) {
    g_autofree char *title = g_strdup_printf(_("Top %s"), tf_text_count(depths[d]).text);

    add_cell(self, 0, title, "body");
    for (guint r = 0; r < count; r++)
      add_cell(self, r + 1, "–", r == 0 ? "dim-label" : "numeric");
  }
  for (guint r = 0; r < count; r++)
    g_ptr_array_add(input.ids, g_strdup(runs[r]->id));
  self->job = tf_job_start(&kind, g_memdup2(&input, sizeof input), self);
}

static void
show_charts(TfRunDiffView *self, TfRun *const *runs, char *const *titles, guint count)
{
  g_autoptr(TfChart) convergence = tf_runs_chart_convergence(runs, titles, count);
  g_autoptr(TfChart) quality = find_checked(runs, count, TRUE) && !find_checked(runs, count, FALSE)
                                   ? tf_runs_chart_errors(runs, titles, count)
                                   : tf_runs_chart_precision(runs, titles, count);

  tf_chart_view_set_chart(self->convergence, convergence);
  tf_chart_view_set_chart(self->precision, quality);
}

void
tf_run_diff_view_show(TfRunDiffView *self, TfRunStore *store, const GPtrArray *entries)
{
  guint count = entries->len;
  g_autofree TfRun **runs = g_new(TfRun *, count);
  g_auto(GStrv) titles = g_new0(char *, count + 1);

  tf_job_abandon(&self->job);
  for (GtkWidget *cell; (cell = gtk_widget_get_first_child(GTK_WIDGET(self->table)));)
    gtk_grid_remove(self->table, cell);
  gtk_stack_set_visible_child(self->stack, count > 0 ? self->content : self->empty);
  if (count == 0)
    return;

  self->n_rows = 0;
  for (guint r = 0; r < count; r++) {
    const TfRunStoreEntry *entry = g_ptr_array_index(entries, r);

    runs[r] = entry->run;
    titles[r] = tf_run_row_make_title(entry);
    add_cell(self, r + 1, titles[r], "heading");
  }
  self->n_rows++;
  add_quality(self, runs, count);
  if (count > 1)
    add_agreement(self, store, runs, count);
  add_settings(self, runs, count);
  show_charts(self, runs, titles, count);
}

static void
tf_run_diff_view_dispose(GObject *object)
{
  tf_job_abandon(&TF_RUN_DIFF_VIEW(object)->job);
  G_OBJECT_CLASS(tf_run_diff_view_parent_class)->dispose(object);
}

static void
tf_run_diff_view_class_init(TfRunDiffViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_run_diff_view_dispose;
  g_type_ensure(TF_TYPE_CHART_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/run-diff-view.ui");
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, stack);
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, empty);
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, content);
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, table);
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, convergence);
  gtk_widget_class_bind_template_child(widget_class, TfRunDiffView, precision);
}

static void
tf_run_diff_view_init(TfRunDiffView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
