/* Brings data files into the graph, from a file chooser or a drop, by opening the import
 * dialogs. */

#pragma once

#include "app/pages/graph/canvas.h"

/* Asks for a file and previews it for the selected source, which must exist. */
void tf_graph_attach(TfCanvas *canvas);

/* Opens the import preview for the selected source, which must have a file. */
void tf_graph_review_import(TfCanvas *canvas);

/* Asks for files, and proposes their types and edges. */
void tf_graph_add_files(TfCanvas *canvas);

/* Handles a drop of `files`, a borrowed list of GFile, and returns whether it was accepted. A study
 * file is opened. A single data file goes to the selected source, if there is one; otherwise types
 * and edges are proposed. Files without a local path are refused. */
gboolean tf_graph_take_dropped_files(TfCanvas *canvas, GSList *files);
