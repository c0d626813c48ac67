/* Holds the state of one reading of a file, and gives the format readers their shared steps:
 * fetching lines, parsing cells, collecting pairs, and reporting notes and errors. */

#pragma once

#include "base/error.h"
#include "io/column-role.h"
#include "io/parse/exclusions.h"
#include "io/parse/line-filter.h"
#include "io/parse/measured-cells.h"
#include "io/parse/number.h"
#include "io/parse/sample.h"
#include "io/parse/warnings.h"
#include "io/stream/input.h"
#include "io/table.h"
#include "matrix/coo-builder.h"

/* A reader keeps its first failure in `error` and yields no more lines after it, so a format need
 * not check each step. Columns count from 0, except for those in `options`. */
typedef struct {
  const char *path;
  char *name; /* for messages */
  const TfProgress *progress;
  TfReadOptions options; /* a copy, in which detection replaces the automatic values */
  GError *error;
  gboolean start_over; /* the file must be read again, with the amended `options` */

  TfInput input;
  TfLines *lines;
  TfSample *sample;
  const TfSampleRow *header; /* or NULL */
  guint64 data_line;         /* earlier lines are passed over */
  const char *end_marker;    /* a comment that ends the table; NULL once it has come */
  TfColumnRole
      *roles; /* of a table in no known format, for `width` columns and one for any beyond */
  guint width;
  gboolean has_given_roles; /* they were not guessed */
  const GPtrArray
      *known; /* the TfIds of the study's other files, for guessing the roles; or NULL */
  gboolean lists_readings; /* the table's `readings` are guessed even if the options give roles */

  TfLineFilter *filter;          /* made when the first line is fetched */
  gboolean wants_filtered_lines; /* tf_reader_next() then stops at them too, and sets the next */
  gboolean is_filtered;
  guint64 n_lines; /* that tf_reader_next() fetched and the filter kept */
  char *line;      /* the current one; split into `cells` unless tf_reader_next_line() gave it */
  gsize length;
  TfCells cells;
  GString *cleaned; /* the buffer of tf_reader_clean() */
  TfNumberStyle style;

  TfTable *table;
  TfCooBuilder *builder;     /* for formats that list pairs */
  TfMeasuredCells *measured; /* takes its place if the values are `measured` */
  guint last_row;            /* the row of the last pair, or TF_NONE */
  guint64 checked_values;    /* the number of values at the last check of the free memory */
  TfEntries *dates;          /* for tf_dates_add() */
  TfExclusions exclusions[TF_N_EXCLUSIONS];
  TfWarningCount warning_counts[TF_N_WARNINGS];
} TfReader;

/* A file format reads in three steps. `recognize` says whether the sample is of this format; it is
 * NULL for the generic layouts, which tf_detect_layout() tells apart. `plan`, which may be NULL,
 * sets the header and options from the sample alone. `read` consumes the lines and fills the
 * table. */
typedef struct {
  TfLayout layout;
  gboolean (*recognize)(TfReader *reader);
  void (*plan)(TfReader *reader);
  void (*read)(TfReader *reader);
} TfFileFormat;

/* Returns a new reader that has opened the file and sampled its first lines. It never returns NULL:
 * a failure sets `error` and leaves `sample` NULL. The reader borrows `path` and `progress`, and
 * copies `options`, which may be NULL. */
TfReader *tf_reader_new(const char *path, const TfReadOptions *options, const TfProgress *progress);
void tf_reader_free(TfReader *reader);

/* Returns whether the file's name ends in `extension`, such as ".gmt". The suffix ".txt" and those
 * of compression may follow. */
gboolean tf_reader_has_extension(const TfReader *reader, const char *extension);

/* Sets the `naming` option to `usual` unless the user chose one. A format calls this if it has both
 * IDs and symbols. */
void tf_reader_choose_naming(TfReader *reader, TfNaming usual);

/* Borrows `row` as the header, so that the data starts below it. */
void tf_reader_set_header(TfReader *reader, const TfSampleRow *row);

/* Sets the header, or fails if `row` is NULL. The error names `heading` as one that the header
 * should have. */
void tf_reader_require_header(TfReader *reader, const TfSampleRow *row, const char *heading);

/* Starts the data at the first row of the sample for which `is_data` holds, if there is one. It
 * serves formats without a header. */
void tf_reader_skip_preamble(TfReader *reader, gboolean (*is_data)(const TfCells *cells));

/* Advances to the next line and leaves it unsplit in `line`. Returns FALSE at the end, after a
 * failure, and once `start_over` is set. */
gboolean tf_reader_next_line(TfReader *reader);

/* Advances likewise, but splits the line into `cells`. It skips empty lines, comments, repeats
 * of the header and the lines that fail `where`, and also returns FALSE at the `end_marker`. */
gboolean tf_reader_next(TfReader *reader);

static inline const char *
tf_reader_cell(const TfReader *reader, guint column)
{
  return tf_cells_get(&reader->cells, column);
}

static inline TfColumnRole
tf_reader_get_role(const TfReader *reader, guint column)
{
  return reader->roles[MIN(column, reader->width)];
}

/* Returns FALSE after a failure or a cancellation. Long loops that read no lines call this. */
static inline gboolean
tf_reader_should_continue(TfReader *reader)
{
  return !reader->error && tf_progress_check(reader->progress, &reader->error);
}

/* Returns `text` as tf_clean_text() cleans it, which is how IDs are shown and matched. The result
 * is `text` itself, or a buffer that stays valid until the reader cleans another text. */
const char *tf_reader_clean(TfReader *reader, const char *text);

/* Cleans `text`, adds it to `ids` if it is new, and returns its index. */
guint tf_reader_add_id(TfReader *reader, TfIds *ids, const char *text);

/* Each gives the object at `index` a display name, unless the object has one. A `name` that is
 * empty, "-", "NA" or the ID itself is ignored. */
void tf_reader_name_row(TfReader *reader, guint index, const char *name);
void tf_reader_name_column(TfReader *reader, guint index, const char *name);

/* Each records another ID or symbol of the object at `index`. It ignores what the functions above
 * ignore. */
void tf_reader_add_row_alias(TfReader *reader, guint index, const char *alias);
void tf_reader_add_column_alias(TfReader *reader, guint index, const char *alias);

/* Returns whether a cell where an ID belongs holds none. */
gboolean tf_reader_lacks_id(const TfReader *reader, const char *text);

/* Returns the number in the cell `text`, or NaN if it is missing or infinite. Other text gives NaN
 * too, and fails the reader with an error that names the line and `column`. */
double tf_reader_number(TfReader *reader, const char *text, guint column);

/* Adds a value at the given indices of the table's `rows` and `columns`. */
void tf_reader_add_entry(TfReader *reader, guint row, guint column, double value);

/* Adds a value by the IDs of its row and column, and stores their indices in `added` unless that is
 * NULL. If an ID is absent or `value` is below `min_score`, it counts a warning and returns FALSE
 * instead. */
gboolean tf_reader_add_pair(TfReader *reader, const char *row, const char *column, double value,
                            guint added[2]);

/* Remembers the pair of a line that is left out, unless the file is read as a network without
 * `keeps_excluded`. `row_name` may be NULL. */
void tf_reader_exclude_pair(TfReader *reader, TfExclusion kind, const char *row, const char *column,
                            const char *row_name);

/* Fails the reader if `count` objects are over the limit. Like the next two functions, it returns
 * FALSE if the reader has failed, now or earlier. */
gboolean tf_reader_check_objects(TfReader *reader, guint64 count);

/* Fails the reader unless `bytes` more bytes of memory are free. */
gboolean tf_reader_check_memory(TfReader *reader, guint64 bytes);

/* Fails the reader if `count` values are over the limit. At intervals, it also checks that there is
 * enough memory to sort them. */
gboolean tf_reader_check_values(TfReader *reader, guint64 count);

/* Returns whether the user's filter `wanted` lists `text`; a NULL filter keeps everything. It also
 * adds `text` to `offered`, the choices that the user gets for this filter. */
gboolean tf_reader_passes(TfReader *reader, TfIds *offered, char **wanted, const char *text);

/* Sets the table's `row_kind` and `column_kind` to cleaned copies; either may be NULL. A format
 * calls this at most once. */
void tf_reader_set_kinds(TfReader *reader, const char *rows, const char *columns);

/* Each adds a sentence to the table's `notes`. A warning says that the result may be wrong, and
 * counts towards `n_warnings`. */
void tf_reader_note(TfReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);
void tf_reader_warn(TfReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Counts one occurrence of `kind`. For the first, it keeps the line and an excerpt of `example`. */
void tf_reader_count_warning(TfReader *reader, TfWarningKind kind, const char *example);

/* Each sets the reader's error, unless it has one, and puts the file's name before the message.
 * tf_reader_fail_line() also names the current line, and uses TF_ERROR_FORMAT. */
void tf_reader_fail(TfReader *reader, TfError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
void tf_reader_fail_line(TfReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Takes ownership of `error` and makes it the reader's error, unless the reader has one. It puts
 * the file's name before the message of any error but a cancellation. */
void tf_reader_take_error(TfReader *reader, GError *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfReader, tf_reader_free)
