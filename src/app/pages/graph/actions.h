/* Defines the "graph." actions of the Graph page and their keyboard shortcuts. */

#pragma once

#include "app/pages/graph/canvas.h"

/* Gives the actions and their Ctrl shortcuts to `page`, which holds `canvas`. An action on the
 * selection is enabled only while it applies to the selected item. */
void tf_graph_actions_install(GtkWidget *page, TfCanvas *canvas);

/* Returns a new controller, which the caller owns. With `plain` it has the shortcuts without Ctrl,
 * which only the canvas may handle; otherwise it has those with Ctrl. */
GtkEventController *tf_graph_shortcuts_new(gboolean plain);

/* Returns the shortcut to show in a menu beside the action `name`, which starts with "graph.", or
 * NULL if it has none. The caller frees the string. */
char *tf_graph_actions_get_accelerator(const char *name);
