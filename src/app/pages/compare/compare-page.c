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
#include "app/widgets/lazy-bin.h"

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

/* A view is made when it is first shown, but its stored comparison is read now: the Graph page
 * shows what that of the sources found, and Save As takes them all along. */
static GtkWidget *
prepare_view(GtkWidget *(*make)(TfComparer *comparer), TfWorkspace *workspace,
             TfComparisonKind kind)
{
  g_autoptr(TfComparer) comparer = tf_comparer_new(workspace);
  tf_comparer_recall(comparer, kind);
  return tf_lazy_bin_new((TfMakeWidget)make, comparer);
}

GtkWidget *
tf_compare_page_new(TfWorkspace *workspace)
{
  TfComparePage *self = g_object_new(TF_TYPE_COMPARE_PAGE, NULL);
  gtk_stack_add_titled(self->views,
                       prepare_view(tf_ranks_view_new, workspace, TF_COMPARE_RANK_SWEEP), "ranks",
                       _("Ranks"));
  gtk_stack_add_titled(self->views, prepare_view(tf_inits_view_new, workspace, TF_COMPARE_INITS),
                       "inits", _("Initializations"));
  gtk_stack_add_titled(self->views,
                       prepare_view(tf_sources_view_new, workspace, TF_COMPARE_SOURCES), "sources",
                       _("Sources"));
  gtk_stack_add_titled(self->views,
                       prepare_view(tf_methods_view_new, workspace, TF_COMPARE_METHODS), "methods",
                       _("Methods"));
  gtk_stack_add_titled(self->views, tf_lazy_bin_new((TfMakeWidget)tf_runs_view_new, workspace),
                       "runs", _("Runs"));
  return GTK_WIDGET(self);
}
