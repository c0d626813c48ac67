/* Each edge tries a few shapes and a few spots for its label, and takes the one that is least in
 * the way of the others. Parallel edges fan out far enough for their labels to lie side by side.
 * Two passes cost about 100 × edges × items box tests, little enough to repeat while dragging. */

#include "render/graph/route.h"

#define PASSES 2
#define NODE_GAP 3.0
#define LABEL_GAP 5.0
#define NODE_CLEARANCE 12.0
#define LOOP_RADIUS 22.0
#define LOOP_DIRECTIONS 24
#define LOOP_SIZES 3
#define BISECTIONS 16
#define STRIDE 4 /* points of a path per segment, when only looking for collisions */

/* These costs are in units of overlapping area. */
#define LINE_OVER_LABEL 250.0
#define LINE_UNDER_NODE 4000.0
#define LINE_ACROSS_LOOP 150.0
#define PER_DETOUR 3.0
#define PER_SLIDE 200.0

/* A curve is a quadratic Bézier curve from `from` to `to` or, if `radius` is positive, a circle
 * around `from`. */
typedef struct {
  TfPoint from;
  TfPoint to;
  TfPoint control;
  double radius;
  double angle;
} Curve;

static TfPoint
curve_at(const Curve *curve, double t)
{
  if (curve->radius > 0) {
    double angle = curve->angle + (2 * t - 1) * G_PI;
    return (TfPoint){curve->from.x + curve->radius * cos(angle),
                     curve->from.y + curve->radius * sin(angle)};
  }
  return tf_point_between(tf_point_between(curve->from, curve->control, t),
                          tf_point_between(curve->control, curve->to, t), t);
}

/* Returns the parameter at which the curve leaves `box`, coming from its end `inside`, which is 0
 * or 1. */
static double
find_exit(const Curve *curve, TfBox box, double inside)
{
  double outside = 1 - inside;
  for (int i = 0; i < BISECTIONS; i++) {
    double middle = (inside + outside) / 2;
    if (tf_box_contains(tf_box_grow(box, NODE_GAP), curve_at(curve, middle)))
      inside = middle;
    else
      outside = middle;
  }
  return outside;
}

static void
sample_path(TfSceneItem *edge, const Curve *curve, TfBox from, TfBox to)
{
  double start = find_exit(curve, from, 0);
  double end = find_exit(curve, to, 1);
  for (guint p = 0; p < TF_PATH_POINTS; p++)
    edge->path[p] = curve_at(curve, start + (end - start) * p / (TF_PATH_POINTS - 1));
}

static TfPoint
find_normal(TfBox from, TfBox to)
{
  double length = tf_point_distance(tf_box_get_centre(from), tf_box_get_centre(to));
  if (length == 0)
    return (TfPoint){0, 1};
  return (TfPoint){(from.y - to.y) / length, (to.x - from.x) / length};
}

void
tf_route_link(TfSceneItem *edge, TfBox from, TfBox to, double bend)
{
  TfPoint normal = find_normal(from, to);
  Curve curve = {
      .from = tf_box_get_centre(from),
      .to = tf_box_get_centre(to),
      .control = {(from.x + to.x) / 2 + 2 * bend * normal.x,
                  (from.y + to.y) / 2 + 2 * bend * normal.y},
  };
  sample_path(edge, &curve, from, to);
}

void
tf_route_loop(TfSceneItem *edge, TfBox node, double angle, double radius)
{
  TfPoint direction = {cos(angle), sin(angle)};
  double distance = tf_box_reach(node, direction) + 0.7 * radius;
  Curve curve = {
      .from = {node.x + distance * direction.x, node.y + distance * direction.y},
      .radius = radius,
      .angle = angle,
  };
  sample_path(edge, &curve, node, node);
}

static gboolean
path_meets(const TfSceneItem *edge, TfBox box)
{
  for (guint p = STRIDE; p < TF_PATH_POINTS; p += STRIDE)
    if (tf_box_meets_segment(box, edge->path[p - STRIDE], edge->path[p]))
      return TRUE;
  return FALSE;
}

static TfBox
path_bounds(const TfSceneItem *edge)
{
  TfBox bounds = {edge->path[0].x, edge->path[0].y, 0, 0};
  for (guint p = STRIDE; p < TF_PATH_POINTS; p += STRIDE)
    bounds = tf_box_union(bounds, (TfBox){edge->path[p].x, edge->path[p].y, 0, 0});
  return bounds;
}

/* A router holds the edge that is being routed, and the cost of its best shape so far. */
typedef struct {
  TfScene *scene;
  guint index;
  TfSceneItem trial;
  double least;
} Router;

static double
path_cost(const Router *router)
{
  const TfSceneItem *edge = &router->trial;
  TfBox bounds = path_bounds(edge);
  double cost = 0;
  for (guint i = 0; i < router->scene->n_items; i++) {
    const TfSceneItem *other = &router->scene->items[i];
    if (i == router->index || i == edge->from || i == edge->to)
      continue;
    if (i < router->scene->n_nodes)
      cost += LINE_UNDER_NODE * path_meets(edge, tf_box_grow(other->box, LABEL_GAP));
    else if (edge->from == edge->to)
      cost += LINE_ACROSS_LOOP * path_meets(other, bounds) + tf_box_overlap(bounds, other->box);
  }
  return cost;
}

/* Keeps the trial shape, with its label at `centre`, if it is the best so far. `cost` is that of
 * the shape without its label. */
static void
try_label(Router *router, TfPoint centre, double cost)
{
  const TfScene *scene = router->scene;
  router->trial.box.x = centre.x;
  router->trial.box.y = centre.y;
  TfBox label = tf_box_grow(router->trial.box, LABEL_GAP);

  for (guint i = 0; i < router->scene->n_items && cost < router->least; i++) {
    const TfSceneItem *other = &scene->items[i];
    if (i == router->index)
      continue;
    cost += 4 * tf_box_overlap(router->trial.box, other->box);
    if (i < scene->n_nodes)
      cost += tf_box_overlap(label, tf_box_grow(other->box, NODE_CLEARANCE)) / 4;
    else
      cost += tf_box_overlap(label, other->box) + LINE_OVER_LABEL * path_meets(other, label);
  }
  if (cost < router->least) {
    router->least = cost;
    scene->items[router->index] = router->trial;
  }
}

/* Returns the bend that gives an edge its own lane among those between the same two nodes. */
static double
find_lane(const TfScene *scene, guint index)
{
  const TfSceneItem *edge = &scene->items[index];
  TfPoint normal = find_normal(scene->items[edge->from].box, scene->items[edge->to].box);
  double total = 0;
  double middle = 0;
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    const TfSceneItem *other = &scene->items[i];
    if (MIN(other->from, other->to) != MIN(edge->from, edge->to) ||
        MAX(other->from, other->to) != MAX(edge->from, edge->to))
      continue;
    TfBox label = tf_box_grow(other->box, LABEL_GAP + NODE_GAP);
    double lane = label.width * fabs(normal.x) + label.height * fabs(normal.y);
    if (i == index)
      middle = total + lane / 2;
    total += lane;
  }
  return (middle - total / 2) * (edge->from < edge->to ? 1 : -1);
}

static void
route_link(Router *router)
{
  static const double detours[] = {0, 45, -45, 90, -90, 140, -140};
  static const double slides[] = {0, -0.08, 0.08, -0.16, 0.16, -0.25, 0.25};
  TfSceneItem *edge = &router->trial;
  const TfSceneItem *items = router->scene->items;
  double lane = find_lane(router->scene, router->index);

  for (guint d = 0; d < G_N_ELEMENTS(detours); d++) {
    double cost = PER_DETOUR * fabs(detours[d]) * (lane != 0 ? 4 : 1);
    if (cost >= router->least)
      break;
    tf_route_link(edge, items[edge->from].box, items[edge->to].box, lane + detours[d]);
    cost += path_cost(router);
    for (guint s = 0; s < G_N_ELEMENTS(slides); s++)
      try_label(router, edge->path[lround((0.5 + slides[s]) * (TF_PATH_POINTS - 1))],
                cost + PER_SLIDE * fabs(slides[s]));
  }
}

static void
route_loop(Router *router)
{
  TfSceneItem *edge = &router->trial;
  TfBox node = router->scene->items[edge->from].box;

  for (guint size = 0; size < LOOP_SIZES && size * LINE_ACROSS_LOOP < router->least; size++) {
    for (guint d = 0; d < LOOP_DIRECTIONS; d++) {
      /* Upward is best, then the other three straight directions. */
      double angle = 2 * G_PI * d / LOOP_DIRECTIONS - G_PI_2;
      double cost = size * LINE_ACROSS_LOOP + sin(angle) + 4 * fabs(sin(2 * angle));
      tf_route_loop(edge, node, angle, LOOP_RADIUS * (1 + 0.6 * size));

      /* The label stands just beyond the loop's far end. */
      TfPoint direction = {cos(angle), sin(angle)};
      TfPoint tip = edge->path[TF_PATH_POINTS / 2];
      double shift = tf_box_reach(tf_box_grow(edge->box, NODE_GAP), direction);
      try_label(router, (TfPoint){tip.x + shift * direction.x, tip.y + shift * direction.y},
                cost + path_cost(router));
    }
  }
}

static void
route_all(TfScene *scene, gboolean loops)
{
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    Router router = {scene, i, scene->items[i], INFINITY};
    if ((router.trial.from == router.trial.to) == loops)
      (loops ? route_loop : route_link)(&router);
  }
}

void
tf_route_edges(TfScene *scene)
{
  /* Start afresh, so that the result does not depend on earlier moves. Loops wait in their node
   * until the links have settled. */
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    TfSceneItem *edge = &scene->items[i];
    tf_route_link(edge, scene->items[edge->from].box, scene->items[edge->to].box,
                  find_lane(scene, i) * (edge->from != edge->to));
    edge->box.x = edge->path[TF_PATH_POINTS / 2].x;
    edge->box.y = edge->path[TF_PATH_POINTS / 2].y;
  }
  for (guint pass = 0; pass < PASSES; pass++) {
    route_all(scene, FALSE);
    route_all(scene, TRUE);
  }

  scene->bounds = scene->n_items > 0 ? scene->items[0].box : (TfBox){0};
  for (guint i = 0; i < scene->n_items; i++) {
    scene->bounds = tf_box_union(scene->bounds, scene->items[i].box);
    if (i >= scene->n_nodes)
      scene->bounds = tf_box_union(scene->bounds, path_bounds(&scene->items[i]));
  }
}
