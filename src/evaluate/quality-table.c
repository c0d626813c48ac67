#include "config.h"

#include "evaluate/quality-table.h"

#include "evaluate/measure-text.h"
#include "io/writers/writer.h"
#include "predict/name-search.h"

#include <float.h>
#include <glib/gi18n.h>

const TfChoice *
tf_quality_get_column_measure(const TfQuality *quality, guint index)
{
  static const TfChoice errors[] = {
      {.key = "rmse", .title = N_("Error (RMSE)")},
      {.key = "both_means_rmse", .title = N_("Error of the combined means")},
      {.key = "correlation", .title = N_("Correlation")},
  };

  if (quality->values)
    return index < G_N_ELEMENTS(errors) ? &errors[index] : NULL;
  return index < TF_N_TERM_MEASURES ? tf_measure_get_choice(index, quality->question) : NULL;
}

TfColumnFigures
tf_quality_get_column(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind, guint column)
{
  TfColumnFigures figures = {0, {NAN, NAN, NAN, NAN}};

  if (quality->values) {
    const TfValueMetrics *metrics = &quality->values->by_kind[kind];

    if (column >= metrics->n_columns || metrics->columns[column].hidden == 0)
      return figures;

    const TfColumnErrors *errors = &metrics->columns[column];
    return (TfColumnFigures){errors->hidden,
                             {errors->rmse, errors->baseline_rmse, errors->correlation, NAN}};
  }

  const TfHoldoutMetrics *metrics = tf_quality_get_metrics(quality, basis, kind);
  if (column >= metrics->n_terms)
    return figures;
  figures.hidden = metrics->terms[column].hidden;
  for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
    figures.measures[measure] = tf_term_measures_get(&metrics->terms[column], measure);
  return figures;
}

static gboolean
has_all_kinds(const TfQualityTable *table)
{
  return table->kind == TF_N_HOLDOUT_KINDS;
}

static gboolean
has_kind(const TfQualityTable *table, TfHoldoutKind kind)
{
  return has_all_kinds(table) ? tf_quality_lists_kind(table->quality, kind) : table->kind == kind;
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
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    if (!has_kind(table, kind))
      continue;
    write_heading(writer, table, kind, table->basis == TF_RATE_FROM_TIME ? "added" : "hidden");
    for (guint i = 0; tf_quality_get_column_measure(table->quality, i); i++)
      write_heading(writer, table, kind, tf_quality_get_column_measure(table->quality, i)->key);
  }
  tf_writer_end_row(writer);
}

static void
write_term(TfWriter *writer, const TfQualityTable *table, guint term)
{
  tf_writer_text(writer, tf_ids_get(table->terms->ids, term));
  tf_writer_text(writer, table->names_by_id ? tf_problem_type_get_label(table->terms, term)
                                            : tf_names_get_label(table->terms, term));
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    if (!has_kind(table, kind))
      continue;

    TfColumnFigures figures = tf_quality_get_column(table->quality, table->basis, kind, term);
    tf_writer_number(writer, figures.hidden, DBL_DIG);
    for (guint i = 0; tf_quality_get_column_measure(table->quality, i); i++)
      tf_writer_number(writer, figures.measures[i], table->digits);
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
