/* Handles the keyboard on the canvas. */

#include "app/core/graph-edits.h"
#include "app/pages/graph/actions.h"
#include "app/pages/graph/canvas-private.h"
#include "platform/keys.h"

#define NUDGE 20.0    /* in the scene */
#define PAN_STEP 60.0 /* in the widget */

static void
press_arrow(TfCanvas *self, TfPoint direction, GdkModifierType state)
{
  guint item = self->marks.selected;
  if (state & TF_PRIMARY_MASK) {
    tf_canvas_pan(self, PAN_STEP * direction.x, PAN_STEP * direction.y);
  } else if (item == TF_NONE) {
    tf_canvas_select(self, 0);
  } else if (!(state & GDK_SHIFT_MASK)) {
    guint neighbour = tf_scene_find_neighbour(self->scene, item, direction);
    tf_canvas_select(self, neighbour != TF_NONE ? neighbour : item);
  } else if (item < self->scene->n_nodes) {
    TfBox box = self->scene->items[item].box;
    tf_canvas_look_at(self, self->middle);
    tf_graph_move(self->selection,
                  (TfPoint){box.x + NUDGE * direction.x, box.y + NUDGE * direction.y}, TRUE);
    tf_canvas_reveal(self, item);
  }
}

/* Steps through the items in order. Unlike the arrow keys, this is sure to reach every item. */
static void
select_next(TfCanvas *self, gboolean forward)
{
  guint count = self->scene->n_items;
  guint item = self->marks.selected;
  if (item == TF_NONE)
    tf_canvas_select(self, forward ? 0 : count - 1);
  else
    tf_canvas_select(self, (item + (forward ? 1 : count - 1)) % count);
}

static gboolean
on_key_pressed(TfCanvas *self, guint key, guint code, GdkModifierType state)
{
  TfPoint direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                       (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  if (self->scene->n_items == 0 || state & GDK_ALT_MASK)
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Escape && self->drag.kind != TF_DRAG_NONE)
    tf_canvas_cancel_drag(self);
  else if (key == GDK_KEY_Escape && self->marks.selected != TF_NONE)
    tf_canvas_select(self, TF_NONE);
  else if (direction.x != 0 || direction.y != 0)
    press_arrow(self, direction, state);
  else if ((key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up) && !(state & TF_PRIMARY_MASK))
    select_next(self, key == GDK_KEY_Page_Down);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

void
tf_canvas_init_keys(TfCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(GTK_WIDGET(self), tf_graph_shortcuts_new(TRUE));
}
