/* Reports held-out quality as JSON, as text on standard output, or as a table file. */

#pragma once

#include "evaluate/quality.h"

#include <json-glib/json-glib.h>

/* Adds the verdict and the overall measures to the open object of `builder`; in `detail` also the
 * curves and every term. `problem` is the one that was measured. */
void tf_quality_add_json(JsonBuilder *builder, const TfQuality *quality, const TfProblem *problem,
                         gboolean detail);

/* Prints the verdict in words. */
void tf_quality_print(const TfQuality *quality, const TfProblem *problem);

/* Prints a table of the model and the baselines for each ranking that was measured. */
void tf_quality_print_measures(const TfQuality *quality, const TfProblem *problem);

/* Writes a table with a line for each term. Its format follows the ending of `path`. */
gboolean tf_quality_write_terms(const TfQuality *quality, const TfProblem *problem,
                                const char *path, GError **error);
