#pragma once

#include "predict/candidate-view.h"

typedef enum {
  TF_EXPORT_XLSX,
  TF_EXPORT_CSV,
  TF_EXPORT_TSV,
  TF_EXPORT_LIST,
  TF_EXPORT_GMT,
  TF_EXPORT_RNK,
  TF_EXPORT_EDGES,
} TfExportFormat;

/* Indexed by TfExportFormat, and ends with a NULL key. */
extern const TfChoice tf_export_choices[];

/* Without its dot. */
const char *tf_export_get_suffix(TfExportFormat format);

/* Whether the format has columns for notes and evidence; the others name each row just once. */
gboolean tf_export_is_table(TfExportFormat format);

typedef struct {
  TfExportFormat format;
  gboolean with_evidence; /* if it is no table, in a second file: NAME-evidence.tsv */
  gboolean by_label;      /* if it is no table, names the rows by label instead of by ID */
} TfExportOptions;

/* Writes the pairs of a view. No cell can become a formula, and a failed or stopped export leaves
 * any earlier file whole. */
gboolean tf_export(const TfCandidateView *view, const TfExportOptions *options, const char *path,
                   const TfProgress *progress, GError **error);

/* The content of a tab-separated format, for the clipboard. */
char *tf_export_to_text(const TfCandidateView *view, TfExportFormat format,
                        const TfProgress *progress, GError **error);
