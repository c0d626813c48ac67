#pragma once

#include "app/pages/graph/canvas.h"
#include "render/graph/graph-paint.h"

/* What the canvas shares with its view (canvas-view.c), its pointer (canvas-pointer.c) and its keys
 * (canvas-keys.c). */

typedef enum {
  TF_DRAG_NONE,
  TF_DRAG_PAN,
  TF_DRAG_MOVE,
  TF_DRAG_CONNECT,
} TfDragKind;

typedef struct {
  TfDragKind kind;
  gboolean has_moved; /* further than a click would */
  guint item;         /* where it began */
  TfPoint start;      /* in the widget */
  TfPoint home;       /* where the node was, or the middle of the view */
  TfSceneItem draft;
  TfBox ghost;
} TfDrag;

struct _TfCanvas {
  GtkWidget parent_instance;

  TfWorkspace *workspace;
  TfSelection *selection;
  TfScene *scene;
  TfGraphMarks marks;

  /* An invisible widget over each item, which takes the focus and speaks to a screen reader. */
  GPtrArray *proxies;

  TfPoint middle; /* the point of the scene that is in the middle of the widget */
  double zoom;
  guint zoom_notice;
  gboolean keeps_fitted;

  TfDrag drag;
  TfPoint pointer; /* in the widget */
  double pinch_zoom;
};

void tf_canvas_select(TfCanvas *self, guint item);

TfPoint tf_canvas_to_scene(TfCanvas *self, TfPoint point);
GdkRectangle tf_canvas_locate(TfCanvas *self, guint item);
void tf_canvas_apply_fit(TfCanvas *self);
void tf_canvas_look_at(TfCanvas *self, TfPoint middle);

/* By pixels of the widget. */
void tf_canvas_pan(TfCanvas *self, double dx, double dy);

/* `fixed`, a point of the widget, stays over the same point of the scene. */
void tf_canvas_zoom_around(TfCanvas *self, double factor, TfPoint fixed);

/* Pans as little as it takes. */
void tf_canvas_reveal(TfCanvas *self, guint item);

void tf_canvas_init_pointer(TfCanvas *self);

/* Puts back whatever a drag under way has moved. */
void tf_canvas_cancel_drag(TfCanvas *self);

void tf_canvas_init_keys(TfCanvas *self);
