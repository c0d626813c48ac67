#include "config.h"

#include "io/parse/grid.h"

#include "base/text.h"
#include "io/parse/cell-lists.h"
#include "io/parse/clean-text.h"
#include "io/parse/other-names.h"
#include "io/vocabulary/vocabulary.h"
#include "matrix/entries.h"

#include <glib/gi18n.h>
#include <math.h>

/* These values of `targets` mark a column of the file that becomes no column of the table. */
#define IGNORED TF_NONE
#define UNNAMED (TF_NONE - 1)

#define ROUNDING 1e-4 /* the relative difference that still counts as symmetric */

/* The builder collects the lines in the order of the file, as compressed sparse rows. These hold
 * zeros too if the values are `measured`. */
typedef struct {
  TfReader *reader;
  const TfGrid *grid;
  TfBlanks blanks;
  guint *targets; /* for each column of the file, its column in those rows */
  guint n_targets;
  guint last_target;  /* the column of the file that holds the last target */
  GArray *objects;    /* guint: for each target, its object; differs from it only in a network */
  GArray *owners;     /* guint: for each line, its object */
  GArray *starts;     /* gsize */
  GArray *indices;    /* guint */
  GArray *values;     /* double */
  GByteArray *listed; /* for each object, whether it has had a line */
  TfCellList ids;     /* those of the current line */
  guint64 filled;     /* cells that hold anything */
} Builder;

/* `uses` counts how often each column's name has come, so that replicates can be numbered. */
static guint
add_column(TfReader *reader, const char *name, guint *uses)
{
  TfIds *columns = reader->table->columns;
  guint count = tf_ids_count(columns);
  guint first = tf_reader_add_id(reader, columns, name);
  guint index = first;

  if (index == count || reader->options.network)
    return index;
  tf_reader_count_warning(reader, TF_WARNING_REPEATED_COLUMN, name);
  while (index != count) {
    g_autofree char *numbered =
        g_strdup_printf("%s (%u)", tf_ids_get(columns, first), ++uses[first] + 1);

    index = tf_ids_add(columns, numbered);
  }
  return index;
}

static void
choose_columns(Builder *builder)
{
  TfReader *reader = builder->reader;
  const TfGrid *grid = builder->grid;
  const char *const *left_out = (const char *const *)reader->options.left_out;
  gboolean is_numbered_network = grid->id_column == TF_NONE && reader->options.network;
  g_autofree guint *uses = g_new0(guint, grid->width);

  for (guint c = 0; c < grid->width && !reader->error; c++) {
    g_autofree char *numbered = reader->header && !is_numbered_network ? NULL
                                : is_numbered_network
                                    ? g_strdup_printf("%u", builder->n_targets + 1)
                                    : g_strdup_printf("column %u", c + 1);
    const char *name = numbered ? numbered : tf_cells_get(&reader->header->cells, c);

    builder->targets[c] = IGNORED;
    if (c == grid->id_column || c < grid->first_value || (grid->chosen && !grid->chosen[c]) ||
        (left_out && g_strv_contains(left_out, tf_reader_clean(reader, name))))
      continue;
    if (!*name) {
      builder->targets[c] = UNNAMED;
      continue;
    }

    guint object = add_column(reader, name, uses);
    g_array_append_val(builder->objects, object);
    builder->targets[c] = builder->n_targets++;
    builder->last_target = c;
  }
}

static inline void
append(Builder *builder, guint target, double value)
{
  g_array_append_val(builder->indices, target);
  g_array_append_val(builder->values, value);
}

static void
append_values(Builder *builder)
{
  TfReader *reader = builder->reader;
  gboolean is_measured = reader->options.measured;
  gboolean marks_blanks = builder->blanks == (is_measured ? TF_BLANKS_ZERO : TF_BLANKS_MISSING);
  double blank = is_measured ? 0 : NAN;
  guint next = 0;

  for (guint i = 0; i < reader->cells.count; i++) {
    const TfCell *cell = &reader->cells.items[i];
    guint target = cell->column < builder->grid->width ? builder->targets[cell->column] : UNNAMED;

    if (target == IGNORED)
      continue;
    if (target == UNNAMED) {
      g_autofree char *text = tf_clean_excerpt(cell->text);

      tf_reader_fail_line(reader,
                          _("“%s” stands in column %u, which has no name in the header. Check the "
                            "separator and the header."),
                          text, cell->column + 1);
      return;
    }
    for (; marks_blanks && next < target; next++)
      append(builder, next, blank);
    next = target + 1;

    double value = tf_reader_number(reader, cell->text, cell->column);
    builder->filled++;
    if (value == 0 && !is_measured)
      reader->table->n_zeros++;
    else
      append(builder, target, value);
  }
  for (; marks_blanks && next < builder->n_targets; next++)
    append(builder, next, blank);
}

/* Returns the current line's ID, or "". Of a group of IDs, the first stands for all. */
static const char *
get_id(Builder *builder)
{
  const TfReader *reader = builder->reader;
  const char *cell = tf_reader_cell(reader, builder->grid->id_column);

  if (reader->options.na_is_missing && tf_reader_lacks_id(reader, cell))
    return "";
  return tf_cell_list_split(&builder->ids, cell, reader->options.id_split)
             ? tf_cell_list_get(&builder->ids, 0)->id
             : "";
}

static void
add_line(Builder *builder)
{
  TfReader *reader = builder->reader;
  g_autofree char *number =
      builder->grid->id_column == TF_NONE ? g_strdup_printf("%u", builder->owners->len + 1) : NULL;
  const char *id = number ? number : get_id(builder);

  if (!*id || tf_cell_is_word(id, TF_WORD_COUNTER) ||
      (builder->owners->len > 0 && tf_cell_is_word(id, TF_WORD_TOTAL))) {
    tf_reader_count_warning(reader, *id ? TF_WARNING_SUMMARY : TF_WARNING_NO_ID, id);
    return;
  }
  if (reader->cells.width <= builder->last_target && !reader->input.is_workbook)
    tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, id);

  guint object = tf_reader_add_id(reader, reader->table->rows, id);
  while (builder->listed->len <= object)
    g_byte_array_append(builder->listed, (guint8[]){FALSE}, 1);
  if (builder->listed->data[object])
    tf_reader_count_warning(reader, TF_WARNING_REPEATED_ROW, id);
  builder->listed->data[object] = TRUE;
  if (builder->grid->name_column != TF_NONE)
    tf_reader_name_row(reader, object, tf_reader_cell(reader, builder->grid->name_column));
  if (reader->roles)
    tf_other_names_add_to_row(reader, object);

  append_values(builder);

  gsize end = builder->values->len;
  g_array_append_val(builder->starts, end);
  g_array_append_val(builder->owners, object);
  tf_reader_check_values(reader, MAX(end, builder->owners->len));
}

static TfSparse *
take_lines(Builder *builder)
{
  TfSparse *lines = tf_sparse_new(builder->owners->len, builder->n_targets, builder->values->len);

  memcpy(lines->starts, builder->starts->data, builder->starts->len * sizeof(gsize));
  if (builder->values->len) {
    memcpy(lines->indices, builder->indices->data, builder->indices->len * sizeof(guint));
    memcpy(lines->values, builder->values->data, builder->values->len * sizeof(double));
  }
  return lines;
}

/* Returns each object's mean over its lines. A missing value does not count, unless all are
 * missing. */
static TfSparse *
average_lines(const TfSparse *lines, const guint *owners, guint objects)
{
  g_autofree guint *counts = g_new0(guint, objects);
  g_autoptr(TfEntries) entries = tf_entries_new();

  for (guint line = 0; line < lines->rows; line++) {
    counts[owners[line]]++;
    for (gsize e = lines->starts[line]; e < lines->starts[line + 1]; e++)
      if (isnan(lines->values[e]))
        tf_entries_add(entries, owners[line], lines->indices[e], 1);
  }

  g_autoptr(TfSparse) gaps =
      tf_entries_finish(entries, objects, lines->columns, TF_MERGE_SUM, NULL);
  for (guint line = 0; line < lines->rows; line++) {
    guint owner = owners[line];

    for (gsize e = lines->starts[line]; e < lines->starts[line + 1]; e++) {
      double known = counts[owner] - tf_sparse_get(gaps, owner, lines->indices[e]);

      if (!isnan(lines->values[e]) || known == 0)
        tf_entries_add(entries, owner, lines->indices[e], known ? lines->values[e] / known : NAN);
    }
  }
  return tf_entries_finish(entries, objects, lines->columns, TF_MERGE_SUM, NULL);
}

/* Returns whether some link has two different values. `owners` is NULL if the rows are the
 * objects. */
static gboolean
is_asymmetric(const Builder *builder, const TfSparse *matrix, const guint *owners)
{
  guint count = tf_ids_count(builder->reader->table->rows);
  const guint *objects = (const guint *)builder->objects->data;
  g_autofree guint *row_of = g_new0(guint, count); /* plus one, so that 0 is none */
  g_autofree guint *column_of = g_new0(guint, count);

  for (guint r = 0; r < matrix->rows; r++)
    row_of[owners ? owners[r] : r] = r + 1;
  for (guint c = 0; c < matrix->columns; c++)
    column_of[objects[c]] = c + 1;
  for (guint r = 0; r < matrix->rows; r++) {
    guint column = column_of[owners ? owners[r] : r];

    for (gsize e = matrix->starts[r]; column && e < matrix->starts[r + 1]; e++) {
      guint row = row_of[objects[matrix->indices[e]]];
      double mirror = row > r + 1 ? tf_sparse_get(matrix, row - 1, column - 1) : 0;

      if (mirror != 0 && fabs(mirror - matrix->values[e]) > ROUNDING * fabs(mirror))
        return TRUE;
    }
  }
  return FALSE;
}

static void
store(Builder *builder)
{
  TfReader *reader = builder->reader;
  const guint *owners = (const guint *)builder->owners->data;
  g_autoptr(TfSparse) matrix = take_lines(builder);

  if (reader->warning_counts[TF_WARNING_REPEATED_ROW].count && !reader->options.measured) {
    TfSparse *means = average_lines(matrix, owners, tf_ids_count(reader->table->rows));

    tf_sparse_unref(matrix);
    matrix = means;
    owners = NULL;
  }
  if (!reader->options.network && !reader->options.measured) {
    reader->table->values = g_steal_pointer(&matrix);
    return;
  }
  if (tf_read_options_are_symmetric(&reader->options) && is_asymmetric(builder, matrix, owners))
    tf_reader_note(
        reader, "%s",
        reader->options.measured
            ? _("The matrix is not symmetric. Each pair has the mean of its two values.")
            : _("The matrix is not symmetric. Each link has the larger of its two values."));
  reader->checked_values = 0; /* the values are counted again */
  for (guint r = 0; r < matrix->rows && tf_reader_should_continue(reader); r++)
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++)
      tf_reader_add_entry(reader, owners ? owners[r] : r,
                          g_array_index(builder->objects, guint, matrix->indices[e]),
                          matrix->values[e]);
}

/* Decides what empty cells mean. In a sparse table they are zeros. In a mostly full table that
 * writes its zeros out, as pandas does, they are missing values, and the reading starts over. */
static void
interpret_blanks(Builder *builder)
{
  TfReader *reader = builder->reader;
  guint64 blanks = (guint64)builder->owners->len * builder->n_targets - builder->filled;

  reader->table->n_blanks = builder->blanks == TF_BLANKS_AUTOMATIC ? blanks : 0;
  if (blanks == 0 || blanks > builder->filled || builder->blanks == TF_BLANKS_ZERO)
    return;
  if (builder->blanks == TF_BLANKS_MISSING || reader->options.measured) {
    tf_reader_note(reader,
                   ngettext("%s empty cell was read as a missing value.",
                            "%s empty cells were read as missing values.", blanks),
                   tf_text_count(blanks).text);
  } else if (reader->table->n_zeros > 0 && !reader->options.network) {
    reader->options.blanks = TF_BLANKS_MISSING;
    reader->start_over = TRUE;
  } else {
    tf_reader_note(reader,
                   ngettext("%s empty cell was read as zero. If it is a missing value, say so "
                            "in the import options.",
                            "%s empty cells were read as zero. If they are missing values, say so "
                            "in the import options.",
                            blanks),
                   tf_text_count(blanks).text);
  }
}

guint
tf_grid_read(TfReader *reader, const TfGrid *grid)
{
  g_autofree guint *targets = g_new(guint, grid->width);
  g_autoptr(GArray) objects = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) owners = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) starts = g_array_new(FALSE, TRUE, sizeof(gsize));
  g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GByteArray) listed = g_byte_array_new();
  Builder builder = {
      .reader = reader,
      .grid = grid,
      .blanks = reader->options.blanks ? reader->options.blanks : grid->blanks,
      .targets = targets,
      .objects = objects,
      .owners = owners,
      .starts = g_array_set_size(starts, 1),
      .indices = indices,
      .values = values,
      .listed = listed,
  };

  choose_columns(&builder);
  while (tf_reader_next(reader))
    add_line(&builder);
  tf_cell_list_clear(&builder.ids);
  if (!reader->error && !reader->start_over)
    interpret_blanks(&builder);
  if (!reader->error && !reader->start_over)
    store(&builder);
  return owners->len + reader->warning_counts[TF_WARNING_NO_ID].count +
         reader->warning_counts[TF_WARNING_SUMMARY].count;
}
