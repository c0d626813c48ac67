/* Handles the mouse, the touchpad and dropped files on the canvas. */

#include "config.h"

#include "app/core/graph-edits.h"
#include "app/pages/graph/attach.h"
#include "app/pages/graph/canvas-private.h"
#include "app/pages/graph/menus.h"
#include "platform/keys.h"
#include "render/graph/route.h"

#include <glib/gi18n.h>

/* These distances are in pixels of the widget. */
#define CLICK_SLOP 5.0
#define LINE_SLACK 7.0
#define DROP_SLACK 18.0
#define HANDLE_SLACK 5.0
#define SNAP 7.0
#define WHEEL_STEP 48.0

#define TOOLTIP_WIDTH 56 /* characters */
#define WHEEL_ZOOM 1.12
#define NEW_EDGE_WIDTH 2.5
#define NEW_EDGE_LOOP_RADIUS 22.0
#define GHOST_CLEARANCE 40.0

static const TfBox new_node_size = {0, 0, 140, 56};

static guint
pick(TfCanvas *self, TfPoint point, double slack)
{
  return tf_scene_pick(self->scene, tf_canvas_to_scene(self, point), slack / self->zoom);
}

/* Returns the node whose handle is, or would appear, at a point of the widget, or else TF_NONE. */
static guint
pick_handle(TfCanvas *self, TfPoint point)
{
  TfPoint place = tf_canvas_to_scene(self, point);
  for (guint node = 0; node < self->scene->n_nodes; node++)
    if (tf_point_distance(place, tf_scene_get_handle(self->scene, node)) <=
        TF_HANDLE_RADIUS + MIN(HANDLE_SLACK / self->zoom, TF_HANDLE_RADIUS))
      return node;
  return TF_NONE;
}

static guint
pick_item(TfCanvas *self, TfPoint point)
{
  guint handle = pick_handle(self, point);
  return handle != TF_NONE ? handle : pick(self, point, LINE_SLACK);
}

static void
set_mark(TfCanvas *self, guint *mark, guint item)
{
  if (*mark != item)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  *mark = item;
}

static void
on_motion(TfCanvas *self, double x, double y)
{
  self->pointer = (TfPoint){x, y};
  if (self->drag.kind != TF_DRAG_NONE)
    return;
  set_mark(self, &self->marks.hovered, pick_item(self, self->pointer));
  const char *cursor = pick_handle(self, self->pointer) != TF_NONE  ? "crosshair"
                       : self->marks.hovered < self->scene->n_nodes ? "grab"
                                                                    : NULL;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursor);
}

static void
on_leave(TfCanvas *self)
{
  set_mark(self, &self->marks.hovered, TF_NONE);
}

static gboolean
on_query_tooltip(TfCanvas *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  TfPoint point = {x, y};
  guint item = by_keyboard ? self->marks.selected : pick_item(self, point);
  if (item == TF_NONE || self->drag.kind != TF_DRAG_NONE ||
      GTK_IS_POPOVER(gtk_widget_get_focus_child(GTK_WIDGET(self))))
    return FALSE;

  g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>\n%s", self->scene->items[item].name,
                                                    self->scene->items[item].description);
  if (!by_keyboard && pick_handle(self, point) != TF_NONE)
    gtk_tooltip_set_text(tooltip, _("Drag to another type for a relation, or back to this one for "
                                    "a constraint"));
  else
    gtk_tooltip_set_custom(tooltip,
                           g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "wrap",
                                        TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                        TOOLTIP_WIDTH, NULL));
  return TRUE;
}

static void
add_type(TfCanvas *self, TfPoint place, const char *related)
{
  tf_canvas_look_at(self, self->middle);
  tf_graph_add_type(self->selection, &place, related);
  gtk_widget_activate_action(GTK_WIDGET(self), "graph.rename", NULL);
}

void
tf_canvas_add_type_at(TfCanvas *self, double x, double y)
{
  add_type(self, tf_canvas_to_scene(self, (TfPoint){x, y}), NULL);
}

/* Dragging */

void
tf_canvas_cancel_drag(TfCanvas *self)
{
  if (self->drag.kind == TF_DRAG_MOVE)
    tf_scene_move_node(self->scene, self->drag.item, self->drag.home);
  self->drag.kind = TF_DRAG_NONE;
  self->marks.drop_target = TF_NONE;
  self->marks.new_edge = NULL;
  self->marks.new_node = NULL;
  gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_drag_begin(TfCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
  TfPoint point = {x, y};
  guint button = gtk_gesture_single_get_current_button(gesture);
  if (button == GDK_BUTTON_SECONDARY)
    return;

  guint item = button == GDK_BUTTON_PRIMARY ? pick_item(self, point) : TF_NONE;
  self->drag = (TfDrag){.kind = TF_DRAG_PAN, .item = item, .start = point, .home = self->middle};
  if (item < self->scene->n_nodes) {
    self->drag.kind = pick_handle(self, point) == item ? TF_DRAG_CONNECT : TF_DRAG_MOVE;
    self->drag.home = tf_box_get_centre(self->scene->items[item].box);
  }
}

static guint
find_node_at(TfCanvas *self, TfPoint place, guint except)
{
  for (guint node = self->scene->n_nodes; node-- > 0;)
    if (node != except &&
        tf_box_contains(tf_box_grow(self->scene->items[node].box, TF_HANDLE_RADIUS), place))
      return node;
  return TF_NONE;
}

/* Updates the preview of the edge that is being dragged to `place`. Where there is room, it also
 * previews the type that releasing the button would create. */
static void
draw_draft(TfCanvas *self, TfPoint place)
{
  TfDrag *drag = &self->drag;
  TfBox origin = self->scene->items[drag->item].box;
  guint node = find_node_at(self, place, TF_NONE);

  drag->new_edge = (TfSceneItem){.from = drag->item, .to = node, .width = NEW_EDGE_WIDTH};
  drag->new_node = (TfBox){place.x, place.y, new_node_size.width, new_node_size.height};
  gboolean has_room = TRUE;
  for (guint i = 0; i < self->scene->n_items; i++) {
    double clearance = i < self->scene->n_nodes ? GHOST_CLEARANCE : 0;
    has_room &=
        tf_box_overlap(tf_box_grow(drag->new_node, clearance), self->scene->items[i].box) == 0;
  }

  drag->new_edge.has_arrow = node != drag->item;
  if (node == drag->item)
    tf_route_loop(&drag->new_edge, origin, -G_PI_2, NEW_EDGE_LOOP_RADIUS);
  else if (node != TF_NONE)
    tf_route_link(&drag->new_edge, origin, self->scene->items[node].box, 0);
  else
    tf_route_link(&drag->new_edge, origin,
                  has_room ? drag->new_node : (TfBox){.x = place.x, .y = place.y}, 0);
  self->marks.drop_target = node;
  self->marks.new_edge = &drag->new_edge;
  self->marks.new_node = has_room ? &drag->new_node : NULL;
}

/* Aligns the dragged node with any other node that is nearly in line with it. */
static TfPoint
snap(TfCanvas *self, TfPoint place)
{
  TfPoint snapped = place;
  for (guint node = 0; node < self->scene->n_nodes; node++) {
    TfBox other = self->scene->items[node].box;
    if (node != self->drag.item && fabs(other.x - place.x) * self->zoom < SNAP)
      snapped.x = other.x;
    if (node != self->drag.item && fabs(other.y - place.y) * self->zoom < SNAP)
      snapped.y = other.y;
  }
  return snapped;
}

static void
on_drag_update(TfCanvas *self, double dx, double dy)
{
  TfDrag *drag = &self->drag;
  drag->has_moved |= hypot(dx, dy) > CLICK_SLOP;
  if (drag->kind == TF_DRAG_NONE || !drag->has_moved)
    return;

  TfPoint place = tf_canvas_to_scene(self, (TfPoint){drag->start.x + dx, drag->start.y + dy});
  TfPoint moved = {drag->home.x + dx / self->zoom, drag->home.y + dy / self->zoom};
  tf_canvas_look_at(self, drag->kind == TF_DRAG_PAN ? tf_point_between(moved, drag->home, 2)
                                                    : self->middle);
  if (drag->kind == TF_DRAG_CONNECT) {
    draw_draft(self, place);
  } else if (drag->kind == TF_DRAG_MOVE && find_node_at(self, place, drag->item) != TF_NONE) {
    /* Nobody wants one type on top of another: dragging it there relates the two. */
    tf_scene_move_node(self->scene, drag->item, drag->home);
    draw_draft(self, place);
  } else if (drag->kind == TF_DRAG_MOVE) {
    self->marks.drop_target = TF_NONE;
    self->marks.new_edge = NULL;
    tf_scene_move_node(self->scene, drag->item, snap(self, moved));
  }
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                  self->marks.new_edge ? "crosshair" : "grabbing");
}

static void
on_drag_end(TfCanvas *self, double dx, double dy, GtkGestureSingle *gesture)
{
  on_drag_update(self, dx, dy);
  TfDrag drag = self->drag;
  TfGraphMarks marks = self->marks;
  if (drag.kind == TF_DRAG_NONE || drag.kind == TF_DRAG_PAN) {
    tf_canvas_cancel_drag(self);
    if (drag.kind == TF_DRAG_PAN && !drag.has_moved)
      tf_canvas_select(self, drag.item);
    return;
  }

  const TfSceneItem *items = self->scene->items;
  g_autofree char *name = g_strdup(items[drag.item].name);
  TfPoint place = tf_box_get_centre(items[drag.item].box);
  tf_canvas_cancel_drag(self);
  if (marks.drop_target != TF_NONE) {
    tf_graph_connect(self->selection, name, items[marks.drop_target].name);
  } else if (marks.new_node) {
    add_type(self, tf_box_get_centre(drag.new_node), name);
  } else if (drag.kind == TF_DRAG_MOVE && drag.has_moved) {
    tf_selection_select_type(self->selection, name);
    tf_graph_move(self->selection, place, FALSE);
  } else if (drag.kind == TF_DRAG_CONNECT && !drag.has_moved) {
    gtk_widget_activate_action(GTK_WIDGET(self), "graph.connect", NULL);
  }
}

/* Clicking */

static void
show_menu_at(TfCanvas *self, double x, double y)
{
  TfPoint point = {x, y};
  tf_canvas_cancel_drag(self);
  tf_canvas_select(self, pick_item(self, point));
  tf_graph_show_menu(self, &point);
}

static void
on_pressed(TfCanvas *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  on_motion(self, x, y);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  guint item = pick_item(self, (TfPoint){x, y});
  if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY && item != TF_NONE)
    tf_canvas_select(self, item);
}

/* Popovers open on release, because one that grabs the pointer earlier keeps the gestures from
 * ending. */
static void
on_released(TfCanvas *self, int count, double x, double y, GtkGestureSingle *gesture)
{
  guint button = gtk_gesture_single_get_current_button(gesture);
  if (button == GDK_BUTTON_SECONDARY) {
    show_menu_at(self, x, y);
  } else if (button == GDK_BUTTON_PRIMARY && count == 2) {
    tf_canvas_cancel_drag(self);
    if (pick_item(self, (TfPoint){x, y}) == TF_NONE)
      tf_canvas_add_type_at(self, x, y);
    else
      gtk_widget_activate_action(GTK_WIDGET(self), "graph.activate", NULL);
  }
}

/* Scrolling and zooming */

static gboolean
on_scroll(TfCanvas *self, double dx, double dy, GtkEventController *controller)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
  gboolean is_wheel = gtk_event_controller_scroll_get_unit(
                          GTK_EVENT_CONTROLLER_SCROLL(controller)) == GDK_SCROLL_UNIT_WHEEL;
  double step = is_wheel ? WHEEL_STEP : 1;
  if (state & TF_PRIMARY_MASK)
    tf_canvas_zoom_around(self, pow(WHEEL_ZOOM, -dy * step / WHEEL_STEP), self->pointer);
  else if (state & GDK_SHIFT_MASK)
    tf_canvas_pan(self, (dx + dy) * step, 0);
  else
    tf_canvas_pan(self, dx * step, dy * step);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin(TfCanvas *self)
{
  tf_canvas_cancel_drag(self);
  self->pinch_zoom = self->zoom;
}

static void
on_pinch(TfCanvas *self, double scale, GtkGesture *gesture)
{
  TfPoint centre = self->pointer;
  gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
  tf_canvas_zoom_around(self, self->pinch_zoom * scale / self->zoom, centre);
}

/* Dropping files */

static guint
pick_edge(TfCanvas *self, double x, double y)
{
  guint item = pick(self, (TfPoint){x, y}, DROP_SLACK);
  return item < self->scene->n_nodes ? TF_NONE : item;
}

static GdkDragAction
on_drop_motion(TfCanvas *self, double x, double y)
{
  set_mark(self, &self->marks.drop_target, pick_edge(self, x, y));
  return GDK_ACTION_COPY;
}

static void
on_drop_leave(TfCanvas *self)
{
  set_mark(self, &self->marks.drop_target, TF_NONE);
}

static gboolean
on_drop(TfCanvas *self, const GValue *value, double x, double y)
{
  guint edge = pick_edge(self, x, y);
  on_drop_leave(self);
  tf_canvas_select(self, edge);
  return tf_graph_take_dropped_files(self, g_value_get_boxed(value));
}

/* Adds `controller` to `widget`. Pairs of a signal's name and its handler follow, ending with
 * NULL. */
G_GNUC_NULL_TERMINATED static void
listen_to(TfCanvas *self, GtkWidget *widget, gpointer controller, ...)
{
  va_list handlers;
  va_start(handlers, controller);
  for (const char *signal; (signal = va_arg(handlers, const char *));)
    g_signal_connect_object(controller, signal, va_arg(handlers, GCallback), self,
                            G_CONNECT_SWAPPED);
  va_end(handlers);
  gtk_widget_add_controller(widget, controller);
}

void
tf_canvas_accept_drops(TfCanvas *self, GtkWidget *widget)
{
  listen_to(self, widget, gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY), "motion",
            on_drop_motion, "leave", on_drop_leave, "drop", on_drop, NULL);
}

void
tf_canvas_init_pointer(TfCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET(self);
  listen_to(self, widget, gtk_event_controller_motion_new(), "motion", on_motion, "leave", on_leave,
            NULL);
  listen_to(self, widget, g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL), "drag-begin",
            on_drag_begin, "drag-update", on_drag_update, "drag-end", on_drag_end, "cancel",
            tf_canvas_cancel_drag, NULL);
  listen_to(self, widget, g_object_new(GTK_TYPE_GESTURE_CLICK, "button", 0, NULL), "pressed",
            on_pressed, "released", on_released, NULL);
  listen_to(self, widget, g_object_new(GTK_TYPE_GESTURE_LONG_PRESS, "touch-only", TRUE, NULL),
            "pressed", show_menu_at, NULL);
  listen_to(self, widget, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
            "scroll", on_scroll, NULL);
  listen_to(self, widget, gtk_gesture_zoom_new(), "begin", on_pinch_begin, "scale-changed",
            on_pinch, NULL);
  gtk_widget_set_has_tooltip(widget, TRUE);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
