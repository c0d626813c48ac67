#include "io/detect/column-stats.h"

#include "io/parse/number.h"
#include "io/vocabulary/vocabulary.h"

#define SHARED_PREFIX 3  /* characters that make two IDs of one family */
#define LONGEST_SYMBOL 5 /* without a digit, as a rule */
#define TESTED_KINDS 20
#define TELLING_ROWS 20 /* fewer may all have a digit by chance */

TfTableStats *
tf_table_stats_new(const TfSample *sample, guint first)
{
  TfTableStats *stats = g_new0(TfTableStats, 1);

  *stats = (TfTableStats){sample, MIN(first, sample->body->len), sample->body->len, 0, NULL};
  for (guint r = 0; r < stats->end; r++)
    stats->width = MAX(stats->width, tf_cells_extent(tf_sample_get_cells(sample, r)));
  stats->columns = g_new0(TfColumnStats, stats->width + 1);
  for (guint r = stats->first; r < stats->end; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    for (guint i = 0; i < cells->count; i++) {
      TfColumnStats *column = &stats->columns[cells->items[i].column];
      TfNumberKind kind = tf_number_classify(cells->items[i].text);

      column->texts += kind == TF_NUMBER_TEXT;
      column->numbers += kind == TF_NUMBER_VALUE;
      column->wholes += tf_number_is_whole(cells->items[i].text);
    }
  }
  return stats;
}

void
tf_table_stats_free(TfTableStats *stats)
{
  g_free(stats->columns);
  g_free(stats);
}

static const TfColumnStats *
column_at(const TfTableStats *stats, guint column)
{
  return &stats->columns[MIN(column, stats->width)];
}

static const char *
cell_at(const TfTableStats *stats, guint row, guint column)
{
  return tf_cells_get(tf_sample_get_cells(stats->sample, row), column);
}

gboolean
tf_table_stats_is_text(const TfTableStats *stats, guint column)
{
  return column_at(stats, column)->texts > column_at(stats, column)->numbers;
}

gboolean
tf_table_stats_is_numeric(const TfTableStats *stats, guint column)
{
  return column_at(stats, column)->numbers > 0 && !tf_table_stats_is_text(stats, column);
}

gboolean
tf_table_stats_is_fractional(const TfTableStats *stats, guint column)
{
  return tf_table_stats_is_numeric(stats, column) &&
         column_at(stats, column)->wholes < column_at(stats, column)->numbers;
}

gboolean
tf_table_stats_holds_descriptions(const TfTableStats *stats, guint column)
{
  const TfColumnStats *counts = column_at(stats, column);

  return counts->texts > 4 * counts->numbers &&
         (counts->texts > 1 || stats->end - stats->first == 1);
}

double
tf_table_stats_distinct_share(const TfTableStats *stats, guint column)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint r = stats->first; r < stats->end; r++)
    g_hash_table_add(seen, (gpointer)cell_at(stats, r, column));
  return stats->first < stats->end ? (double)g_hash_table_size(seen) / (stats->end - stats->first)
                                   : 1;
}

static gboolean
has_digit(const char *text)
{
  return strpbrk(text, "0123456789") != NULL;
}

static gboolean
has_lowercase(const char *text)
{
  return strpbrk(text, "abcdefghijklmnopqrstuvwxyz") != NULL;
}

/* COL1A1 and ID2 are genes, though "col1" and "id2" name columns. */
static gboolean
is_like_symbol(const char *cell)
{
  gsize letters = strcspn(cell, "0123456789");

  return cell[letters] && letters <= SHARED_PREFIX &&
         (!has_lowercase(cell) || !tf_number_is_whole(cell + letters));
}

/* Returns whether two cells look like IDs of one family, as gene1 and gene2 do, but not gene and
 * gene2. */
static gboolean
are_alike(const char *cell, const char *other)
{
  gsize shared = 0;

  while (cell[shared] && cell[shared] == other[shared])
    shared++;
  return shared >= SHARED_PREFIX && cell[shared] && has_digit(cell) == has_digit(other);
}

/* Returns whether most of the column's first cells are of `kind`, or of any if that is NULL. */
static gboolean
holds_kind(const TfTableStats *stats, guint column, const TfIdKind *kind)
{
  guint tested = 0;
  guint matches = 0;

  for (guint r = stats->first; r < stats->end && tested < TESTED_KINDS; r++) {
    const char *cell = cell_at(stats, r, column);
    const TfIdKind *found = tf_id_kind_find(cell);

    tested += *cell != '\0';
    matches += found && (!kind || found == kind);
  }
  return 2 * matches > tested;
}

/* Among phrases, such as the names of terms, a word like "process" does not make a heading. */
static gboolean
has_heading_words(const char *cell, gboolean is_among_phrases)
{
  TfHeading heading = tf_heading_classify(cell);

  return (heading.entity || (heading.meaning && strlen(cell) > 2) || heading.is_label) &&
         !is_like_symbol(cell) &&
         (!is_among_phrases || !strchr(cell, ' ') || heading.is_id || heading.is_label);
}

int
tf_table_stats_rate_heading(const TfTableStats *stats, guint column, const char *cell)
{
  guint rows = 0; /* that fill the column */
  guint with_digit = 0;
  guint with_lowercase = 0;
  guint with_space = 0;
  guint alike = 0;

  for (guint r = stats->first; r < stats->end; r++) {
    const char *other = cell_at(stats, r, column);

    if (g_str_equal(other, cell))
      return -3;
    if (tf_number_classify(other) == TF_NUMBER_MISSING)
      continue;
    rows++;
    with_digit += has_digit(other);
    with_lowercase += has_lowercase(other);
    with_space += strchr(other, ' ') != NULL;
    alike += are_alike(cell, other);
  }

  const TfIdKind *kind = tf_id_kind_find(cell);
  if (2 * alike > rows || tf_number_classify(cell) == TF_NUMBER_VALUE ||
      (kind && holds_kind(stats, column, kind)))
    return -3;
  if (rows > 0 && column_at(stats, column)->numbers == rows)
    return 3;

  gboolean lacks_digit = rows > 0 && with_digit >= rows - rows / 50 && !has_digit(cell) &&
                         (has_lowercase(cell) || rows >= TELLING_ROWS);
  gboolean stands_out = lacks_digit || (rows > 0 && with_lowercase == 0 && has_lowercase(cell));
  gboolean is_above_ids = holds_kind(stats, column, NULL);
  stands_out |= !has_digit(cell) && is_above_ids;
  if (has_heading_words(cell, 3 * with_space > rows))
    return 2 + stands_out;
  /* Among many symbols in capitals, a word is no symbol. */
  if (rows >= TELLING_ROWS && 10 * with_lowercase < rows && !has_digit(cell) &&
      strlen(cell) > LONGEST_SYMBOL && has_lowercase(cell))
    return 2;
  return has_digit(cell)       ? (is_above_ids && !kind ? 0 : -2)
         : stands_out          ? 1
         : has_lowercase(cell) ? 0
                               : -1;
}
