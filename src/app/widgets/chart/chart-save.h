#pragma once

#include "render/chart/chart.h"

#include <gtk/gtk.h>

/* Asks where to, then writes the chart as it is now, in the background. `format` is "svg", "pdf",
 * "png" or "tsv". */
void tf_chart_save(GtkWidget *owner, const TfChart *chart, const char *format);
