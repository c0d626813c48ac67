#include "io/detect/find-header.h"

#include "io/detect/column-stats.h"
#include "io/parse/clean-text.h"
#include "io/vocabulary/vocabulary.h"

#define MOST_RATED 40        /* columns of text */
#define MOST_COMMENTS_BACK 4 /* CTD follows its header with an empty comment */
#define MOST_HEADER_LINES 12
#define SEARCHED_ROWS 500
#define TELLING_COLUMNS 8
#define FORMAT_MARKER "#Format: "
#define SPELLED_TAB "<tab>"

/* Starts the body at `row`, which may be a comment. */
static void
start_body(TfSample *sample, TfSampleRow *row)
{
  guint titles = sample->titles;

  tf_sample_split(sample, sample->separator, 1);
  sample->titles = titles;

  char **first = &row->cells.items[0].text;
  while (sample->body->len && ((TfSampleRow *)sample->body->pdata[0])->line <= row->line)
    g_ptr_array_remove_index(sample->body, 0);
  if (**first == '#')
    *first += strspn(*first, "# ");
  g_ptr_array_insert(sample->body, 0, row);
}

static gboolean
could_head(const TfSampleRow *row, const TfSample *sample, const TfTableStats *stats)
{
  const TfCells *below = tf_sample_get_cells(sample, 0);

  return tf_cells_get(&row->cells, 0)[0] == '#' && row->cells.count >= 2 &&
         tf_cells_extent(&row->cells) == row->cells.count &&
         (row->cells.count == stats->width ||
          (row->cells.count > stats->width && row->cells.count == below->width)) &&
         (sample->separator == TF_SEPARATOR_TAB || !g_str_has_prefix(row->text, "# ") ||
          row->cells.count >= 3);
}

/* HPO wrote "#Format: gene<tab>term", and NCBI "#Format: tax_id GeneID (tab is used ...)". */
static void
respell_tabs(TfSampleRow *row)
{
  if (!g_str_has_prefix(row->text, FORMAT_MARKER) || strchr(row->text, '\t'))
    return;

  const char *names = row->text + strlen(FORMAT_MARKER);
  gboolean is_spelled = strstr(names, SPELLED_TAB) != NULL;
  const char *remark = is_spelled ? NULL : strstr(names, " (");
  GString *text = g_string_new_len(names, remark ? remark - names : -1);

  g_string_replace(g_string_prepend_c(text, '#'), is_spelled ? SPELLED_TAB : " ", "\t", 0);
  g_free(row->text);
  row->text = g_string_free(text, FALSE);
  tf_sample_row_split(row, TF_SEPARATOR_TAB);
}

/* A header behind a #, as in "#gene<tab>term", is among the last comments and as wide as the
 * table. */
static gboolean
adopt_commented_header(TfSample *sample)
{
  const TfCells *below = tf_sample_get_cells(sample, 0);
  g_autoptr(TfTableStats) stats = NULL;
  guint index;

  g_ptr_array_find(sample->rows, sample->body->pdata[0], &index);
  for (guint back = 1; back <= MIN(index, MOST_COMMENTS_BACK); back++) {
    TfSampleRow *row = sample->rows->pdata[index - back];

    if (!stats)
      stats = tf_table_stats_new(sample, 1);
    if (sample->separator == TF_SEPARATOR_TAB)
      respell_tabs(row);
    if (could_head(row, sample, stats)) {
      if (!*tf_cells_get(below, 0) || (sample->body->len > 1 && tf_sample_has_header(sample)))
        return FALSE;
      start_body(sample, row);
      return TRUE;
    }
  }
  return FALSE;
}

/* R writes no name above the column of IDs, and no separator for it either. */
static gboolean
shift_short_header(const TfSample *sample, TfCells *top)
{
  guint extent = tf_cells_extent(top);
  guint wider = 0;
  guint longer = 0;

  for (guint r = 1; r < sample->body->len; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    wider += cells->width == top->width + 1 || tf_cells_extent(cells) == extent + 1;
    longer += tf_cells_extent(cells) == extent + 1;
  }
  if (longer == 0 || wider * 10 < (sample->body->len - 1) * 9 || top->count != extent)
    return FALSE;
  for (guint i = 0; i < top->count; i++)
    top->items[i].column++;
  return TRUE;
}

/* Numbers can name columns too: time points, or the IDs of publications. */
static gboolean
has_numbers_as_names(const TfTableStats *stats, const TfCells *top)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  gboolean above_fractions = TRUE;

  for (guint i = 1; i < top->count; i++) {
    if (!tf_number_is_whole(top->items[i].text) || !g_hash_table_add(seen, top->items[i].text))
      return FALSE;
    above_fractions &= tf_table_stats_is_fractional(stats, top->items[i].column);
  }
  return g_hash_table_size(seen) >= (above_fractions ? 2 : TELLING_COLUMNS);
}

/* Recognizes the names that programs make up: 0, 1, 2; V1, V2; a, b. The cells below must not be
 * like them. */
static gboolean
are_made_up_names(const TfTableStats *stats, const TfCells *top)
{
  const char *first = top->items[0].text;
  gsize length = strlen(first);

  if (top->count < 2 || !tf_cell_matches(first, "^([01aiux]|[vx]1|(var|col(umn)?).?[01])$"))
    return FALSE;
  for (guint i = 1; i < MIN(top->count, 3); i++) {
    const char *cell = top->items[i].text;

    if (strlen(cell) != length || strncmp(cell, first, length - 1) != 0 ||
        cell[length - 1] != first[length - 1] + (char)i)
      return FALSE;
  }
  for (guint r = stats->first; r < stats->end; r++)
    for (guint i = 0; i < 2; i++) {
      const char *cell = tf_cells_get(tf_sample_get_cells(stats->sample, r), top->items[i].column);

      if (*cell && (length == 1 ? strlen(cell) == 1 : strncmp(cell, first, length - 1) == 0))
        return FALSE;
    }
  return tf_table_stats_is_text(stats, top->items[0].column);
}

static gboolean
is_lone_header(const TfCells *top)
{
  guint known = 0;

  for (guint i = 0; i < top->count; i++) {
    TfHeading heading = tf_heading_classify(top->items[i].text);

    known += heading.entity || heading.meaning;
  }
  return tf_heading_names_ids(top->items[0].text) &&
         (!strpbrk(top->items[0].text, "0123456789") || (known == top->count && known > 2));
}

gboolean
tf_sample_has_header(const TfSample *sample)
{
  const TfCells *top = tf_sample_get_cells(sample, 0);

  if (sample->body->len == 1)
    return is_lone_header(top);
  if (tf_cell_is_word(top->items[0].text, TF_WORD_COUNTER))
    return FALSE;

  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 1);
  int rating = 0;
  guint rated = 0;
  guint above_numbers = 0;
  guint above_nothing = 0;

  for (guint i = 0; i < top->count; i++) {
    const TfCell *cell = &top->items[i];
    const TfColumnStats *counts = &stats->columns[cell->column];
    gboolean is_text = tf_number_classify(cell->text) == TF_NUMBER_TEXT;

    if (i == 0 || (tf_table_stats_is_text(stats, cell->column) && rated < MOST_RATED)) {
      rating += tf_table_stats_rate_heading(stats, cell->column, cell->text);
      rated++;
    } else if (!tf_table_stats_is_text(stats, cell->column)) {
      /* Numbers may be mixed with chromosomes such as X, or with lists of numbers. */
      above_numbers +=
          is_text && counts->numbers > 0 &&
          !(counts->texts > 0 && tf_cell_matches(cell->text, "^([XYMWZ]|MT|\\d+[;|].*)$"));
      above_nothing += is_text && counts->numbers == 0;
    }
  }
  if (are_made_up_names(stats, top))
    return TRUE;
  if (top->count == 1)
    return rating >= 2;
  if (rated == 1)
    return above_numbers + above_nothing > 0 || rating > 0 ||
           (rating > -2 && has_numbers_as_names(stats, top));
  return rating >= 2 || above_numbers > 1 || (above_numbers > 0 && rating > -4);
}

/* An empty corner above the IDs marks a header. */
static gboolean
has_empty_corner(const TfSample *sample)
{
  const TfCells *top = tf_sample_get_cells(sample, 0);
  guint corner = top->items[0].column - 1;

  if (top->items[0].column == 0)
    return FALSE;

  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 1);
  return tf_table_stats_is_text(stats, corner) || tf_table_stats_is_numeric(stats, corner);
}

/* Returns whether a line below the header gives units or groups rather than values. */
static gboolean
describes_columns(const TfTableStats *stats, const TfCells *cells)
{
  guint numeric = 0;
  guint words = 0;

  for (guint i = 0; i < cells->count; i++)
    if (tf_table_stats_is_numeric(stats, cells->items[i].column)) {
      numeric++;
      words += tf_number_classify(cells->items[i].text) == TF_NUMBER_TEXT;
    }
  if (numeric > 1 && tf_cell_is_word(cells->items[0].text, TF_WORD_SAMPLE_TRAIT))
    return TRUE;
  return 2 * words > numeric && (words > 1 || tf_heading_names_ids(cells->items[0].text));
}

static guint
count_header_lines(const TfSample *sample)
{
  guint count = 1;

  for (; count + 1 < sample->body->len && count < MOST_HEADER_LINES; count++) {
    g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, count + 1);

    if (!describes_columns(stats, tf_sample_get_cells(sample, count)))
      break;
  }
  return count;
}

static guint
count_headings(const TfCells *cells, GHashTable *headings)
{
  g_autoptr(GString) clean = g_string_new(NULL);
  guint count = 0;

  for (guint i = 0; i < cells->count; i++) {
    tf_clean_text(clean, cells->items[i].text);
    count += g_hash_table_contains(headings, clean->str + strspn(clean->str, "# "));
  }
  return count;
}

/* Starts the body at the first line with the most of the saved headings, if it has half of them. */
static gboolean
adopt_saved_header(TfSample *sample, char **saved)
{
  g_autoptr(GHashTable) headings = g_hash_table_new(g_str_hash, g_str_equal);
  TfSampleRow *best = NULL;
  guint most = 0;

  for (char **heading = saved; *heading; heading++)
    if (**heading)
      g_hash_table_add(headings, *heading + strspn(*heading, "# "));
  for (guint i = 0; i < MIN(sample->rows->len, SEARCHED_ROWS) && most < g_hash_table_size(headings);
       i++) {
    TfSampleRow *row = sample->rows->pdata[i];
    guint count = count_headings(&row->cells, headings);

    if (count > most) {
      most = count;
      best = row;
    }
  }
  if (!best || 2 * most < g_hash_table_size(headings))
    return FALSE;
  start_body(sample, best);
  return TRUE;
}

void
tf_set_header_lines(TfReader *reader, guint count)
{
  const GPtrArray *body = reader->sample->body;
  const TfSampleRow *top = body->pdata[0];

  reader->options.header = count ? TF_HEADER_PRESENT : TF_HEADER_ABSENT;
  reader->options.header_lines = count > 1 ? count : 0;
  reader->header = count ? top : NULL;
  reader->data_line =
      count ? ((TfSampleRow *)body->pdata[MIN(count, body->len) - 1])->line + 1 : top->line;
}

void
tf_find_header(TfReader *reader)
{
  TfSample *sample = reader->sample;
  const TfReadOptions *options = &reader->options;
  gboolean is_present = options->header == TF_HEADER_PRESENT;

  if (options->header != TF_HEADER_ABSENT) {
    is_present |= (options->headings && adopt_saved_header(sample, options->headings)) ||
                  adopt_commented_header(sample);
    is_present |= shift_short_header(sample, &((TfSampleRow *)sample->body->pdata[0])->cells);
    is_present = is_present || has_empty_corner(sample) || tf_sample_has_header(sample);
  }
  tf_set_header_lines(reader, !is_present             ? 0
                              : options->header_lines ? options->header_lines
                              : options->roles        ? 1
                                                      : count_header_lines(sample));
}
