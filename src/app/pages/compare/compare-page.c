#include "config.h"

#include "app/pages/compare/compare-page.h"

#include "app/pages/compare/compare-pane.h"
#include "app/pages/compare/inits-view.h"
#include "app/pages/compare/methods-view.h"
#include "app/pages/compare/ranks-view.h"
#include "app/pages/compare/result-grid.h"
#include "app/pages/compare/runs/runs-view.h"
#include "app/pages/compare/sources-view.h"
#include "app/widgets/chart/figure.h"

#include <glib/gi18n.h>

struct _TfComparePage {
  GtkBox parent_instance;

  GtkStack *views;
};

G_DEFINE_FINAL_TYPE(TfComparePage, tf_compare_page, GTK_TYPE_BOX)

static void
tf_compare_page_class_init(TfComparePageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  /* The views' templates use these types. */
  g_type_ensure(TF_TYPE_COMPARE_PANE);
  g_type_ensure(TF_TYPE_FIGURE);
  g_type_ensure(TF_TYPE_RESULT_GRID);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/compare-page.ui");
  gtk_widget_class_bind_template_child(widget_class, TfComparePage, views);
}

static void
tf_compare_page_init(TfComparePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tf_compare_page_new(TfWorkspace *workspace)
{
  TfComparePage *self = g_object_new(TF_TYPE_COMPARE_PAGE, NULL);
  gtk_stack_add_titled(self->views, tf_ranks_view_new(workspace), "ranks", _("Ranks"));
  gtk_stack_add_titled(self->views, tf_inits_view_new(workspace), "inits", _("Initializations"));
  gtk_stack_add_titled(self->views, tf_sources_view_new(workspace), "sources", _("Sources"));
  gtk_stack_add_titled(self->views, tf_methods_view_new(workspace), "methods", _("Methods"));
  gtk_stack_add_titled(self->views, tf_runs_view_new(workspace), "runs", _("Runs"));
  return GTK_WIDGET(self);
}
