#pragma once

#include "app/pages/graph/canvas.h"

/* The ways in which files come into the graph. */

/* These two act on the selected source. */
void tf_graph_attach(TfCanvas *canvas);
void tf_graph_review_import(TfCanvas *canvas);

/* Asks for files, and proposes their types and edges. */
void tf_graph_add_files(TfCanvas *canvas);

/* `files` holds GFiles. A single one is attached to the selected source, if there is one. */
gboolean tf_graph_take_dropped_files(TfCanvas *canvas, GSList *files);
