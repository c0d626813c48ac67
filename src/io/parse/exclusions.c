#include "io/parse/exclusions.h"

#include "io/parse/clean-text.h"
#include "io/size-limits.h"

static void
begin(TfExclusions *exclusions)
{
  exclusions->table = tf_table_new();
  exclusions->table->rows = tf_ids_new();
  exclusions->table->columns = tf_ids_new();
  exclusions->table->row_names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  exclusions->entries = tf_entries_new();
  exclusions->cleaned = g_string_new(NULL);
}

static const char *
clean(const TfExclusions *exclusions, const char *text)
{
  if (tf_text_is_clean(text))
    return text;
  tf_clean_text(exclusions->cleaned, text);
  return exclusions->cleaned->str;
}

void
tf_exclusions_add(TfExclusions *exclusions, const char *row, const char *column,
                  const char *row_name)
{
  if (exclusions->is_too_large)
    return;
  if (!exclusions->table)
    begin(exclusions);

  TfTable *table = exclusions->table;
  guint n_rows = tf_ids_count(table->rows);
  guint index = tf_ids_add(table->rows, clean(exclusions, row));

  if (index == n_rows && row_name && *row_name && !g_str_equal(row_name, row))
    g_hash_table_insert(table->row_names, g_strdup(tf_ids_get(table->rows, index)),
                        g_strdup(clean(exclusions, row_name)));
  tf_entries_add(exclusions->entries, index, tf_ids_add(table->columns, clean(exclusions, column)),
                 1);
  if (tf_entries_count(exclusions->entries) > TF_MOST_EXCLUDED) {
    tf_exclusions_clear(exclusions);
    exclusions->is_too_large = TRUE;
  }
}

TfTable *
tf_exclusions_finish(TfExclusions *exclusions)
{
  TfTable *table = g_steal_pointer(&exclusions->table);

  if (table)
    table->values = tf_entries_finish(exclusions->entries, tf_ids_count(table->rows),
                                      tf_ids_count(table->columns), TF_MERGE_LARGEST, NULL);
  return table;
}

void
tf_exclusions_clear(TfExclusions *exclusions)
{
  g_clear_pointer(&exclusions->table, tf_table_unref);
  g_clear_pointer(&exclusions->entries, tf_entries_free);
  if (exclusions->cleaned)
    g_string_free(g_steal_pointer(&exclusions->cleaned), TRUE);
}
