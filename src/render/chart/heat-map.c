#include "render/chart/heat-map-private.h"

#include "base/argsort.h"

#define OVERVIEW_SIDE 1024U
#define N_STOPS 9
#define N_SHADES 256
#define SAMPLE_SIZE 10007U
#define FEWEST_TO_CLIP 1000
#define CLIP_QUANTILE 0.99

/* These are samples of viridis (van der Walt and Smith) and of ColorBrewer's RdBu (Brewer). Both
 * keep their order for every common kind of colour blindness. */
static const guint32 stops[][N_STOPS] = {
    [TF_COLORS_SEQUENTIAL] = {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962,
                              0xaddc30, 0xfde725},
    [TF_COLORS_DIVERGING] = {0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582,
                             0xd6604d, 0xb2182b},
};

/* Returns the first of the `count` cells that fall into block `block` of `blocks`. */
static guint
block_start(guint block, guint blocks, guint count)
{
  return (guint)((guint64)block * count / blocks);
}

/* Returns the means of at most `rows` by `columns` blocks of cells, from one pass over the
 * cells. */
static TfDense *
shrink(TfDense *values, guint rows, guint columns)
{
  if (rows >= values->rows && columns >= values->columns)
    return tf_dense_ref(values);
  rows = MIN(rows, values->rows);
  columns = MIN(columns, values->columns);
  TfDense *means = tf_dense_new(rows, columns, TF_DOUBLE);
  g_autofree guint *block_of = g_new(guint, values->columns);
  for (guint column = 0; column < values->columns; column++)
    block_of[column] = block_start(column, values->columns, columns);

  for (guint block = 0; block < rows; block++) {
    g_autofree guint *counts = g_new0(guint, columns);
    double *sums = means->doubles + (gsize)block * columns;
    guint end = block_start(block + 1, rows, values->rows);
    for (guint row = block_start(block, rows, values->rows); row < end; row++)
      for (guint column = 0; column < values->columns; column++) {
        double value = tf_dense_get(values, row, column);
        if (tf_is_plottable(value)) {
          sums[block_of[column]] += value;
          counts[block_of[column]]++;
        }
      }
    for (guint column = 0; column < columns; column++)
      sums[column] = counts[column] > 0 ? sums[column] / counts[column] : NAN;
  }
  return means;
}

/* Returns the CLIP_QUANTILE of the cells' magnitudes, from a sample, or 0 if there are too few
 * cells to tell. */
static double
estimate_high_quantile(const TfDense *cells)
{
  gsize count = tf_dense_count(cells);
  gsize wanted = MIN(count, SAMPLE_SIZE);
  g_autofree double *sizes = g_new(double, wanted);
  gsize found = 0;
  for (gsize i = 0; i < wanted; i++) {
    gsize at = i * count / wanted;
    double value = tf_dense_get(cells, at / cells->columns, at % cells->columns);
    if (tf_is_plottable(value))
      sizes[found++] = fabs(value);
  }
  if (found < FEWEST_TO_CLIP)
    return 0;
  tf_sort_doubles(sizes, found);
  return sizes[(gsize)(CLIP_QUANTILE * found)];
}

static void
choose_range(TfHeatMap *map)
{
  TfExtent range = TF_EXTENT_EMPTY;
  for (guint row = 0; row < map->overview->rows; row++)
    for (guint column = 0; column < map->overview->columns; column++)
      tf_extent_include(&range, tf_dense_get(map->overview, row, column));
  range = tf_extent_widen(range);

  /* A few huge cells would leave all others in one colour. */
  double size = MAX(fabs(range.low), fabs(range.high));
  double quantile = estimate_high_quantile(map->overview);
  map->is_clipped = quantile > MAX(range.low, 0) && size > 2 * quantile;
  if (map->is_clipped)
    size = quantile;
  if (map->colors == TF_COLORS_DIVERGING)
    range = (TfExtent){-size, size};
  map->range = tf_extent_widen((TfExtent){MAX(range.low, -size), MIN(range.high, size)});
}

TfHeatMap *
tf_heat_map_new(TfDense *values, TfColorMap colors, const char *title)
{
  TfHeatMap *map = g_atomic_rc_box_new0(TfHeatMap);
  map->values = tf_dense_ref(values);
  map->overview = shrink(values, OVERVIEW_SIDE, OVERVIEW_SIDE);
  map->colors = colors;
  map->title = g_strdup(title);
  choose_range(map);
  return map;
}

TfHeatMap *
tf_heat_map_ref(TfHeatMap *map)
{
  return g_atomic_rc_box_acquire(map);
}

static void
clear_map(gpointer data)
{
  TfHeatMap *map = data;
  tf_dense_unref(map->values);
  tf_dense_unref(map->overview);
  g_free(map->title);
}

void
tf_heat_map_unref(TfHeatMap *map)
{
  g_atomic_rc_box_release_full(map, clear_map);
}

static double
locate(const TfHeatMap *map, double value)
{
  double share = (value - map->range.low) / (map->range.high - map->range.low);
  return CLAMP(share, 0, 1);
}

static guint32
interpolate_color(TfColorMap colors, double share)
{
  double at = share * (N_STOPS - 1);
  guint stop = MIN((guint)at, N_STOPS - 2);
  guint32 color = 0;
  for (guint shift = 0; shift < 24; shift += 8) {
    double from = (stops[colors][stop] >> shift) & 0xff;
    double to = (stops[colors][stop + 1] >> shift) & 0xff;
    color |= (guint32)lround(from + (at - stop) * (to - from)) << shift;
  }
  return color;
}

guint32
tf_heat_map_get_color(const TfHeatMap *map, double value)
{
  return interpolate_color(map->colors, locate(map, value));
}

cairo_surface_t *
tf_heat_map_render(const TfHeatMap *map, guint width, guint height)
{
  g_autoptr(TfDense) cells = shrink(map->overview, MAX(height, 1), MAX(width, 1));
  guint32 shades[N_SHADES];
  for (guint i = 0; i < N_SHADES; i++)
    shades[i] = 0xff000000 | interpolate_color(map->colors, i / (N_SHADES - 1.0));

  /* Cells are repeated, since viewers of SVG and PDF blur an image that they enlarge. */
  guint across = MAX(width / cells->columns, 1);
  guint down = MAX(height / cells->rows, 1);
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, cells->columns * across, cells->rows * down);
  guchar *line = cairo_image_surface_get_data(image);
  gsize stride = cairo_image_surface_get_stride(image);
  for (guint row = 0; line && row < cells->rows; row++, line += down * stride) {
    guint32 *pixel = (guint32 *)line;
    for (guint column = 0; column < cells->columns; column++) {
      double value = tf_dense_get(cells, row, column);
      guint32 shade =
          tf_is_plottable(value) ? shades[(guint)(locate(map, value) * (N_SHADES - 1))] : 0;
      for (guint i = 0; i < across; i++)
        *pixel++ = shade;
    }
    for (guint i = 1; i < down; i++)
      memcpy(line + i * stride, line, stride);
  }
  cairo_surface_mark_dirty(image);
  return image;
}
