/* Exports a chart as a picture or as data, to a file that the user chooses. */

#pragma once

#include "render/chart/chart.h"

#include <gtk/gtk.h>

/* Asks where to save, then writes a copy of the chart as it is now, in the background. `format` is
 * "svg", "pdf", "png" or "tsv". */
void tf_chart_save(GtkWidget *owner, const TfChart *chart, const char *format);
