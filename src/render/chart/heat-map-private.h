/* Maps the cells of a matrix to colours and renders them as an image. */

#pragma once

#include "render/chart/axis.h"

#include <cairo.h>

/* A heat map does not change once it is made, so copies of a chart share it. */
struct TfHeatMap {
  TfDense *values;
  TfDense *overview; /* the means of blocks of cells, if there are more than any screen shows */
  TfColorMap colors;
  char *title;
  TfExtent range;      /* of the colours */
  gboolean is_clipped; /* a few far outliers lie beyond the range */
};

/* Returns a new heat map with its own reference to `values`, in time linear in the cells. If a few
 * cells of a large map are far beyond the rest, the colour range ends at about the 99th percentile
 * of the magnitudes. */
TfHeatMap *tf_heat_map_new(TfDense *values, TfColorMap colors, const char *title);

TfHeatMap *tf_heat_map_ref(TfHeatMap *map);
void tf_heat_map_unref(TfHeatMap *map);

/* Returns the colour of a value as 0xRRGGBB. A value beyond the range has the colour of its end. */
guint32 tf_heat_map_get_color(const TfHeatMap *map, double value);

/* Returns a new image of at most that size, which the caller destroys. Cells that share a pixel are
 * averaged, and empty cells are transparent. */
cairo_surface_t *tf_heat_map_render(const TfHeatMap *map, guint width, guint height);
