/* Writes a table cell by cell as TSV, CSV, XLSX or plain text, in the same way under every
 * locale. */

#pragma once

#include <gio/gio.h>

/* In TSV and CSV, text that starts with = + - or @ gets an apostrophe before it, so that no
 * spreadsheet takes it for a formula; our readers remove it again. XLSX needs none, since its cells
 * have types. PLAIN is for the input of other programs, which would take the apostrophe or a quote
 * for part of the ID. */
typedef enum {
  TF_WRITER_TSV,
  TF_WRITER_CSV,
  TF_WRITER_XLSX,
  TF_WRITER_PLAIN, /* tabs between cells; only control characters change, into spaces */
} TfWriterFormat;

/* Returns XLSX or CSV if `path` has that extension, in any case, and otherwise TSV. */
TfWriterFormat tf_writer_choose_format(const char *path);

/* A writer keeps its failures for tf_writer_commit() to report. If it fails, or is freed without a
 * commit, any earlier file at its path stays whole. */
typedef struct TfWriter TfWriter;

/* Returns a new writer, which the caller frees with tf_writer_free(), or NULL on failure. */
TfWriter *tf_writer_open(const char *path, TfWriterFormat format, GError **error);

/* Returns a new writer that borrows `text` and appends to it, for the clipboard. `format` must not
 * be XLSX, and the writer must not be committed. */
TfWriter *tf_writer_new_for_text(GString *text, TfWriterFormat format);

/* Starts the next sheet of a workbook, whose first row is a bold, frozen header. Text formats hold
 * one sheet: they drop what is written to later ones. */
void tf_writer_begin_sheet(TfWriter *writer, const char *name);

/* Writes the next cell of the row. NULL gives an empty cell. */
void tf_writer_text(TfWriter *writer, const char *text);

/* Writes the next cell with `digits` significant digits. NaN and infinity give an empty cell. */
void tf_writer_number(TfWriter *writer, double value, int digits);
void tf_writer_end_row(TfWriter *writer);

/* Finishes the file and moves it to its path, or reports a failure. The caller still frees the
 * writer. */
gboolean tf_writer_commit(TfWriter *writer, GError **error);
void tf_writer_free(TfWriter *writer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfWriter, tf_writer_free)
