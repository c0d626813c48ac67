#pragma once

#include "render/chart/chart.h"

#include <gtk/gtk.h>

/* The part of a TfChartView that draws the chart and reads its values.
 *
 * Signals "activated" (double x, double y), and "toggled" (guint series) for a click on the
 * legend. */
#define TF_TYPE_PLOT (tf_plot_get_type())
G_DECLARE_FINAL_TYPE(TfPlot, tf_plot, TF, PLOT, GtkWidget)

/* `chart` may be NULL. It gains a reference, and must not change until it is set again. */
void tf_plot_set_chart(TfPlot *self, TfChart *chart);
void tf_plot_set_compact(TfPlot *self, gboolean compact);
