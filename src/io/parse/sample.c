#include "io/parse/sample.h"

#include "base/argsort.h"
#include "base/ids.h"
#include "io/vocabulary/vocabulary.h"

#define MOST_ROWS 2000
#define MOST_TITLES 40
#define TESTED_ROWS 100
#define CLEAR_LEAD 0.15 /* by which a less usual separator must fit better */

TfSampleRow *
tf_sample_row_new(const char *text, guint64 line)
{
  TfSampleRow *row = g_new0(TfSampleRow, 1);

  row->line = line;
  row->text = g_strdup(text);
  return row;
}

void
tf_sample_row_free(TfSampleRow *row)
{
  tf_cells_clear(&row->cells);
  g_free(row->storage);
  g_free(row->text);
  g_free(row);
}

void
tf_sample_row_split(TfSampleRow *row, TfSeparator separator)
{
  g_free(row->storage);
  row->storage = g_strdup(row->text);
  tf_cells_split(&row->cells, row->storage, strlen(row->storage), separator);
}

/* Returns the median, or the upper of two middle values. Sorts `counts`, which is not empty. */
static guint
median(GArray *counts)
{
  g_array_sort(counts, tf_compare_guints);
  return g_array_index(counts, guint, counts->len / 2);
}

/* Rates from 0 to 1 how many lines the separator splits, and how evenly. It skips the first third
 * of the lines, which may be titles. */
static double
rate_separator(const TfSample *sample, TfSeparator separator)
{
  g_autoptr(GArray) widths = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GPtrArray) tested = g_ptr_array_new();
  guint split = 0;
  guint even = 0;

  for (guint i = 0; i < sample->rows->len && tested->len < TESTED_ROWS; i++) {
    TfSampleRow *row = sample->rows->pdata[i];

    if (!strchr("#!%`", row->text[row->text[0] == '"']))
      g_ptr_array_add(tested, row);
  }
  for (guint i = tested->len / 3; i < tested->len; i++) {
    TfSampleRow *row = tested->pdata[i];

    tf_sample_row_split(row, separator);
    g_array_append_val(widths, row->cells.width);
  }
  if (widths->len == 0)
    return 0;

  guint usual = median(widths);
  for (guint i = 0; i < widths->len; i++) {
    split += g_array_index(widths, guint, i) > 1;
    even += g_array_index(widths, guint, i) == usual;
  }
  return (double)split / widths->len * (1 + (double)even / widths->len) / 2;
}

/* Returns whether every comma stands between digits on a line with spaces, as in "a 0,5 1,5". */
static gboolean
has_only_decimal_commas(const TfSample *sample)
{
  for (guint i = 0; i < sample->rows->len; i++) {
    const char *text = ((TfSampleRow *)sample->rows->pdata[i])->text;

    for (const char *c = text; (c = strchr(c, ',')); c++)
      if (c == text || !g_ascii_isdigit(c[-1]) || !g_ascii_isdigit(c[1]) ||
          c[1 + strspn(c + 1, "0123456789")] == ',' || !strchr(text, ' '))
        return FALSE;
  }
  return TRUE;
}

/* "TP53 (7157)" is one cell. */
static gboolean
ends_in_brackets(const TfSample *sample)
{
  guint count = 0;

  for (guint i = 0; i < sample->rows->len; i++) {
    const char *text = ((TfSampleRow *)sample->rows->pdata[i])->text;

    count += g_str_has_suffix(text, ")") && strstr(text, " (");
  }
  return 2 * count > sample->rows->len;
}

static TfSeparator
find_separator(const TfSample *sample)
{
  double tab = rate_separator(sample, TF_SEPARATOR_TAB);

  /* Tabs hardly occur within cells, whereas all the others do. */
  if (tab >= 0.3)
    return TF_SEPARATOR_TAB;

  double semicolon = rate_separator(sample, TF_SEPARATOR_SEMICOLON);
  double comma = has_only_decimal_commas(sample) ? 0 : rate_separator(sample, TF_SEPARATOR_COMMA);
  double bar = rate_separator(sample, TF_SEPARATOR_BAR);
  double spaces = rate_separator(sample, TF_SEPARATOR_SPACES);
  const char *top = sample->rows->len ? ((TfSampleRow *)sample->rows->pdata[0])->text : "";

  /* A header has no decimal commas and no lists within cells, so it settles a close call. */
  if (comma + CLEAR_LEAD >= semicolon && strchr(top, ',') && !strchr(top, ';') &&
      !has_only_decimal_commas(sample) && semicolon < 1)
    semicolon = 0;
  if (MAX(semicolon, comma) >= 0.3 && MAX(semicolon, comma) + 3 * CLEAR_LEAD >= spaces)
    return comma > semicolon + CLEAR_LEAD ? TF_SEPARATOR_COMMA : TF_SEPARATOR_SEMICOLON;
  if (bar >= 0.8 && bar >= spaces && (strchr(top, '|') || spaces < 0.8))
    return TF_SEPARATOR_BAR;
  return spaces >= 0.7 && !ends_in_brackets(sample) ? TF_SEPARATOR_SPACES : TF_SEPARATOR_TAB;
}

/* Excel honours a first line such as "sep=;". */
static TfSeparator
take_declared_separator(TfSample *sample)
{
  const TfSampleRow *row = tf_sample_find_marker(sample, "sep=");

  if (!row || row != sample->rows->pdata[0])
    return TF_SEPARATOR_AUTOMATIC;

  char mark = strchr(row->text, '=')[1];
  g_ptr_array_remove_index(sample->rows, 0);
  return tf_separator_from_mark(mark);
}

static gboolean
names_ids(const TfCells *cells)
{
  for (guint i = 0; i < cells->count; i++)
    if (!tf_heading_names_ids(cells->items[i].text))
      return FALSE;
  return !g_ascii_isdigit(cells->items[0].text[strlen(cells->items[0].text) - 1]);
}

/* A program may write its settings and inputs, of any width, above an empty line and its table. */
static guint
count_preamble(const TfSample *sample)
{
  guint start = sample->body->len - 1;
  guint width = tf_sample_get_cells(sample, start)->width;
  guint lone = 0;

  while (start > 0 && tf_sample_get_cells(sample, start - 1)->width == width)
    start--;
  for (guint i = 0; i < start; i++)
    lone += tf_sample_get_cells(sample, i)->width == 1;
  return start > 0 && start < MOST_TITLES && width > 2 && sample->body->len > start + 2 &&
                 2 * lone > start &&
                 ((TfSampleRow *)sample->body->pdata[start])->line >
                     ((TfSampleRow *)sample->body->pdata[start - 1])->line + 1
             ? start
             : 0;
}

/* Titles and export details are narrower than the table below them. One cell less may also be R's
 * header, so such lines count only if an empty line sets them apart. */
static guint
count_titles(const TfSample *sample)
{
  g_autoptr(GArray) counts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) extents = g_array_new(FALSE, FALSE, sizeof(guint));
  guint titles = 0;
  guint set_apart = 0;
  guint widest = 0;

  for (guint i = 0; i < sample->body->len; i++) {
    guint extent = tf_cells_extent(tf_sample_get_cells(sample, i));

    g_array_append_val(counts, tf_sample_get_cells(sample, i)->count);
    g_array_append_val(extents, extent);
  }
  if (counts->len < 2)
    return 0;

  guint usual_count = median(counts);
  guint usual_extent = median(extents);
  gboolean is_even = g_array_index(extents, guint, (extents->len - 1) / 2) == usual_extent &&
                     g_array_index(extents, guint, extents->len - 1) == usual_extent;
  for (guint i = 0; i + 1 < sample->body->len && i < MOST_TITLES; i++) {
    const TfSampleRow *row = sample->body->pdata[i];
    const TfSampleRow *next = sample->body->pdata[i + 1];
    guint extent = tf_cells_extent(&row->cells);
    gboolean is_lone =
        extent == 1 && usual_extent > 1 &&
        (usual_extent > 2 || next->cells.count < 2 || row->text[0] != '"' || next->text[0] != '"');

    widest = MAX(widest, extent);
    if (titles == i && (is_lone || (extent <= 2 && extent + 1 < usual_extent) ||
                        (row->cells.count * 2 <= usual_count && extent < usual_extent &&
                         next->cells.count >= usual_count && is_even)))
      titles++;
    if (next->line > row->line + 1 && widest <= 2 && (i > 0 || extent == 1) &&
        ((widest < usual_extent && tf_cells_extent(&next->cells) > widest) ||
         (next->cells.count == 2 && names_ids(&next->cells) &&
          !names_ids(tf_sample_get_cells(sample, 0)))))
      set_apart = i + 1;
  }
  return MAX(MAX(titles, set_apart), count_preamble(sample));
}

void
tf_sample_split(TfSample *sample, TfSeparator separator, guint first_line)
{
  sample->separator = separator;
  g_ptr_array_set_size(sample->body, 0);
  for (guint i = 0; i < sample->rows->len; i++) {
    TfSampleRow *row = sample->rows->pdata[i];

    tf_sample_row_split(row, separator);
    if (row->cells.count && !tf_cells_are_comment(&row->cells))
      g_ptr_array_add(sample->body, row);
  }
  sample->titles = first_line ? 0 : count_titles(sample);
  g_ptr_array_remove_range(sample->body, 0, sample->titles);
}

static gboolean
collect_rows(TfSample *sample, TfLines *lines, guint first_line, GError **error)
{
  g_autoptr(TfStream) head = tf_lines_copy_head(lines, error);

  if (!head)
    return FALSE;

  g_autoptr(TfLines) copy = tf_lines_new(head, NULL);
  const char *text;
  gsize length;
  while (sample->rows->len < MOST_ROWS && (text = tf_lines_next(copy, "\t,;", &length, NULL))) {
    if (tf_lines_get_number(copy) >= first_line && text[strspn(text, " \t")] != '\0')
      g_ptr_array_add(sample->rows, tf_sample_row_new(text, tf_lines_get_number(copy)));
  }
  sample->is_whole = tf_lines_are_drained(lines) && sample->rows->len < MOST_ROWS;
  return TRUE;
}

TfSample *
tf_sample_new(TfLines *lines, const TfReadOptions *options, GError **error)
{
  TfSample *sample = g_new0(TfSample, 1);

  sample->rows = g_ptr_array_new_with_free_func((GDestroyNotify)tf_sample_row_free);
  sample->body = g_ptr_array_new();
  if (!collect_rows(sample, lines, options->first_line, error)) {
    tf_sample_free(sample);
    return NULL;
  }

  TfSeparator declared = take_declared_separator(sample);
  TfSeparator separator = options->separator ? options->separator : declared;
  tf_sample_split(sample, separator ? separator : find_separator(sample), options->first_line);
  return sample;
}

void
tf_sample_free(TfSample *sample)
{
  g_clear_pointer(&sample->spread, g_ptr_array_unref);
  g_ptr_array_unref(sample->body);
  g_ptr_array_unref(sample->rows);
  g_free(sample);
}

const TfSampleRow *
tf_sample_find_marker(const TfSample *sample, const char *prefix)
{
  for (guint i = 0; i < sample->rows->len; i++) {
    const TfSampleRow *row = sample->rows->pdata[i];

    if (g_ascii_strncasecmp(row->text + strspn(row->text, "\" "), prefix, strlen(prefix)) == 0)
      return row;
  }
  return NULL;
}

const TfSampleRow *
tf_sample_find_header(const TfSample *sample, const char *name)
{
  for (guint i = 0; i < sample->rows->len; i++) {
    const TfSampleRow *row = sample->rows->pdata[i];

    if (tf_cells_find(&row->cells, name) != TF_NONE)
      return row;
    if (sample->body->len && row == sample->body->pdata[0])
      break;
  }
  return NULL;
}

gboolean
tf_sample_mostly(const TfSample *sample, gboolean (*test)(const TfCells *cells))
{
  guint count = MIN(sample->body->len, TESTED_ROWS);
  guint passed = 0;

  for (guint i = 0; i < count; i++)
    passed += test(tf_sample_get_cells(sample, i)) != FALSE;
  return count > 0 && 2 * passed >= count;
}
