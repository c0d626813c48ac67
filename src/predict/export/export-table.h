/* Writes the table of candidates and the sheet of settings for an export. Their headers are not
 * translated, so that one script can read the files of every user. */

#pragma once

#include "io/writers/writer.h"
#include "predict/candidate-view.h"

/* A single-precision score can be trusted to this many significant digits. */
#define TF_SCORE_DIGITS 6

/* Writes a header and a line per pair. With `as_edges`, the line starts with the source,
 * interaction and target that Cytoscape recognizes. Fails only if `progress` is cancelled. */
gboolean tf_export_table(TfWriter *writer, const TfCandidateView *view, gboolean as_edges,
                         gboolean with_evidence, const TfProgress *progress, GError **error);

/* Writes a header and a line per setting of the run and of the view's filter. */
void tf_export_settings(TfWriter *writer, const TfCandidateView *view);
