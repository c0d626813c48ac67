#pragma once

#include "io/parse/cells.h"
#include "io/stream/lines.h"

typedef struct {
  guint64 line;
  char *text; /* as it stands in the file */
  char *storage;
  TfCells cells;
} TfSampleRow;

TfSampleRow *tf_sample_row_new(const char *text, guint64 line);
void tf_sample_row_split(TfSampleRow *row, TfSeparator separator);
void tf_sample_row_free(TfSampleRow *row);

/* The first lines of a file, from which its format is recognized. */
typedef struct {
  GPtrArray *rows; /* of TfSampleRow: those that hold anything */
  GPtrArray *body; /* of those, the table: no comments, and no title above it */
  TfSeparator separator;
  guint titles; /* lines above the table that are no comments */
} TfSample;

/* Finds the separator and the start of the table, unless `options` gives them. */
TfSample *tf_sample_new(TfLines *lines, const TfReadOptions *options, GError **error);
void tf_sample_free(TfSample *sample);

/* Splits the lines again, for a format that knows its separator. */
void tf_sample_split(TfSample *sample, TfSeparator separator, guint first_line);

/* The first row that starts with `prefix`, ignoring case and a quote. Otherwise NULL. */
const TfSampleRow *tf_sample_find_marker(const TfSample *sample, const char *prefix);

/* The first row that has a cell of this name, as tf_cells_find() compares them. Otherwise NULL. */
const TfSampleRow *tf_sample_find_header(const TfSample *sample, const char *name);

/* Whether there is a body, and `test` holds for most of its first rows. */
gboolean tf_sample_mostly(const TfSample *sample, gboolean (*test)(const TfCells *cells));

static inline const TfCells *
tf_sample_get_cells(const TfSample *sample, guint body_row)
{
  return &((const TfSampleRow *)sample->body->pdata[body_row])->cells;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSampleRow, tf_sample_row_free)
