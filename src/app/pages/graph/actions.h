#pragma once

#include "app/pages/graph/canvas.h"

/* Gives `page`, which holds the canvas, the "graph" actions and their shortcuts. Those that act on
 * the selection are enabled only while they apply to it. */
void tf_graph_actions_install(GtkWidget *page, TfCanvas *canvas);

/* The keys of those actions: the plain ones, which only the canvas may take, or those with Ctrl. */
GtkEventController *tf_graph_shortcuts_new(gboolean plain);

/* The key to show in a menu beside "graph.NAME", or NULL. */
char *tf_graph_actions_get_accelerator(const char *name);
