#include "render/graph/graph-paint.h"

#include <pango/pangocairo.h>

#define NODE_RADIUS 14.0
#define LABEL_RADIUS 9.0
#define HALO 4.0
#define BADGE_RADIUS 9.0
#define GRID_STEP 20.0
#define DENSEST_GRID 16.0 /* pixels between dots */

/* Red and yellow are left to the findings. A hue only helps the eye to tell nodes apart. */
static const TfRgba hues[] = {
    {0.21F, 0.52F, 0.89F, 1}, {0.15F, 0.64F, 0.41F, 1}, {0.57F, 0.25F, 0.67F, 1},
    {0.93F, 0.47F, 0.05F, 1}, {0.13F, 0.60F, 0.67F, 1}, {0.84F, 0.38F, 0.60F, 1},
    {0.53F, 0.60F, 0.15F, 1}, {0.40F, 0.40F, 0.85F, 1}, {0.63F, 0.45F, 0.29F, 1},
    {0.44F, 0.51F, 0.59F, 1},
};
static const TfRgba black = {0, 0, 0, 1};
static const TfRgba white = {1, 1, 1, 1};

typedef struct {
  cairo_t *cr;
  const TfGraphPalette *palette;
  const TfScene *scene;
  const TfGraphMarks *marks;
} Painter;

static TfRgba
mix(TfRgba a, TfRgba b, float share)
{
  share *= b.alpha;
  return (TfRgba){a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share,
                  a.blue + (b.blue - a.blue) * share, 1};
}

/* Returns the foreground colour faded to `strength`, or faded less for high contrast. */
static TfRgba
ink(const TfGraphPalette *palette, float strength)
{
  return mix(palette->background, palette->foreground,
             palette->is_high_contrast ? (strength + 2) / 3 : strength);
}

static void
set_color(cairo_t *cr, TfRgba colour, double alpha)
{
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

static void
trace_box(cairo_t *cr, TfBox box, double radius)
{
  double dx = box.width / 2 - radius;
  double dy = box.height / 2 - radius;
  cairo_new_sub_path(cr);
  cairo_arc(cr, box.x + dx, box.y + dy, radius, 0, G_PI_2);
  cairo_arc(cr, box.x - dx, box.y + dy, radius, G_PI_2, G_PI);
  cairo_arc(cr, box.x - dx, box.y - dy, radius, G_PI, 3 * G_PI_2);
  cairo_arc(cr, box.x + dx, box.y - dy, radius, 3 * G_PI_2, 2 * G_PI);
  cairo_close_path(cr);
}

static void
fill_disc(cairo_t *cr, TfPoint centre, double radius, TfRgba colour)
{
  cairo_new_sub_path(cr);
  cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  set_color(cr, colour, 1);
  cairo_fill(cr);
}

static void
stroke(cairo_t *cr, TfRgba colour, double width, gboolean is_dashed)
{
  const double dashes[] = {3 + width, 3 + 1.5 * width};
  set_color(cr, colour, 1);
  cairo_set_line_width(cr, width);
  cairo_set_dash(cr, dashes, is_dashed ? G_N_ELEMENTS(dashes) : 0, 0);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

/* Returns how strongly an item is highlighted, from 0 to 1. */
static double
get_highlight(const Painter *painter, guint index)
{
  const TfGraphMarks *marks = painter->marks;
  if (marks && (index == marks->selected || index == marks->drop_target))
    return 1;
  return marks && index == marks->hovered ? 0.4 : 0;
}

static void
trace_path(cairo_t *cr, const TfSceneItem *edge, double shortening)
{
  TfPoint tip = edge->path[TF_PATH_POINTS - 1];
  cairo_new_path(cr);
  for (guint p = 0; p < TF_PATH_POINTS; p++) {
    double left = tf_point_distance(edge->path[p], tip);
    if (left < shortening && p > 0) {
      double before = tf_point_distance(edge->path[p - 1], tip);
      double share = before > left ? (before - shortening) / (before - left) : 0;
      TfPoint end = tf_point_between(edge->path[p - 1], edge->path[p], MAX(share, 0));
      cairo_line_to(cr, end.x, end.y);
      return;
    }
    cairo_line_to(cr, edge->path[p].x, edge->path[p].y);
  }
}

static void
paint_line(cairo_t *cr, const TfSceneItem *edge, TfRgba colour, gboolean is_dashed)
{
  double head = edge->has_arrow ? 8 + 1.4 * edge->width : 0;
  trace_path(cr, edge, 0.8 * head);
  stroke(cr, colour, edge->width, is_dashed);
  if (head == 0)
    return;

  TfPoint tip = edge->path[TF_PATH_POINTS - 1];
  TfPoint before = edge->path[TF_PATH_POINTS - 3];
  cairo_save(cr);
  cairo_translate(cr, tip.x, tip.y);
  cairo_rotate(cr, atan2(tip.y - before.y, tip.x - before.x));
  cairo_move_to(cr, 0, 0);
  cairo_line_to(cr, -head, 0.46 * head);
  cairo_line_to(cr, -0.85 * head, 0);
  cairo_line_to(cr, -head, -0.46 * head);
  cairo_fill(cr);
  cairo_restore(cr);
}

static void
paint_edge(const Painter *painter, guint index)
{
  const TfSceneItem *edge = &painter->scene->items[index];
  const TfGraphPalette *palette = painter->palette;
  if (get_highlight(painter, index) > 0) {
    trace_path(painter->cr, edge, HALO + edge->width);
    set_color(painter->cr, palette->accent, 0.28 * get_highlight(painter, index));
    cairo_set_line_width(painter->cr, edge->width + 2 * HALO);
    cairo_stroke(painter->cr);
  }
  TfRgba colour = ink(palette, edge->is_enabled ? 0.5F : 0.22F);
  paint_line(painter->cr, edge, edge->is_target ? palette->accent : colour,
             !edge->has_file || !edge->is_enabled);
}

static void
paint_star(cairo_t *cr, TfPoint centre, double radius)
{
  cairo_new_path(cr);
  for (int corner = 0; corner < 10; corner++) {
    double reach = corner % 2 ? 0.45 * radius : radius;
    cairo_line_to(cr, centre.x + reach * sin(corner * G_PI / 5),
                  centre.y - reach * cos(corner * G_PI / 5));
  }
  cairo_fill(cr);
}

static void
paint_text(cairo_t *cr, const TfSceneItem *item, TfRgba colour, double detail_alpha)
{
  PangoRectangle title;
  PangoRectangle detail;
  pango_layout_get_pixel_extents(item->title, NULL, &title);
  pango_layout_get_pixel_extents(item->detail, NULL, &detail);
  double star = item->is_target ? TF_STAR_ROOM : 0;
  double left = item->box.x - (title.width + star) / 2;
  double top = item->box.y - (title.height + detail.height - 2) / 2.0;

  set_color(cr, colour, 1);
  if (item->is_target)
    paint_star(cr, (TfPoint){left + 0.38 * star, top + title.height / 2.0}, 0.42 * star);
  cairo_move_to(cr, left + star - title.x, top);
  pango_cairo_show_layout(cr, item->title);
  set_color(cr, colour, detail_alpha);
  cairo_move_to(cr, item->box.x - detail.width / 2.0 - detail.x, top + title.height - 2);
  pango_cairo_show_layout(cr, item->detail);
  cairo_new_path(cr);
}

static void
paint_halo(const Painter *painter, guint index, double radius)
{
  if (get_highlight(painter, index) == 0)
    return;
  trace_box(painter->cr, tf_box_grow(painter->scene->items[index].box, HALO), radius + HALO);
  set_color(painter->cr, painter->palette->accent, 0.3 * get_highlight(painter, index));
  cairo_fill_preserve(painter->cr);
  if (get_highlight(painter, index) == 1)
    stroke(painter->cr, painter->palette->accent, 2, FALSE);
  cairo_new_path(painter->cr);
}

static void
paint_label(const Painter *painter, guint index)
{
  const TfSceneItem *edge = &painter->scene->items[index];
  const TfGraphPalette *palette = painter->palette;
  cairo_t *cr = painter->cr;
  TfRgba card = mix(palette->background, white, palette->is_dark ? 0.07F : 1);

  paint_halo(painter, index, LABEL_RADIUS);
  trace_box(cr, edge->box, LABEL_RADIUS);
  set_color(cr, edge->is_target ? mix(palette->accent, black, 0.1F) : card, 1);
  cairo_fill_preserve(cr);
  if (!edge->is_target)
    stroke(cr, ink(palette, edge->has_file ? 0.2F : 0.45F), 1, !edge->has_file);
  cairo_new_path(cr);

  TfRgba text = ink(palette, edge->is_enabled ? 1 : 0.5F);
  paint_text(cr, edge, edge->is_target ? palette->on_accent : text,
             edge->is_target || palette->is_high_contrast ? 1 : 0.78);
}

static void
paint_node(const Painter *painter, guint index)
{
  const TfSceneItem *node = &painter->scene->items[index];
  const TfGraphPalette *palette = painter->palette;
  cairo_t *cr = painter->cr;
  TfRgba hue = hues[index % G_N_ELEMENTS(hues)];

  for (int spread = 0; spread < 3 && painter->marks; spread++) {
    TfBox shadow = tf_box_grow(node->box, 1.5 * spread);
    shadow.y += 2;
    trace_box(cr, shadow, NODE_RADIUS + 1.5 * spread);
    set_color(cr, black, palette->is_dark ? 0.12 : 0.035);
    cairo_fill(cr);
  }
  paint_halo(painter, index, NODE_RADIUS);
  trace_box(cr, node->box, NODE_RADIUS);
  set_color(cr, mix(palette->background, hue, palette->is_dark ? 0.34F : 0.17F), 1);
  cairo_fill_preserve(cr);
  TfRgba border = mix(hue, white, palette->is_dark ? 0.15F : 0);
  stroke(cr, palette->is_high_contrast ? ink(palette, 1) : border, 1.8, FALSE);
  paint_text(cr, node, ink(palette, 1), palette->is_high_contrast ? 1 : 0.82);
}

/* Severities differ in shape as well as in colour. */
static void
paint_badge(const Painter *painter, const TfSceneItem *item)
{
  const TfGraphPalette *palette = painter->palette;
  cairo_t *cr = painter->cr;
  TfPoint at = {item->box.x + item->box.width / 2 - 1, item->box.y - item->box.height / 2 - 1};
  gboolean is_note = item->severity == TF_SEVERITY_NOTE;
  TfRgba sign = is_note ? palette->background : white;

  if (item->severity == TF_SEVERITY_WARNING) {
    cairo_move_to(cr, at.x, at.y - BADGE_RADIUS + 1);
    cairo_rel_line_to(cr, BADGE_RADIUS - 1, 2 * BADGE_RADIUS - 4);
    cairo_rel_line_to(cr, 2 - 2 * BADGE_RADIUS, 0);
    cairo_close_path(cr);
    set_color(cr, palette->warning, 1);
    cairo_fill_preserve(cr);
    stroke(cr, palette->warning, 4, FALSE);
    sign = black;
  } else {
    double radius = is_note ? BADGE_RADIUS - 1.5 : BADGE_RADIUS;
    fill_disc(cr, at, radius + 1.5, palette->background);
    fill_disc(cr, at, radius, is_note ? ink(palette, 0.5F) : palette->error);
  }

  double up = is_note ? -0.85 : 1; /* an "i" is a "!" on its head */
  cairo_move_to(cr, at.x, at.y - 4.2 * up);
  cairo_line_to(cr, at.x, at.y + 0.4 * up);
  stroke(cr, sign, 2, FALSE);
  fill_disc(cr, (TfPoint){at.x, at.y + 4.2 * up}, 1.25, sign);
}

static void
paint_plus(cairo_t *cr, TfPoint at, double arm, TfRgba colour)
{
  cairo_move_to(cr, at.x - arm, at.y);
  cairo_line_to(cr, at.x + arm, at.y);
  cairo_move_to(cr, at.x, at.y - arm);
  cairo_line_to(cr, at.x, at.y + arm);
  stroke(cr, colour, 2, FALSE);
}

static gboolean
offers_handle(const TfGraphMarks *marks, const TfScene *scene, guint node)
{
  /* Until there is an edge, every node shows how to make one. */
  return node < scene->n_nodes && !marks->new_edge &&
         (node == marks->selected || node == marks->hovered || scene->n_items == scene->n_nodes);
}

static void
paint_marks(const Painter *painter)
{
  const TfGraphPalette *palette = painter->palette;
  const TfGraphMarks *marks = painter->marks;
  cairo_t *cr = painter->cr;

  for (guint i = 0; i < painter->scene->n_items; i++) {
    if (painter->scene->items[i].has_finding)
      paint_badge(painter, &painter->scene->items[i]);
    if (offers_handle(marks, painter->scene, i)) {
      TfPoint handle = tf_scene_get_handle(painter->scene, i);
      fill_disc(cr, handle, TF_HANDLE_RADIUS + 2, palette->background);
      fill_disc(cr, handle, TF_HANDLE_RADIUS, palette->accent);
      paint_plus(cr, handle, 4.5, palette->on_accent);
    }
  }
  if (marks->new_node) {
    trace_box(cr, *marks->new_node, NODE_RADIUS);
    set_color(cr, palette->accent, 0.1);
    cairo_fill_preserve(cr);
    stroke(cr, palette->accent, 1.5, TRUE);
    paint_plus(cr, tf_box_get_centre(*marks->new_node), 7, palette->accent);
  }
  if (marks->new_edge)
    paint_line(cr, marks->new_edge, palette->accent, marks->drop_target == TF_NONE);
}

void
tf_paint_grid(cairo_t *cr, const TfGraphPalette *palette, TfBox area, double zoom)
{
  if (palette->is_high_contrast)
    return;
  double step = GRID_STEP * exp2(ceil(log2(DENSEST_GRID / (GRID_STEP * zoom))));
  double left = floor((area.x - area.width / 2) / step) * step;
  double top = floor((area.y - area.height / 2) / step) * step;
  for (int row = 0; row <= area.height / step + 1; row++) {
    for (int column = 0; column <= area.width / step + 1; column++) {
      /* The dots lie on whole pixels, or they would shimmer. */
      TfPoint dot = {left + column * step, top + row * step};
      cairo_user_to_device(cr, &dot.x, &dot.y);
      dot = (TfPoint){round(dot.x), round(dot.y)};
      cairo_device_to_user(cr, &dot.x, &dot.y);
      cairo_rectangle(cr, dot.x, dot.y, 1 / zoom, 1 / zoom);
    }
  }
  set_color(cr, palette->foreground, palette->is_dark ? 0.16 : 0.2);
  cairo_fill(cr);
}

void
tf_paint_scene(cairo_t *cr, const TfGraphPalette *palette, const TfScene *scene,
               const TfGraphMarks *marks)
{
  Painter painter = {cr, palette, scene, marks};
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = scene->n_nodes; i < scene->n_items; i++)
    paint_edge(&painter, i);
  for (guint i = scene->n_nodes; i < scene->n_items; i++)
    paint_label(&painter, i);
  for (guint i = 0; i < scene->n_nodes; i++)
    paint_node(&painter, i);
  if (marks)
    paint_marks(&painter);
}
