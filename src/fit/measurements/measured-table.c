#include "fit/measurements/measured-table.h"

#include "matrix/reshape.h"

#include <math.h>

/* Columns are taken to have units of their own if, leaving out a tenth at each end, the widest
 * spread is so many times the narrowest. Only columns with enough values count. */
#define UNIT_RATIO 10
#define LEAST_CELLS 10

/* Running sums by Welford's recurrence. */
typedef struct {
  double count;
  double mean;
  double squares;
} Moments;

static void
add_value(Moments *moments, double value)
{
  double step = value - moments->mean;

  moments->mean += step / ++moments->count;
  moments->squares += step * (value - moments->mean);
}

static double
get_spread(Moments moments)
{
  return moments.count > 0 ? sqrt(moments.squares / moments.count) : 0;
}

static int
compare_spreads(const void *a, const void *b)
{
  return (get_spread(*(const Moments *)a) > get_spread(*(const Moments *)b)) -
         (get_spread(*(const Moments *)a) < get_spread(*(const Moments *)b));
}

/* Returns the narrow spread if the columns have units of their own, and otherwise 0. A column with
 * no value would have no unit to be predicted in. */
static double
find_narrow_spread(const Moments *columns, guint width)
{
  g_autofree Moments *sorted = g_new(Moments, width + 1);
  guint count = 0;

  for (guint c = 0; c < width; c++) {
    if (columns[c].count == 0)
      return 0;
    if (columns[c].count >= LEAST_CELLS && columns[c].squares > 0)
      sorted[count++] = columns[c];
  }
  if (count < 2 || 2 * count < width)
    return 0;
  qsort(sorted, count, sizeof *sorted, compare_spreads);

  double narrow = get_spread(sorted[count / 10]);
  return get_spread(sorted[count - 1 - count / 10]) > UNIT_RATIO * narrow ? narrow : 0;
}

/* The values are divided by the largest first, so that their squares cannot overflow. */
static void
find_units(TfMeasuredTable *table, const TfSparse *target, gboolean is_symmetric)
{
  g_autofree Moments *columns = g_new0(Moments, target->columns + 1);
  Moments all = {0};

  for (gsize e = 0; e < tf_sparse_count(target); e++) {
    table->range[0] = fmin(e ? table->range[0] : INFINITY, target->values[e]);
    table->range[1] = fmax(e ? table->range[1] : -INFINITY, target->values[e]);
  }

  double largest = fmax(fabs(table->range[0]), fabs(table->range[1]));
  for (gsize e = 0; e < tf_sparse_count(target); e++) {
    add_value(&all, target->values[e] / largest);
    add_value(&columns[target->indices[e]], target->values[e] / largest);
  }

  double narrow = is_symmetric ? 0 : find_narrow_spread(columns, target->columns);
  table->varies = get_spread(all) * largest > 0;
  table->units = g_new(TfValueUnit, target->columns + 1);
  for (guint c = 0; c < target->columns; c++) {
    Moments own = narrow > 0 ? columns[c] : all;

    table->units[c] =
        (TfValueUnit){largest * own.mean, largest * (own.squares > 0 ? get_spread(own) : narrow)};
  }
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

  find_units(table, target, is_symmetric);
  list_objects(table, target, TF_ROWS);
  list_objects(table, target, TF_COLUMNS);

  const GArray *rows = table->objects[TF_ROWS];
  TfSparse *cells = table->cells = tf_sparse_pick_rows(target, (guint *)rows->data, rows->len);
  cells->columns = table->objects[TF_COLUMNS]->len;
  for (gsize e = 0; e < tf_sparse_count(cells); e++) {
    double value = tf_measured_table_standardize(table, cells->indices[e], cells->values[e]);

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
  g_free(table->units);
  tf_sparse_unref(table->cells);
  tf_mean_model_free(table->means);
  g_free(table);
}

double
tf_measured_table_standardize(const TfMeasuredTable *table, guint column, double value)
{
  TfValueUnit unit = table->units[column];

  return unit.scale > 0 ? (value - unit.centre) / unit.scale : 0;
}

float
tf_measured_table_restore(const TfMeasuredTable *table, guint column, double estimate)
{
  double value = table->units[column].centre + table->units[column].scale * estimate;
  double within = CLAMP(value, table->range[0], table->range[1]);

  return (float)CLAMP(within, -FLT_MAX, FLT_MAX);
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
