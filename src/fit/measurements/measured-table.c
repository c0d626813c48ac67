#include "fit/measurements/measured-table.h"

#include "matrix/reshape.h"

#include <math.h>

/* The values are divided by the largest first, so that their squares cannot overflow. */
static void
find_scale(TfMeasuredTable *table, const TfSparse *target)
{
  gsize count = tf_sparse_count(target);
  double largest = 0, mean = 0, squares = 0;

  for (gsize e = 0; e < count; e++)
    largest = fmax(largest, fabs(target->values[e]));
  for (gsize e = 0; e < count; e++) {
    double value = target->values[e] / largest, step = value - mean;

    mean += step / (double)(e + 1);
    squares += step * (value - mean);
  }
  table->centre = mean * largest;
  table->scale = count > 0 ? sqrt(squares / (double)count) * largest : 0;
}

static void
list_objects(TfMeasuredTable *table, const TfSparse *target, guint side)
{
  guint count = side == TF_ROWS ? target->rows : target->columns;
  g_autofree guint *in_columns = tf_sparse_count_in_columns(target);
  GArray *objects = table->objects[side] = g_array_new(FALSE, FALSE, sizeof(guint));

  table->places[side] = g_new(guint, count + 1);
  for (guint object = 0; object < count; object++) {
    guint cells = side == TF_ROWS ? tf_sparse_count_in_row(target, object) : in_columns[object];

    table->places[side][object] = cells > 0 ? objects->len : TF_NONE;
    if (cells > 0)
      g_array_append_val(objects, object);
  }
}

TfMeasuredTable *
tf_measured_table_new(const TfSparse *target, gboolean is_symmetric)
{
  TfMeasuredTable *table = g_new0(TfMeasuredTable, 1);

  find_scale(table, target);
  list_objects(table, target, TF_ROWS);
  list_objects(table, target, TF_COLUMNS);

  const GArray *rows = table->objects[TF_ROWS];
  TfSparse *cells = table->cells = tf_sparse_pick_rows(target, (guint *)rows->data, rows->len);
  cells->columns = table->objects[TF_COLUMNS]->len;
  for (gsize e = 0; e < tf_sparse_count(cells); e++) {
    double value = table->scale > 0 ? (cells->values[e] - table->centre) / table->scale : 0;

    cells->indices[e] = table->places[TF_COLUMNS][cells->indices[e]];
    cells->values[e] = value != 0 ? value : TF_MEASURED_ZERO;
    table->least = fminf(table->least, (float)value);
    table->most = fmaxf(table->most, (float)value);
  }
  table->means = tf_mean_model_new(cells, is_symmetric);
  return table;
}

void
tf_measured_table_free(TfMeasuredTable *table)
{
  for (guint side = 0; side < TF_N_SIDES; side++) {
    g_array_unref(table->objects[side]);
    g_free(table->places[side]);
  }
  tf_sparse_unref(table->cells);
  tf_mean_model_free(table->means);
  g_free(table);
}

float
tf_measured_table_restore(const TfMeasuredTable *table, double estimate)
{
  double value = table->centre + table->scale * CLAMP(estimate, table->least, table->most);

  return (float)CLAMP(value, -FLT_MAX, FLT_MAX);
}

double
tf_measured_table_get_mean(const TfMeasuredTable *table, guint row, guint column)
{
  guint places[TF_N_SIDES] = {table->places[TF_ROWS][row], table->places[TF_COLUMNS][column]};
  double mean = table->means->overall;

  for (guint side = 0; side < TF_N_SIDES; side++)
    mean += places[side] == TF_NONE ? 0 : table->means->offsets[side][places[side]];
  return mean;
}
