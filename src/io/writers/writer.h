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
  TF_WRITER_PLAIN, /* tabs between cells, and text as it is but for tabs and line ends */
} TfWriterFormat;

/* XLSX or CSV if the name ends so, and otherwise TSV. */
TfWriterFormat tf_writer_choose_format(const char *path);

/* Writes a table cell by cell, the same under every locale. Dropped without a commit, or after a
 * failure, it leaves any earlier file whole. Failures are kept for the commit to report. */
typedef struct TfWriter TfWriter;

TfWriter *tf_writer_open(const char *path, TfWriterFormat format, GError **error);

/* Appends to `text`, for the clipboard. Not for XLSX, and it needs no commit. */
TfWriter *tf_writer_new_for_text(GString *text, TfWriterFormat format);

/* Starts the next sheet of a workbook, whose first row is a bold, frozen header. Text formats hold
 * one sheet: they drop what is written to later ones. */
void tf_writer_begin_sheet(TfWriter *writer, const char *name);

/* NULL is an empty cell. */
void tf_writer_text(TfWriter *writer, const char *text);

/* With `digits` significant digits. NaN and infinity are empty cells. */
void tf_writer_number(TfWriter *writer, double value, int digits);
void tf_writer_end_row(TfWriter *writer);

gboolean tf_writer_commit(TfWriter *writer, GError **error);
void tf_writer_free(TfWriter *writer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfWriter, tf_writer_free)
