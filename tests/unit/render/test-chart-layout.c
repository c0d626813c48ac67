#include "base/random.h"
#include "render/chart/chart-paint.h"
#include "render/chart/heat-map-private.h"
#include "render/chart/hit-test.h"
#include "support/scratch.h"

static TfChartLayout *
lay_out(const TfChart *chart, double width, double height)
{
  static const TfChartTheme theme = {.background = 0xffffff, .em = 12, .resolution = 1};
  return tf_chart_layout_new(chart, &theme, "sans-serif", width, height);
}

static void
assert_reads(const TfChart *chart, TfChartHit hit, const char *expected)
{
  g_autofree char *text = tf_chart_hit_describe(chart, hit);
  g_assert_cmpstr(text, ==, expected);
}

static void
test_range_follows_what_is_shown(void)
{
  g_autoptr(TfChart) chart = tf_chart_new("", "x", "y");
  TfSeries *near = tf_chart_add_series(chart, TF_SERIES_POINTS, "near");
  TfSeries *far = tf_chart_add_series(chart, TF_SERIES_LINE, "far");
  tf_series_add(near, 1000, NAN);
  g_assert_false(tf_chart_has_data(chart));
  tf_series_add_spread(near, 1, 2, 1, 3);
  tf_series_add(far, 2, 1e12);
  far->hidden = TRUE;
  tf_chart_add_mark(chart, NAN, -1, "baseline");

  g_autoptr(TfChartLayout) layout = lay_out(chart, 400, 300);
  g_assert_true(tf_chart_has_data(chart));
  g_assert_cmpfloat_with_epsilon(layout->y.ticks.from, -1, 0.2);
  g_assert_cmpfloat_with_epsilon(layout->y.ticks.to, 3, 0.2);
  g_assert_cmpfloat(layout->x.ticks.to, <, 2);
  g_assert_cmpfloat(layout->legend[1].x, >, layout->legend[0].x + layout->legend[0].width);
}

/* Counts the painted pixels just left and right of a reference line beyond the only bar. */
static guint
count_ink_beside_line(double line)
{
  g_autoptr(TfChart) chart = tf_chart_new("", NULL, NULL);
  chart->x.to = 1;
  tf_series_add(tf_chart_add_series(chart, TF_SERIES_BARS, NULL), 0.388,
                tf_axis_add_category(&chart->y, "bar"));
  tf_chart_add_mark(chart, line, NAN, NULL);

  g_autoptr(TfChartLayout) layout = lay_out(chart, 400, 100);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 400, 100);
  cairo_t *cr = cairo_create(image);
  int x = (int)tf_chart_layout_x(layout, line);
  guint count = 0;
  tf_chart_paint_data(layout, cr);
  cairo_surface_flush(image);
  for (gsize y = 0; y < 100; y++) {
    const guchar *pixels =
        cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
    count += (pixels[x - 3] > 0) + (pixels[x - 2] > 0) + (pixels[x + 2] > 0) + (pixels[x + 3] > 0);
  }
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  return count;
}

static void
test_line_spares_a_value(void)
{
  for (guint step = 0; step < 10; step++)
    g_assert_cmpuint(count_ink_beside_line(0.41 + 0.02 * step), ==, 0);
}

static void
test_bars(void)
{
  g_autoptr(TfChart) chart = tf_chart_new("", "Gain", NULL);
  guint place = tf_axis_add_category(&chart->y, "<b>&");
  tf_series_add_spread(tf_chart_add_series(chart, TF_SERIES_BARS, "a"), 4, place, 3, 5);
  tf_series_add(tf_chart_add_series(chart, TF_SERIES_BARS, "b"), -2, place);

  g_autoptr(TfChartLayout) layout = lay_out(chart, 400, 300);
  TfArea first = tf_chart_layout_bar(layout, 0, &(TfDatum){.x = 4});
  TfArea second = tf_chart_layout_bar(layout, 1, &(TfDatum){.x = -2});
  g_assert_cmpfloat_with_epsilon(first.width, 2 * second.width, 1e-9);
  g_assert_cmpfloat_with_epsilon(first.x, second.x + second.width, 1e-9);
  g_assert_cmpfloat_with_epsilon(first.y + first.height, second.y, 1e-9);
  assert_reads(chart, tf_chart_hit_find(layout, first.x + 5, first.y + 1),
               "a\n<b>&\nGain: 4\nSpread: 3 to 5");
}

static void
test_keys_skip_gaps_and_hidden_series(void)
{
  g_autoptr(TfChart) chart = tf_chart_new("", "x", "y");
  const char *names[] = {"a", "b", "c"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    TfSeries *series = tf_chart_add_series(chart, TF_SERIES_LINE, names[i]);
    series->hidden = i == 1;
    for (guint x = 0; x < 4; x++)
      tf_series_add(series, x, x == 1 ? NAN : 10.0 * i + x);
  }
  TfChartHit hit = tf_chart_hit_move(chart, (TfChartHit){0}, 1, 0);
  assert_reads(chart, hit, "a\nx: 0\ny: 0");
  assert_reads(chart, tf_chart_hit_move(chart, hit, -1, 0), "a\nx: 0\ny: 0");
  assert_reads(chart, tf_chart_hit_move(chart, hit, 0, -1), "a\nx: 0\ny: 0");
  assert_reads(chart, tf_chart_hit_move(chart, hit, G_MAXINT, 0), "a\nx: 3\ny: 3");
  hit = tf_chart_hit_move(chart, tf_chart_hit_move(chart, hit, 1, 0), 0, 1);
  assert_reads(chart, hit, "c\nx: 2\ny: 22");
}

static void
test_large_heat_map(void)
{
  g_autoptr(TfDense) values = tf_dense_new(13000, 2, TF_SINGLE);
  for (guint row = 0; row < values->rows; row++) {
    tf_dense_set(values, row, 0, row < values->rows / 2 ? 2 : 1);
    tf_dense_set(values, row, 1, NAN);
  }
  g_autoptr(TfChart) chart = tf_chart_new("", "Factor", "Gene");
  tf_chart_set_heat_map(chart, values, TF_COLORS_SEQUENTIAL, "Weight");

  cairo_surface_t *image = tf_heat_map_render(chart->heat_map, 2, 2);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
  g_assert_cmphex(pixels[0], ==, 0xfffde725);
  g_assert_cmphex(pixels[1], ==, 0);
  g_assert_cmphex(pixels[2], ==, 0xff440154);
  cairo_surface_destroy(image);

  g_autoptr(TfChartLayout) layout = lay_out(chart, 400, 300);
  TfChartHit corner = tf_chart_hit_find(layout, layout->plot.x, layout->plot.y);
  assert_reads(chart, corner, "Gene: 1\nFactor: 1\nWeight: 2");
  assert_reads(chart, tf_chart_hit_move(chart, corner, 9, G_MAXINT),
               "Gene: 13000\nFactor: 2\nWeight: –");
}

static void
test_outlier_does_not_own_the_colors(void)
{
  g_autoptr(TfDense) values = tf_dense_new(100, 20, TF_DOUBLE);
  for (gsize i = 0; i < tf_dense_count(values); i++)
    values->doubles[i] = i == 7 ? 1e6 : (double)(i % 3) - 1;
  g_autoptr(TfChart) chart = tf_chart_new("", NULL, NULL);
  tf_chart_set_heat_map(chart, values, TF_COLORS_DIVERGING, NULL);
  g_assert_true(chart->heat_map->is_clipped);
  g_assert_true(chart->heat_map->range.low == -1 && chart->heat_map->range.high == 1);
}

static double
draw_value(TfRandom *random)
{
  static const double values[] = {0,     1,      1,     -3,    0.5, 1e12,
                                  -1e12, 1e-300, 1e140, 1e308, NAN, INFINITY};
  return values[tf_random_below(random, G_N_ELEMENTS(values))];
}

static TfChart *
make_awkward_chart(TfRandom *random)
{
  TfChart *chart = tf_chart_new("\xff<b>&", "two\nlines", NULL);
  chart->x.scale = tf_random_below(random, 4);
  chart->y.scale = tf_random_below(random, 4);
  if (tf_random_below(random, 3) == 0)
    tf_axis_add_category(tf_random_below(random, 2) ? &chart->x : &chart->y, "=1+1");
  for (gsize left = tf_random_below(random, 3); left > 0; left--) {
    TfSeries *series = tf_chart_add_series(chart, tf_random_below(random, 4), "series");
    for (gsize count = tf_random_below(random, 5); count > 0; count--)
      tf_series_add_spread(series, draw_value(random), draw_value(random), draw_value(random),
                           draw_value(random));
  }
  g_autoptr(TfDense) cells = tf_dense_new(tf_random_below(random, 3), 2, TF_DOUBLE);
  for (gsize i = 0; i < tf_dense_count(cells); i++)
    cells->doubles[i] = draw_value(random);
  if (chart->series->len == 0 && tf_random_below(random, 2))
    tf_chart_set_heat_map(chart, cells, tf_random_below(random, 2), "cells");
  tf_chart_add_mark(chart, draw_value(random), draw_value(random), "mark");
  return chart;
}

static void
test_any_chart_can_be_drawn(void)
{
  TfRandom random = tf_random_make(2, 0);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 240, 160);
  cairo_t *cr = cairo_create(image);
  for (guint trial = 0; trial < 300; trial++) {
    g_autoptr(TfChart) chart = make_awkward_chart(&random);
    g_autoptr(TfChartLayout) layout = lay_out(chart, trial % 10 ? 240 : 1, trial % 7 ? 160 : 1);
    g_autofree char *description = tf_chart_describe(chart);
    tf_chart_paint(layout, cr);
    tf_chart_hit_paint(layout, cr, tf_chart_hit_move(chart, (TfChartHit){0}, 1, 0));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    g_assert_true(isfinite(tf_chart_layout_x(layout, 1)) && isfinite(tf_chart_layout_y(layout, 1)));
    g_assert_true(g_utf8_validate(description, -1, NULL) && !strstr(description, "nan"));
  }
  cairo_destroy(cr);
  cairo_surface_destroy(image);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/layout/range-follows-what-is-shown", test_range_follows_what_is_shown);
  g_test_add_func("/layout/bars", test_bars);
  g_test_add_func("/layout/line-spares-a-value", test_line_spares_a_value);
  g_test_add_func("/layout/keys-skip-gaps-and-hidden-series",
                  test_keys_skip_gaps_and_hidden_series);
  g_test_add_func("/layout/large-heat-map", test_large_heat_map);
  g_test_add_func("/layout/outlier-does-not-own-the-colors", test_outlier_does_not_own_the_colors);
  g_test_add_func("/layout/any-chart-can-be-drawn", test_any_chart_can_be_drawn);
  return g_test_run();
}
