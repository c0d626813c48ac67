#include "base/error.h"
#include "render/chart/chart-export.h"
#include "support/scratch.h"

#include <libxml/parser.h>
#include <math.h>

static TfChart *
make_chart(void)
{
  TfChart *chart = tf_chart_new("<b>&", "Source", "Gain");
  TfSeries *bars = tf_chart_add_series(chart, TF_SERIES_BARS, "=1+1");
  tf_series_add_spread(bars, tf_axis_add_category(&chart->x, "</svg>"), 0.5, 0.25, 0.75);
  tf_series_add(bars, tf_axis_add_category(&chart->x, "noise"), NAN);
  return chart;
}

static char *
save(const char *name)
{
  g_autoptr(TfChart) chart = make_chart();
  g_autoptr(GError) error = NULL;
  TfPicture picture = tf_chart_get_picture(chart);
  char *path = tf_test_path(name);
  tf_picture_save(&picture, path, &error);
  g_assert_no_error(error);
  return path;
}

static void
assert_is_svg(const char *text)
{
  xmlDoc *document = xmlReadMemory(text, (int)strlen(text), NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(document);
  g_assert_cmpstr((const char *)xmlDocGetRootElement(document)->name, ==, "svg");
  xmlFreeDoc(document);
}

static void
test_vectors(void)
{
  g_autofree char *svg_path = save("chart.svg");
  g_autofree char *pdf_path = save("chart.PDF");
  g_autofree char *svg = tf_test_read(svg_path);
  g_autofree char *pdf = tf_test_read(pdf_path);
  assert_is_svg(svg);
  g_assert_nonnull(strstr(svg, "width=\"432pt\""));
  g_assert_null(strstr(svg, "<image"));
  g_assert_true(g_str_has_prefix(pdf, "%PDF-"));
}

static void
test_png(void)
{
  g_autofree char *path = save("chart.png");
  g_autofree char *bytes = tf_test_read(path);
  g_assert_cmpmem(bytes + 37, 8, "pHYs\0\0\x2e\x23", 8); /* 11,811 dots a metre */

  cairo_surface_t *image = cairo_image_surface_create_from_png(path);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
  g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1800);
  g_assert_cmpint(cairo_image_surface_get_height(image), ==, 1200);
  guint of_bar = 0;
  for (guint i = 0; i < 1800 * 1200; i++)
    of_bar += (pixels[i] & 0xffffff) == 0x0072b2;
  g_assert_cmphex(pixels[0] & 0xffffff, ==, 0xffffff);
  g_assert_cmpuint(of_bar, >, 10000);
  cairo_surface_destroy(image);
}

static void
test_svg_for_a_page(void)
{
  g_autoptr(TfChart) chart = make_chart();
  TfPicture picture = tf_chart_get_picture(chart);
  g_autofree char *svg = tf_picture_to_svg(&picture, "first");
  assert_is_svg(svg);
  g_assert_true(g_str_has_prefix(svg, "<svg"));
  g_assert_nonnull(strstr(svg, "href=\"#first-"));
  g_assert_false(g_regex_match_simple("( id=\"|href=\"#|url\\(#)(?!first-)", svg, 0, 0));
}

static void
test_unknown_suffix(void)
{
  g_autoptr(TfChart) chart = make_chart();
  g_autoptr(GError) error = NULL;
  g_autofree char *path = tf_test_write("chart.jpg", "earlier");
  TfPicture picture = tf_chart_get_picture(chart);
  g_assert_false(tf_picture_save(&picture, path, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_REQUEST);
  g_autofree char *content = tf_test_read(path);
  g_assert_cmpstr(content, ==, "earlier");
}

static void
assert_data(const TfChart *chart, const char *expected)
{
  g_autofree char *path = tf_test_path("data.tsv");
  g_assert_true(tf_chart_write_data(chart, path, NULL, NULL));
  g_autofree char *text = tf_test_read(path);
  g_assert_cmpstr(text, ==, expected);
}

static void
test_data_of_series(void)
{
  g_autoptr(TfChart) chart = make_chart();
  g_autoptr(TfChart) copy = tf_chart_copy(chart);
  tf_series_add(tf_chart_get_series(chart, 0), 0, 9);
  assert_data(copy, "series\tcurve\tSource\tGain\tlow\thigh\n"
                    "'=1+1\t1\t</svg>\t0.5\t0.25\t0.75\n"
                    "'=1+1\t1\tnoise\t\t\t\n");
}

static void
test_data_of_cells(void)
{
  g_autoptr(TfChart) chart = tf_chart_new("", "Factor", "Gene");
  g_autoptr(TfDense) values = tf_dense_new(1, 2, TF_SINGLE);
  tf_dense_set(values, 0, 1, -0.1);
  tf_axis_add_category(&chart->y, "abcA");
  tf_chart_set_heat_map(chart, values, TF_COLORS_DIVERGING, NULL);
  assert_data(chart, "Gene\t1\t2\nabcA\t0\t-0.1\n");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/export/vectors", test_vectors);
  g_test_add_func("/export/png", test_png);
  g_test_add_func("/export/svg-for-a-page", test_svg_for_a_page);
  g_test_add_func("/export/unknown-suffix", test_unknown_suffix);
  g_test_add_func("/export/data-of-series", test_data_of_series);
  g_test_add_func("/export/data-of-cells", test_data_of_cells);
  return g_test_run();
}
