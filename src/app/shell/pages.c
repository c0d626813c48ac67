#include "config.h"

#include "app/shell/pages.h"

#include "app/pages/compare/compare-page.h"
#include "app/pages/explore/explore-page.h"
#include "app/pages/fit/fit-page.h"
#include "app/pages/graph/graph-page.h"
#include "app/pages/predictions/predictions-page.h"
#include "app/widgets/lazy-bin.h"

#include <glib/gi18n.h>

#define WIDGETS_PER_TURN 200

const TfPage tf_pages[] = {
    /* The user chooses the data to fuse. */
    {"graph", NC_("page", "Graph"), "tf-graph-symbolic", .make = tf_graph_page_new},
    /* The user follows the fit and judges its quality. */
    {"fit", NC_("page", "Fit"), "tf-fit-symbolic", .make = tf_fit_page_new},
    /* The user picks the candidates to test. */
    {"predictions", NC_("page", "Predictions"), "view-list-ordered-symbolic",
     .make = tf_predictions_page_new},
    /* The user compares ranks, initializations and sources. */
    {"compare", NC_("page", "Compare"), "tf-compare-symbolic", .make = tf_compare_page_new,
     .works_unseen = TRUE},
    /* The user inspects what the model has learnt. */
    {"explore", NC_("page", "Explore"), "tf-explore-symbolic", .make = tf_explore_page_new},
    {0},
};

/* Each page has a frame that lasts as long as the window, since tabs are slow to make. The frame
 * holds the page of the open study, and hidden before it any that have yet to be removed. */
void
tf_pages_add_frames(AdwViewStack *stack)
{
  for (const TfPage *page = tf_pages; page->name; page++)
    adw_view_stack_add_titled_with_icon(stack, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), page->name,
                                        g_dpgettext2(NULL, "page", page->title), page->icon);
}

void
tf_pages_add(AdwViewStack *stack, TfWorkspace *workspace)
{
  /* The page that the last study was left on would otherwise be shown, and so be made. */
  adw_view_stack_set_visible_child_name(stack, tf_pages[0].name);
  for (const TfPage *page = tf_pages; page->name; page++) {
    GtkWidget *bin = tf_lazy_bin_new((TfMakeWidget)page->make, workspace);

    gtk_widget_set_vexpand(bin, TRUE);
    gtk_box_append(GTK_BOX(adw_view_stack_get_child_by_name(stack, page->name)), bin);
    if (page->works_unseen)
      tf_lazy_bin_fill(TF_LAZY_BIN(bin));
  }
}

static void
collect_list_contents(GtkWidget *widget, gboolean is_in_list, GPtrArray *contents)
{
  if (is_in_list)
    g_ptr_array_add(contents, g_object_ref(widget));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    collect_list_contents(child, is_in_list || GTK_IS_LIST_VIEW(widget), contents);
}

static gboolean
free_some(gpointer data)
{
  GPtrArray *widgets = data;
  g_ptr_array_set_size(widgets, MAX((int)widgets->len - WIDGETS_PER_TURN, 0));
  return widgets->len > 0;
}

/* Returns a lazy bin within `widget` that is filled and holds no other such bin, or NULL. */
static GtkWidget *
find_filled_bin(GtkWidget *widget)
{
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    GtkWidget *found = find_filled_bin(child);
    if (found)
      return found;
  }
  return TF_IS_LAZY_BIN(widget) && gtk_widget_get_first_child(widget) ? widget : NULL;
}

/* Most of a page's widgets are the cells of its lists. Those are cut loose now and freed later. */
static void
empty_bin(GtkWidget *bin)
{
  GPtrArray *contents = g_ptr_array_new_with_free_func(g_object_unref);
  collect_list_contents(bin, FALSE, contents);
  adw_bin_set_child(ADW_BIN(bin), NULL);
  g_idle_add_full(G_PRIORITY_LOW, free_some, contents, (GDestroyNotify)g_ptr_array_unref);
}

/* Removes one view of a retired page, or the page itself once it has none. */
static gboolean
remove_one_retired(gpointer stack)
{
  for (GtkWidget *frame = gtk_widget_get_first_child(stack); frame;
       frame = gtk_widget_get_next_sibling(frame)) {
    GtkWidget *page = gtk_widget_get_first_child(frame);
    if (!page || gtk_widget_get_visible(page))
      continue;

    GtkWidget *bin = find_filled_bin(page);
    if (bin)
      empty_bin(bin);
    else
      gtk_box_remove(GTK_BOX(frame), page);
    return G_SOURCE_CONTINUE;
  }
  return G_SOURCE_REMOVE;
}

void
tf_pages_retire(AdwViewStack *stack)
{
  for (GtkWidget *frame = gtk_widget_get_first_child(GTK_WIDGET(stack)); frame;
       frame = gtk_widget_get_next_sibling(frame))
    gtk_widget_hide(gtk_widget_get_last_child(frame));
  g_idle_add_full(G_PRIORITY_LOW, remove_one_retired, g_object_ref(stack), g_object_unref);
}

void
tf_pages_remove_retired(AdwViewStack *stack)
{
  while (remove_one_retired(stack))
    continue;
}

void
tf_pages_show(AdwViewStack *stack, const char *name)
{
  GtkWidget *frame = adw_view_stack_get_child_by_name(stack, name);
  if (!frame)
    return;
  GtkWidget *bin = gtk_widget_get_last_child(frame);
  tf_lazy_bin_fill(TF_LAZY_BIN(bin));
  adw_view_stack_set_visible_child(stack, frame);
  GtkWidget *page = adw_bin_get_child(ADW_BIN(bin));
  if (!gtk_widget_grab_focus(page) && !gtk_widget_get_focus_child(page) &&
      !gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD))
    gtk_root_set_focus(gtk_widget_get_root(page), NULL);
}
