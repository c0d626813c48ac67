#pragma once

#include "app/widgets/chart/chart-view.h"

/* A chart on a card, with its description as a caption.
 *
 * Signal "activated" (double x, double y), as for a TfChartView. */
#define TF_TYPE_FIGURE (tf_figure_get_type())
G_DECLARE_FINAL_TYPE(TfFigure, tf_figure, TF, FIGURE, GtkBox)

/* Takes `chart`, which may be NULL. */
void tf_figure_take_chart(TfFigure *self, TfChart *chart);

TfChartView *tf_figure_get_view(TfFigure *self);
