/* Exports a chart as a figure for a paper, or its numbers as a table. */

#pragma once

#include "base/progress.h"
#include "render/chart/chart.h"
#include "render/picture.h"

/* Returns a picture of the chart on white, under its title. The picture borrows `chart`. */
TfPicture tf_chart_get_picture(const TfChart *chart);

/* Writes the chart's numbers as TSV, including those of hidden series. A failure leaves an earlier
 * file whole. */
gboolean tf_chart_write_data(const TfChart *chart, const char *path, const TfProgress *progress,
                             GError **error);
