#include "render/chart/painter.h"

#include <math.h>

#define N_COLORS 7
#define GREY 0x858585

/* Okabe and Ito's colours for colour-blind readers, lightened for a dark background. Their yellow
 * is too faint on white, so Tol's indigo takes its place. */
static const guint32 light_colors[N_COLORS] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                               0xe69f00, 0x56b4e9, 0x332288};
static const guint32 dark_colors[N_COLORS] = {0x4da6e8, 0xf5813a, 0x2fc79b, 0xe096bf,
                                              0xf0b93a, 0xa6dcf7, 0xa595f0};

/* In line widths. Their number shares no factor with that of the colours, so 35 styles differ. */
static const struct {
  int count;
  double lengths[4];
} dashes[] = {{0, {0}}, {2, {5, 2}}, {2, {1.2, 1.4}}, {4, {5, 1.6, 1.2, 1.6}}, {2, {2.6, 1.6}}};

/* Regular polygons; many corners make a circle. */
static const struct {
  guint corners;
  double turn; /* in halves of the angle between corners */
  double size;
} shapes[] = {{24, 0, 1}, {4, 1, 1.25}, {3, 0, 1.35}, {4, 0, 1.3}, {3, 1, 1.35}};

void
tf_pen_init(TfPen *pen, const TfLook *look, const char *font_family)
{
  /* Without hinting, text measures the same at every scale and in every format. */
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);

  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  pango_font_description_set_family(font, font_family);
  pango_font_description_set_absolute_size(font, look->em * PANGO_SCALE);
  pen->look = *look;
  pen->text = pango_layout_new(context);
  g_object_unref(context);
  pango_layout_set_font_description(pen->text, font);
  pango_layout_set_auto_dir(pen->text, FALSE);
  pango_layout_set_ellipsize(pen->text, PANGO_ELLIPSIZE_END);
  pen->line = tf_pen_set_text(pen, "0", look->em).height;
}

void
tf_pen_clear(TfPen *pen)
{
  g_clear_object(&pen->text);
}

void
tf_set_color(cairo_t *cr, guint32 color, double alpha)
{
  cairo_set_source_rgba(cr, (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                        (color & 0xff) / 255.0, alpha);
}

void
tf_pen_use_ink(const TfPen *pen, cairo_t *cr, double strength)
{
  tf_set_color(cr, pen->look.foreground,
               pen->look.is_high_contrast ? MIN(2.5 * strength, 1) : strength);
  cairo_set_line_width(cr, pen->look.is_paper ? 0.5 : 1);
  cairo_set_dash(cr, NULL, 0, 0);
}

void
tf_pen_use_color(const TfPen *pen, cairo_t *cr, guint style, double alpha)
{
  if (style == TF_STYLE_STRONG)
    tf_set_color(cr, pen->look.foreground, 0.85 * alpha);
  else if (style == TF_STYLE_MUTED)
    tf_set_color(cr, GREY, alpha);
  else
    tf_set_color(cr, (pen->look.is_dark ? dark_colors : light_colors)[style % N_COLORS], alpha);
}

void
tf_pen_use_line(const TfPen *pen, cairo_t *cr, guint style)
{
  double width = pen->look.em * (pen->look.is_high_contrast ? 0.21 : 0.15);
  guint pattern = style == TF_STYLE_STRONG  ? 0
                  : style == TF_STYLE_MUTED ? G_N_ELEMENTS(dashes) - 1
                                            : style % G_N_ELEMENTS(dashes);
  double lengths[G_N_ELEMENTS(dashes->lengths)];
  for (guint i = 0; i < G_N_ELEMENTS(lengths); i++)
    lengths[i] = width * dashes[pattern].lengths[i];
  tf_pen_use_color(pen, cr, style, 1);
  cairo_set_line_width(cr, width);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash(cr, lengths, dashes[pattern].count, 0);
}

void
tf_pen_draw_point(const TfPen *pen, cairo_t *cr, guint style, double x, double y)
{
  guint shape = style >= TF_STYLE_MUTED ? 0 : style % G_N_ELEMENTS(shapes);
  double radius = 0.28 * pen->look.em * shapes[shape].size;
  cairo_new_path(cr);
  for (guint i = 0; i < shapes[shape].corners; i++) {
    double angle = G_PI * (2 * i + shapes[shape].turn) / shapes[shape].corners;
    cairo_line_to(cr, x + radius * sin(angle), y - radius * cos(angle));
  }
  tf_pen_use_color(pen, cr, style, 1);
  cairo_fill(cr);
}

double
tf_pen_snap(const TfPen *pen, double at)
{
  return pen->look.is_paper ? at : floor(at) + 0.5;
}

static TfArea
measure(const TfPen *pen)
{
  PangoRectangle size;
  pango_layout_get_extents(pen->text, NULL, &size);
  return (TfArea){0, 0, pango_units_to_double(size.width), pango_units_to_double(size.height)};
}

TfArea
tf_pen_set_text(const TfPen *pen, const char *text, double max_width)
{
  pango_layout_set_text(pen->text, text, -1);
  pango_layout_set_width(pen->text, pango_units_from_double(MAX(max_width, 0)) + 1);
  return measure(pen);
}

void
tf_pen_set_bold(const TfPen *pen, gboolean bold)
{
  g_autoptr(PangoFontDescription) font =
      pango_font_description_copy(pango_layout_get_font_description(pen->text));
  pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(pen->text, font);
}

void
tf_pen_draw_text(const TfPen *pen, cairo_t *cr, TfAnchor anchor)
{
  TfArea size = measure(pen);
  cairo_save(cr);
  cairo_translate(cr, anchor.x, tf_pen_snap(pen, anchor.y));
  cairo_rotate(cr, anchor.angle);
  cairo_move_to(cr, -anchor.across * size.width, -anchor.down * size.height);
  pango_cairo_show_layout(cr, pen->text);
  cairo_restore(cr);
  cairo_new_path(cr);
}
