/* Builds and shows the menus of the canvas. */

#pragma once

#include "app/pages/graph/canvas.h"

/* Shows the context menu of the selected item, or of the graph if nothing is selected. The menu
 * opens at a point of the canvas, or at the selection if `point` is NULL. */
void tf_graph_show_menu(TfCanvas *canvas, const TfPoint *point);

/* Returns a new menu of the types to which the selected type can be joined, or of every pair of
 * types if none is selected. The caller owns the menu. */
GMenuModel *tf_graph_connect_menu_new(TfSelection *selection);

/* Shows the menu of tf_graph_connect_menu_new() at the selection. */
void tf_graph_show_connect_menu(TfCanvas *canvas);
