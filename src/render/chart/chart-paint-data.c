/* Paints the data of a chart: its lines, points, bars or cells, and the marks over them. */

#include "render/chart/chart-paint.h"

#include "render/chart/heat-map-private.h"

#define BAND_ALPHA 0.18
#define COMPANION_ALPHA 0.3
#define SCATTER_ALPHA 0.45
#define EMPTY_CELL_ALPHA 0.45
#define VALUE_DIGITS 3

/* These lengths are in em. */
#define RING_RADIUS 0.62
#define SCATTER_RADIUS 0.15
#define WHISKER 0.25
#define SMALLEST_OUTLINE 0.5
#define LONGEST_SHORTCUT 1.0
#define DETOUR 0.02

typedef struct {
  double x;
  double y;
} Point;

static gboolean
has_spread(const TfDatum *datum)
{
  return tf_is_plottable(datum->low) && tf_is_plottable(datum->high);
}

/* Returns whether going straight from `from` to `to` looks the same as going through `via`. */
static gboolean
can_skip(Point from, Point via, Point to, double em)
{
  double length = hypot(to.x - from.x, to.y - from.y);
  double detour = hypot(via.x - from.x, via.y - from.y) + hypot(to.x - via.x, to.y - via.y);
  return length < LONGEST_SHORTCUT * em && detour - length < DETOUR * DETOUR * em;
}

/* Leaves out the points that do not bend the line, since stroking costs by the segment. A value
 * that cannot be placed is a gap. */
static void
trace_curve(const TfChartLayout *layout, cairo_t *cr, const GArray *curve)
{
  Point drawn = {0};
  Point waiting = {0};
  gboolean is_open = FALSE;
  for (guint at = 0; at <= curve->len; at++) {
    const TfDatum *datum = at < curve->len ? &g_array_index(curve, TfDatum, at) : NULL;
    if (!datum || !tf_chart_can_place(layout->chart, datum)) {
      if (is_open)
        cairo_line_to(cr, waiting.x, waiting.y);
      is_open = FALSE;
      continue;
    }
    Point point = {tf_chart_layout_x(layout, datum->x), tf_chart_layout_y(layout, datum->y)};
    if (!is_open) {
      cairo_move_to(cr, point.x, point.y);
      drawn = point;
    } else if (!can_skip(drawn, waiting, point, layout->painter.theme.em)) {
      cairo_line_to(cr, waiting.x, waiting.y);
      drawn = waiting;
    }
    waiting = point;
    is_open = TRUE;
  }
}

static void
paint_band(const TfChartLayout *layout, cairo_t *cr, const GArray *curve, guint style)
{
  /* The outline runs out along the high side and back along the low one. */
  for (guint step = 0; step < 2 * curve->len; step++) {
    gboolean is_out = step < curve->len;
    const TfDatum *datum =
        &g_array_index(curve, TfDatum, is_out ? step : 2 * curve->len - 1 - step);
    if (has_spread(datum) && tf_chart_can_place(layout->chart, datum))
      cairo_line_to(cr, tf_chart_layout_x(layout, datum->x),
                    tf_chart_layout_y(layout, is_out ? datum->high : datum->low));
  }
  tf_painter_use_color(&layout->painter, cr, style, BAND_ALPHA);
  cairo_fill(cr);
}

static int
compare_x(gconstpointer a, gconstpointer b)
{
  double first = ((const TfDatum *)a)->x;
  double second = ((const TfDatum *)b)->x;
  return (first > second) - (first < second);
}

/* The first curve of a series has its full style; the others are faint companions. */
static void
paint_line(const TfChartLayout *layout, cairo_t *cr, const TfSeries *series, guint index)
{
  const TfPainter *painter = &layout->painter;
  GArray *curve = g_ptr_array_index(series->curves, index);
  g_autoptr(GArray) sorted = series->kind == TF_SERIES_CONNECTED ? g_array_copy(curve) : NULL;
  if (sorted)
    g_array_sort(sorted, compare_x);
  else
    paint_band(layout, cr, curve, series->style);
  trace_curve(layout, cr, sorted ?: curve);
  if (index == 0) {
    tf_painter_use_line(painter, cr, series->style);
  } else {
    tf_painter_use_ink(painter, cr, 1);
    tf_painter_use_color(painter, cr, series->style, COMPANION_ALPHA);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  }
  cairo_stroke(cr);
}

static void
paint_error_bar(const TfChartLayout *layout, cairo_t *cr, const TfDatum *datum, Point at)
{
  double whisker = WHISKER * layout->painter.theme.em;
  gboolean is_horizontal = tf_chart_is_horizontal(layout->chart);
  Point across = {is_horizontal ? 0 : whisker, is_horizontal ? whisker : 0};
  for (guint side = 0; side < 2; side++) {
    double value = side ? datum->high : datum->low;
    Point end = {is_horizontal ? tf_chart_layout_x(layout, value) : at.x,
                 is_horizontal ? at.y : tf_chart_layout_y(layout, value)};
    cairo_move_to(cr, at.x, at.y);
    cairo_line_to(cr, end.x, end.y);
    cairo_move_to(cr, end.x - across.x, end.y - across.y);
    cairo_line_to(cr, end.x + across.x, end.y + across.y);
  }
  cairo_set_dash(cr, NULL, 0, 0);
  cairo_set_line_width(cr, 0.1 * layout->painter.theme.em);
  cairo_stroke(cr);
}

/* Returns the first place from `x` on where a bar's value is clear of the marks' rings and
 * lines. */
static double
avoid_marks(const TfChartLayout *layout, const TfDatum *datum, double x, double width)
{
  const GArray *marks = layout->chart->marks;
  double gap = TF_LABEL_GAP * layout->painter.theme.em;
  for (guint i = 0; i < marks->len;) {
    const TfMark *mark = &g_array_index(marks, TfMark, i++);
    if (!tf_scale_can_place(layout->chart->x.scale, mark->x) ||
        (!isnan(mark->y) && mark->y != datum->y))
      continue;
    double at = tf_chart_layout_x(layout, mark->x);
    double reach = gap + (isnan(mark->y) ? 0 : RING_RADIUS * layout->painter.theme.em);
    if (x < at + reach && x + width > at - reach) {
      x = at + reach;
      i = 0; /* it may have moved onto an earlier one */
    }
  }
  return x;
}

/* Writes the value of a horizontal bar beyond its end, or else on a patch within it. */
static void
paint_bar_value(const TfChartLayout *layout, cairo_t *cr, const TfDatum *datum, TfArea bar)
{
  const TfPainter *painter = &layout->painter;
  gboolean is_negative = datum->x < 0;
  double end = !has_spread(datum) ? datum->x
               : is_negative      ? MIN(datum->low, datum->x)
                                  : MAX(datum->high, datum->x);
  double gap = TF_LABEL_GAP * painter->theme.em;
  TfText text = tf_scale_format(layout->chart->x.scale, datum->x, VALUE_DIGITS);
  double width = tf_painter_set_text(painter, text.text, layout->width).width;
  double x = tf_chart_layout_x(layout, end);
  x = is_negative ? x - gap : avoid_marks(layout, datum, x + gap, width);
  if (bar.height < (layout->has_grouped_bars ? 1 : 0.7) * painter->theme.em)
    return;
  if (is_negative ? x - width < layout->plot.x : x + width > layout->width) {
    double height = MIN(bar.height, painter->line);
    if (is_negative || bar.width < width + 4 * gap)
      return;
    x = bar.x + 2 * gap;
    tf_set_color(cr, painter->theme.background, 1);
    cairo_rectangle(cr, x - gap, bar.y + (bar.height - height) / 2, width + 2 * gap, height);
    cairo_fill(cr);
  }
  tf_painter_use_ink(painter, cr, 0.72);
  tf_painter_draw_text(painter, cr, (TfAnchor){x, bar.y + bar.height / 2, is_negative, 0.5, 0});
}

static void
paint_datum(const TfChartLayout *layout, cairo_t *cr, guint index, const TfDatum *datum)
{
  const TfPainter *painter = &layout->painter;
  const TfSeries *series = tf_chart_get_series(layout->chart, index);
  Point at;
  tf_chart_layout_place(layout, index, datum, &at.x, &at.y);
  if (series->kind == TF_SERIES_BARS) {
    TfArea bar = tf_chart_layout_bar(layout, index, datum);
    tf_painter_use_color(painter, cr, series->style, 1);
    cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
    cairo_fill(cr);
    if (tf_chart_is_horizontal(layout->chart))
      paint_bar_value(layout, cr, datum, bar);
    tf_painter_use_ink(painter, cr, 0.85);
  } else if (series->kind == TF_SERIES_SCATTER) {
    tf_painter_use_color(painter, cr, series->style, SCATTER_ALPHA);
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, SCATTER_RADIUS * painter->theme.em, 0, 2 * G_PI);
    cairo_fill(cr);
  } else {
    tf_painter_draw_point(painter, cr, series->style, at.x, at.y);
  }
  if (has_spread(datum))
    paint_error_bar(layout, cr, datum, at);
}

static void
paint_series(const TfChartLayout *layout, cairo_t *cr, guint index)
{
  const TfSeries *series = tf_chart_get_series(layout->chart, index);
  for (guint c = series->curves->len; c-- > 0;) {
    const GArray *curve = tf_series_get_curve(series, c);
    if (series->kind == TF_SERIES_LINE || series->kind == TF_SERIES_CONNECTED)
      paint_line(layout, cr, series, c);
    /* A line of one point would show nothing. */
    if (series->kind == TF_SERIES_LINE && curve->len > 1)
      continue;
    for (guint at = 0; at < curve->len; at++)
      if (tf_chart_can_place(layout->chart, &g_array_index(curve, TfDatum, at)))
        paint_datum(layout, cr, index, &g_array_index(curve, TfDatum, at));
  }
}

static void
paint_cells(const TfChartLayout *layout, cairo_t *cr)
{
  TfArea plot = layout->plot;
  double resolution = layout->painter.theme.resolution;
  cairo_surface_t *image = tf_heat_map_render(
      layout->chart->heat_map, (guint)(plot.width * resolution), (guint)(plot.height * resolution));
  int width = cairo_image_surface_get_width(image);
  int height = cairo_image_surface_get_height(image);
  /* Grey shows through the empty cells, and is in neither scale of colours. */
  tf_painter_use_color(&layout->painter, cr, TF_STYLE_MUTED, EMPTY_CELL_ALPHA);
  cairo_rectangle(cr, plot.x, plot.y, plot.width, plot.height);
  cairo_fill(cr);
  if (width > 0 && height > 0) {
    cairo_save(cr);
    cairo_translate(cr, plot.x, plot.y);
    cairo_scale(cr, plot.width / width, plot.height / height);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_fill(cr);
    cairo_restore(cr);
  }
  cairo_surface_destroy(image);
}

/* The weights are those of luma in ITU-R BT.601. */
static gboolean
is_light(guint32 color)
{
  return 0.299 * (color >> 16) + 0.587 * (color >> 8 & 0xff) + 0.114 * (color & 0xff) > 127;
}

/* Writes each cell's value into it, if there is room. */
static void
paint_cell_values(const TfChartLayout *layout, cairo_t *cr)
{
  const TfPainter *painter = &layout->painter;
  const TfHeatMap *map = layout->chart->heat_map;
  for (guint row = 0; row < map->values->rows; row++)
    for (guint column = 0; column < map->values->columns; column++) {
      double value = tf_dense_get(map->values, row, column);
      TfArea cell = tf_chart_layout_cell(layout, column, row);
      if (!tf_is_plottable(value) || cell.height < painter->line)
        continue;
      TfText text = tf_scale_format(TF_SCALE_LINEAR, value, VALUE_DIGITS);
      if (tf_painter_set_text(painter, text.text, layout->width).width > cell.width)
        continue;
      tf_set_color(cr, is_light(tf_heat_map_get_color(map, value)) ? 0x000000 : 0xffffff, 1);
      tf_painter_draw_text(
          painter, cr, (TfAnchor){cell.x + cell.width / 2, cell.y + cell.height / 2, 0.5, 0.5, 0});
    }
}

/* Strokes the path in the colour of text on a rim of background, to show on any colour. */
static void
stroke_with_rim(const TfPainter *painter, cairo_t *cr)
{
  cairo_set_dash(cr, NULL, 0, 0);
  tf_set_color(cr, painter->theme.background, 1);
  cairo_set_line_width(cr, 0.32 * painter->theme.em);
  cairo_stroke_preserve(cr);
  tf_set_color(cr, painter->theme.foreground, 1);
  cairo_set_line_width(cr, 0.14 * painter->theme.em);
  cairo_stroke(cr);
}

void
tf_chart_paint_ring(const TfChartLayout *layout, cairo_t *cr, double x, double y)
{
  cairo_new_path(cr);
  cairo_arc(cr, x, y, RING_RADIUS * layout->painter.theme.em, 0, 2 * G_PI);
  stroke_with_rim(&layout->painter, cr);
}

void
tf_chart_paint_outline(const TfChartLayout *layout, cairo_t *cr, TfArea cell)
{
  double width = MAX(cell.width, SMALLEST_OUTLINE * layout->painter.theme.em);
  double height = MAX(cell.height, SMALLEST_OUTLINE * layout->painter.theme.em);
  cairo_rectangle(cr, cell.x + (cell.width - width) / 2, cell.y + (cell.height - height) / 2, width,
                  height);
  stroke_with_rim(&layout->painter, cr);
}

/* Writes `label` on a patch of background near `at`, within the plot. */
static void
paint_mark_label(const TfChartLayout *layout, cairo_t *cr, const char *label, TfAnchor at)
{
  const TfPainter *painter = &layout->painter;
  TfArea plot = layout->plot;
  double pad = 0.25 * painter->theme.em;
  TfArea box = tf_painter_set_text(painter, label, plot.width - 2 * pad);
  box.width += 2 * pad;
  box.x = at.x - at.across * box.width;
  box.y = at.y - at.down * box.height;
  box.x = MAX(MIN(box.x, plot.x + plot.width - box.width), plot.x + 1);
  box.y = MAX(MIN(box.y, plot.y + plot.height - box.height), plot.y);
  tf_set_color(cr, painter->theme.background, 0.8);
  cairo_rectangle(cr, box.x, box.y, box.width, box.height);
  cairo_fill(cr);
  tf_painter_use_ink(painter, cr, 0.9);
  tf_painter_draw_text(painter, cr, (TfAnchor){box.x + pad, box.y, 0, 0, 0});
}

static void
paint_mark(const TfChartLayout *layout, cairo_t *cr, const TfMark *mark, guint *n_vertical)
{
  const TfPainter *painter = &layout->painter;
  TfArea plot = layout->plot;
  gboolean has_x = tf_scale_can_place(layout->chart->x.scale, mark->x);
  gboolean has_y = tf_scale_can_place(layout->chart->y.scale, mark->y);
  if (!has_x && !has_y)
    return;
  double x = has_x ? tf_chart_layout_x(layout, mark->x) : plot.x + plot.width;
  double y = has_y ? tf_chart_layout_y(layout, mark->y) : plot.y;
  double gap = 0.2 * painter->theme.em;
  TfAnchor label;
  if (has_x && has_y) {
    double reach = RING_RADIUS * painter->theme.em;
    if (layout->chart->heat_map) {
      TfArea cell = tf_chart_layout_cell(layout, mark->x, mark->y);
      tf_chart_paint_outline(layout, cr, cell);
      reach = cell.height / 2;
    } else {
      tf_chart_paint_ring(layout, cr, x, y);
    }
    gboolean is_high = y - reach - gap - painter->line < plot.y;
    label = (TfAnchor){x, y + (is_high ? 1 : -1) * (reach + gap), 0.5, !is_high, 0};
  } else {
    /* Axes of quality start at zero, so the data leave most room low down and to the left. */
    gboolean fits_left =
        mark->label && x - plot.x > tf_painter_set_text(painter, mark->label, plot.width).width +
                                        painter->theme.em;
    double foot = plot.y + plot.height - gap - (has_x ? (*n_vertical)++ * painter->line : 0);
    tf_painter_use_line(painter, cr, TF_STYLE_MUTED);
    tf_set_color(cr, painter->theme.foreground, 0.75);
    cairo_set_line_width(cr, 0.11 * painter->theme.em);
    cairo_move_to(cr, x, y);
    cairo_line_to(cr, has_x ? x : plot.x, has_x ? plot.y + plot.height : y);
    cairo_stroke(cr);
    label = has_x ? (TfAnchor){x + (fits_left ? -gap : gap), foot, fits_left, 1, 0}
                  : (TfAnchor){x, y - gap, 1, 1, 0};
  }
  if (mark->label)
    paint_mark_label(layout, cr, mark->label, label);
}

void
tf_chart_paint_data(const TfChartLayout *layout, cairo_t *cr)
{
  const TfChart *chart = layout->chart;
  double overhang = layout->painter.theme.em / 2;
  if (chart->heat_map)
    paint_cells(layout, cr);
  if (chart->heat_map && chart->shows_cell_values)
    paint_cell_values(layout, cr);

  cairo_save(cr);
  cairo_rectangle(cr, layout->plot.x - overhang, layout->plot.y - overhang, layout->width,
                  layout->plot.height + 2 * overhang);
  cairo_clip(cr);
  /* Bars lie beneath the rest, and the first series on top. */
  for (int bars = TRUE; bars >= FALSE; bars--)
    for (guint i = chart->series->len; i-- > 0;) {
      const TfSeries *series = tf_chart_get_series(chart, i);
      if (!series->hidden && (series->kind == TF_SERIES_BARS) == bars)
        paint_series(layout, cr, i);
    }
  cairo_restore(cr);

  guint n_vertical = 0;
  for (guint i = 0; i < chart->marks->len; i++)
    paint_mark(layout, cr, &g_array_index(chart->marks, TfMark, i), &n_vertical);
}
