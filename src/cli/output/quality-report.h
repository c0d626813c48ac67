#pragma once

#include "evaluate/quality.h"

#include <json-glib/json-glib.h>

/* Adds the verdict and the overall measures to the open object of `builder`; in `detail` also the
 * curves and every term. `problem` is the one that was measured. */
void tf_quality_add_json(JsonBuilder *builder, const TfQuality *quality, const TfProblem *problem,
                         gboolean detail);

/* Prints the verdict in words. */
void tf_quality_print(const TfQuality *quality, const TfProblem *problem);
void tf_quality_print_measures(const TfQuality *quality);

/* A table with a line per term; its format follows the name's ending. */
gboolean tf_quality_write_terms(const TfQuality *quality, const TfProblem *problem,
                                const char *path, GError **error);
