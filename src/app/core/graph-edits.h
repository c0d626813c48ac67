/* Edits the fusion graph of a selection's document. Each edit is one undo step, and a type or
 * source that the user adds becomes the selection. */

#pragma once

#include "app/core/selection.h"
#include "render/graph/geometry.h"

/* Adds a type at `place`, or leaves its position to the automatic layout if that is NULL. Unless
 * `related` is NULL, it also adds a relation from the type of that name to the new one. */
void tf_graph_add_type(TfSelection *selection, const TfPoint *place, const char *related);

/* Adds a relation between the two named types, or a constraint if they are the same type. */
void tf_graph_connect(TfSelection *selection, const char *from, const char *to);

/* Lays out all types anew. If no type moves, there is no undo step. */
void tf_graph_arrange(TfSelection *selection);

/* Moves the selected type. Consecutive nudges of one type make one undo step. */
void tf_graph_move(TfSelection *selection, TfPoint place, gboolean is_nudge);

/* Renames the selected type or source, or fails if the study refuses the name. Sources that still
 * have the default name made from a type's name are renamed with that type. */
gboolean tf_graph_rename(TfSelection *selection, const char *name, GError **error);

/* Deletes the selected type or source. */
void tf_graph_delete(TfSelection *selection);

/* These act on the selected source. A swap reverses its direction, and a source that is made the
 * target is also enabled, and is then a relation. Only a loop can be made a constraint. */
void tf_graph_swap(TfSelection *selection);
void tf_graph_toggle_enabled(TfSelection *selection);
void tf_graph_make_target(TfSelection *selection);
void tf_graph_make_constraint(TfSelection *selection);
