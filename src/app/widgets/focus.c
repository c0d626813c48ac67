#include "app/widgets/focus.h"

static GtkWidget *
find_closed_popover_with_focus(GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus(window);
  GtkWidget *popover = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
  return popover && !gtk_widget_get_visible(popover) ? popover : NULL;
}

static gboolean
restore_focus(gpointer window)
{
  GtkWidget *popover = find_closed_popover_with_focus(window);
  if (popover) {
    gtk_window_set_focus(window, NULL);
    gtk_widget_grab_focus(gtk_widget_get_parent(popover));
  }
  return G_SOURCE_REMOVE;
}

/* The focus is restored later, since a popover may be given the focus just before it opens. */
static void
on_focus_moved(GtkWindow *window)
{
  if (find_closed_popover_with_focus(window))
    g_idle_add_full(G_PRIORITY_DEFAULT, restore_focus, g_object_ref(window), g_object_unref);
}

void
tf_focus_guard(GtkWindow *window)
{
  g_signal_connect(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), NULL);
}
