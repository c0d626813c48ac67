#include "render/graph/graph-picture.h"

#include "render/graph/graph-paint.h"

#define MARGIN 16.0
#define POINTS_PER_UNIT 0.75
#define LONGEST_SIDE 1800.0 /* points; keeps the PNG of a sprawling graph within reason */

static const TfGraphPalette paper = {
    .background = {1, 1, 1, 1},
    .foreground = {0.1F, 0.1F, 0.1F, 1},
    .accent = {0.11F, 0.44F, 0.85F, 1},
    .on_accent = {1, 1, 1, 1},
};

static void
draw(cairo_t *cr, double width, double height, gconstpointer data)
{
  const TfScene *scene = data;
  TfBox sheet = tf_box_grow(scene->bounds, MARGIN);
  double scale = MIN(width / sheet.width, height / sheet.height);
  cairo_translate(cr, width / 2, height / 2);
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, -sheet.x, -sheet.y);
  tf_paint_scene(cr, &paper, scene, NULL);
}

TfPicture
tf_scene_get_picture(const TfScene *scene)
{
  TfBox sheet = tf_box_grow(scene->bounds, MARGIN);
  double scale = MIN(POINTS_PER_UNIT, LONGEST_SIDE / MAX(sheet.width, sheet.height));
  return (TfPicture){ceil(sheet.width * scale), ceil(sheet.height * scale), draw, scene};
}
