#pragma once

#include "render/chart/axis.h"

#include <cairo.h>

/* The cells of a heat map and their colours. It does not change. */
struct TfHeatMap {
  TfDense *values;
  TfDense *overview; /* the means of blocks of cells, if there are more than any screen shows */
  TfColorMap colors;
  char *title;
  TfExtent range;      /* of the colours */
  gboolean is_clipped; /* a few far outliers lie beyond the range */
};

TfHeatMap *tf_heat_map_new(TfDense *values, TfColorMap colors, const char *title);
TfHeatMap *tf_heat_map_ref(TfHeatMap *map);
void tf_heat_map_unref(TfHeatMap *map);

/* The colour, as 0xRRGGBB, of a value; values beyond the range take that of its end. */
guint32 tf_heat_map_get_color(const TfHeatMap *map, double value);

/* An image of at most that size, in which cells that share a pixel are averaged. */
cairo_surface_t *tf_heat_map_render(const TfHeatMap *map, guint width, guint height);
