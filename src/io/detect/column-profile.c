#include "io/detect/column-profile.h"

#include "io/detect/list-marks.h"
#include "io/parse/cell-lists.h"

#include <math.h>

/* Of a very wide table, only the columns at both ends can be anything but measurements. */
#define EXAMINED_AT_START 2500
#define EXAMINED_AT_END 200
#define MOST_COLLECTED 150
#define LEADING_COLUMNS 8
#define TESTED_VALUES 60
#define COMPARED_VALUES 300
#define LONGEST_SYMBOL 12
#define MANY_INITIALS 5
#define TINY 1e-9
#define MOST_CONFLICTS 0.05
#define LEAST_OVERLAP 0.1

static void
add_rows(TfTableProfile *profile, const GPtrArray *rows, const TfReader *reader)
{
  for (guint i = 0; rows && i < rows->len; i++) {
    TfSampleRow *row = rows->pdata[i];

    if (row->line >= reader->data_line && row->cells.count && !tf_cells_are_comment(&row->cells) &&
        !tf_cell_is_word(row->cells.items[0].text, TF_WORD_COUNTER) &&
        !(reader->header && g_str_equal(row->text, reader->header->text))) {
      g_ptr_array_add(profile->rows, &row->cells);
      profile->width = MAX(profile->width, tf_cells_extent(&row->cells));
    }
  }
}

static void
count_cell(TfColumnProfile *column, const char *text)
{
  double value;
  TfNumberKind kind = tf_number_read(&(TfNumberStyle){0}, text, &value);

  column->texts += kind == TF_NUMBER_TEXT;
  column->no_ids += kind == TF_NUMBER_MISSING && tf_cell_is_word(text, TF_WORD_NO_ID);
  if (kind != TF_NUMBER_VALUE)
    return;
  column->lowest = column->numbers ? MIN(column->lowest, value) : value;
  column->highest = column->numbers ? MAX(column->highest, value) : value;
  column->numbers++;
  column->truths += g_ascii_isalpha(*text);
  column->fractions += value != floor(value);
  column->tiny += value > 0 && value < TINY;
  /* pandas writes whole numbers as 7157.0 once one of them is missing. */
  column->wholes += tf_number_is_whole(text) ||
                    (column->words.is_id && g_ascii_isdigit(*text) && value == floor(value));
}

void
tf_profile_collect_values(TfTableProfile *profile, guint c)
{
  TfColumnProfile *column = &profile->columns[c];

  if (column->values)
    return;
  column->values = g_ptr_array_new();
  column->codes = g_hash_table_new(g_str_hash, g_str_equal);
  column->cells = g_new0(guint, profile->rows->len + 1);
  for (guint r = 0; r < profile->rows->len; r++) {
    char *text = (char *)tf_cells_get(profile->rows->pdata[r], c);

    column->cells[r] = GPOINTER_TO_UINT(g_hash_table_lookup(column->codes, text));
    if (column->cells[r] || tf_number_classify(text) == TF_NUMBER_MISSING)
      continue;
    g_ptr_array_add(column->values, text);
    column->cells[r] = column->values->len;
    g_hash_table_insert(column->codes, text, GUINT_TO_POINTER(column->values->len));
    column->has_negation |=
        !g_ascii_strncasecmp(text, "not", strlen("not")) && tf_cell_is_negation(text);
  }
}

/* Returns a new array with the first items of some cells from all over the column. */
static GPtrArray *
pick_items(const TfColumnProfile *column, guint most)
{
  GPtrArray *items = g_ptr_array_new_with_free_func(g_free);
  g_auto(TfCellList) list = {0};
  guint count = MIN(column->values->len, most);

  for (guint i = 0; i < count; i++)
    if (tf_cell_list_split(&list, column->values->pdata[(gsize)i * column->values->len / count],
                           column->split))
      g_ptr_array_add(items, g_strdup(tf_cell_list_get(&list, 0)->id));
  return items;
}

static const TfIdKind *
find_usual_kind(const GPtrArray *items)
{
  g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < items->len; i++) {
    gpointer kind = (gpointer)tf_id_kind_find(items->pdata[i]);
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, kind)) + 1;

    if (2 * count > items->len)
      return kind;
    g_hash_table_insert(counts, kind, GUINT_TO_POINTER(count));
  }
  return NULL;
}

static double
measure_known_share(const TfColumnProfile *column, const GPtrArray *known)
{
  g_autoptr(GPtrArray) items = pick_items(column, COMPARED_VALUES);
  guint most = 0;

  for (guint k = 0; k < known->len; k++) {
    guint found = 0;

    for (guint i = 0; i < items->len; i++)
      found += tf_ids_find(known->pdata[k], items->pdata[i]) != TF_NONE;
    most = MAX(most, found);
  }
  return (double)most / MAX(items->len, 1);
}

/* Symbols such as TP53 and Cdkn1a have no common start, as made-up IDs do. */
static gboolean
are_symbols(const GPtrArray *items)
{
  guint32 initials = 0;
  guint symbols = 0;
  guint numbered = 0;

  for (guint i = 0; i < items->len; i++) {
    const char *item = items->pdata[i];
    gsize length = strlen(item);

    if (!g_ascii_isupper(*item) || length > LONGEST_SYMBOL || length < 2 ||
        strpbrk(item, " _:;,()"))
      continue;
    symbols++;
    numbered += strpbrk(item, "0123456789") != NULL;
    initials |= 1U << (guint)(*item - 'A');
  }
  return 5 * symbols >= 4 * items->len && 5 * numbered >= 2 * items->len &&
         __builtin_popcount(initials) > MANY_INITIALS;
}

static void
examine_values(TfColumnProfile *column, const GPtrArray *known)
{
  guint phrases = 0;
  guint abbreviations = 0;

  column->split = tf_guess_split(column);

  g_autoptr(GPtrArray) items = pick_items(column, TESTED_VALUES);
  for (guint i = 0; i < items->len; i++) {
    phrases += strchr(items->pdata[i], ' ') != NULL;
    abbreviations += strlen(items->pdata[i]) <= 2;
  }
  column->is_prose = 2 * phrases > items->len;
  column->is_abbreviation = tf_column_is_text(column) && 2 * abbreviations > items->len;
  column->kind = find_usual_kind(items);
  /* A target's ChEMBL ID names a gene, and the form of an ID says more than any other heading. */
  if (column->kind && column->kind->entity &&
      !(column->words.entity == TF_ENTITY_GENE && column->kind->entity == TF_ENTITY_CHEMICAL))
    column->entity = column->kind->entity;
  else if ((column->entity <= TF_ENTITY_ANY || column->split) && !column->words.meaning &&
           are_symbols(items))
    column->entity = TF_ENTITY_GENE;
  if (known)
    column->known_share = measure_known_share(column, known);
}

static gboolean
deserves_values(const TfColumnProfile *column, guint index)
{
  return tf_column_is_text(column) || (tf_column_is_whole(column) && index < LEADING_COLUMNS) ||
         (column->numbers > 0 &&
          (column->words.is_id || column->words.meaning == TF_HEADING_TAXON ||
           column->words.meaning == TF_HEADING_DECOY));
}

static void
take_headings(TfTableProfile *profile, TfReader *reader)
{
  profile->headings = g_new0(char *, profile->width + 1);
  for (guint c = 0; c < profile->width; c++) {
    TfColumnProfile *column = &profile->columns[c];

    profile->headings[c] = g_strdup(
        reader->header ? tf_reader_clean(reader, tf_cells_get(&reader->header->cells, c)) : "");
    column->heading = profile->headings[c];
    if (c < EXAMINED_AT_START || c + EXAMINED_AT_END >= profile->width)
      column->words = tf_heading_classify(column->heading);
    column->entity = column->words.entity;
  }
}

TfTableProfile *
tf_profile_new(TfReader *reader)
{
  TfTableProfile *profile = g_new0(TfTableProfile, 1);
  guint collected = 0;

  profile->rows = g_ptr_array_new();
  profile->has_header = reader->header != NULL;
  profile->width = reader->header ? tf_cells_extent(&reader->header->cells) : 0;
  profile->starts_with_counters =
      reader->sample->body->len > 0 &&
      tf_cell_is_word(tf_sample_get_cells(reader->sample, 0)->items[0].text, TF_WORD_COUNTER);
  add_rows(profile, reader->sample->rows, reader);
  add_rows(profile, reader->sample->spread, reader);
  profile->columns = g_new0(TfColumnProfile, profile->width + 1);
  profile->columns[profile->width].heading = "";
  take_headings(profile, reader);
  for (guint r = 0; r < profile->rows->len; r++) {
    const TfCells *cells = profile->rows->pdata[r];

    for (guint i = 0; i < cells->count; i++)
      count_cell(&profile->columns[cells->items[i].column], cells->items[i].text);
  }
  for (guint c = 0; c < profile->width && collected < MOST_COLLECTED; c++)
    if (deserves_values(&profile->columns[c], c)) {
      tf_profile_collect_values(profile, c);
      examine_values(&profile->columns[c], reader->known);
      collected++;
    }
  return profile;
}

void
tf_profile_free(TfTableProfile *profile)
{
  for (guint c = 0; c < profile->width; c++) {
    g_clear_pointer(&profile->columns[c].values, g_ptr_array_unref);
    g_clear_pointer(&profile->columns[c].codes, g_hash_table_unref);
    g_free(profile->columns[c].cells);
  }
  g_ptr_array_unref(profile->rows);
  g_strfreev(profile->headings);
  g_free(profile->columns);
  g_free(profile);
}

double
tf_column_get_distinct_share(const TfColumnProfile *column)
{
  return column->values && column->values->len
             ? (double)column->values->len / MAX(tf_column_count_filled(column), 1)
             : 1;
}

gboolean
tf_column_is_constant(const TfColumnProfile *column)
{
  return tf_column_count_filled(column) > 2 &&
         (column->values ? column->values->len == 1 : column->lowest == column->highest);
}

gboolean
tf_profile_varies_within(const TfTableProfile *profile, guint column, guint ids)
{
  const guint *codes = profile->columns[ids].cells;
  g_autofree const char **beside = g_new0(const char *, profile->columns[ids].values->len + 1);

  for (guint r = 0; r < profile->rows->len; r++) {
    const char *cell = tf_cells_get(profile->rows->pdata[r], column);

    if (codes[r] && beside[codes[r]] && !g_str_equal(beside[codes[r]], cell))
      return TRUE;
    beside[codes[r]] = cell;
  }
  return FALSE;
}

/* Returns whether `from` determines `to`, and stores how many distinct cells it has beside one. */
static gboolean
determines(const TfTableProfile *profile, const TfColumnProfile *from, const TfColumnProfile *to,
           guint *distinct)
{
  g_autofree guint *beside = g_new0(guint, from->values->len + 1);
  guint conflicts = 0;

  *distinct = 0;
  for (guint r = 0; r < profile->rows->len; r++) {
    guint *seen = &beside[from->cells[r]];

    if (!from->cells[r] || !to->cells[r] || *seen == to->cells[r] || *seen == TF_NONE)
      continue;
    *distinct += !*seen;
    conflicts += *seen != 0;
    *seen = *seen ? TF_NONE : to->cells[r];
  }
  return *distinct > 0 && conflicts <= MOST_CONFLICTS * *distinct;
}

/* Returns the share of the IDs in `of` that `in` has on another line. */
static double
measure_overlap(const TfTableProfile *profile, const TfColumnProfile *of, const TfColumnProfile *in)
{
  g_auto(TfCellList) list = {0};
  guint count = MIN(profile->rows->len, COMPARED_VALUES);
  guint tested = 0;
  guint found = 0;
  g_autofree gboolean *is_tested = g_new0(gboolean, of->values->len + 1);

  for (guint i = 0; i < count; i++) {
    gsize r = (gsize)i * profile->rows->len / count;

    if (of->cells[r] && !is_tested[of->cells[r]] &&
        tf_cell_list_split(&list, of->values->pdata[of->cells[r] - 1], of->split)) {
      guint code = GPOINTER_TO_UINT(g_hash_table_lookup(in->codes, tf_cell_list_get(&list, 0)->id));

      is_tested[of->cells[r]] = TRUE;
      tested++;
      found += code && code != in->cells[r] && !(of->split && in->split);
    }
  }
  /* One word that two long columns share, such as "unknown", is chance. */
  return found > 1 || profile->rows->len < COMPARED_VALUES ? (double)found / MAX(tested, 1) : 0;
}

TfColumnRelation
tf_profile_relate(const TfTableProfile *profile, guint first, guint second)
{
  const TfColumnProfile *a = &profile->columns[first];
  const TfColumnProfile *b = &profile->columns[second];
  TfColumnRelation relation = {0};
  guint distinct[2];
  guint both = 0;
  guint equal = 0;

  relation.determines = determines(profile, a, b, &distinct[0]);
  relation.is_determined = determines(profile, b, a, &distinct[1]);
  for (guint r = 0; r < profile->rows->len; r++)
    if (a->cells[r] && b->cells[r]) {
      both++;
      equal +=
          !g_ascii_strcasecmp(a->values->pdata[a->cells[r] - 1], b->values->pdata[b->cells[r] - 1]);
    }
  relation.repeats = both - MAX(distinct[0], distinct[1]);
  relation.is_copy = 2 * equal > both && !(relation.repeats > 0 && both < TF_TELLING_ROWS);
  relation.overlaps =
      10 * equal <= 3 * both &&
      MAX(measure_overlap(profile, a, b), measure_overlap(profile, b, a)) >= LEAST_OVERLAP;
  return relation;
}
