/* A spring model would not make a fusion graph readable, because every edge carries a label as
 * large as a node. So the cost names each fault directly, and a coarse lattice keeps things
 * aligned.
 *
 * Nodes are inserted one by one at their cheapest cell, then each is lifted and reinserted a few
 * times. The best of several seeded attempts wins, and a large graph gets fewer attempts. A loop is
 * represented by a dummy node that reserves its room. */

#include "render/graph/graph-layout.h"

#include "base/random.h"
#include "render/graph/geometry.h"

#define FARTHEST 1e5
#define CELL_WIDTH 80.0
#define CELL_HEIGHT 60.0
#define SWEEPS 3
#define MOST_ATTEMPTS 16
#define EFFORT 8000 /* attempts × (nodes + edges)² */

/* These are typical sizes, with the clearance that each needs. */
static const TfBox node_size = {0, 0, 176, 76};
static const TfBox label_size = {0, 0, 160, 44};
static const TfBox frame = {0, 0, 980, 590}; /* what a small window shows at a legible zoom */
static const TfPoint edge_length = {390, 200};
static const TfPoint loop_length = {200, 115};

/* These are the costs of the faults, where an edge of twice its ideal length costs 1. */
#define COLLISION 3.0
#define COLLISION_PER_AREA 0.002
#define EDGE_THROUGH_NODE 12.0
#define EDGE_THROUGH_LABEL 1.5
#define CROSSING 1.2
#define CROWDING 0.08
#define OVERFLOW 9.0
#define SLANT 0.04
#define BACKWARD_TARGET 0.6
#define NOISE 0.5

typedef struct {
  TfBox box;
  gboolean is_placed;
  gboolean is_fixed;
} Node;

/* A link stands for all the edges between two nodes. */
typedef struct {
  guint from;
  guint to;
  guint count; /* 0 for the link from a node to its loop's dummy node */
  gboolean is_target;
} Link;

typedef struct {
  guint n_nodes;
  Node *nodes;
  guint n_links;
  Link *links;
} Layout;

static gboolean
has_place(const TfStudyType *type)
{
  return fabs(type->x) <= FARTHEST && fabs(type->y) <= FARTHEST;
}

static TfPoint
centre(const Layout *layout, guint node)
{
  return tf_box_get_centre(layout->nodes[node].box);
}

static gboolean
touches(const Link *link, guint node)
{
  return link->from == node || link->to == node;
}

static gboolean
is_drawn(const Layout *layout, const Link *link)
{
  return layout->nodes[link->from].is_placed && layout->nodes[link->to].is_placed;
}

static TfBox
label_box(const Layout *layout, const Link *link)
{
  TfPoint middle = tf_point_between(centre(layout, link->from), centre(layout, link->to), 0.5);
  return (TfBox){middle.x, middle.y, label_size.width, label_size.height * link->count};
}

static double
collision_cost(TfBox a, TfBox b)
{
  double area = tf_box_overlap(a, b);
  return area > 0 ? COLLISION + COLLISION_PER_AREA * area : 0;
}

static double
stretch(TfPoint a, TfPoint b, TfPoint unit)
{
  return tf_point_distance((TfPoint){(a.x - b.x) / unit.x, (a.y - b.y) / unit.y}, (TfPoint){0, 0});
}

static double
shape_cost(const Layout *layout, const Link *link)
{
  TfPoint from = centre(layout, link->from);
  TfPoint to = centre(layout, link->to);
  double excess = stretch(from, to, link->count > 0 ? edge_length : loop_length) - 1;
  gboolean is_level = from.y == to.y;
  double cost = excess * excess * (link->count > 0 ? 1 : 4);

  if (!is_level && from.x != to.x)
    cost += SLANT;
  /* The target reads from left to right, and parallel edges stack best when they are level. */
  if (link->is_target)
    cost += BACKWARD_TARGET * ((to.x <= from.x) + !is_level);
  return cost + (is_level || link->count == 0 ? 0 : CROSSING * (link->count - 1));
}

static double
link_node_cost(const Layout *layout, const Link *link, guint node)
{
  TfBox box = layout->nodes[node].box;
  double cost = collision_cost(label_box(layout, link), box);
  if (!touches(link, node) &&
      tf_box_meets_segment(box, centre(layout, link->from), centre(layout, link->to)))
    cost += EDGE_THROUGH_NODE;
  return cost;
}

static double
link_link_cost(const Layout *layout, const Link *a, const Link *b)
{
  TfPoint ends[] = {centre(layout, a->from), centre(layout, a->to), centre(layout, b->from),
                    centre(layout, b->to)};
  TfBox label_a = label_box(layout, a);
  TfBox label_b = label_box(layout, b);
  int pierced = (a->count > 0 && tf_box_meets_segment(label_a, ends[2], ends[3])) +
                (b->count > 0 && tf_box_meets_segment(label_b, ends[0], ends[1]));
  return collision_cost(label_a, label_b) + EDGE_THROUGH_LABEL * pierced +
         CROSSING * tf_segments_cross(ends[0], ends[1], ends[2], ends[3]);
}

static double
room_cost(const Layout *layout, guint node)
{
  TfBox box = layout->nodes[node].box;
  TfBox bounds = box;
  double cost = 0;
  for (guint other = 0; other < layout->n_nodes; other++) {
    if (other == node || !layout->nodes[other].is_placed)
      continue;
    double distance = stretch(centre(layout, node), centre(layout, other), edge_length);
    cost += 2 * collision_cost(box, layout->nodes[other].box) +
            CROWDING / (distance * distance + CROWDING);
    bounds = tf_box_union(bounds, layout->nodes[other].box);
  }
  double size = MAX(bounds.width / frame.width, bounds.height / frame.height);
  return cost + OVERFLOW * MAX(size - 1, 0) + CROWDING * size;
}

/* Returns the sum of the costs that depend on where `node` is. It stops adding once the sum passes
 * `limit`. */
static double
node_cost(const Layout *layout, guint node, double limit)
{
  const Link *end = layout->links + layout->n_links;
  double cost = room_cost(layout, node);

  for (const Link *link = layout->links; link < end && cost < limit; link++)
    if (is_drawn(layout, link))
      cost += touches(link, node) ? shape_cost(layout, link) : link_node_cost(layout, link, node);

  for (const Link *link = layout->links; link < end && cost < limit; link++) {
    if (!touches(link, node) || !is_drawn(layout, link))
      continue;
    for (guint other = 0; other < layout->n_nodes; other++)
      if (layout->nodes[other].is_placed)
        cost += link_node_cost(layout, link, other);
    for (const Link *other = layout->links; other < end && cost < limit; other++)
      if (is_drawn(layout, other) && (other < link || !touches(other, node)))
        cost += link_link_cost(layout, link, other);
  }
  return cost;
}

/* Returns the centroid of the placed neighbours of `node`, or of all placed nodes if it has
 * none. */
static TfPoint
find_centroid(const Layout *layout, guint node)
{
  TfPoint mean = {0, 0};
  guint count = 0;
  for (guint i = 0; i < layout->n_links; i++) {
    const Link *link = &layout->links[i];
    guint other = link->from == node ? link->to : link->from;
    if (touches(link, node) && layout->nodes[other].is_placed)
      mean = tf_point_between(mean, centre(layout, other), 1.0 / ++count);
  }
  gboolean has_neighbours = count > 0;
  for (guint other = 0; other < layout->n_nodes && !has_neighbours; other++)
    if (other != node && layout->nodes[other].is_placed)
      mean = tf_point_between(mean, centre(layout, other), 1.0 / ++count);
  return mean;
}

static void
insert(Layout *layout, guint node, double noise, TfRandom *random)
{
  TfBox *box = &layout->nodes[node].box;
  TfPoint middle = find_centroid(layout, node);
  int reach = (int)MAX(5, 1.7 * sqrt(layout->n_nodes));
  double least = layout->nodes[node].is_placed ? node_cost(layout, node, INFINITY) : INFINITY;
  TfBox best = *box;

  layout->nodes[node].is_placed = TRUE;
  for (int row = -reach; row <= reach; row++) {
    for (int column = reach; column >= -reach; column--) {
      box->x = (round(middle.x / CELL_WIDTH) + column) * CELL_WIDTH;
      box->y = (round(middle.y / CELL_HEIGHT) + row) * CELL_HEIGHT;
      double cost = node_cost(layout, node, least) + noise * tf_random_unit(random);
      if (cost < least) {
        least = cost;
        best = *box;
      }
    }
  }
  *box = best;
}

/* Returns the unplaced node that is most connected to the placed ones, or G_MAXUINT. Hubs and
 * cycles go first, since leaves fit in anywhere. */
static guint
next_to_insert(const Layout *layout, TfRandom *random)
{
  guint best = G_MAXUINT;
  double most = -1;
  for (guint node = 0; node < layout->n_nodes; node++) {
    if (layout->nodes[node].is_placed)
      continue;
    double priority = tf_random_unit(random);
    for (const Link *link = layout->links; link < layout->links + layout->n_links; link++)
      if (touches(link, node))
        priority += 1 + link->is_target +
                    2 * (layout->nodes[link->from].is_placed || layout->nodes[link->to].is_placed);
    if (priority > most) {
      most = priority;
      best = node;
    }
  }
  return best;
}

static double
attempt(Layout *layout, guint sweeps, TfRandom *random)
{
  for (guint node = 0; node < layout->n_nodes; node++)
    layout->nodes[node].is_placed = layout->nodes[node].is_fixed;
  for (guint node; (node = next_to_insert(layout, random)) != G_MAXUINT;)
    insert(layout, node, NOISE, random);

  for (guint sweep = 0; sweep < sweeps; sweep++)
    for (guint node = 0; node < layout->n_nodes; node++)
      if (!layout->nodes[node].is_fixed)
        insert(layout, node, 0, random);

  double total = 0;
  for (guint node = 0; node < layout->n_nodes; node++)
    total += node_cost(layout, node, INFINITY);
  return total;
}

static void
add_source(Layout *layout, const TfStudy *study, const TfStudySource *source)
{
  Link added = {.count = 1, .is_target = g_strcmp0(source->name, study->target) == 0};
  g_ptr_array_find(study->types, tf_study_find_type(study, source->rows), &added.from);
  g_ptr_array_find(study->types, tf_study_find_type(study, source->columns), &added.to);

  if (added.from == added.to) {
    added.count = 0;
    added.to = layout->n_nodes++;
    layout->nodes[added.to].box = label_size;
  }
  for (Link *link = layout->links; link < layout->links + layout->n_links; link++) {
    if (touches(link, added.from) && touches(link, added.to)) {
      added.count += link->count;
      *link = link->is_target ? (Link){link->from, link->to, added.count, TRUE} : added;
      return;
    }
  }
  layout->links[layout->n_links++] = added;
}

gboolean
tf_graph_layout_is_complete(const TfStudy *study)
{
  for (guint i = 0; i < study->types->len; i++)
    if (!has_place(g_ptr_array_index(study->types, i)))
      return FALSE;
  return TRUE;
}

void
tf_graph_layout_complete(TfStudy *study)
{
  guint size = study->types->len + study->sources->len + 1;
  g_autofree Node *nodes = g_new0(Node, size);
  g_autofree Link *links = g_new0(Link, size);
  Layout layout = {study->types->len, nodes, 0, links};

  for (guint i = 0; i < study->types->len; i++) {
    const TfStudyType *type = g_ptr_array_index(study->types, i);
    nodes[i] =
        (Node){{type->x, type->y, node_size.width, node_size.height}, FALSE, has_place(type)};
  }
  for (guint i = 0; i < study->sources->len; i++)
    add_source(&layout, study, g_ptr_array_index(study->sources, i));

  guint attempts = MIN(EFFORT / size / size, MOST_ATTEMPTS);
  double least = INFINITY;
  for (guint seed = 0; seed < MAX(attempts, 1); seed++) {
    TfRandom random = tf_random_make(seed, 0);
    double cost = attempt(&layout, attempts > 0 ? SWEEPS : 0, &random);
    for (guint i = 0; i < study->types->len && cost < least; i++) {
      TfStudyType *type = g_ptr_array_index(study->types, i);
      type->x = nodes[i].box.x;
      type->y = nodes[i].box.y;
    }
    least = MIN(least, cost);
  }
}

void
tf_graph_layout_arrange(TfStudy *study)
{
  for (guint i = 0; i < study->types->len; i++) {
    TfStudyType *type = g_ptr_array_index(study->types, i);
    type->x = type->y = TF_AUTOMATIC;
  }
  tf_graph_layout_complete(study);
}
