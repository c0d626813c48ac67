#pragma once

#include "render/graph/scene.h"

/* Given the nodes, lays each edge's path, places its label, and sets the scene's bounds. */
void tf_route_edges(TfScene *scene);

/* These fill in the path of an edge that belongs to no scene yet. A link bows sideways by `bend` at
 * its middle; a loop stands off its node at `angle`. */
void tf_route_link(TfSceneItem *edge, TfBox from, TfBox to, double bend);
void tf_route_loop(TfSceneItem *edge, TfBox node, double angle, double radius);
