/* Builds the charts of a fit's progress, for the Fit page and the report. Any thread may build
 * them, and the caller owns each new chart. `steps` holds TfStep, of a finished fit or of one under
 * way. A line is the mean over the members that have reached an iteration, and a band their range.
 */

#pragma once

#include "render/chart/chart.h"
#include "runs/run.h"

/* Returns a chart of the members' quality on their hidden pairs against the iteration, beside that
 * of the first baseline. It has no data if the steps record no quality, or if the scores of this
 * question do not rest on it, as those of a list do not. */
TfChart *tf_fit_chart_learning(const GArray *steps, TfQuestion question);

/* Returns a chart of the objective and each relation's squared error against the iteration. `names`
 * lists the relations that the errors belong to, and `target` is an index among them. The objective
 * is a share of its first value, and an error a share of the relation's squared norm, or of its
 * first value if the steps record no norm. */
TfChart *tf_fit_chart_convergence(const GArray *steps, const char *const *names, guint target);
