#pragma once

#include "base/progress.h"
#include "render/chart/chart.h"
#include "render/picture.h"

/* The chart as a figure for a paper: on white, under its title. It borrows `chart`. */
TfPicture tf_chart_get_picture(const TfChart *chart);

/* Its numbers as TSV, those of hidden series too. A failure leaves an earlier file whole. */
gboolean tf_chart_write_data(const TfChart *chart, const char *path, const TfProgress *progress,
                             GError **error);
