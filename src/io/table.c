#include "io/table.h"

TfTable *
tf_table_new(void)
{
  TfTable *table = g_atomic_rc_box_new0(TfTable);

  table->notes = g_ptr_array_new_with_free_func(g_free);
  table->readings = g_ptr_array_new_with_free_func((GDestroyNotify)tf_reading_free);
  table->evidence = tf_ids_new();
  table->aspects = tf_ids_new();
  table->species = tf_ids_new();
  return table;
}

TfTable *
tf_table_ref(TfTable *table)
{
  return g_atomic_rc_box_acquire(table);
}

static void
clear(gpointer data)
{
  TfTable *table = data;

  g_clear_pointer(&table->rows, tf_ids_unref);
  g_clear_pointer(&table->columns, tf_ids_unref);
  g_clear_pointer(&table->values, tf_sparse_unref);
  g_clear_pointer(&table->row_names, g_hash_table_unref);
  g_clear_pointer(&table->column_names, g_hash_table_unref);
  g_clear_pointer(&table->row_aliases, g_hash_table_unref);
  g_clear_pointer(&table->column_aliases, g_hash_table_unref);
  g_ptr_array_unref(table->readings);
  g_ptr_array_unref(table->notes);
  g_free(table->checksum);
  g_free(table->row_kind);
  g_free(table->column_kind);
  tf_ids_unref(table->evidence);
  tf_ids_unref(table->aspects);
  tf_ids_unref(table->species);
  g_clear_pointer(&table->dates, tf_sparse_unref);
  for (TfExclusion kind = 0; kind < TF_N_EXCLUSIONS; kind++)
    g_clear_pointer(&table->excluded[kind], tf_table_unref);
}

void
tf_table_unref(TfTable *table)
{
  g_atomic_rc_box_release_full(table, clear);
}
