#include "config.h"

#include "app/pages/fit/fit-page.h"

#include "app/core/job.h"
#include "app/pages/fit/quality-view.h"
#include "app/pages/fit/verdict-card.h"
#include "app/widgets/chart/figure.h"
#include "app/widgets/next-frame.h"
#include "app/widgets/run-gate.h"
#include "render/figures/fit-charts.h"
#include "render/figures/list-charts.h"
#include "render/figures/value-charts.h"
#include "study/question.h"

#include <glib/gi18n.h>

#define REDRAW_MILLISECONDS 200

struct _TfFitPage {
  AdwBin parent_instance;
  TfRunGate *gate;
  GtkLabel *question;
  TfVerdictCard *verdict;
  TfFigure *outcome; /* the chart that only this question has */
  TfFigure *learning;
  TfFigure *convergence;
  GtkWidget *details;
  AdwExpanderRow *summary;
  GtkLabel *notes;
  TfQualityView *quality;

  TfRunner *runner;
  TfStudyLoader *loader;
  TfRun *run; /* the run that is shown; NULL while another is being fitted or has yet to be shown */
  gboolean has_new_steps;
  gboolean awaits_quality;
  guint pause_source;
};

G_DEFINE_FINAL_TYPE(TfFitPage, tf_fit_page, ADW_TYPE_BIN)

static gboolean on_pause_ended(gpointer data);

/* While a run is under way, the question is that of the files that were read for it. */
static TfQuestion
get_question(TfFitPage *self)
{
  const TfLoadedStudy *loaded = tf_study_loader_get_loaded(self->loader);
  if (self->run)
    return self->run->candidates->question;
  return loaded && loaded->problem ? loaded->problem->question : TF_QUESTION_ASSOCIATIONS;
}

/* A fit reports hundreds of steps a second, so the charts are redrawn at most once in
 * REDRAW_MILLISECONDS, and only while they are visible. */
static void
show_steps(TfFitPage *self)
{
  if (!self->has_new_steps || self->pause_source || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  guint target = 0;
  const GArray *steps = tf_runner_get_steps(self->runner);
  const char *const *names = tf_runner_get_relation_names(self->runner, &target);
  TfChart *learning = tf_fit_chart_learning(steps, get_question(self));
  /* Lists, measurements and the classic method have no such curve. */
  gtk_widget_set_visible(GTK_WIDGET(self->learning),
                         steps->len == 0 || tf_chart_has_data(learning));
  tf_figure_take_chart(self->learning, learning);
  TfChart *convergence = tf_fit_chart_convergence(steps, names, target);
  const char *role =
      self->run ? tf_question_explain_fits(get_question(self), &self->run->metadata->fit) : NULL;
  if (role)
    tf_chart_set_description(convergence, role);
  tf_figure_take_chart(self->convergence, convergence);
  self->has_new_steps = FALSE;
  if (steps->len > 0)
    self->pause_source = g_timeout_add(REDRAW_MILLISECONDS, on_pause_ended, self);
}

static gboolean
on_pause_ended(gpointer data)
{
  TfFitPage *self = data;
  self->pause_source = 0;
  show_steps(self);
  return G_SOURCE_REMOVE;
}

static void
on_steps_changed(TfFitPage *self)
{
  self->has_new_steps = TRUE;
  show_steps(self);
}

static char *
summarize(const TfRun *run)
{
  const TfFitSettings *fit = &run->metadata->fit;
  guint longest = 0;
  for (guint i = 0; i < run->metadata->steps->len; i++)
    longest = MAX(longest, g_array_index(run->metadata->steps, TfStep, i).iteration);
  /* Beside a list, "members" would be taken for its own. */
  g_autofree char *members =
      g_strdup_printf(run->candidates->question == TF_QUESTION_LIST
                          ? ngettext("%u factorization", "%u factorizations", fit->members)
                          : ngettext("%u member", "%u members", fit->members),
                      fit->members);
  g_autofree char *iterations =
      g_strdup_printf(ngettext("%u iteration", "%u iterations", longest), longest);
  g_autofree char *method =
      g_strdup_printf(_("Method: %s"), _(tf_method_choices[fit->method].title));
  g_autofree char *time = g_strdup_printf(_("fitted in %.1f s"), run->fit_seconds);
  return g_strjoin(" · ", method, members, iterations, time, NULL);
}

static void
show_details(TfFitPage *self, const TfRun *run)
{
  g_autoptr(GPtrArray) notes = g_ptr_array_new();
  if (run->model) {
    g_ptr_array_extend(notes, run->model->problem->notes, NULL, NULL);
    g_ptr_array_extend(notes, run->model->plan->notes, NULL, NULL);
  }
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < notes->len; i++)
    g_string_append_printf(text, "%s• %s", i > 0 ? "\n" : "", (char *)notes->pdata[i]);
  g_autofree char *valid = g_utf8_make_valid(text->str, -1);
  g_autofree char *summary = summarize(run);
  guint warnings = run->model ? run->model->problem->n_warnings : 0;
  g_autofree char *count =
      warnings > 0
          ? g_strdup_printf(
                ngettext("%u warning about the data", "%u warnings about the data", warnings),
                warnings)
          : g_strdup_printf(ngettext("%u note on this run", "%u notes on this run", notes->len),
                            notes->len);
  gtk_label_set_text(self->notes, valid);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->summary), summary);
  adw_expander_row_set_subtitle(self->summary, notes->len > 0 ? count : "");
  gtk_widget_set_can_target(GTK_WIDGET(self->summary), notes->len > 0);
  gtk_widget_set_can_focus(GTK_WIDGET(self->summary), notes->len > 0);
  if (notes->len > 0) {
    gtk_widget_remove_css_class(GTK_WIDGET(self->summary), "without-notes");
  } else {
    gtk_widget_add_css_class(GTK_WIDGET(self->summary), "without-notes");
    adw_expander_row_set_expanded(self->summary, FALSE);
  }
}

/* Returns NULL if the question has no chart of its own. */
static TfChart *
chart_outcome(const TfRun *run)
{
  const TfQuality *quality = run->quality;
  if (quality && quality->values && quality->values->by_kind[TF_HOLDOUT_PAIRS].n_points > 0)
    return tf_fit_chart_predicted_values(run, TF_HOLDOUT_PAIRS);
  return tf_fit_chart_source_weights(run->model);
}

static void
show_question(TfFitPage *self)
{
  g_autofree char *question = self->run ? tf_run_describe_question(self->run) : NULL;
  TfChart *outcome = self->run ? chart_outcome(self->run) : NULL;
  gtk_label_set_text(self->question, question ? question : "");
  gtk_widget_set_visible(GTK_WIDGET(self->question), question != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->outcome), outcome != NULL);
  tf_figure_take_chart(self->outcome, outcome);
}

static void
show_quality(gpointer page)
{
  TfFitPage *self = page;
  if (self->awaits_quality)
    tf_quality_view_set_run(self->quality, self->run);
  self->awaits_quality = FALSE;
}

static void
show_run(TfFitPage *self)
{
  TfRun *run = tf_runner_is_running(self->runner) ? NULL : tf_runner_get_run(self->runner);
  /* A hidden page only lets go of a run that has been replaced, and takes the new one when shown.
   */
  if (run != self->run && !gtk_widget_get_mapped(GTK_WIDGET(self)))
    run = NULL;
  if (run == self->run)
    return;
  tf_job_free_in_background(self->run, (GDestroyNotify)tf_run_unref);
  self->run = run ? tf_run_ref(run) : NULL;
  gtk_widget_set_visible(self->details, run != NULL);
  if (run)
    show_details(self, run);
  /* The quality in detail is at the foot of the page, so it can come a frame after the rest. */
  self->awaits_quality = TRUE;
  if (run)
    tf_after_next_frame(self, show_quality, self);
  else
    show_quality(self);
  show_question(self);
  on_steps_changed(self);
}

GtkWidget *
tf_fit_page_new(TfWorkspace *workspace)
{
  TfFitPage *self = g_object_new(TF_TYPE_FIT_PAGE, NULL);
  TfRunner *runner = self->runner = g_object_ref(tf_workspace_get_runner(workspace));
  self->loader = g_object_ref(tf_workspace_get_loader(workspace));
  tf_run_gate_set_workspace(self->gate, workspace);
  tf_verdict_card_set_workspace(self->verdict, workspace);
  g_signal_connect_object(runner, "steps-changed", G_CALLBACK(on_steps_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(runner, "state-changed", G_CALLBACK(show_run), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(runner, "run-changed", G_CALLBACK(show_run), self, G_CONNECT_SWAPPED);
  on_steps_changed(self);
  return GTK_WIDGET(self);
}

static void
tf_fit_page_map(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(tf_fit_page_parent_class)->map(widget);
  show_run(TF_FIT_PAGE(widget));
  show_steps(TF_FIT_PAGE(widget));
}

static void
tf_fit_page_dispose(GObject *object)
{
  TfFitPage *self = TF_FIT_PAGE(object);
  g_clear_handle_id(&self->pause_source, g_source_remove);
  g_clear_object(&self->runner);
  g_clear_object(&self->loader);
  tf_job_free_in_background(g_steal_pointer(&self->run), (GDestroyNotify)tf_run_unref);
  G_OBJECT_CLASS(tf_fit_page_parent_class)->dispose(object);
}

static void
tf_fit_page_class_init(TfFitPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = tf_fit_page_dispose;
  widget_class->map = tf_fit_page_map;
  g_type_ensure(TF_TYPE_FIGURE);
  g_type_ensure(TF_TYPE_QUALITY_VIEW);
  g_type_ensure(TF_TYPE_RUN_GATE);
  g_type_ensure(TF_TYPE_VERDICT_CARD);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/fit-page.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, gate);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, question);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, outcome);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, convergence);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, learning);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, details);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, summary);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, notes);
  gtk_widget_class_bind_template_child(widget_class, TfFitPage, quality);
}

static void
tf_fit_page_init(TfFitPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
