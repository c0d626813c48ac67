#include "io/detect/ragged-lines.h"

#include "io/detect/find-header.h"
#include "io/detect/numeric-ids.h"

#define TESTED_KINDS 30
#define FIRST_MEMBER 1

static gboolean
is_member(const char *cell)
{
  return tf_number_classify(cell) == TF_NUMBER_TEXT || (tf_number_is_whole(cell) && *cell != '0');
}

gboolean
tf_sample_has_members_from_second(const TfSample *sample, guint skipped)
{
  g_autoptr(GHashTable) members = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) seconds = g_hash_table_new(g_str_hash, g_str_equal);
  guint tested = 0;
  guint alike = 0;
  guint shared = 0;

  for (guint r = skipped; r < sample->body->len; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    for (guint i = 0; i < cells->count; i++)
      if (cells->items[i].column > FIRST_MEMBER)
        g_hash_table_add(members, cells->items[i].text);
    if (*tf_cells_get(cells, FIRST_MEMBER + 1) && tested < TESTED_KINDS) {
      const TfIdKind *kind = tf_id_kind_find(tf_cells_get(cells, FIRST_MEMBER));

      tested++;
      alike +=
          kind && kind->entity && kind == tf_id_kind_find(tf_cells_get(cells, FIRST_MEMBER + 1));
    }
  }
  for (guint r = skipped; r < sample->body->len; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);
    const char *second = tf_cells_get(cells, FIRST_MEMBER);

    /* The set of a factor's targets may be described by the factor's name. */
    if (is_member(second) && !g_str_has_prefix(tf_cells_get(cells, 0), second) &&
        g_hash_table_add(seconds, (gpointer)second))
      shared += g_hash_table_contains(members, second);
  }
  return 2 * alike > tested ||
         (g_hash_table_size(seconds) > 1 &&
          2 * g_hash_table_size(seconds) > MIN(sample->body->len - skipped, TF_TELLING_ROWS) &&
          3 * shared >= g_hash_table_size(seconds));
}

static gboolean
holds_terms(const TfSample *sample, guint row)
{
  const TfIdKind *kind =
      tf_id_kind_find(tf_cells_get(tf_sample_get_cells(sample, row), FIRST_MEMBER));
  const TfCells *cells = tf_sample_get_cells(sample, row);

  return kind && kind->entity == TF_ENTITY_TERM &&
         kind == tf_id_kind_find(cells->items[cells->count - 1].text);
}

gboolean
tf_sample_settle_ragged(TfSample *sample)
{
  const TfCells *top = tf_sample_get_cells(sample, 0);
  guint skipped = tf_sample_has_header(sample);
  guint shortest = G_MAXUINT;
  guint longest = 0;

  if (sample->body->len <= skipped + 1 ||
      (skipped && top->count > 2 &&
       !tf_headings_are_in_series(top->items[1].text, top->items[2].text)))
    return FALSE;
  for (guint r = skipped; r < sample->body->len; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    if (tf_cells_extent(cells) != cells->count)
      return FALSE;
    for (guint i = FIRST_MEMBER; i < cells->count; i++)
      if (!is_member(cells->items[i].text) && !tf_cell_is_word(cells->items[i].text, TF_WORD_NO_ID))
        return FALSE;
    shortest = MIN(shortest, cells->count);
    longest = MAX(longest, cells->count);
  }
  /* Under a header, lines of falling length are more likely lists that stand side by side. */
  if (longest <= 2 ||
      ((shortest == longest || skipped) && !holds_terms(sample, skipped) &&
       (skipped == 0 || top->count > 2)) ||
      !tf_sample_has_members_from_second(sample, skipped))
    return FALSE;

  const TfSampleRow *first = sample->rows->pdata[0];
  if (sample->titles && (first->cells.count > 1 || !strchr(first->text, ' ')))
    tf_sample_split(sample, sample->separator, 1);
  return TRUE;
}

gboolean
tf_sample_is_one_list(const TfSample *sample)
{
  const TfCells *cells = tf_sample_get_cells(sample, 0);
  guint texts = 0;
  guint wholes = 0;

  for (guint i = 0; i < cells->count; i++) {
    texts += tf_number_classify(cells->items[i].text) == TF_NUMBER_TEXT;
    wholes += is_member(cells->items[i].text) && tf_number_is_whole(cells->items[i].text);
  }
  return sample->body->len == 1 && sample->rows->len == 1 && cells->count > 2 &&
         cells->items[0].column == 0 &&
         (texts == cells->count || (wholes == cells->count && wholes > 3)) &&
         !tf_sample_has_header(sample);
}

GPtrArray *
tf_guess_ragged(const TfTableProfile *profile)
{
  GPtrArray *guesses = tf_guesses_new();
  TfGuess *guess = tf_guesses_add(guesses, profile);
  gboolean is_one_list = profile->rows->len == 1;
  /* The genes are the rows, whether they start the lines or fill them. */
  gboolean starts_with_gene = profile->columns[FIRST_MEMBER].entity == TF_ENTITY_TERM ||
                              profile->columns[0].entity == TF_ENTITY_GENE;

  for (guint c = 0; c < profile->width; c++)
    guess->roles[c] = is_one_list                    ? TF_COLUMN_MEMBERS
                      : (c == 0) == starts_with_gene ? TF_COLUMN_ID
                                                     : TF_COLUMN_PARTNER;
  return guesses;
}
