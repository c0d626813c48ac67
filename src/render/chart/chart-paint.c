#include "render/chart/chart-paint.h"

#include "render/chart/heat-map.h"

#define GRID_INK 0.09
#define AXIS_INK 0.4
#define LABEL_INK 0.72
#define TITLE_INK 0.9
#define HIDDEN_ALPHA 0.35
#define GRADIENT_STOPS 32

static void
stroke_line(cairo_t *cr, double from_x, double from_y, double to_x, double to_y)
{
  cairo_move_to(cr, from_x, from_y);
  cairo_line_to(cr, to_x, to_y);
  cairo_stroke(cr);
}

static void
draw_label(const TfPen *pen, cairo_t *cr, const char *text, double max_width, double ink,
           TfAnchor anchor)
{
  if (!text)
    return;
  tf_pen_set_text(pen, text, max_width);
  tf_pen_use_ink(pen, cr, ink);
  tf_pen_draw_text(pen, cr, anchor);
}

static void
paint_x_axis(const TfChartLayout *layout, cairo_t *cr)
{
  const TfPen *pen = &layout->pen;
  const TfAxis *axis = &layout->chart->x;
  const TfAxisLayout *x = &layout->x;
  TfArea plot = layout->plot;
  double bottom = plot.y + plot.height;
  double below = bottom + TF_LABEL_GAP * pen->look.em;
  for (guint i = 0; i < x->ruler.n_ticks; i++) {
    double at = tf_pen_snap(pen, tf_chart_layout_x(layout, x->ruler.ticks[i]));
    tf_pen_use_ink(pen, cr, GRID_INK);
    stroke_line(cr, at, plot.y, at, bottom);
    double half = tf_pen_set_text(pen, x->ruler.labels[i].text, layout->width).width / 2;
    tf_pen_use_ink(pen, cr, LABEL_INK);
    tf_pen_draw_text(pen, cr, (TfAnchor){CLAMP(at, half, layout->width - half), below, 0.5, 0, 0});
  }
  for (guint i = 0; x->stride > 0 && i < axis->categories->len; i += x->stride) {
    double at = tf_chart_layout_x(layout, i);
    draw_label(pen, cr, g_ptr_array_index(axis->categories, i), x->label_width, TITLE_INK,
               x->is_slanted ? (TfAnchor){at, below, 1, 0.4, -G_PI / 4}
                             : (TfAnchor){at, below, 0.5, 0, 0});
  }
  if (!axis->title)
    return;
  double half = tf_pen_set_text(pen, axis->title, layout->width).width / 2;
  double middle = MIN(plot.x + plot.width / 2, layout->width - half);
  tf_pen_use_ink(pen, cr, TITLE_INK);
  tf_pen_draw_text(pen, cr, (TfAnchor){middle, layout->height - 0.3 * pen->look.em, 0.5, 1, 0});
}

/* A title that reads upwards beside the plot. `side` is 0 if it starts at `x`, 1 if it ends there.
 */
static void
draw_upright_title(const TfChartLayout *layout, cairo_t *cr, const char *title, double x,
                   double side)
{
  if (!title)
    return;
  /* One that is longer than the plot moves down rather than into the legend. */
  double top = 0;
  for (guint i = 0; i < layout->chart->series->len; i++)
    if (layout->legend[i].width > 0)
      top = MAX(top, layout->legend[i].y + layout->legend[i].height);
  double half = tf_pen_set_text(&layout->pen, title, layout->height - top).width / 2;
  double middle = layout->plot.y + layout->plot.height / 2;
  middle = MAX(MIN(middle, layout->height - half), top + half);
  tf_pen_use_ink(&layout->pen, cr, TITLE_INK);
  tf_pen_draw_text(&layout->pen, cr, (TfAnchor){x, middle, 0.5, side, -G_PI / 2});
}

static void
paint_y_axis(const TfChartLayout *layout, cairo_t *cr)
{
  const TfPen *pen = &layout->pen;
  const TfAxis *axis = &layout->chart->y;
  const TfAxisLayout *y = &layout->y;
  TfArea plot = layout->plot;
  double left = plot.x - TF_LABEL_GAP * pen->look.em;
  for (guint i = 0; i < y->ruler.n_ticks; i++) {
    double at = tf_pen_snap(pen, tf_chart_layout_y(layout, y->ruler.ticks[i]));
    tf_pen_use_ink(pen, cr, GRID_INK);
    stroke_line(cr, plot.x, at, plot.x + plot.width, at);
    draw_label(pen, cr, y->ruler.labels[i].text, y->label_width, LABEL_INK,
               (TfAnchor){left, at, 1, 0.5, 0});
  }
  for (guint i = 0; y->stride > 0 && i < axis->categories->len; i += y->stride)
    draw_label(pen, cr, g_ptr_array_index(axis->categories, i), y->label_width, TITLE_INK,
               (TfAnchor){left, tf_chart_layout_y(layout, i), 1, 0.5, 0});
  draw_upright_title(layout, cr, axis->title, 0.3 * pen->look.em, 0);
}

static void
paint_axis_lines(const TfChartLayout *layout, cairo_t *cr)
{
  TfArea plot = layout->plot;
  double left = tf_pen_snap(&layout->pen, plot.x);
  double bottom = tf_pen_snap(&layout->pen, plot.y + plot.height);
  tf_pen_use_ink(&layout->pen, cr, layout->pen.look.is_paper ? 1 : AXIS_INK);
  cairo_move_to(cr, left, plot.y);
  cairo_line_to(cr, left, bottom);
  cairo_line_to(cr, plot.x + plot.width, bottom);
  cairo_stroke(cr);
}

static void
paint_color_bar(const TfChartLayout *layout, cairo_t *cr)
{
  const TfPen *pen = &layout->pen;
  const TfHeatMap *map = layout->chart->heat_map;
  const TfRuler *ruler = &layout->color_ruler;
  TfArea bar = layout->color_bar;
  double bottom = bar.y + bar.height;
  cairo_pattern_t *gradient = cairo_pattern_create_linear(0, bottom, 0, bar.y);
  for (guint i = 0; i <= GRADIENT_STOPS; i++) {
    double share = (double)i / GRADIENT_STOPS;
    guint32 color = tf_heat_map_get_color(map, ruler->from + share * (ruler->to - ruler->from));
    cairo_pattern_add_color_stop_rgb(gradient, share, (color >> 16) / 255.0,
                                     (color >> 8 & 0xff) / 255.0, (color & 0xff) / 255.0);
  }
  cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
  /* By convention, a pointed end says that some values lie beyond it. */
  if (map->is_clipped) {
    cairo_move_to(cr, bar.x, bar.y);
    cairo_rel_line_to(cr, bar.width / 2, -0.7 * bar.width);
    cairo_line_to(cr, bar.x + bar.width, bar.y);
  }
  if (map->is_clipped && ruler->from < 0) {
    cairo_move_to(cr, bar.x + bar.width, bottom);
    cairo_rel_line_to(cr, -bar.width / 2, 0.7 * bar.width);
    cairo_line_to(cr, bar.x, bottom);
  }
  cairo_set_source(cr, gradient);
  cairo_fill(cr);
  cairo_pattern_destroy(gradient);

  for (guint i = 0; i < ruler->n_ticks; i++)
    draw_label(pen, cr, ruler->labels[i].text, layout->width, LABEL_INK,
               (TfAnchor){bar.x + bar.width + TF_LABEL_GAP * pen->look.em,
                          bottom - bar.height * tf_ruler_locate(ruler, ruler->ticks[i]), 0, 0.5,
                          0});
  draw_upright_title(layout, cr, map->title, layout->width - 0.3 * pen->look.em, 1);
}

static void
paint_legend_entry(const TfPen *pen, cairo_t *cr, const TfSeries *series, TfArea entry)
{
  double em = pen->look.em;
  double sample = TF_LEGEND_SAMPLE * em;
  double middle = round(entry.y + entry.height / 2);
  if (series->hidden)
    cairo_push_group(cr);
  tf_pen_use_line(pen, cr, series->style);
  if (series->kind == TF_SERIES_BARS) {
    cairo_rectangle(cr, entry.x + sample - 1.2 * em, middle - 0.4 * em, 1.2 * em, 0.8 * em);
    cairo_fill(cr);
  }
  if (series->kind == TF_SERIES_LINE || series->kind == TF_SERIES_CONNECTED)
    stroke_line(cr, entry.x, middle, entry.x + sample, middle);
  if (series->kind == TF_SERIES_POINTS || series->kind == TF_SERIES_CONNECTED)
    tf_pen_draw_point(pen, cr, series->style, entry.x + sample / 2, middle);

  double indent = sample + TF_LABEL_GAP * em;
  draw_label(pen, cr, series->name, entry.width - indent + 1, TITLE_INK,
             (TfAnchor){entry.x + indent, middle - 0.5, 0, 0.5, 0});
  if (series->hidden) {
    stroke_line(cr, entry.x + indent, middle + 0.5, entry.x + entry.width, middle + 0.5);
    cairo_pop_group_to_source(cr);
    cairo_paint_with_alpha(cr, pen->look.is_high_contrast ? 2 * HIDDEN_ALPHA : HIDDEN_ALPHA);
  }
}

void
tf_chart_paint(const TfChartLayout *layout, cairo_t *cr)
{
  const TfChart *chart = layout->chart;
  const TfPen *pen = &layout->pen;
  cairo_save(cr);
  if (pen->look.is_paper) {
    double edge = 0.4 * pen->look.em;
    tf_pen_set_bold(pen, TRUE);
    draw_label(pen, cr, chart->title, layout->width - 2 * edge, 1, (TfAnchor){edge, edge, 0, 0, 0});
    tf_pen_set_bold(pen, FALSE);
  }
  for (guint i = 0; i < chart->series->len; i++)
    if (layout->legend[i].width > 0)
      paint_legend_entry(pen, cr, tf_chart_get_series(chart, i), layout->legend[i]);
  paint_x_axis(layout, cr);
  paint_y_axis(layout, cr);
  if (chart->heat_map)
    paint_color_bar(layout, cr);
  else
    paint_axis_lines(layout, cr);
  tf_chart_paint_data(layout, cr);
  cairo_restore(cr);
}
