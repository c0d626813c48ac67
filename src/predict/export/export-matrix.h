/* Writes the completed matrix of a target of measurements. */

#pragma once

#include "io/writers/writer.h"
#include "predict/results.h"

/* Writes a header of the columns' names and a line per row. A cell has its measured value if there
 * is one, and otherwise its prediction; that of an object and itself is empty. The results must
 * have a model. Fails only if `progress` is cancelled. */
gboolean tf_export_matrix(TfWriter *writer, const TfResults *results, gboolean by_label,
                          const TfProgress *progress, GError **error);
