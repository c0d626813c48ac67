/* Builds the charts that set several runs side by side, with a series for each under its title. The
 * caller owns each new chart. */

#pragma once

#include "render/chart/chart.h"
#include "runs/run.h"

TfChart *tf_runs_chart_convergence(TfRun *const *runs, char *const *titles, guint count);

/* The first shows the runs whose check ranked hidden pairs, and the second those whose check
 * predicted hidden measurements. */
TfChart *tf_runs_chart_precision(TfRun *const *runs, char *const *titles, guint count);
TfChart *tf_runs_chart_errors(TfRun *const *runs, char *const *titles, guint count);
