#include "config.h"

#include "app/pages/explore/explore-page.h"

#include "app/pages/explore/factors-view.h"
#include "app/pages/explore/modules-view.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/reconstruct-view.h"
#include "app/pages/explore/result-table-view.h"
#include "app/pages/explore/score-new-view.h"
#include "app/pages/explore/similar-view.h"
#include "app/widgets/chart/figure.h"
#include "app/widgets/lazy-bin.h"
#include "app/widgets/run-gate.h"

#include <glib/gi18n.h>

struct _TfExplorePage {
  AdwBin parent_instance;

  TfRunGate *gate;
  GtkStack *states;
  GtkStack *views;
  AdwStatusPage *no_model;
};

G_DEFINE_FINAL_TYPE(TfExplorePage, tf_explore_page, ADW_TYPE_BIN)

static void
update(TfExplorePage *self, TfRunner *runner)
{
  const TfRun *run = tf_runner_get_run(runner);
  const char *absence = tf_runner_is_restoring(runner) ? "opening" : "gone";
  g_autofree char *description = g_markup_printf_escaped(
      "%s\n\n%s", tf_runner_get_model_fault(runner) ?: "", _("Run the study again to explore it."));

  adw_status_page_set_description(self->no_model, description);
  gtk_stack_set_visible_child_name(self->states, run && run->model ? "ready" : absence);
}

static void
tf_explore_page_class_init(TfExplorePageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  g_type_ensure(TF_TYPE_FIGURE);
  g_type_ensure(TF_TYPE_RESULT_TABLE_VIEW);
  g_type_ensure(TF_TYPE_QUERY_PANE);
  g_type_ensure(TF_TYPE_RUN_GATE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-page.ui");
  gtk_widget_class_bind_template_child(widget_class, TfExplorePage, gate);
  gtk_widget_class_bind_template_child(widget_class, TfExplorePage, states);
  gtk_widget_class_bind_template_child(widget_class, TfExplorePage, views);
  gtk_widget_class_bind_template_child(widget_class, TfExplorePage, no_model);
}

static void
tf_explore_page_init(TfExplorePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void
add_view(TfExplorePage *self, GtkWidget *(*make)(TfWorkspace *workspace), TfWorkspace *workspace,
         const char *name, const char *title)
{
  gtk_stack_add_titled(self->views, tf_lazy_bin_new((TfMakeWidget)make, workspace), name, title);
}

GtkWidget *
tf_explore_page_new(TfWorkspace *workspace)
{
  TfExplorePage *self = g_object_new(TF_TYPE_EXPLORE_PAGE, NULL);
  TfRunner *runner = tf_workspace_get_runner(workspace);

  add_view(self, tf_modules_view_new, workspace, "modules", _("Modules"));
  add_view(self, tf_similar_view_new, workspace, "similar", _("Like These"));
  add_view(self, tf_score_new_view_new, workspace, "new", _("New Objects"));
  add_view(self, tf_reconstruct_view_new, workspace, "any", _("Any Relation"));
  add_view(self, tf_factors_view_new, workspace, "factors", _("Factors"));
  tf_run_gate_set_workspace(self->gate, workspace);
  g_signal_connect_object(runner, "run-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(runner, "state-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self, runner);
  return GTK_WIDGET(self);
}
