#pragma once

#include "io/writers/writer.h"
#include "predict/candidate-view.h"

/* What a single-precision score can be trusted for. */
#define TF_SCORE_DIGITS 6

/* Writes a header and a line per pair. As edges, the two IDs come first, under the names that
 * Cytoscape recognizes. */
gboolean tf_export_table(TfWriter *writer, const TfCandidateView *view, gboolean as_edges,
                         gboolean with_evidence, const TfProgress *progress, GError **error);

/* Writes a line per setting of the run and of the query. */
void tf_export_settings(TfWriter *writer, const TfCandidateView *view);
