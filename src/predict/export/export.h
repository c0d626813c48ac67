/* Exports the candidates of a view as a table, a list, gene sets, a ranking or network edges,
 * and measurements as a completed matrix. */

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
  TF_EXPORT_MATRIX, /* the whole target, whatever the view; it needs measurements and a model */
} TfExportFormat;

/* This table is indexed by TfExportFormat, and ends with a NULL key. */
extern const TfChoice tf_export_choices[];

/* Returns a translated sentence on what the format holds for `candidates`. */
const char *tf_export_explain(TfExportFormat format, const TfCandidates *candidates);

/* Returns the format's file name suffix, without the dot. */
const char *tf_export_get_suffix(TfExportFormat format);

/* Returns whether the format has a line per pair, with columns for notes and evidence. The other
 * formats only list the names of rows or, within one type, of both ends. */
gboolean tf_export_is_table(TfExportFormat format);

typedef struct {
  TfExportFormat format;
  gboolean with_evidence; /* unless the format is a table, in a second file, NAME-evidence.tsv */
  gboolean by_label;      /* unless the format is a table, names rows by label and not by ID */
} TfExportOptions;

/* Writes the pairs of `view` to `path`. No cell can become a formula in a spreadsheet, and a failed
 * or cancelled export leaves any earlier file whole. */
gboolean tf_export(const TfCandidateView *view, const TfExportOptions *options, const char *path,
                   const TfProgress *progress, GError **error);

/* Returns the export as a new string for the clipboard, or NULL if `progress` is cancelled.
 * `format` must be a tab-separated one, so neither XLSX nor CSV. */
char *tf_export_to_text(const TfCandidateView *view, TfExportFormat format,
                        const TfProgress *progress, GError **error);
