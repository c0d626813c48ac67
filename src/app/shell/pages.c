#include "config.h"

#include "app/shell/pages.h"

#include "app/pages/compare/compare-page.h"
#include "app/pages/explore/explore-page.h"
#include "app/pages/fit/fit-page.h"
#include "app/pages/graph/graph-page.h"
#include "app/pages/predictions/predictions-page.h"

#include <glib/gi18n.h>

const TfPage tf_pages[] = {
    /* The user chooses the data to fuse. */
    {"graph", NC_("page", "Graph"), "tf-graph-symbolic", tf_graph_page_new},
    /* The user follows the fit and judges its quality. */
    {"fit", NC_("page", "Fit"), "tf-fit-symbolic", tf_fit_page_new},
    /* The user picks the candidates to test. */
    {"predictions", NC_("page", "Predictions"), "view-list-ordered-symbolic",
     tf_predictions_page_new},
    /* The user compares ranks, initializations and sources. */
    {"compare", NC_("page", "Compare"), "tf-compare-symbolic", tf_compare_page_new},
    /* The user inspects what the model has learnt. */
    {"explore", NC_("page", "Explore"), "tf-explore-symbolic", tf_explore_page_new},
    {0},
};

/* Making all pages at once would stall the window, so each has a frame that is filled in a later
 * turn of the main loop, or as soon as it is shown. */
#define FILL_INTERVAL_MS 150
#define WIDGETS_PER_TURN 200
#define PENDING_KEY "tf-page-order"

typedef struct {
  const TfPage *page;
  TfWorkspace *workspace;
  guint delay;
} PendingPage;

static void
pending_page_free(gpointer data)
{
  PendingPage *pending = data;
  g_clear_handle_id(&pending->delay, g_source_remove);
  g_object_unref(pending->workspace);
  g_free(pending);
}

static void
fill(gpointer frame)
{
  PendingPage *pending = g_object_steal_data(frame, PENDING_KEY);
  if (!pending)
    return;
  adw_bin_set_child(frame, pending->page->make(pending->workspace));
  pending_page_free(pending);
}

void
tf_pages_add(AdwViewStack *stack, TfWorkspace *workspace)
{
  for (const TfPage *page = tf_pages; page->name; page++) {
    GtkWidget *frame = adw_bin_new();
    PendingPage pending = {page, g_object_ref(workspace),
                           g_timeout_add_once((page - tf_pages) * FILL_INTERVAL_MS, fill, frame)};
    g_object_set_data_full(G_OBJECT(frame), PENDING_KEY, g_memdup2(&pending, sizeof pending),
                           pending_page_free);
    g_signal_connect(frame, "map", G_CALLBACK(fill), NULL);
    adw_view_stack_add_titled_with_icon(stack, frame, page->name,
                                        g_dpgettext2(NULL, "page", page->title), page->icon);
  }
}

static gboolean
is_retired(AdwViewStack *stack, GtkWidget *frame)
{
  return adw_view_stack_page_get_name(adw_view_stack_get_page(stack, frame)) == NULL;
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

/* Most of a page's widgets are the cells of its lists. Those are cut loose now and freed later. */
static void
remove_frame(AdwViewStack *stack, GtkWidget *frame)
{
  GPtrArray *contents = g_ptr_array_new_with_free_func(g_object_unref);
  collect_list_contents(frame, FALSE, contents);
  adw_view_stack_remove(stack, frame);
  g_idle_add_full(G_PRIORITY_LOW, free_some, contents, (GDestroyNotify)g_ptr_array_unref);
}

static gboolean
remove_one_retired(gpointer stack)
{
  for (GtkWidget *frame = gtk_widget_get_first_child(stack); frame;
       frame = gtk_widget_get_next_sibling(frame))
    if (is_retired(stack, frame)) {
      remove_frame(stack, frame);
      return G_SOURCE_CONTINUE;
    }
  return G_SOURCE_REMOVE;
}

static void
retire(AdwViewStack *stack, GtkWidget *frame)
{
  AdwViewStackPage *page = adw_view_stack_get_page(stack, frame);
  g_object_set_data(G_OBJECT(frame), PENDING_KEY, NULL);
  adw_view_stack_page_set_name(page, NULL);
  adw_view_stack_page_set_visible(page, FALSE);
  gtk_widget_hide(frame);
}

void
tf_pages_retire(AdwViewStack *stack)
{
  /* The visible page goes last, or the stack would show each of the others in its place. */
  GtkWidget *shown = adw_view_stack_get_visible_child(stack);
  for (GtkWidget *frame = gtk_widget_get_first_child(GTK_WIDGET(stack)); frame;
       frame = gtk_widget_get_next_sibling(frame))
    if (frame != shown)
      retire(stack, frame);
  if (shown)
    retire(stack, shown);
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
  fill(frame);
  adw_view_stack_set_visible_child(stack, frame);
  GtkWidget *page = adw_bin_get_child(ADW_BIN(frame));
  if (!gtk_widget_grab_focus(page) && !gtk_widget_get_focus_child(page) &&
      !gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD))
    gtk_root_set_focus(gtk_widget_get_root(page), NULL);
}
