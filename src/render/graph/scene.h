/* Turns a study's fusion graph into shapes and text, and finds the item at a point or in a
 * direction. */

#pragma once

#include "base/ids.h"
#include "fit/preprocess/plan.h"
#include "render/graph/geometry.h"
#include "runs/run-metadata.h"
#include "study/loaded-study.h"

#include <pango/pango.h>

#define TF_PATH_POINTS 49

/* An item is either a node, which shows a type, or an edge, which shows a source. */
typedef struct {
  char *name;
  TfBox box; /* the node, or the edge's label */
  PangoLayout *title;
  PangoLayout *detail;
  char *description; /* all that it shows and its findings, as lines of text */
  gboolean has_finding;
  TfSeverity severity; /* of its worst finding */

  /* The rest is for edges. */
  guint from; /* nodes; the same for a loop */
  guint to;
  TfPoint path[TF_PATH_POINTS]; /* from border to border */
  double width;
  gboolean has_arrow;
  gboolean is_target;
  gboolean is_enabled;
  gboolean has_file;
} TfSceneItem;

/* A scene's units are pixels at 100% zoom. It needs no display, and belongs to the thread that made
 * it. */
typedef struct {
  guint n_nodes;
  guint n_items;
  TfSceneItem *items; /* the study's types, then its sources */
  TfBox bounds;
} TfScene;

/* The facts are whatever is known of the study's data. Any field may be NULL, or describe an
 * earlier study, but a plan needs its loaded study. */
typedef struct {
  const TfLoadedStudy *loaded;
  const TfPlan *plan;            /* for the problem of `loaded` */
  GHashTable *source_values;     /* a source's name to the average precision it adds, a double */
  const TfRunMetadata *metadata; /* of a run of the study, to describe that rather than its files */
} TfSceneFacts;

/* Returns a new scene, which keeps no pointer into `study` or `facts`. Types without a place are
 * drawn where the automatic layout would put them. */
TfScene *tf_scene_new(const TfStudy *study, const TfSceneFacts *facts);

void tf_scene_free(TfScene *scene);

/* Moves a node and routes all edges anew. The study does not change. */
void tf_scene_move_node(TfScene *scene, guint node, TfPoint centre);

/* Returns the index of the node or edge of that name, or TF_NONE. */
guint tf_scene_find(const TfScene *scene, gboolean is_node, const char *name);

/* Returns the index of the topmost item at `point`, or TF_NONE. An edge's line is hit from as far
 * away as `slack`. */
guint tf_scene_pick(const TfScene *scene, TfPoint point, double slack);

/* Returns the item that an arrow key leads to from `item`, or TF_NONE. `direction` is a unit
 * vector. */
guint tf_scene_find_neighbour(const TfScene *scene, guint item, TfPoint direction);

/* A node's handle is the disc from which the user drags a new edge. */
#define TF_HANDLE_RADIUS 10.0

/* Returns the centre of a node's handle. */
TfPoint tf_scene_get_handle(const TfScene *scene, guint node);

/* This much room is left before the target's name, for its star. */
#define TF_STAR_ROOM 15.0

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfScene, tf_scene_free)
