#pragma once

#include "base/error.h"
#include "io/parse/number.h"
#include "io/parse/sample.h"
#include "io/parse/warnings.h"
#include "io/stream/input.h"
#include "io/table.h"
#include "matrix/coo-builder.h"

/* One reading of a file: what the formats share. The first failure is kept in `error`, and after it
 * no more lines come, so a format need not check each step. Columns count from 0, but for those in
 * `options`. */
typedef struct {
  const char *path;
  char *name; /* for messages */
  const TfProgress *progress;
  TfReadOptions options; /* what was automatic is settled as the file is recognized */
  GError *error;
  gboolean start_over; /* the file has shown that `options`, as they now are, read it better */

  TfInput input;
  TfLines *lines;
  TfSample *sample;
  const TfSampleRow *header; /* or NULL */
  guint64 data_line;         /* earlier lines are passed over */
  const char *end_marker;    /* a comment that ends the table; NULL once it has come */

  char *line; /* the current one; split into `cells` unless tf_reader_next_line() gave it */
  gsize length;
  TfCells cells;
  GString *cleaned;
  TfNumberStyle style;

  TfTable *table;
  TfCooBuilder *builder; /* for formats that list pairs */
  guint last_row;
  guint64 checked_values; /* how many there were when the free memory was last looked at */
  TfWarningCount warning_counts[TF_N_WARNINGS];
} TfReader;

/* A file format. `plan`, which may be NULL, sees only the sample; `read` then takes the lines. */
typedef struct {
  TfLayout layout;
  gboolean (*recognize)(TfReader *reader);
  void (*plan)(TfReader *reader);
  void (*read)(TfReader *reader);
} TfFileFormat;

/* Opens the file and takes its sample. Never NULL; see `error`. */
TfReader *tf_reader_new(const char *path, const TfReadOptions *options, const TfProgress *progress);
void tf_reader_free(TfReader *reader);

/* Whether the file's name ends in `extension`, such as ".gmt", perhaps before one of packing. */
gboolean tf_reader_has_extension(const TfReader *reader, const char *extension);

/* For a format that has both IDs and symbols: what identifies a gene unless the user chose. */
void tf_reader_choose_naming(TfReader *reader, TfNaming usual);

/* Makes `row` the header, so that the data starts below it. */
void tf_reader_set_header(TfReader *reader, const TfSampleRow *row);

/* Likewise, but fails if `row` is NULL, naming a `heading` that it should have. */
void tf_reader_require_header(TfReader *reader, const TfSampleRow *row, const char *heading);

/* For a format without a header: passes over whatever stands above the first line of data. */
void tf_reader_skip_preamble(TfReader *reader, gboolean (*is_data)(const TfCells *cells));

/* The next line as it is, and the next row of cells that is not empty, a comment or the header. */
gboolean tf_reader_next_line(TfReader *reader);
gboolean tf_reader_next(TfReader *reader);

static inline const char *
tf_reader_cell(const TfReader *reader, guint column)
{
  return tf_cells_get(&reader->cells, column);
}

/* For long work that takes no lines: FALSE after a failure, or once it should stop. */
static inline gboolean
tf_reader_check_cancelled(TfReader *reader)
{
  return !reader->error && tf_progress_check(reader->progress, &reader->error);
}

/* Text as it is shown and matched: valid UTF-8 in composed form, without what spreadsheets wrap it
 * in. Valid until the next call. */
const char *tf_reader_clean(TfReader *reader, const char *text);

/* The index of an ID, which is added if it is new. */
guint tf_reader_add_id(TfReader *reader, TfIds *ids, const char *text);

/* Gives the object at `index` a display name, unless it has one or `name` is empty. */
void tf_reader_name_row(TfReader *reader, guint index, const char *name);
void tf_reader_name_column(TfReader *reader, guint index, const char *name);

/* NaN if it is missing, and after a failure. */
double tf_reader_number(TfReader *reader, const char *text, guint column);

/* Adds a pair by the indices of its objects, or by their IDs. The second leaves out a pair that
 * lacks an ID or scores too low, and otherwise returns the indices through `added`. */
void tf_reader_add_entry(TfReader *reader, guint row, guint column, double value);
gboolean tf_reader_add_pair(TfReader *reader, const char *row, const char *column, double value,
                            guint added[2]);

/* Each is FALSE after a failure: if that many are over the limit, or the memory has no room for so
 * many more bytes, or to sort so many values. */
gboolean tf_reader_check_objects(TfReader *reader, guint64 count);
gboolean tf_reader_check_memory(TfReader *reader, guint64 bytes);
gboolean tf_reader_check_values(TfReader *reader, guint64 count);

/* Offers `text` to the user's filter by adding it to `offered`, and says whether `wanted` keeps
 * it. */
gboolean tf_reader_passes(TfReader *reader, TfIds *offered, char **wanted, const char *text);

void tf_reader_set_kinds(TfReader *reader, const char *rows, const char *columns);
void tf_reader_warn(TfReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);
void tf_reader_count_warning(TfReader *reader, TfWarningKind kind, const char *example);

/* Each adds the file's name to the sentence; the second also the current line. */
void tf_reader_fail(TfReader *reader, TfError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
void tf_reader_fail_line(TfReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Takes an error that does not name the file. */
void tf_reader_take_error(TfReader *reader, GError *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfReader, tf_reader_free)
