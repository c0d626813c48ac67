#pragma once

#include "app/pages/graph/canvas.h"

/* What can be done with the selection, or with the graph if there is none. It opens at a point of
 * the canvas, or at the selection if `point` is NULL. */
void tf_graph_show_menu(TfCanvas *canvas, const TfPoint *point);

/* The types to which the selected one can be joined, or every pair if no type is selected. */
GMenuModel *tf_graph_connect_menu_new(TfSelection *selection);
void tf_graph_show_connect_menu(TfCanvas *canvas);
