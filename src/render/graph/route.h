/* Routes the edges of a fusion graph around its nodes, and places their labels. */

#pragma once

#include "render/graph/scene.h"

/* Sets each edge's path and label position, and the scene's bounds, given the nodes. Each edge
 * greedily takes the least obstructed of a few shapes. That costs O(edges × items) box tests, few
 * enough to repeat while a node is dragged. */
void tf_route_edges(TfScene *scene);

/* These fill in the path of one edge, which need not belong to a scene, without avoiding anything.
 * A link between two nodes bows sideways by `bend` at its middle. A loop stands off its node in the
 * direction `angle`, in radians. */
void tf_route_link(TfSceneItem *edge, TfBox from, TfBox to, double bend);
void tf_route_loop(TfSceneItem *edge, TfBox node, double angle, double radius);
