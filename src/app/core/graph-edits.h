#pragma once

#include "app/core/selection.h"
#include "render/graph/geometry.h"

/* Changes to the graph, each one step to undo. Whatever they add becomes the selection. */

/* With `place` NULL the layout finds one. Unless `related` is NULL, a relation leads from that type
 * to the new one. */
void tf_graph_add_type(TfSelection *selection, const TfPoint *place, const char *related);

/* A relation, or a constraint if the two are the same. */
void tf_graph_connect(TfSelection *selection, const char *from, const char *to);

void tf_graph_arrange(TfSelection *selection);

/* The rest act on the selected item. Nudges of one type in a row make one step. */
void tf_graph_move(TfSelection *selection, TfPoint place, gboolean is_nudge);
gboolean tf_graph_rename(TfSelection *selection, const char *name, GError **error);
void tf_graph_delete(TfSelection *selection);
void tf_graph_swap(TfSelection *selection);
void tf_graph_toggle_enabled(TfSelection *selection);
void tf_graph_make_target(TfSelection *selection);
