#pragma once

#include "render/chart/axis.h"
#include "render/chart/painter.h"

/* An axis and its labels, which are its ruler's ticks or its categories. */
typedef struct {
  TfAxisTicks ticks;
  guint stride;       /* every so many categories are named; 0 for none */
  double label_width; /* the most that a category's name may take */
  gboolean is_slanted;
} TfAxisLayout;

/* Where everything of one chart goes at one size. It borrows the chart, which must not change. */
typedef struct {
  const TfChart *chart;
  TfPainter painter;
  double width;
  double height;
  TfArea plot;
  TfAxisLayout x;
  TfAxisLayout y;
  TfArea color_bar;
  TfAxisTicks color_ticks;
  TfArea *legend;      /* for each series; without a width if it has no entry */
  double bar_spacing;  /* between neighbouring positions of bars, in the axis' units */
  gboolean bars_share; /* a position, so that they stand side by side */
} TfChartLayout;

/* In em: of the sample before a name in the legend, and between a label and what it names. */
#define TF_LEGEND_SAMPLE 2.0
#define TF_LABEL_GAP 0.45

TfChartLayout *tf_chart_layout_new(const TfChart *chart, const TfChartTheme *theme,
                                   const char *font_family, double width, double height);
void tf_chart_layout_free(TfChartLayout *layout);

/* The height, in em, that names every bar of a chart that lies down; 0 for other charts. */
double tf_chart_get_least_height(const TfChart *chart);

double tf_chart_layout_x(const TfChartLayout *layout, double x);
double tf_chart_layout_y(const TfChartLayout *layout, double y);

/* The place of a datum of that series; for a bar, the middle of its end. */
void tf_chart_layout_place(const TfChartLayout *layout, guint series, const TfDatum *datum,
                           double *x, double *y);
TfArea tf_chart_layout_bar(const TfChartLayout *layout, guint series, const TfDatum *datum);
TfArea tf_chart_layout_cell(const TfChartLayout *layout, double column, double row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfChartLayout, tf_chart_layout_free)
