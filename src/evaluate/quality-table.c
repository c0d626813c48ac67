#include "evaluate/quality-table.h"

#include "io/writers/writer.h"
#include "predict/name-search.h"

#include <float.h>

static gboolean
has_all_kinds(const TfQualityTable *table)
{
  return table->kind == TF_N_MIXED_KINDS;
}

static gboolean
has_kind(const TfQualityTable *table, TfHoldoutKind kind)
{
  return has_all_kinds(table) || table->kind == kind;
}

static void
write_heading(TfWriter *writer, const TfQualityTable *table, TfHoldoutKind kind, const char *key)
{
  g_autofree char *prefixed = g_strconcat(tf_holdout_kind_choices[kind].key, "_", key, NULL);

  tf_writer_text(writer, has_all_kinds(table) ? prefixed : key);
}

static void
write_headings(TfWriter *writer, const TfQualityTable *table)
{
  tf_writer_text(writer, "id");
  tf_writer_text(writer, "name");
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    if (!has_kind(table, kind))
      continue;
    write_heading(writer, table, kind, table->basis == TF_RATE_FROM_TIME ? "added" : "hidden");
    for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
      write_heading(writer, table, kind, tf_measure_choices[measure].key);
  }
  tf_writer_end_row(writer);
}

static void
write_term(TfWriter *writer, const TfQualityTable *table, guint term)
{
  tf_writer_text(writer, tf_ids_get(table->terms->ids, term));
  tf_writer_text(writer, table->names_by_id ? tf_problem_type_get_label(table->terms, term)
                                            : tf_names_get_label(table->terms, term));
  for (TfHoldoutKind kind = 0; kind < TF_N_MIXED_KINDS; kind++) {
    if (!has_kind(table, kind))
      continue;

    const TfTermMeasures *measures =
        &tf_quality_get_metrics(table->quality, table->basis, kind)->terms[term];
    tf_writer_number(writer, measures->hidden, DBL_DIG);
    for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
      tf_writer_number(writer, tf_term_measures_get(measures, measure), table->digits);
  }
  tf_writer_end_row(writer);
}

gboolean
tf_quality_table_write(const TfQualityTable *table, const char *path, GError **error)
{
  guint count = table->rows ? table->rows->len : tf_ids_count(table->terms->ids);
  g_autoptr(TfWriter) writer = tf_writer_open(path, tf_writer_choose_format(path), error);

  if (!writer)
    return FALSE;
  tf_writer_begin_sheet(writer, has_all_kinds(table) ? "Quality"
                                                     : tf_holdout_kind_choices[table->kind].key);
  write_headings(writer, table);
  for (guint i = 0; i < count; i++)
    write_term(writer, table, table->rows ? g_array_index(table->rows, guint, i) : i);
  return tf_writer_commit(writer, error);
}
