#include "app/widgets/clicks.h"

#include <gtk/gtk.h>

#define ANY_BUTTON (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)

static gboolean
on_event(GtkEventControllerLegacy *controller, GdkEvent *event, gpointer data)
{
  gboolean *is_pressed = data;
  GdkEventType type = gdk_event_get_event_type(event);
  if (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE)
    *is_pressed = type == GDK_BUTTON_PRESS;
  if (type != GDK_MOTION_NOTIFY || (gdk_event_get_modifier_state(event) & ANY_BUTTON))
    return GDK_EVENT_PROPAGATE;
  /* A real motion shows that the release went elsewhere, as it does after moving the window. */
  if (gdk_event_get_time(event) != GDK_CURRENT_TIME)
    *is_pressed = FALSE;
  return *is_pressed;
}

static void
on_windows_changed(GListModel *windows, guint position, guint removed, guint added)
{
  for (guint i = position; i < position + added; i++) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
    GtkEventController *controller = gtk_event_controller_legacy_new();
    gboolean *is_pressed = g_new0(gboolean, 1);
    g_object_set_data_full(G_OBJECT(controller), "is-pressed", is_pressed, g_free);
    g_signal_connect(controller, "event", G_CALLBACK(on_event), is_pressed);
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_limit(controller, GTK_LIMIT_NONE);
    gtk_widget_add_controller(window, controller);
  }
}

void
tf_work_around_lost_clicks(void)
{
  g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                   NULL);
}
