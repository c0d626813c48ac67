#include "config.h"

#include "app/pages/compare/compare-pane.h"

#include "app/pages/compare/conclusion.h"
#include "app/widgets/accessible.h"
#include "tuning/comparison-text.h"

#include <glib/gi18n.h>

#define SECONDS_STEP 5
#define LONGEST_IN_SECONDS 90

struct _TfComparePane {
  GtkBox parent_instance;

  GtkWidget *settings;
  AdwBin *controls;
  GtkSpinButton *repeats;
  GtkSpinButton *members;
  GtkLabel *status;
  GtkProgressBar *progress;
  GtkButton *button;
  GtkStack *stack;
  AdwBin *invitation;
  GtkWidget *outcome;
  TfConclusion *conclusion;
  AdwBin *results;

  TfWorkspace *workspace;
  TfComparer *comparer;
  TfComparisonKind kind;
  char *obstacle;
};

G_DEFINE_FINAL_TYPE(TfComparePane, tf_compare_pane, GTK_TYPE_BOX)

enum {
  PROP_CONTROLS = 1,
  PROP_RESULTS,
  PROP_INVITATION,
  N_PROPERTIES
};

enum {
  PROBLEM_CHANGED,
  PREPARE,
  SHOW_RESULTS,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* The time is rounded coarsely, since it is only an estimate. */
static char *
describe_time_left(const TfComparison *comparison)
{
  if (!comparison || comparison->conclusion || isnan(comparison->seconds_left))
    return g_strdup(_("Estimating the time…"));
  if (comparison->seconds_left <= LONGEST_IN_SECONDS) {
    guint seconds = SECONDS_STEP * (1 + (guint)(comparison->seconds_left / SECONDS_STEP));
    return g_strdup_printf(ngettext("About %u second left", "About %u seconds left", seconds),
                           seconds);
  }
  guint minutes = (guint)lround(comparison->seconds_left / 60);
  return g_strdup_printf(ngettext("About %u minute left", "About %u minutes left", minutes),
                         minutes);
}

static const char *
find_obstacle(TfComparePane *self)
{
  if (tf_comparer_get_problem(self->comparer))
    return self->obstacle;
  const char *obstacle = tf_runner_get_obstacle(tf_workspace_get_runner(self->workspace));
  return obstacle ? obstacle : _("Reading the study’s files…");
}

static void
show_progress(TfComparePane *self)
{
  gtk_progress_bar_set_fraction(self->progress, tf_comparer_get_fraction(self->comparer));
}

static void
show_controls(TfComparePane *self, const TfComparison *comparison)
{
  gboolean is_running = tf_comparer_is_running(self->comparer);
  g_autofree char *status =
      is_running ? describe_time_left(comparison) : g_strdup(find_obstacle(self));

  gtk_widget_set_sensitive(self->settings, !is_running && tf_comparer_get_problem(self->comparer));
  gtk_widget_set_visible(GTK_WIDGET(self->progress), is_running);
  gtk_widget_set_visible(GTK_WIDGET(self->status), status != NULL);
  gtk_label_set_text(self->status, status ? status : "");
  gtk_widget_set_sensitive(GTK_WIDGET(self->button), is_running || !status);
  gtk_button_set_label(self->button, is_running   ? _("Stop Comparing")
                                     : comparison ? _("Compare Again")
                                                  : _("Start Comparing"));
  if (is_running || comparison)
    gtk_widget_remove_css_class(GTK_WIDGET(self->button), "suggested-action");
  else
    gtk_widget_add_css_class(GTK_WIDGET(self->button), "suggested-action");
  show_progress(self);
}

static void
show_invitation(TfComparePane *self)
{
  const TfProblem *problem = tf_comparer_get_problem(self->comparer);
  const char *note = problem ? tf_comparison_get_factors_note(self->kind, problem) : NULL;
  g_autofree char *text = g_strjoin(
      "\n\n",
      tf_comparison_introduce(self->kind, problem ? problem->question : TF_QUESTION_ASSOCIATIONS),
      note, NULL);
  g_autofree char *markup = g_markup_escape_text(text, -1);

  adw_status_page_set_description(ADW_STATUS_PAGE(adw_bin_get_child(self->invitation)), markup);
}

/* A hidden pane makes no charts. It catches up when it is shown. */
static void
update(TfComparePane *self)
{
  const TfComparison *comparison = tf_compare_pane_get_comparison(self);
  tf_comparer_recall(self->comparer, self->kind);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  show_controls(self, comparison);
  show_invitation(self);
  gtk_stack_set_visible_child(self->stack,
                              comparison ? self->outcome : GTK_WIDGET(self->invitation));
  if (!comparison)
    return;
  tf_conclusion_show(self->conclusion, self->comparer, self->kind);
  g_signal_emit(self, signals[SHOW_RESULTS], 0, comparison,
                tf_conclusion_get_chosen(self->conclusion));
}

void
tf_compare_pane_offer_problem(TfComparePane *self)
{
  const TfProblem *problem = tf_comparer_get_problem(self->comparer);
  if (problem)
    g_signal_emit(self, signals[PROBLEM_CHANGED], 0, problem,
                  tf_study_loader_get_plan(tf_workspace_get_loader(self->workspace)));
}

static void
on_clicked(TfComparePane *self)
{
  if (tf_comparer_is_running(self->comparer)) {
    tf_comparer_stop(self->comparer);
    return;
  }
  TfComparisonRequest request = {
      .kind = self->kind,
      .repeats = gtk_spin_button_get_value_as_int(self->repeats),
      .members = gtk_spin_button_get_value_as_int(self->members),
      .constraint = TF_NONE,
  };
  g_signal_emit(self, signals[PREPARE], 0, &request);
  tf_conclusion_forget_choice(self->conclusion);
  tf_comparer_start(self->comparer, &request);
}

static void
tf_compare_pane_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TfComparePane *self = TF_COMPARE_PANE(object);
  AdwBin *slots[N_PROPERTIES] = {NULL, self->controls, self->results, self->invitation};
  adw_bin_set_child(slots[id], g_value_get_object(value));
  gtk_widget_set_visible(GTK_WIDGET(slots[id]), TRUE);
}

static void
tf_compare_pane_finalize(GObject *object)
{
  TfComparePane *self = TF_COMPARE_PANE(object);
  g_clear_object(&self->comparer);
  g_clear_object(&self->workspace);
  g_free(self->obstacle);
  G_OBJECT_CLASS(tf_compare_pane_parent_class)->finalize(object);
}

static void
tf_compare_pane_class_init(TfComparePaneClass *class)
{
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GParamSpec *slots[N_PROPERTIES] = {
      NULL,
      g_param_spec_object("controls", NULL, NULL, GTK_TYPE_WIDGET, flags),
      g_param_spec_object("results", NULL, NULL, GTK_TYPE_WIDGET, flags),
      g_param_spec_object("invitation", NULL, NULL, GTK_TYPE_WIDGET, flags),
  };
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = tf_compare_pane_set_property;
  object_class->finalize = tf_compare_pane_finalize;
  g_object_class_install_properties(object_class, N_PROPERTIES, slots);

  GType type = TF_TYPE_COMPARE_PANE;
  signals[PROBLEM_CHANGED] = g_signal_new("problem-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                          NULL, G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_POINTER);
  signals[PREPARE] = g_signal_new("prepare", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SHOW_RESULTS] = g_signal_new("show-results", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                       G_TYPE_NONE, 2, G_TYPE_POINTER, G_TYPE_UINT);

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(TF_TYPE_CONCLUSION);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, settings);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, controls);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, repeats);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, members);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, status);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, progress);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, button);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, stack);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, invitation);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, outcome);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, conclusion);
  gtk_widget_class_bind_template_child(widget_class, TfComparePane, results);
  gtk_widget_class_bind_template_callback(widget_class, on_clicked);
  gtk_widget_class_bind_template_callback(widget_class, update);
}

static void
tf_compare_pane_init(TfComparePane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_spin_button_set_range(self->repeats, 2, TF_MOST_REPEATS);
  gtk_spin_button_set_value(self->repeats, TF_DEFAULT_REPEATS);
  gtk_spin_button_set_value(self->members, TF_DEFAULT_MEMBERS);
  tf_accessible_set_name(self->repeats, _("Repeats"));
  tf_accessible_set_name(self->members, _("Members"));
}

void
tf_compare_pane_set_comparer(TfComparePane *self, TfComparer *comparer)
{
  TfWorkspace *workspace = tf_comparer_get_workspace(comparer);
  self->workspace = g_object_ref(workspace);
  self->comparer = g_object_ref(comparer);
  g_signal_connect_object(tf_workspace_get_loader(workspace), "changed",
                          G_CALLBACK(tf_compare_pane_offer_problem), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->comparer, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->comparer, "progress", G_CALLBACK(show_progress), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect(self, "map", G_CALLBACK(update), NULL);
  tf_compare_pane_offer_problem(self);
}

void
tf_compare_pane_set_kind(TfComparePane *self, TfComparisonKind kind, const char *obstacle)
{
  if (kind != self->kind)
    tf_conclusion_forget_choice(self->conclusion);
  self->kind = kind;
  g_free(self->obstacle);
  self->obstacle = g_strdup(obstacle);
  if (self->comparer)
    update(self);
}

const TfComparison *
tf_compare_pane_get_comparison(TfComparePane *self)
{
  return tf_comparer_get_comparison(self->comparer, self->kind);
}

void
tf_compare_pane_choose(TfComparePane *self, guint trial)
{
  if (trial != TF_NONE)
    tf_conclusion_choose(self->conclusion, trial);
}
