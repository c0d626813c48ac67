#include "study/align/index-map.h"

#include "base/argsort.h"
#include "base/parallel.h"
#include "io/measured.h"

#include <math.h>
#include <stdlib.h>

#define WORD_BITS 64
#define REORDER_BLOCKS 16
#define SORTING_COST 16 /* words of the bitmap that can be scanned while sorting one cell */

/* One row of the result, as it is gathered. */
typedef struct {
  guint width;
  TfAggregation aggregation;
  guint *n_origins; /* per column, how many old columns map to it */
  double *values;
  guint *missing;
  guint *given;
  guint64 *marks;
  guint *filled;
  guint count;
} Row;

TfSparse *
tf_index_map_new(const guint *places, guint count, guint new_count)
{
  TfSparse *index_map = tf_sparse_new(count, new_count, count);
  gsize at = 0;

  for (guint i = 0; i < count; i++) {
    index_map->indices[at] = places ? places[i] : i;
    index_map->values[at] = 1;
    at += index_map->indices[at] != TF_NONE;
    index_map->starts[i + 1] = at;
  }
  return index_map;
}

static gboolean
moves(const TfSparse *index_map)
{
  for (guint i = 0; index_map && i < index_map->rows; i++)
    if (index_map->starts[i + 1] != i + 1 || index_map->indices[i] != i)
      return TRUE;
  return index_map && index_map->rows != index_map->columns;
}

static inline void
add_cell(Row *row, guint column, double value)
{
  guint64 bit = (guint64)1 << (column % WORD_BITS);
  double *cell = &row->values[column];

  if (!(row->marks[column / WORD_BITS] & bit)) {
    row->marks[column / WORD_BITS] |= bit;
    row->filled[row->count++] = column;
    row->missing[column] = isnan(value) ? 1 : 0;
    row->given[column] = isnan(value) ? 0 : 1;
    *cell = isnan(value) ? 0 : value;
  } else if (isnan(value)) {
    row->missing[column]++;
  } else if (row->aggregation != TF_AGGREGATE_STRONGEST) {
    row->given[column]++;
    *cell += value;
  } else if (fabs(value) > fabs(*cell) || (value == -*cell && value > 0)) {
    *cell = value;
  }
}

static void
order_columns(Row *row)
{
  guint words = row->width / WORD_BITS + 1;
  guint at = 0;

  if (row->count < words / SORTING_COST) {
    qsort(row->filled, row->count, sizeof(guint), tf_compare_guints);
    return;
  }
  for (guint w = 0; w < words && at < row->count; w++)
    for (guint64 bits = row->marks[w]; bits; bits &= bits - 1)
      row->filled[at++] = w * WORD_BITS + (guint)__builtin_ctzll(bits);
}

/* Appends the row, made from `old_rows` rows, at `at` and returns where the next one starts. */
static gsize
emit(Row *row, guint old_rows, TfSparse *result, gsize at)
{
  order_columns(row);
  for (guint i = 0; i < row->count; i++) {
    guint column = row->filled[i];
    gsize known = (gsize)old_rows * row->n_origins[column] - row->missing[column];
    double value = row->values[column];

    row->marks[column / WORD_BITS] = 0;
    if (known == 0)
      value = NAN;
    else if (row->aggregation == TF_AGGREGATE_MEASURED)
      value = tf_measured_store(value / row->given[column]);
    else if (known > 1 && row->aggregation == TF_AGGREGATE_MEAN)
      value /= (double)known;
    result->indices[at] = column;
    result->values[at] = value;
    at += value != 0;
  }
  row->count = 0;
  return at;
}

static void
gather(Row *row, const TfSparse *values, guint old_row, const TfSparse *columns)
{
  for (gsize e = values->starts[old_row]; e < values->starts[old_row + 1]; e++) {
    guint old_column = values->indices[e];

    for (gsize p = columns->starts[old_column]; p < columns->starts[old_column + 1]; p++)
      add_cell(row, columns->indices[p], values->values[e]);
  }
}

static void
resize(TfSparse *matrix, gsize capacity)
{
  matrix->indices = g_renew(guint, matrix->indices, MAX(capacity, 1));
  matrix->values = g_renew(double, matrix->values, MAX(capacity, 1));
}

static TfSparse *
merge(const TfSparse *values, const TfSparse *origins, const TfSparse *places,
      TfAggregation aggregation, const TfProgress *progress)
{
  guint width = places->columns;
  g_autofree guint *n_origins = g_new0(guint, width);
  g_autofree double *cells = g_new(double, width);
  g_autofree guint *missing = g_new(guint, width);
  g_autofree guint *given = g_new(guint, width);
  g_autofree guint64 *marks = g_new0(guint64, width / WORD_BITS + 1);
  g_autofree guint *filled = g_new(guint, width);
  Row row = {width, aggregation, n_origins, cells, missing, given, marks, filled, 0};
  gsize capacity = tf_sparse_count(values);
  TfSparse *result = tf_sparse_new(origins->rows, width, capacity);

  for (gsize p = 0; p < tf_sparse_count(places); p++)
    n_origins[places->indices[p]]++;
  for (guint r = 0; r < result->rows && tf_progress_check(progress, NULL); r++) {
    for (gsize o = origins->starts[r]; o < origins->starts[r + 1]; o++)
      gather(&row, values, origins->indices[o], places);
    if (result->starts[r] + row.count > capacity) {
      capacity = 2 * (result->starts[r] + row.count);
      resize(result, capacity);
    }
    result->starts[r + 1] =
        emit(&row, tf_sparse_count_in_row(origins, r), result, result->starts[r]);
  }
  resize(result, tf_sparse_count(result));
  return result;
}

/* In the usual case objects only change places. Each row's length is then known beforehand, so
 * blocks of rows are filled in parallel. */
typedef struct {
  const TfSparse *values;
  const TfSparse *origins;
  const guint *places;
  TfSparse *result;
  const TfProgress *progress;
} Reordering;

static gboolean
is_reordering(const TfSparse *origins, const TfSparse *places)
{
  g_autoptr(TfSparse) column_origins = tf_sparse_transpose(places);
  gboolean is_plain = TRUE;

  for (guint r = 0; r < origins->rows; r++)
    is_plain &= tf_sparse_count_in_row(origins, r) <= 1;
  for (guint c = 0; c < places->rows; c++)
    is_plain &= tf_sparse_count_in_row(places, c) == 1;
  for (guint c = 0; c < column_origins->rows; c++)
    is_plain &= tf_sparse_count_in_row(column_origins, c) <= 1;
  return is_plain;
}

static void
reorder_block(gsize block, gpointer data)
{
  const Reordering *reordering = data;
  const TfSparse *values = reordering->values;
  TfSparse *result = reordering->result;
  guint end = (block + 1) * result->rows / REORDER_BLOCKS;
  g_autofree double *cells = g_new(double, result->columns);
  g_autofree guint64 *marks = g_new0(guint64, result->columns / WORD_BITS + 1);

  for (guint r = block * result->rows / REORDER_BLOCKS;
       r < end && tf_progress_check(reordering->progress, NULL); r++) {
    Row row = {result->columns, .marks = marks, .filled = result->indices + result->starts[r],
               .count = tf_sparse_count_in_row(result, r)};
    gsize first = row.count > 0
                      ? values->starts[reordering->origins->indices[reordering->origins->starts[r]]]
                      : 0;

    for (guint i = 0; i < row.count; i++) {
      guint column = row.filled[i] = reordering->places[values->indices[first + i]];

      marks[column / WORD_BITS] |= (guint64)1 << (column % WORD_BITS);
      cells[column] = values->values[first + i];
    }
    order_columns(&row);
    for (guint i = 0; i < row.count; i++) {
      result->values[result->starts[r] + i] = cells[row.filled[i]];
      marks[row.filled[i] / WORD_BITS] = 0;
    }
  }
}

static TfSparse *
reorder(const TfSparse *values, const TfSparse *origins, const TfSparse *places,
        const TfProgress *progress)
{
  TfSparse *result = tf_sparse_new(origins->rows, places->columns, 0);

  for (guint r = 0; r < result->rows; r++) {
    result->starts[r + 1] = result->starts[r];
    if (tf_sparse_count_in_row(origins, r) > 0)
      result->starts[r + 1] += tf_sparse_count_in_row(values, origins->indices[origins->starts[r]]);
  }
  resize(result, tf_sparse_count(result));
  tf_parallel_for(REORDER_BLOCKS, reorder_block,
                  &(Reordering){values, origins, places->indices, result, progress});
  return result;
}

TfSparse *
tf_reindex(TfSparse *values, const TfSparse *rows, const TfSparse *columns,
           TfAggregation aggregation, const TfProgress *progress)
{
  if (!moves(rows) && !moves(columns))
    return tf_sparse_ref(values);

  g_autoptr(TfSparse) origins =
      rows ? tf_sparse_transpose(rows) : tf_index_map_new(NULL, values->rows, values->rows);
  g_autoptr(TfSparse) unmoved =
      columns ? NULL : tf_index_map_new(NULL, values->columns, values->columns);
  const TfSparse *places = columns ? columns : unmoved;

  g_autoptr(TfSparse) result = is_reordering(origins, places)
                                   ? reorder(values, origins, places, progress)
                                   : merge(values, origins, places, aggregation, progress);
  return tf_progress_check(progress, NULL) ? g_steal_pointer(&result) : NULL;
}

guint8 *
tf_index_map_mark(const TfSparse *index_map)
{
  guint8 *marks = g_new0(guint8, index_map->columns);

  for (gsize e = 0; e < tf_sparse_count(index_map); e++)
    marks[index_map->indices[e]] = TRUE;
  return marks;
}
