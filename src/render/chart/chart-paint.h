/* Paints a chart with Cairo, as its layout prescribes. */

#pragma once

#include "render/chart/chart-layout.h"

/* Paints the whole chart, without a background. */
void tf_chart_paint(const TfChartLayout *layout, cairo_t *cr);

/* Paints only the series or the cells, and the marks over them. */
void tf_chart_paint_data(const TfChartLayout *layout, cairo_t *cr);

/* These highlight a point and a cell, for a mark or for the value that the user points at. */
void tf_chart_paint_ring(const TfChartLayout *layout, cairo_t *cr, double x, double y);
void tf_chart_paint_outline(const TfChartLayout *layout, cairo_t *cr, TfArea cell);
