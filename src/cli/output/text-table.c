#include "cli/output/text-table.h"

#include <math.h>

#define GAP 2
#define LARGE 100 /* from here on, decimals say nothing */

typedef struct {
  int width; /* in characters */
  gboolean is_text;
} Column;

struct TfTextTable {
  GPtrArray *rows; /* of GPtrArray of text */
  GArray *columns; /* of Column */
};

TfTextTable *
tf_text_table_new(void)
{
  TfTextTable *table = g_new(TfTextTable, 1);

  table->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  table->columns = g_array_new(FALSE, TRUE, sizeof(Column));
  return table;
}

void
tf_text_table_free(TfTextTable *table)
{
  g_ptr_array_unref(table->rows);
  g_array_unref(table->columns);
  g_free(table);
}

void
tf_text_table_begin_row(TfTextTable *table, const char *text)
{
  g_ptr_array_add(table->rows, g_ptr_array_new_with_free_func(g_free));
  tf_text_table_add(table, "%s", text);
}

void
tf_text_table_add(TfTextTable *table, const char *format, ...)
{
  GPtrArray *row = g_ptr_array_index(table->rows, table->rows->len - 1);
  va_list arguments;

  va_start(arguments, format);
  char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_ptr_array_add(row, text);
  g_array_set_size(table->columns, MAX(table->columns->len, row->len));
  int *width = &g_array_index(table->columns, Column, row->len - 1).width;
  *width = MAX(*width, (int)g_utf8_strlen(text, -1));
}

void
tf_text_table_add_text(TfTextTable *table, const char *text)
{
  const GPtrArray *row = g_ptr_array_index(table->rows, table->rows->len - 1);

  tf_text_table_add(table, "%s", text);
  g_array_index(table->columns, Column, row->len - 1).is_text = TRUE;
}

void
tf_text_table_add_number(TfTextTable *table, double value)
{
  if (isnan(value))
    tf_text_table_add(table, "-");
  else
    tf_text_table_add(table, "%.*f", fabs(value) < LARGE ? 3 : 0, value);
}

void
tf_text_table_print(const TfTextTable *table)
{
  for (guint r = 0; r < table->rows->len; r++) {
    const GPtrArray *row = g_ptr_array_index(table->rows, r);

    for (guint c = 0; c < row->len; c++) {
      const char *text = g_ptr_array_index(row, c);
      const Column *column = &g_array_index(table->columns, Column, c);
      int padding = column->width - (int)g_utf8_strlen(text, -1);

      if (c == 0 || column->is_text)
        g_print("%*s%s%*s", c == 0 ? 0 : GAP, "", text, padding, "");
      else
        g_print("%*s%s", GAP + padding, "", text);
    }
    g_print("\n");
  }
  g_print("\n");
}
