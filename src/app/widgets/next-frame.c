#include "app/widgets/next-frame.h"

typedef struct {
  GtkWidget *widget; /* weak */
  GObject *owner;    /* weak */
  TfFrameFunc func;
} Call;

static void
clear_call(gpointer data)
{
  Call *call = data;

  g_clear_weak_pointer(&call->widget);
  g_clear_weak_pointer(&call->owner);
}

static void
release_call(gpointer call)
{
  g_rc_box_release_full(call, clear_call);
}

static void
release_handler(gpointer call, GClosure *closure)
{
  release_call(call);
}

static void wait_for_frame(Call *call);

static gboolean
on_drawn(gpointer data)
{
  Call *call = data;

  if (!call->widget || !call->owner)
    return G_SOURCE_REMOVE;
  if (gtk_widget_get_mapped(call->widget))
    call->func(call->owner);
  else
    wait_for_frame(call);
  return G_SOURCE_REMOVE;
}

/* A tick starts a frame, which is finished before any idle callback runs. */
static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer call)
{
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, on_drawn, g_rc_box_acquire(call), release_call);
  return G_SOURCE_REMOVE;
}

static void
on_mapped(GtkWidget *widget, Call *call)
{
  wait_for_frame(call);
  g_signal_handlers_disconnect_by_data(widget, call);
}

static void
wait_for_frame(Call *call)
{
  if (gtk_widget_get_mapped(call->widget))
    gtk_widget_add_tick_callback(call->widget, on_tick, g_rc_box_acquire(call), release_call);
  else
    g_signal_connect_data(call->widget, "map", G_CALLBACK(on_mapped), g_rc_box_acquire(call),
                          release_handler, 0);
}

void
tf_after_next_frame(gpointer widget, TfFrameFunc func, gpointer owner)
{
  Call *call = g_rc_box_new0(Call);

  g_set_weak_pointer(&call->widget, widget);
  g_set_weak_pointer(&call->owner, owner);
  call->func = func;
  wait_for_frame(call);
  release_call(call);
}
