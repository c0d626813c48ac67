#include "config.h"

#include "cli/output/table-output.h"

#include "base/json.h"
#include "cli/output/text-table.h"

#include <glib/gi18n.h>

static guint
count_shown(const TfResultTable *results, guint most)
{
  return most > 0 ? MIN(most, results->count) : results->count;
}

static char *
format_cell(const TfResultTable *results, guint line, guint column)
{
  double value = tf_result_table_get_number(results, line, column);

  if (tf_result_table_is_text(results, column))
    return g_strdup(tf_result_table_get_text(results, line, column) ?: "");
  if (value != 0 && fabs(value) < TF_RESULT_SMALLEST_PLAIN)
    return g_strdup_printf("%.1e", value);
  return g_strdup_printf("%.*f", results->columns[column].kind == TF_RESULT_COUNT ? 0 : 3, value);
}

void
tf_result_table_print(const TfResultTable *results, guint most)
{
  g_autoptr(TfTextTable) table = tf_text_table_new();

  for (guint n = 0; n < results->notes->len; n++)
    g_printerr(_("Warning: %s\n"), (const char *)results->notes->pdata[n]);
  if (results->count == 0)
    return;
  g_print("%s\n%s\n\n", results->title, results->help);
  tf_text_table_begin_row(table, results->columns[0].title);
  for (guint c = 1; c < results->n_columns; c++)
    tf_text_table_add(table, "%s", results->columns[c].title);
  for (guint line = 0; line < count_shown(results, most); line++)
    for (guint c = 0; c < results->n_columns; c++) {
      g_autofree char *cell = format_cell(results, line, c);

      if (c == 0)
        tf_text_table_begin_row(table, cell);
      else if (results->columns[c].kind == TF_RESULT_TEXT)
        tf_text_table_add_text(table, cell);
      else
        tf_text_table_add(table, "%s", cell);
    }
  tf_text_table_print(table);
}

void
tf_result_table_add_json(JsonBuilder *builder, const char *key, const TfResultTable *results,
                         guint most)
{
  tf_json_begin_array(builder, key);
  for (guint line = 0; line < count_shown(results, most); line++) {
    json_builder_begin_object(builder);
    for (guint c = 0; c < results->n_columns; c++) {
      const TfResultColumn *column = &results->columns[c];

      if (tf_result_table_is_text(results, c))
        tf_json_add_text(builder, column->key, tf_result_table_get_text(results, line, c));
      else if (column->kind == TF_RESULT_COUNT)
        tf_json_add_count(builder, column->key,
                          (gint64)tf_result_table_get_number(results, line, c));
      else
        tf_json_add_number(builder, column->key, tf_result_table_get_number(results, line, c));
    }
    json_builder_end_object(builder);
  }
  json_builder_end_array(builder);
}
