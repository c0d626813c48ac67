/* Places the types of a study on the canvas, so that nodes and labels do not overlap and few edges
 * cross.
 *
 * It minimizes a weighted sum of such faults, in the manner of Davidson and Harel's energy
 * function, by inserting nodes greedily on a lattice. One insertion costs O(cells × degree × (nodes
 * + edges)). */

#pragma once

#include "study/document/study.h"

/* Returns whether every type has a usable place on the canvas. */
gboolean tf_graph_layout_is_complete(const TfStudy *study);

/* Gives a place to each type that has none, and leaves the others where they are. The result
 * depends only on the graph: not on files, fonts or chance. */
void tf_graph_layout_complete(TfStudy *study);

/* Places all types anew. */
void tf_graph_layout_arrange(TfStudy *study);
