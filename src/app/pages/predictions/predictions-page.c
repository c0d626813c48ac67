#include "app/pages/predictions/predictions-page.h"

#include "app/candidates/candidate-browser.h"
#include "app/widgets/run-gate.h"

struct _TfPredictionsPage {
  AdwBin parent_instance;

  TfRunGate *gate;
  TfCandidateBrowser *browser;
};

G_DEFINE_FINAL_TYPE(TfPredictionsPage, tf_predictions_page, ADW_TYPE_BIN)

static void
show_run(TfCandidateBrowser *browser, TfRunner *runner)
{
  TfRun *run = tf_runner_get_run(runner);
  g_autoptr(TfResults) results = run ? tf_run_make_results(run) : NULL;

  tf_candidate_browser_set_results(browser, results, run ? run->quality : NULL);
}

/* GTK's own version would call grab_focus below, and so never let Shift+Tab out of the page. */
static gboolean
tf_predictions_page_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_child_focus(GTK_WIDGET(TF_PREDICTIONS_PAGE(widget)->gate), direction);
}

static gboolean
tf_predictions_page_grab_focus(GtkWidget *widget)
{
  return tf_candidate_browser_focus_table(TF_PREDICTIONS_PAGE(widget)->browser) ||
         tf_predictions_page_focus(widget, GTK_DIR_TAB_FORWARD);
}

static void
tf_predictions_page_class_init(TfPredictionsPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  widget_class->focus = tf_predictions_page_focus;
  widget_class->grab_focus = tf_predictions_page_grab_focus;

  g_type_ensure(TF_TYPE_CANDIDATE_BROWSER);
  g_type_ensure(TF_TYPE_RUN_GATE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/predictions-page.ui");
  gtk_widget_class_bind_template_child(widget_class, TfPredictionsPage, gate);
  gtk_widget_class_bind_template_child(widget_class, TfPredictionsPage, browser);
}

static void
tf_predictions_page_init(TfPredictionsPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tf_predictions_page_new(TfWorkspace *workspace)
{
  TfPredictionsPage *self = g_object_new(TF_TYPE_PREDICTIONS_PAGE, NULL);
  TfRunner *runner = tf_workspace_get_runner(workspace);

  tf_run_gate_set_workspace(self->gate, workspace);
  tf_candidate_browser_set_workspace(self->browser, workspace);
  g_signal_connect_object(runner, "run-changed", G_CALLBACK(show_run), self->browser,
                          G_CONNECT_SWAPPED);
  show_run(self->browser, runner);
  return GTK_WIDGET(self);
}
