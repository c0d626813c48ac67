#include "config.h"

#include "render/graph/scene.h"

#include "render/graph/caption.h"
#include "render/graph/graph-layout.h"
#include "render/graph/route.h"

#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#define FONT_FAMILY "Cantarell, Sans"
#define LONGEST_TEXT 200
#define PLAIN_WIDTH 1.8
#define TARGET_WIDTH 3.5
#define THINNEST 1.0
#define THICKEST 8.0

/* The thickest line needs at least this value, so that the best of several negligible sources does
 * not look important. */
#define LEAST_THICKEST_VALUE 0.03

/* A style gives the sizes of a node, or of an edge's label. */
typedef struct {
  double title_size;
  double detail_size;
  double padding;
  double least_width;
  double height;
} Style;

static const Style node_style = {16, 12, 13, 140, 56};
static const Style label_style = {13, 11.5, 8, 84, 39};

/* Without hinting, text keeps its proportions at every zoom and on paper. */
static PangoContext *
create_text_context(void)
{
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  return context;
}

static PangoLayout *
set_text(PangoContext *context, const char *text, double size, PangoWeight weight)
{
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family_static(font, FONT_FAMILY);
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_font_description_set_weight(font, weight);

  PangoLayout *layout = pango_layout_new(context);
  pango_layout_set_font_description(layout, font);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_width(layout, LONGEST_TEXT * PANGO_SCALE);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_set_text(layout, text, -1);
  pango_font_description_free(font);
  return layout;
}

static double
text_width(PangoLayout *layout)
{
  int width;
  pango_layout_get_pixel_size(layout, &width, NULL);
  return width;
}

static void
label_item(TfSceneItem *item, PangoContext *context, const Style *style, const char *kind,
           const char *detail)
{
  item->title = set_text(context, item->name, style->title_size, PANGO_WEIGHT_BOLD);
  item->detail = set_text(context, detail, style->detail_size, PANGO_WEIGHT_NORMAL);
  item->description = g_strjoin("\n", kind, detail, NULL);

  double title_width = text_width(item->title) + (item->is_target ? TF_STAR_ROOM : 0);
  double width = MAX(title_width, text_width(item->detail)) + 2 * style->padding;
  item->box.width = MAX(width, style->least_width);
  item->box.height = style->height;
}

static void
extend_description(TfSceneItem *item, const char *line)
{
  g_autofree char *before = item->description;
  item->description = g_strjoin("\n", before, line, NULL);
}

static void
add_findings(TfScene *scene, const GPtrArray *findings)
{
  for (guint i = 0; i < findings->len; i++) {
    const TfFinding *finding = g_ptr_array_index(findings, i);
    guint index = finding->source ? tf_scene_find(scene, FALSE, finding->source)
                                  : tf_scene_find(scene, TRUE, finding->type);
    if (index == TF_NONE)
      continue;
    TfSceneItem *item = &scene->items[index];
    item->has_finding = TRUE;
    item->severity = MAX(item->severity, finding->severity);
    extend_description(item, finding->message);
  }
}

/* The most helpful source gets the thickest line. */
static void
apply_source_values(TfScene *scene, GHashTable *values)
{
  double most = LEAST_THICKEST_VALUE;
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    const double *value = g_hash_table_lookup(values, scene->items[i].name);
    if (value && *value > most)
      most = *value;
  }
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    TfSceneItem *edge = &scene->items[i];
    const double *value = g_hash_table_lookup(values, edge->name);
    if (!value || !isfinite(*value) || edge->is_target)
      continue;
    edge->width = THINNEST + (*value > 0 ? (THICKEST - THINNEST) * *value / most : 0);
    g_autofree char *line =
        g_strdup_printf(_("Without it, average precision changes by %+.3f"), -*value);
    extend_description(edge, line);
  }
}

TfScene *
tf_scene_new(const TfStudy *study, const TfSceneFacts *facts)
{
  g_autoptr(TfStudy) placed = NULL;
  if (!tf_graph_layout_is_complete(study)) {
    study = placed = tf_study_copy(study);
    tf_graph_layout_complete(placed);
  }

  PangoContext *context = create_text_context();
  TfScene *scene = g_new0(TfScene, 1);
  scene->n_nodes = study->types->len;
  scene->n_items = scene->n_nodes + study->sources->len;
  scene->items = g_new0(TfSceneItem, scene->n_items);

  for (guint i = 0; i < scene->n_nodes; i++) {
    const TfStudyType *type = g_ptr_array_index(study->types, i);
    g_autofree char *detail = tf_caption_for_type(type, facts);
    scene->items[i] = (TfSceneItem){
        .name = g_strdup(type->name), .box = {.x = type->x, .y = type->y}, .is_enabled = TRUE};
    label_item(&scene->items[i], context, &node_style, _("Type of object"), detail);
  }
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    const TfStudySource *source = g_ptr_array_index(study->sources, i - scene->n_nodes);
    g_autofree char *kind = tf_caption_explain_source(study, source);
    g_autofree char *detail = tf_caption_for_source(source, facts);
    gboolean is_target = g_strcmp0(source->name, study->target) == 0;
    scene->items[i] = (TfSceneItem){
        .name = g_strdup(source->name),
        .from = tf_scene_find(scene, TRUE, source->rows),
        .to = tf_scene_find(scene, TRUE, source->columns),
        .width = is_target ? TARGET_WIDTH : PLAIN_WIDTH,
        .has_arrow = tf_study_source_has_direction(source),
        .is_target = is_target,
        .is_enabled = source->enabled,
        .has_file = source->file != NULL,
    };
    label_item(&scene->items[i], context, &label_style, kind, detail);
  }

  g_object_unref(context);

  if (facts->source_values)
    apply_source_values(scene, facts->source_values);
  if (facts->loaded)
    add_findings(scene, facts->loaded->findings);
  tf_route_edges(scene);
  return scene;
}

void
tf_scene_free(TfScene *scene)
{
  for (guint i = 0; i < scene->n_items; i++) {
    g_free(scene->items[i].name);
    g_free(scene->items[i].description);
    g_object_unref(scene->items[i].title);
    g_object_unref(scene->items[i].detail);
  }
  g_free(scene->items);
  g_free(scene);
}

void
tf_scene_move_node(TfScene *scene, guint node, TfPoint centre)
{
  scene->items[node].box.x = centre.x;
  scene->items[node].box.y = centre.y;
  tf_route_edges(scene);
}

guint
tf_scene_find(const TfScene *scene, gboolean is_node, const char *name)
{
  guint end = is_node ? scene->n_nodes : scene->n_items;
  for (guint i = is_node ? 0 : scene->n_nodes; i < end; i++)
    if (g_strcmp0(scene->items[i].name, name) == 0)
      return i;
  return TF_NONE;
}

guint
tf_scene_pick(const TfScene *scene, TfPoint point, double slack)
{
  /* Items are tried from the top down: nodes, then labels, then lines. */
  for (guint i = scene->n_nodes; i-- > 0;)
    if (tf_box_contains(scene->items[i].box, point))
      return i;
  for (guint i = scene->n_items; i-- > scene->n_nodes;)
    if (tf_box_contains(scene->items[i].box, point))
      return i;

  guint nearest = TF_NONE;
  for (guint i = scene->n_nodes; i < scene->n_items; i++) {
    const TfSceneItem *edge = &scene->items[i];
    for (guint p = 1; p < TF_PATH_POINTS; p++) {
      double gap = tf_segment_distance(edge->path[p - 1], edge->path[p], point) - edge->width / 2;
      if (gap < slack) {
        slack = gap;
        nearest = i;
      }
    }
  }
  return nearest;
}

guint
tf_scene_find_neighbour(const TfScene *scene, guint item, TfPoint direction)
{
  TfBox from = scene->items[item].box;
  guint nearest = TF_NONE;
  double least = INFINITY;
  for (guint i = 0; i < scene->n_items; i++) {
    double dx = scene->items[i].box.x - from.x;
    double dy = scene->items[i].box.y - from.y;
    double ahead = dx * direction.x + dy * direction.y;
    double cost = ahead + 2 * fabs(dx * direction.y - dy * direction.x);
    if (ahead > 1 && cost < least) {
      least = cost;
      nearest = i;
    }
  }
  return nearest;
}

TfPoint
tf_scene_get_handle(const TfScene *scene, guint node)
{
  TfBox box = scene->items[node].box;
  return (TfPoint){box.x + box.width / 2, box.y};
}
