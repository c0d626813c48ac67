/* Draws the chart within a TfChartView, and lets the pointer and the keys read its values. */

#pragma once

#include "render/chart/chart.h"

#include <gtk/gtk.h>

/* The signal "activated" (double x, double y) is emitted as for a TfChartView. The signal "toggled"
 * (guint series) is emitted for a click on the legend. */
#define TF_TYPE_PLOT (tf_plot_get_type())
G_DECLARE_FINAL_TYPE(TfPlot, tf_plot, TF, PLOT, GtkWidget)

/* `chart` may be NULL. It gains a reference, and must not change until it is set again. */
void tf_plot_set_chart(TfPlot *self, TfChart *chart);

/* Lowers the plot's minimum height, or restores it. */
void tf_plot_set_compact(TfPlot *self, gboolean compact);
