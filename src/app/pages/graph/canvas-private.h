/* Declares what the parts of the canvas share: the widget (canvas.c), its panning and zooming
 * (canvas-view.c), and its handling of the pointer (canvas-pointer.c) and keys (canvas-keys.c). An
 * `item` is an index into the scene's items, among which the nodes come first. */

#pragma once

#include "app/pages/graph/canvas.h"
#include "render/graph/graph-paint.h"

typedef enum {
  TF_DRAG_NONE,
  TF_DRAG_PAN,
  TF_DRAG_MOVE,
  TF_DRAG_CONNECT,
} TfDragKind;

typedef struct {
  TfDragKind kind;
  gboolean has_moved;   /* further than a click would */
  guint item;           /* the item on which the drag began, or TF_NONE */
  TfPoint start;        /* in the widget */
  TfPoint home;         /* where the node was, or the middle of the view */
  TfSceneItem new_edge; /* the edge that is being drawn */
  TfBox new_node;       /* the type that the edge would create */
} TfDrag;

struct _TfCanvas {
  GtkWidget parent_instance;

  TfWorkspace *workspace;
  TfSelection *selection;
  TfScene *scene;
  TfGraphMarks marks;

  /* Each item has an invisible widget over it, which holds the focus and describes the item to a
   * screen reader. */
  GPtrArray *proxies;

  TfPoint middle; /* the point of the scene that is in the middle of the widget */
  double zoom;
  guint zoom_notify_source;
  gboolean keeps_fitted; /* the graph is fitted to the widget at each layout */

  TfDrag drag;
  TfPoint pointer;   /* in the widget */
  double pinch_zoom; /* the zoom when the pinch began */
};

/* Selects the type or source of `item`, or nothing if that is TF_NONE. */
void tf_canvas_select(TfCanvas *self, guint item);

/* Converts a point of the widget to a point of the scene. */
TfPoint tf_canvas_to_scene(TfCanvas *self, TfPoint point);

/* Returns the box of `item` in the widget's coordinates. */
GdkRectangle tf_canvas_locate(TfCanvas *self, guint item);

/* Sets the middle and the zoom so that the whole scene fits. Unlike tf_canvas_fit(), it queues no
 * layout, so it can be called during one. */
void tf_canvas_apply_fit(TfCanvas *self);

/* Centres the view on a point of the scene, and stops keeping the graph fitted. */
void tf_canvas_look_at(TfCanvas *self, TfPoint middle);

/* Moves the view by a distance in pixels of the widget. */
void tf_canvas_pan(TfCanvas *self, double dx, double dy);

/* Zooms by `factor` so that `fixed`, a point of the widget, stays over the same point of the
 * scene. */
void tf_canvas_zoom_around(TfCanvas *self, double factor, TfPoint fixed);

/* Brings `item` into view, by refitting a fitted graph or else by panning as little as possible. */
void tf_canvas_reveal(TfCanvas *self, guint item);

/* Adds the event controllers for the pointer. */
void tf_canvas_init_pointer(TfCanvas *self);

/* Ends any drag, and returns a dragged node to where it was. */
void tf_canvas_cancel_drag(TfCanvas *self);

/* Adds the event controllers for the keyboard. */
void tf_canvas_init_keys(TfCanvas *self);
