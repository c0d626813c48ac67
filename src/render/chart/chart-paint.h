#pragma once

#include "render/chart/chart-layout.h"

/* The whole chart, without a background. */
void tf_chart_paint(const TfChartLayout *layout, cairo_t *cr);

/* Its parts that show data: the series or the cells, and the marks over them. */
void tf_chart_paint_data(const TfChartLayout *layout, cairo_t *cr);

/* What a mark and the read-out draw around a point and around a cell. */
void tf_chart_paint_ring(const TfChartLayout *layout, cairo_t *cr, double x, double y);
void tf_chart_paint_outline(const TfChartLayout *layout, cairo_t *cr, TfArea cell);
