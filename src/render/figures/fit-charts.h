/* Builds the charts of a fit's convergence, for the Fit page and the report.
 * Any thread may build them, and the caller owns each new chart. */

#pragma once

#include "render/chart/chart.h"
#include "runs/run.h"

/* Returns a chart of the objective and each relation's squared error against the iteration, with a
 * curve for each member. `steps` holds TfStep, of a finished fit or of one under way. `names` lists
 * the relations that the errors belong to, and `target` is an index among them. */
TfChart *tf_fit_chart_convergence(const GArray *steps, const char *const *names, guint target);

/* Returns a bar chart of each relation's latest squared error, as the mean and range over the
 * members. The error is divided by the relation's squared norm if the steps record that. The
 * arguments are those of tf_fit_chart_convergence(). */
TfChart *tf_fit_chart_errors(const GArray *steps, const char *const *names, guint target);
