#pragma once

#include "base/ids.h"
#include "fit/preprocess/plan.h"
#include "render/graph/geometry.h"
#include "runs/run-metadata.h"
#include "study/loaded-study.h"

#include <pango/pango.h>

#define TF_PATH_POINTS 49

/* A node, which is a type, or an edge, which is a source. */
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
  gboolean is_target;
  gboolean is_enabled;
  gboolean has_file;
} TfSceneItem;

/* The graph as shapes and text, in units that are pixels at 100% zoom. It needs no display, and
 * belongs to the thread that made it. */
typedef struct {
  guint n_nodes;
  guint n_items;
  TfSceneItem *items; /* the study's types, then its sources */
  TfBox bounds;
} TfScene;

/* Whatever is known of the study's data. Any of it may be NULL, or describe an earlier study. */
typedef struct {
  const TfLoadedStudy *loaded;
  const TfPlan *plan;            /* of the survey's problem */
  GHashTable *source_values;     /* a source's name to the average precision it adds, a double */
  const TfRunMetadata *metadata; /* of a run of the study, to describe that rather than its files */
} TfSceneFacts;

/* Types without a place are drawn where the automatic layout would put them. */
TfScene *tf_scene_new(const TfStudy *study, const TfSceneFacts *facts);
void tf_scene_free(TfScene *scene);

void tf_scene_move_node(TfScene *scene, guint node, TfPoint centre);

/* These return an item, or TF_NONE. A line is hit from as far as `slack`. */
guint tf_scene_find(const TfScene *scene, gboolean is_node, const char *name);
guint tf_scene_pick(const TfScene *scene, TfPoint point, double slack);

/* Where an arrow key leads from `item`; `direction` is a unit vector. */
guint tf_scene_find_neighbour(const TfScene *scene, guint item, TfPoint direction);

/* The spot on a node from which a new edge is drawn. */
#define TF_HANDLE_RADIUS 10.0
TfPoint tf_scene_get_handle(const TfScene *scene, guint node);

/* The room before the target's name, for its star. */
#define TF_STAR_ROOM 15.0

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfScene, tf_scene_free)
