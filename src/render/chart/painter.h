#pragma once

#include "render/chart/chart.h"

#include <pango/pangocairo.h>

/* How a chart looks on one screen, or on paper. Colours are 0xRRGGBB. */
typedef struct {
  guint32 background;
  guint32 foreground;
  gboolean is_dark;
  gboolean is_high_contrast;
  gboolean is_paper; /* has a title, and no trace of hidden series */
  double em;         /* the size of text; all other lengths follow it */
  double resolution; /* pixels to a unit */
} TfChartTheme;

typedef struct {
  double x;
  double y;
  double width;
  double height;
} TfArea;

static inline gboolean
tf_area_contains(TfArea area, double x, double y)
{
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

/* Colours, strokes and text in one look. It belongs to the thread that made it. */
typedef struct {
  TfChartTheme theme;
  PangoLayout *text;
  double line; /* the height of a line of text */
} TfPainter;

void tf_painter_init(TfPainter *painter, const TfChartTheme *theme, const char *font_family);
void tf_painter_clear(TfPainter *painter);

void tf_set_color(cairo_t *cr, guint32 color, double alpha);

/* The colour of text at that strength, and a thin solid line. High contrast strengthens it. */
void tf_painter_use_ink(const TfPainter *painter, cairo_t *cr, double strength);

/* The colour of a series' style; tf_painter_use_line() adds its width and dashes. */
void tf_painter_use_color(const TfPainter *painter, cairo_t *cr, guint style, double alpha);
void tf_painter_use_line(const TfPainter *painter, cairo_t *cr, guint style);
void tf_painter_draw_point(const TfPainter *painter, cairo_t *cr, guint style, double x, double y);

/* Moves a coordinate so that a thin line through it is sharp on a screen. */
double tf_painter_snap(const TfPainter *painter, double at);

/* Takes up `text`, each line cut short at `max_width`, and returns its size. */
TfArea tf_painter_set_text(const TfPainter *painter, const char *text, double max_width);
void tf_painter_set_bold(const TfPainter *painter, gboolean bold);

/* Draws that text turned by `angle`. The point of it that lies at (x, y) is given by `across` and
 * `down`, from 0 to 1. */
typedef struct {
  double x;
  double y;
  double across;
  double down;
  double angle;
} TfAnchor;

void tf_painter_draw_text(const TfPainter *painter, cairo_t *cr, TfAnchor anchor);
