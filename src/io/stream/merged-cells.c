#include "config.h"

#include "io/stream/merged-cells-private.h"

#include "base/memory.h"
#include "io/stream/workbook-private.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define MOST_TITLES 10 /* lines of one or two cells that may stand above the header */

/* A cell that is merged across columns of the table. */
typedef struct {
  guint row;
  guint left;
  guint end; /* after its last column that the table uses */
  char *text;
} Span;

/* How often something was found, and where first. */
typedef struct {
  guint count;
  TfCellPlace first;
} Tally;

typedef struct {
  char **lines;
  guint n_lines;
  gsize size;
  const GArray *ranges;
  const TfProgress *progress;
  guint n_used;
  /* For each column, 1 plus the last column up to it that holds a cell, or else 0. */
  guint used_end[TF_SHEET_COLUMNS];
  GArray *groups;    /* of Span: the headings above the names of the columns, from the top */
  guint header;      /* the row into which the lines above it were joined, or 0 */
  guint last_filled; /* the last row that took a value from above, or 0 */
  Tally titles;
  Tally shared_names;
  Tally unclear;
} Grid;

static void
tally(Tally *tally, guint row, guint column)
{
  if (tally->count++ == 0)
    tally->first = (TfCellPlace){row, column};
}

static gboolean
is_blank(const char *text)
{
  return !text[strspn(text, " \t")];
}

static gboolean
is_number(const char *text)
{
  char *end;

  g_ascii_strtod(text, &end);
  return end > text && is_blank(end);
}

/* Returns a new array of the cells of a row, which is empty beyond the last row. */
static GPtrArray *
split_row(const Grid *grid, guint row)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);

  for (const char *c = row < grid->n_lines ? grid->lines[row] : ""; *c; c += *c == '\t') {
    gsize length = strcspn(c, "\t");

    g_ptr_array_add(cells, g_strstrip(g_strndup(c, length)));
    c += length;
  }
  return cells;
}

static const char *
get_cell(const GPtrArray *cells, guint column)
{
  return column < cells->len ? cells->pdata[column] : "";
}

static guint
count_cells(const GPtrArray *cells, guint from, guint end)
{
  guint count = 0;

  for (guint c = from; c < MIN(end, cells->len); c++)
    count += *get_cell(cells, c) != '\0';
  return count;
}

/* Gives `text` to a cell that is empty, and returns whether it did. */
static gboolean
fill_cell(GPtrArray *cells, guint column, const char *text)
{
  if (!*text || *get_cell(cells, column))
    return FALSE;
  while (cells->len <= column)
    g_ptr_array_add(cells, g_strdup(""));
  g_free(cells->pdata[column]);
  cells->pdata[column] = g_strdup(text);
  return TRUE;
}

static void
prefix_cell(GPtrArray *cells, guint column, const char *prefix)
{
  g_autofree char *text = cells->pdata[column];

  cells->pdata[column] = g_strconcat(prefix, " ", text, NULL);
}

static void
replace_line(Grid *grid, guint row, GString *line)
{
  grid->size = grid->size + line->len - strlen(grid->lines[row]);
  g_free(grid->lines[row]);
  grid->lines[row] = g_string_free(line, FALSE);
}

static void
store_row(Grid *grid, guint row, const GPtrArray *cells)
{
  GString *line = g_string_new(get_cell(cells, 0));

  for (guint c = 1; c < cells->len; c++)
    g_string_append(g_string_append_c(line, '\t'), get_cell(cells, c));
  replace_line(grid, row, line);
}

static void
store_comment(Grid *grid, guint row, const GPtrArray *cells)
{
  GString *line = g_string_new("#");

  for (guint c = 0; c < cells->len; c++)
    if (*get_cell(cells, c))
      g_string_append(g_string_append_c(line, ' '), get_cell(cells, c));
  replace_line(grid, row, line);
}

/* Returns the next row that has cells, or one beyond the last row. */
static guint
next_row(const Grid *grid, guint row)
{
  do
    row++;
  while (row < grid->n_lines && is_blank(grid->lines[row]));
  return row;
}

/* Returns the next of the sorted ranges that starts in `row`, or NULL. */
static const TfCellRange *
next_range(const Grid *grid, guint *cursor, guint row)
{
  while (*cursor < grid->ranges->len) {
    const TfCellRange *range = &g_array_index(grid->ranges, TfCellRange, *cursor);

    if (range->first.row > row)
      break;
    ++*cursor;
    if (range->first.row == row)
      return range;
  }
  return NULL;
}

static void
find_used_columns(Grid *grid)
{
  for (guint row = 0; row < grid->n_lines; row++) {
    guint column = 0;

    for (const char *c = grid->lines[row]; *c; c++)
      if (*c == '\t')
        column++;
      else if (*c != ' ')
        grid->used_end[column] = column + 1;
  }
  for (guint c = 0, end = 0; c < TF_SHEET_COLUMNS; c++) {
    grid->n_used += grid->used_end[c] != 0;
    grid->used_end[c] = end = MAX(end, grid->used_end[c]);
  }
}

/* The text may grow to many times the size of the file. */
static gboolean
may_continue(const Grid *grid, gsize *checked, GError **error)
{
  if (grid->size > 2 * *checked) {
    *checked = grid->size;
    if (!tf_memory_check_free(3 * grid->size, error))
      return FALSE;
  }
  return tf_progress_check(grid->progress, error) && tf_sheet_check_size(grid->size, error);
}

/* Gives the value of a merged cell to each further line that it spans, unless that is empty. */
static gboolean
fill_down(Grid *grid, GError **error)
{
  g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
  g_autofree guint *last_rows = g_new0(guint, TF_SHEET_COLUMNS);
  gsize checked = grid->size;
  guint cursor = 0;

  for (guint row = 0; row < grid->n_lines; row = next_row(grid, row)) {
    g_autoptr(GPtrArray) cells = split_row(grid, row);

    for (guint c = 0; c < values->len; c++)
      if (row <= last_rows[c] && fill_cell(cells, c, get_cell(values, c)))
        grid->last_filled = row;
    if (row > 0 && grid->last_filled == row)
      store_row(grid, row, cells);
    for (const TfCellRange *range; (range = next_range(grid, &cursor, row));) {
      guint column = range->first.column;

      if (column < values->len)
        *(char *)values->pdata[column] = '\0';
      fill_cell(values, column, get_cell(cells, column));
      last_rows[column] = range->last.row;
    }
    if (!may_continue(grid, &checked, error))
      return FALSE;
  }
  return TRUE;
}

static void
clear_span(gpointer data)
{
  g_free(((Span *)data)->text);
}

static GArray *
new_spans(void)
{
  GArray *spans = g_array_new(FALSE, FALSE, sizeof(Span));

  g_array_set_clear_func(spans, clear_span);
  return spans;
}

static GArray *
list_spans(const Grid *grid, guint *cursor, guint row, const GPtrArray *cells)
{
  GArray *spans = new_spans();
  guint end = 0;

  for (const TfCellRange *range; (range = next_range(grid, cursor, row));) {
    Span span = {row, range->first.column, grid->used_end[range->last.column], NULL};

    if (span.left >= end && span.end > span.left + 1 && *get_cell(cells, span.left) &&
        count_cells(cells, span.left, span.end) == 1) {
      span.text = g_strdup(get_cell(cells, span.left));
      g_array_append_val(spans, span);
      end = span.end;
    }
  }
  return spans;
}

/* What a row holds below the merged cells of another. */
typedef struct {
  guint n_cells;
  guint n_numbers;
  gboolean has_repeats; /* below one merged cell */
  gboolean is_periodic; /* the same below each of several */
} Below;

static Below
look_below(const GArray *spans, const GPtrArray *cells)
{
  const Span *first = &g_array_index(spans, Span, 0);
  Below below = {.is_periodic = spans->len > 1};

  for (const Span *span = first; span < first + spans->len; span++) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint c = span->left; c < span->end; c++) {
      const char *text = get_cell(cells, c);
      guint twin = first->left + c - span->left;

      below.n_cells += *text != '\0';
      below.n_numbers += is_number(text);
      below.has_repeats |= *text && !g_hash_table_add(seen, (gpointer)text);
      below.is_periodic &= twin >= first->end || g_str_equal(text, get_cell(cells, twin));
    }
  }
  return below;
}

/* Returns whether `names`, the row below the merged cells of `cells`, is still part of the header.
 * `data` is the row after that. */
static gboolean
are_group_headings(const GArray *spans, const GPtrArray *cells, const GPtrArray *names,
                   const GPtrArray *data)
{
  Below below = look_below(spans, names);
  guint id = 0;

  while (id < data->len && !*get_cell(data, id))
    id++;
  if (id == data->len || below.n_cells < 2)
    return FALSE;

  const char *corner = get_cell(names, id);
  if (!*corner || g_str_equal(corner, get_cell(cells, id)) ||
      (tf_heading_names_ids(corner) && !strpbrk(corner, "0123456789")))
    return TRUE;
  if (below.has_repeats)
    return FALSE;
  return below.n_numbers ? below.is_periodic && below.n_numbers == below.n_cells
                         : below.is_periodic || look_below(spans, data).n_numbers > 0;
}

/* Resolves the merged cells of a row that may be the header or stand above it. Returns FALSE if it
 * cannot tell what they mean. */
static gboolean
resolve_heading(Grid *grid, guint row, GPtrArray *cells, GArray *spans)
{
  guint next = next_row(grid, row);
  g_autoptr(GPtrArray) names = split_row(grid, next);
  g_autoptr(GPtrArray) data = split_row(grid, next_row(grid, next));

  if (are_group_headings(spans, cells, names, data)) {
    for (guint c = 0; c < cells->len; c++)
      fill_cell(names, c, get_cell(cells, c));
    store_row(grid, next, names);
    store_comment(grid, row, cells);
    grid->header = next;
    g_array_append_vals(grid->groups, spans->data, spans->len);
    g_array_set_clear_func(spans, NULL); /* the groups now own the texts */
    return TRUE;
  }

  Below below = look_below(spans, names);
  if (2 * below.n_numbers <= below.n_cells)
    return FALSE;
  for (guint i = 0; i < spans->len; i++) {
    const Span *span = &g_array_index(spans, Span, i);

    for (guint c = span->left + 1; c < span->end; c++)
      if (grid->used_end[c] == c + 1)
        fill_cell(cells, c, span->text);
    tally(&grid->shared_names, row, span->left);
  }
  store_row(grid, row, cells);
  return TRUE;
}

/* Joins a row to the next if a heading that stands above numbers is merged across both. `cursor` is
 * at the ranges of the row. Returns whether it did. */
static gboolean
join_header_lines(Grid *grid, guint cursor, guint row, GPtrArray *cells)
{
  guint next = next_row(grid, row);
  g_autoptr(GPtrArray) names = split_row(grid, next);
  g_autoptr(GPtrArray) data = split_row(grid, next_row(grid, next));
  const TfCellRange *range;

  while ((range = next_range(grid, &cursor, row))) {
    const char *text = get_cell(cells, range->first.column);

    if (range->last.row == next && *text && !is_number(text) &&
        is_number(get_cell(data, range->first.column)))
      break;
  }
  if (!range || count_cells(cells, 0, cells->len) < 2)
    return FALSE;
  for (guint c = 0; c < cells->len; c++) {
    const char *upper = get_cell(cells, c);

    if (*upper && !fill_cell(names, c, upper) && !g_str_equal(upper, get_cell(names, c)))
      prefix_cell(names, c, upper);
  }
  store_row(grid, next, names);
  store_comment(grid, row, cells);
  grid->header = next;
  return TRUE;
}

static gboolean
resolve_across(Grid *grid, GError **error)
{
  gboolean is_above_table = TRUE;
  gsize checked = grid->size;
  guint cursor = 0;

  for (guint row = 0, seen = 0; row < grid->n_lines; row = next_row(grid, row), seen++) {
    g_autoptr(GPtrArray) cells = split_row(grid, row);
    guint first_range = cursor;
    g_autoptr(GArray) spans = list_spans(grid, &cursor, row, cells);
    guint count = count_cells(cells, 0, cells->len);

    if (spans->len && count == 1) {
      store_comment(grid, row, cells);
      tally(&grid->titles, row, g_array_index(spans, Span, 0).left);
      continue;
    }
    if (!spans->len && is_above_table && join_header_lines(grid, first_range, row, cells))
      continue;
    if (spans->len && !(is_above_table && resolve_heading(grid, row, cells, spans)))
      for (guint i = 0; i < spans->len; i++)
        tally(&grid->unclear, row, g_array_index(spans, Span, i).left);
    if (seen > MOST_TITLES || (grid->header <= row && count >= MIN(3, grid->n_used)))
      is_above_table = FALSE;
    if (!may_continue(grid, &checked, error))
      return FALSE;
  }
  return TRUE;
}

static GHashTable *
find_repeats(const GPtrArray *cells)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GHashTable *repeats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint c = 0; c < cells->len; c++)
    if (*get_cell(cells, c) && !g_hash_table_add(seen, cells->pdata[c]))
      g_hash_table_add(repeats, g_strdup(cells->pdata[c]));
  return repeats;
}

/* Puts a group's heading before the names of its columns if other columns have them too. Names
 * that are unique stay, since other files may use them. */
static void
qualify_names(Grid *grid)
{
  g_autoptr(GPtrArray) names = split_row(grid, grid->header);
  g_autoptr(GHashTable) repeats = NULL;

  for (guint i = grid->groups->len; i-- > 0;) {
    const Span *group = &g_array_index(grid->groups, Span, i);
    gboolean is_ambiguous = FALSE;

    if (!repeats || group->row != group[1].row) {
      g_clear_pointer(&repeats, g_hash_table_unref);
      repeats = find_repeats(names);
    }
    for (guint c = group->left; c < group->end; c++)
      is_ambiguous |= g_hash_table_contains(repeats, get_cell(names, c));
    for (guint c = group->left; c < group->end && is_ambiguous; c++)
      if (*get_cell(names, c))
        prefix_cell(names, c, group->text);
  }
  store_row(grid, grid->header, names);
}

static void
report(const Grid *grid, TfInput *input)
{
  guint n = grid->titles.count;

  if (n)
    g_ptr_array_add(
        input->notes,
        g_strdup_printf(
            ngettext("%s line holds only a title that is merged across columns (cell %s). It was "
                     "left out.",
                     "%s lines hold only a title that is merged across columns (the first in cell "
                     "%s). They were left out.",
                     n),
            tf_text_count(n).text, tf_cell_place_format(grid->titles.first).text));
  if (grid->header)
    g_ptr_array_add(input->notes,
                    g_strdup_printf(_("The merged cells above line %u were taken as part of the "
                                      "header, and that line as the names of the columns."),
                                    grid->header + 1));
  if (grid->shared_names.count)
    g_ptr_array_add(input->notes,
                    g_strdup_printf(_("Headings that are merged across columns, as in cell %s, "
                                      "name each of those columns."),
                                    tf_cell_place_format(grid->shared_names.first).text));
  if (grid->last_filled > grid->header)
    g_ptr_array_add(input->notes, g_strdup(_("Cells that are merged across lines gave their value "
                                             "to each of those lines.")));
  n = grid->unclear.count;
  if (n)
    g_ptr_array_add(
        input->warnings,
        g_strdup_printf(
            ngettext("%s cell is merged across columns (%s), and counts only for the first of "
                     "them. If it holds for all, unmerge it and fill them in.",
                     "%s cells are merged across columns (such as %s), and count only for the "
                     "first of them. If they hold for all, unmerge them and fill them in.",
                     n),
            tf_text_count(n).text, tf_cell_place_format(grid->unclear.first).text));
}

static int
compare_ranges(gconstpointer a, gconstpointer b)
{
  return tf_cell_place_compare(&((const TfCellRange *)a)->first, &((const TfCellRange *)b)->first);
}

gboolean
tf_merged_cells_resolve(GString *text, GArray *ranges, TfInput *input, const TfProgress *progress,
                        GError **error)
{
  if (ranges->len == 0)
    return TRUE;
  if (!tf_memory_check_free(2 * text->len, error))
    return FALSE;

  g_auto(GStrv) lines = g_strsplit_set(text->str, "\n", -1);
  g_autoptr(GArray) groups = new_spans();
  g_autofree Grid *grid = g_new0(Grid, 1);

  g_array_sort(ranges, compare_ranges);
  grid->lines = lines;
  grid->n_lines = g_strv_length(lines);
  grid->size = text->len;
  grid->ranges = ranges;
  grid->progress = progress;
  grid->groups = groups;
  find_used_columns(grid);
  if (!fill_down(grid, error) || !resolve_across(grid, error))
    return FALSE;
  if (groups->len)
    qualify_names(grid);
  report(grid, input);

  g_string_truncate(text, 0);
  for (guint row = 0; row < grid->n_lines; row++)
    g_string_append(row ? g_string_append_c(text, '\n') : text, lines[row]);
  return TRUE;
}
