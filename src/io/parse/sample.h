/* Samples the first lines of a file, from which its format is recognized, and finds their separator
 * and the start of the table. */

#pragma once

#include "io/parse/cells.h"
#include "io/stream/lines.h"

typedef struct {
  guint64 line;  /* its number in the file, from 1 */
  char *text;    /* as it stands in the file */
  char *storage; /* a copy of `text` that `cells` points into */
  TfCells cells;
} TfSampleRow;

/* Returns a new row with a copy of `text`. It has no cells until tf_sample_row_split() is
 * called. */
TfSampleRow *tf_sample_row_new(const char *text, guint64 line);
void tf_sample_row_split(TfSampleRow *row, TfSeparator separator);
void tf_sample_row_free(TfSampleRow *row);

typedef struct {
  GPtrArray *rows; /* of TfSampleRow: the lines that are not blank */
  GPtrArray *body; /* the table, borrowed from `rows`: no comments, and no titles above it */
  TfSeparator separator;
  gboolean is_whole; /* `rows` reach the end of the file */
  GPtrArray *spread; /* of TfSampleRow: lines from all over the rest of the file, or NULL */
  guint titles;      /* lines above the table that are no comments */
} TfSample;

/* Returns a new sample, or NULL on failure, and consumes none of `lines`. It detects the separator
 * and the start of the table, unless `options` gives them. */
TfSample *tf_sample_new(TfLines *lines, const TfReadOptions *options, GError **error);
void tf_sample_free(TfSample *sample);

/* Splits the rows again and rebuilds `body`, for a format that knows its separator. It looks for
 * titles above the table only if `first_line` is 0. */
void tf_sample_split(TfSample *sample, TfSeparator separator, guint first_line);

/* Returns the first row that starts with `prefix`, ignoring case, quotes and spaces, or NULL. */
const TfSampleRow *tf_sample_find_marker(const TfSample *sample, const char *prefix);

/* Returns the first row in which tf_cells_find() finds `name`, or NULL. The search ends with the
 * first row of the body. */
const TfSampleRow *tf_sample_find_header(const TfSample *sample, const char *name);

/* Returns whether `test` holds for at least half of the body's first 100 rows. An empty body gives
 * FALSE. */
gboolean tf_sample_mostly(const TfSample *sample, gboolean (*test)(const TfCells *cells));

static inline const TfCells *
tf_sample_get_cells(const TfSample *sample, guint body_row)
{
  return &((const TfSampleRow *)sample->body->pdata[body_row])->cells;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSampleRow, tf_sample_row_free)
