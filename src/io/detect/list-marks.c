#include "io/detect/list-marks.h"

#include "io/parse/cell-lists.h"

#define TESTED_CELLS 400
#define TESTED_ITEMS 12 /* of a cell */
#define TESTED_KINDS 60
#define MOSTLY 0.8
#define RECURRING 0.2

/* The surest marks come first. */
static const char *const joints[] = {";", "|", ",", "/", " "};

typedef struct {
  guint cells;
  guint lists;    /* cells with several items */
  guint items;    /* of those lists, as are the next five */
  guint numbered; /* with letters and digits, as most symbols are */
  guint symbols;
  guint numbers;
  guint recurring; /* in another cell too */
  guint leading;   /* not the first of their cell, but the first of another */
  guint tested_kinds;
  guint of_one_kind;
  gboolean varies; /* in the number of items */
} Counts;

static const char *
get_cell(const TfColumnProfile *column, guint index)
{
  return column->values
      ->pdata[(gsize)index * column->values->len / MIN(column->values->len, TESTED_CELLS)];
}

static gboolean
is_symbol(const char *item)
{
  gboolean is_marked = FALSE;

  for (const char *c = item; *c; c++) {
    if (!g_ascii_isalnum(*c) && !strchr("-_.:@", *c))
      return FALSE;
    is_marked |= g_ascii_isupper(*c) || g_ascii_isdigit(*c);
  }
  return is_marked;
}

static void
count_item(Counts *counts, const char *item, const char *first)
{
  counts->items++;
  counts->numbered += strpbrk(item, "0123456789") && g_ascii_isalpha(*item);
  counts->symbols += is_symbol(item);
  counts->numbers += tf_number_classify(item) == TF_NUMBER_VALUE;
  if (item != first && counts->tested_kinds < TESTED_KINDS) {
    const TfIdKind *kind = tf_id_kind_find(item);

    counts->tested_kinds++;
    counts->of_one_kind += kind && kind->entity && kind == tf_id_kind_find(first);
  }
}

static Counts
count_items(const TfColumnProfile *column, const char *marks)
{
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_auto(TfCellList) list = {0};
  Counts counts = {.cells = MIN(column->values->len, TESTED_CELLS)};
  guint usual = 0;

  for (guint i = 0; i < counts.cells; i++)
    if (tf_cell_list_split(&list, get_cell(column, i), marks))
      g_hash_table_add(firsts, g_strdup(tf_cell_list_get(&list, 0)->id));
  for (guint i = 0; i < counts.cells; i++) {
    guint count = tf_cell_list_split(&list, get_cell(column, i), marks);

    counts.varies |= i > 0 && count != usual;
    usual = count;
    counts.lists += count > 1;
    for (guint k = 0; k < MIN(count, TESTED_ITEMS) && count > 1; k++) {
      const char *item = tf_cell_list_get(&list, k)->id;

      count_item(&counts, item, tf_cell_list_get(&list, 0)->id);
      counts.leading += k > 0 && g_hash_table_contains(firsts, item);
      counts.recurring +=
          !g_hash_table_add(seen, g_strdup(item)) || g_hash_table_contains(column->codes, item);
    }
  }
  return counts;
}

static gboolean
is_list(const TfColumnProfile *column, const Counts *counts, char mark)
{
  TfEntity entity = column->words.entity;
  gboolean are_symbols =
      counts->symbols >= MOSTLY * counts->items &&
      (counts->numbered >= RECURRING * counts->items || (entity == TF_ENTITY_GENE && mark != ' '));
  gboolean is_common = counts->lists * 10 >= counts->cells;

  if (counts->lists == 0)
    return FALSE;
  /* Cells that always have the same parts, as "TP53|7157" does, are no lists. */
  if (!counts->varies && (mark == '|' || mark == '/' || mark == ' ' || !are_symbols))
    return FALSE;
  if (counts->numbers >= MOSTLY * counts->items)
    return (entity == TF_ENTITY_GENE || entity == TF_ENTITY_PAPER || column->words.is_id ||
            (!*column->heading && mark != '/')) &&
           !column->words.meaning;
  if (entity == TF_ENTITY_GENE && are_symbols && (is_common || mark == ';' || mark == '|'))
    return TRUE;
  if (mark == ' ' || mark == '/')
    return are_symbols && counts->items > 2 * counts->lists && 2 * counts->lists > counts->cells &&
           counts->recurring >= RECURRING * counts->items && entity <= TF_ENTITY_ANY;
  if (is_common && are_symbols && 2 * counts->lists > counts->cells && entity != TF_ENTITY_CHEMICAL)
    return TRUE;
  /* Names hold commas too, as "Anesthetics, General" does, but their second parts start no cell. */
  return is_common && (mark == ',' ? 2 * counts->leading > counts->items - counts->lists
                                   : counts->recurring >= RECURRING * counts->items);
}

/* Returns the kind whose accessions stand among other text, several to a cell, or NULL. */
static const TfIdKind *
find_wrapped_kind(const TfColumnProfile *column)
{
  const TfIdKind *kind = NULL;
  g_auto(TfCellList) list = {0};
  guint cells = MIN(column->values->len, TESTED_CELLS);
  guint with_one = 0;
  guint with_several = 0;

  for (guint i = 0; i < MIN(cells, 3) && !kind; i++)
    kind = tf_id_kind_find_within(get_cell(column, i));
  for (guint i = 0; kind && i < cells; i++) {
    guint count = tf_cell_list_split(&list, get_cell(column, i), kind->key);

    with_one += count > 0;
    with_several += count > 1;
  }
  return with_several > 0 && with_one >= MOSTLY * cells ? kind : NULL;
}

const char *
tf_guess_split(const TfColumnProfile *column)
{
  const TfIdKind *wrapped = find_wrapped_kind(column);

  for (gsize j = 0; j < G_N_ELEMENTS(joints); j++) {
    Counts counts = count_items(column, joints[j]);
    gboolean are_accessions = counts.lists && counts.of_one_kind >= MOSTLY * counts.tested_kinds;

    /* No accession holds a mark, so all marks are safe for the lines that were not sampled. */
    if (are_accessions)
      return strchr(TF_SPLIT_PUNCTUATION, *joints[j]) ? TF_SPLIT_PUNCTUATION " "
                                                      : TF_SPLIT_PUNCTUATION "/ ";
    if (!wrapped && is_list(column, &counts, *joints[j]))
      return joints[j];
  }
  return wrapped ? wrapped->key : NULL;
}
