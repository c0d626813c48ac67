#include "study/align/mapping-columns.h"

#include "io/vocabulary/vocabulary.h"
#include "study/align/id-table-scan-private.h"

#define SEVERAL (TF_NONE - 1)
#define ABOUT_AS_GOOD 0.9 /* of the IDs that the best columns join */
#define MUCH_MORE 1.5
#define FEW_FOUND 0.1 /* of the IDs that the best column holds */

/* One scan of the table. */
typedef struct {
  const TfIdTable *table;
  TfIdIndex index;
  TfColumnHits *columns; /* all zeros for a column that was not scanned */
  guint count;
  guint n_keys;
} Scan;

static Scan
scan_table(const TfMappingQuery *query, gboolean is_loose, guint from, guint to)
{
  guint count = query->table->columns->len;
  Scan scan = {query->table, tf_id_index_make(query, is_loose), g_new0(TfColumnHits, count),
               .count = count};

  scan.n_keys = tf_ids_count(scan.index.keys);
  for (guint c = 0; c < count && tf_progress_check(query->progress, NULL); c++)
    if (from == TF_NONE || to == TF_NONE || c == from || c == to)
      scan.columns[c] = tf_column_hits_find(query->table, c, &scan.index);
  return scan;
}

static void
clear_scan(Scan *scan)
{
  for (guint c = 0; c < scan->count; c++)
    tf_column_hits_clear(&scan->columns[c]);
  g_free(scan->columns);
  tf_id_index_clear(&scan->index);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Scan, clear_scan)

static TfHeading
classify(const TfIdTable *table, guint column)
{
  return tf_heading_classify(tf_id_table_get_column(table, column)->name);
}

gboolean
tf_mapping_column_has_synonyms(const TfIdTable *table, guint column)
{
  return table->width > 2 && !table->is_long && classify(table, column).is_synonym;
}

/* Returns, for each key, the known key that the columns lead it to, or TF_NONE or SEVERAL. */
static guint *
join(const Scan *scan, guint from, guint to)
{
  const GArray *own = scan->columns[from].hits[TF_SOUGHT_OWN];
  const GArray *known = scan->columns[to].hits[TF_SOUGHT_KNOWN];
  gboolean has_synonyms = tf_mapping_column_has_synonyms(scan->table, from);
  guint *results = g_new(guint, scan->n_keys);
  guint first = 0;

  for (guint key = 0; key < scan->n_keys; key++)
    results[key] = TF_NONE;
  for (guint i = 0; own && known && i < own->len; i++) {
    TfIdHit hit = g_array_index(own, TfIdHit, i);
    guint *result = &results[hit.key];

    while (first < known->len && g_array_index(known, TfIdHit, first).row < hit.row)
      first++;
    for (guint k = first;
         k < known->len && g_array_index(known, TfIdHit, k).row == hit.row && *result != SEVERAL;
         k++) {
      guint key = g_array_index(known, TfIdHit, k).key;

      *result = *result == TF_NONE || *result == key ? key : SEVERAL;
    }
  }
  for (guint k = 0; has_synonyms && known && k < known->len; k++) {
    guint key = g_array_index(known, TfIdHit, k).key;

    if (tf_id_index_has(&scan->index, key, TF_SOUGHT_OWN))
      results[key] = key;
  }
  return results;
}

static guint
count_joined(const Scan *scan, guint from, guint to)
{
  g_autofree guint *results = join(scan, from, to);
  guint joined = 0;

  for (guint key = 0; key < scan->n_keys; key++)
    joined += results[key] < SEVERAL;
  return joined;
}

/* Returns the first column, other than `except`, that holds the most IDs of the set `role`. */
static guint
find_fullest(const Scan *scan, TfSought role, guint except)
{
  guint best = except == 0 ? 1 : 0;

  for (guint c = 0; c < scan->count; c++)
    if (c != except && scan->columns[c].n_keys[role] > scan->columns[best].n_keys[role])
      best = c;
  return best;
}

static gboolean
are_apart(const TfIdTable *table, guint a, guint b)
{
  return a != b && tf_id_table_get_column(table, a)->whole != b &&
         tf_id_table_get_column(table, b)->whole != a;
}

/* Returns whether most cells differ from the first, as those of a taxon do not. With `wants_text`,
 * they must be no numbers either. */
static gboolean
is_varied(const TfIdTable *table, guint column, gboolean wants_text)
{
  guint count = tf_id_table_count_cells(table, column);
  guint varied = 0;
  guint row;

  for (guint i = 1; i < count; i++) {
    const char *cell = tf_id_table_get_cell(table, column, i, &row);

    varied += cell != tf_id_table_get_cell(table, column, 0, &row) &&
              (!wants_text || cell[strspn(cell, "0123456789.")]);
  }
  return varied > 0 && 2 * varied >= count;
}

/* Where nothing tells which column is wanted, it is the first that tells objects apart. */
static guint
find_usual_target(const TfIdTable *table, guint from, gboolean wants_text)
{
  for (guint c = 0; c < table->width; c++)
    if (are_apart(table, c, from) && is_varied(table, c, wants_text))
      return c;
  return from == 0 ? 1 : 0;
}

/* Plain numbers of two databases can match by chance, and then lead to different objects. */
static guint
find_rival(const Scan *scan, const TfMappingChoice *choice)
{
  g_autofree guint *chosen = join(scan, choice->from, choice->to);

  for (guint c = 0; c < scan->count; c++) {
    if (c == choice->to || !are_apart(scan->table, c, choice->from) ||
        scan->columns[c].n_keys[TF_SOUGHT_OWN] < ABOUT_AS_GOOD * choice->joined)
      continue;

    g_autofree guint *results = join(scan, c, choice->to);
    guint differing = 0;
    for (guint key = 0; key < scan->n_keys; key++)
      differing += results[key] < SEVERAL && results[key] != chosen[key];
    if (differing > 0 && differing >= ABOUT_AS_GOOD * choice->joined)
      return c;
  }
  return TF_NONE;
}

/* A share comes before its whole column, since it names fewer objects by chance. Otherwise the
 * earlier of two equal columns wins. */
static void
try_columns(const Scan *scan, guint from, guint to, TfMappingChoice *best)
{
  if (!are_apart(scan->table, from, to) || scan->columns[from].n_keys[TF_SOUGHT_OWN] == 0 ||
      scan->columns[to].n_keys[TF_SOUGHT_KNOWN] == 0)
    return;

  gboolean is_share =
      (to == best->to && tf_id_table_get_column(scan->table, from)->whole == best->from) ||
      (from == best->from && tf_id_table_get_column(scan->table, to)->whole == best->to);
  if (scan->columns[from].n_keys[TF_SOUGHT_OWN] + is_share <= best->joined &&
      !tf_mapping_column_has_synonyms(scan->table, from))
    return;

  guint joined = count_joined(scan, from, to);
  if (joined + is_share > best->joined && joined > 0)
    *best = (TfMappingChoice){from, to, .joined = joined};
}

/* Release 1 read the first two columns, from the one that holds more of the file's IDs. */
static TfMappingChoice
choose_first_two(const Scan *scan)
{
  guint from = scan->columns[1].n_keys[TF_SOUGHT_OWN] > scan->columns[0].n_keys[TF_SOUGHT_OWN];

  return (TfMappingChoice){from, !from, .joined = count_joined(scan, from, !from)};
}

static TfMappingChoice
choose_in_scan(const Scan *scan, guint from, guint to)
{
  gboolean is_free = from == TF_NONE && to == TF_NONE;
  guint fullest = from != TF_NONE ? from : find_fullest(scan, TF_SOUGHT_OWN, to);
  TfMappingChoice first_two = choose_first_two(scan);
  TfMappingChoice best = {
      fullest, .to = to != TF_NONE ? to : find_usual_target(scan->table, fullest, FALSE)};

  for (guint f = 0; f < scan->count; f++)
    for (guint t = 0; t < scan->count && (from == TF_NONE || f == from); t++)
      if (to == TF_NONE || t == to)
        try_columns(scan, f, t, &best);
  if (is_free && (scan->count == 2 ||
                  (!scan->table->is_long && first_two.joined > 0 &&
                   first_two.joined >= ABOUT_AS_GOOD * best.joined && first_two.from == best.from)))
    best = first_two;
  best.rival = from == TF_NONE && best.joined > 0 ? find_rival(scan, &best) : TF_NONE;
  best.has_lists = scan->columns[best.to].has_lists;
  return best;
}

TfMappingChoice
tf_mapping_choose(const TfMappingQuery *query, guint from, guint to)
{
  g_auto(Scan) scan = scan_table(query, FALSE, from, to);
  TfMappingChoice exact = choose_in_scan(&scan, from, to);
  guint possible = MIN(scan.index.counts[TF_SOUGHT_OWN], scan.index.counts[TF_SOUGHT_KNOWN]);

  if (exact.joined > 0 && exact.joined >= ABOUT_AS_GOOD * possible)
    return exact;

  g_auto(Scan) loose_scan = scan_table(query, TRUE, from, to);
  TfMappingChoice loose = choose_in_scan(&loose_scan, from, to);
  if (loose.joined > MUCH_MORE * exact.joined ||
      (exact.joined == 0 && loose_scan.columns[loose.from].n_keys[TF_SOUGHT_OWN] >
                                MUCH_MORE * scan.columns[exact.from].n_keys[TF_SOUGHT_OWN]))
    return loose;
  if (exact.rival == TF_NONE && exact.joined > 0 && exact.to == loose.to && from == TF_NONE)
    exact.rival = find_rival(&loose_scan, &exact);
  return exact;
}

static gboolean
holds_names(const TfIdTable *table, guint column)
{
  TfHeading heading = classify(table, column);

  return heading.is_label && !heading.is_synonym && !heading.is_id && !heading.meaning &&
         tf_id_table_count_cells(table, column) > 0;
}

static guint
find_name_column(const TfIdTable *table, guint ids)
{
  TfHeading second = classify(table, 1);

  if (ids == 0 && !second.is_id && !second.meaning && tf_id_table_count_cells(table, 1) > 0)
    return 1;
  for (guint c = 0; c < table->width; c++)
    if (c != ids && holds_names(table, c))
      return c;
  return find_usual_target(table, ids, TRUE);
}

TfMappingChoice
tf_mapping_choose_names(const TfMappingQuery *query)
{
  if (query->table->columns->len == 2)
    return (TfMappingChoice){0, .to = 1};

  g_auto(Scan) scan = scan_table(query, FALSE, TF_NONE, TF_NONE);
  guint ids = find_fullest(&scan, TF_SOUGHT_OWN, TF_NONE);

  /* Some or all files may give the names in place of the first column's IDs. */
  if (ids == 1 && (query->normalizations[TF_NORMALIZE_NAMES] ||
                   scan.columns[0].n_keys[TF_SOUGHT_OWN] >
                       MAX(1, FEW_FOUND * scan.columns[1].n_keys[TF_SOUGHT_OWN])))
    ids = 0;
  return (TfMappingChoice){ids, .to = find_name_column(query->table, ids)};
}

TfIds *
tf_id_table_translate(const TfIdTable *table, const TfIds *ids, const TfIds *others,
                      TfMappingColumns *columns)
{
  static const gboolean none[TF_N_NORMALIZATIONS];
  const TfIdColumn *known = &(TfIdColumn){.ids = others};
  TfMappingQuery query = {table, &(TfIdColumn){.ids = ids}, &known, 1, .normalizations = none};
  g_auto(Scan) scan = scan_table(&query, FALSE, TF_NONE, TF_NONE);
  TfMappingChoice choice = choose_in_scan(&scan, TF_NONE, TF_NONE);
  g_autofree guint *results = join(&scan, choice.from, choice.to);
  TfIds *reached = tf_ids_new();

  for (guint key = 0; key < scan.n_keys; key++)
    if (results[key] < SEVERAL)
      tf_ids_add(reached, tf_ids_get(scan.index.keys, results[key]));
  tf_mapping_columns_clear(columns);
  *columns = (TfMappingColumns){g_strdup(tf_id_table_get_column(table, choice.from)->name),
                                g_strdup(tf_id_table_get_column(table, choice.to)->name)};
  return reached;
}
