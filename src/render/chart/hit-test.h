#pragma once

#include "render/chart/chart-layout.h"

/* The value that the user points at: a datum of a series, or a cell of a heat map. */
typedef struct {
  gboolean is_set;
  guint series;
  guint curve; /* or the row */
  guint index; /* or the column */
} TfChartHit;

/* What is under (x, y) or near it; not set if there is nothing. */
TfChartHit tf_chart_hit_find(const TfChartLayout *layout, double x, double y);

/* Goes `along` a curve and `across` to other series, or that far right and down among cells. It
 * stops at the ends. A probe that is not set starts at the first value. */
TfChartHit tf_chart_hit_move(const TfChart *chart, TfChartHit hit, int along, int across);

/* FALSE if the chart does not show that value, as after a change. A cell is at (column, row). */
gboolean tf_chart_hit_read(const TfChart *chart, TfChartHit hit, TfDatum *datum);

/* A line for each thing known about the value, or NULL if the chart does not show it. */
char *tf_chart_hit_describe(const TfChart *chart, TfChartHit hit);

void tf_chart_hit_paint(const TfChartLayout *layout, cairo_t *cr, TfChartHit hit);

/* What the whole chart shows, for a screen reader. */
char *tf_chart_describe(const TfChart *chart);
