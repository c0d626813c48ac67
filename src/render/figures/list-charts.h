/* Builds the chart of the sources that carried the ranking of a list. */

#pragma once

#include "fit/model.h"
#include "render/chart/chart.h"

/* Returns a new chart of each source's weight in the scores of a list, the heaviest first, or NULL
 * unless `model` has such weights. `model` may be NULL. */
TfChart *tf_fit_chart_source_weights(const TfModel *model);
