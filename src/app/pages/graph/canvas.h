/* The canvas shows the study as a graph of types and sources, and lets the user edit it. Its keys
 * and menus activate the "graph." actions, which an ancestor must hold. */

#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"
#include "render/graph/scene.h"

#include <gtk/gtk.h>

/* The read-only property "zoom" is notified when the zoom changes. */
#define TF_TYPE_CANVAS (tf_canvas_get_type())
G_DECLARE_FINAL_TYPE(TfCanvas, tf_canvas, TF, CANVAS, GtkWidget)

/* Connects the canvas to `workspace` and creates its selection. Call it once, before anything
 * else. */
void tf_canvas_set_workspace(TfCanvas *self, TfWorkspace *workspace);

TfWorkspace *tf_canvas_get_workspace(TfCanvas *self);
TfSelection *tf_canvas_get_selection(TfCanvas *self);

double tf_canvas_get_zoom(TfCanvas *self);

/* Multiplies the zoom by `factor`, within limits, around the middle of the view. */
void tf_canvas_zoom(TfCanvas *self, double factor);

/* Keeps the whole graph in view until the user moves the view or a node. */
void tf_canvas_fit(TfCanvas *self);

/* Adds a type at a point of the widget, and asks for its name. */
void tf_canvas_add_type_at(TfCanvas *self, double x, double y);

/* Shows a new popover at a point of the widget, or at the selection if `point` is NULL. The canvas
 * takes ownership of `popover`, and releases it once it has closed. */
void tf_canvas_show_popover(TfCanvas *self, GtkPopover *popover, const TfPoint *point);

/* Lets files be dropped on `widget`, which is the canvas or holds it without a margin. */
void tf_canvas_accept_drops(TfCanvas *self, GtkWidget *widget);
