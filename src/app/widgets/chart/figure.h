/* Shows a chart on a card, with its description as a caption. */

#pragma once

#include "app/widgets/chart/chart-view.h"

/* The figure passes on the signal "activated" (double x, double y) of its TfChartView. */
#define TF_TYPE_FIGURE (tf_figure_get_type())
G_DECLARE_FINAL_TYPE(TfFigure, tf_figure, TF, FIGURE, GtkBox)

/* Shows `chart`, which may be NULL, and takes ownership of the caller's reference. */
void tf_figure_take_chart(TfFigure *self, TfChart *chart);

TfChartView *tf_figure_get_view(TfFigure *self);
