#include "io/parse/dates.h"

#include "base/argsort.h"

#include <math.h>

#define LATER_SHARE 0.2

/* Beyond this share, the day is that of an export, not of a finding. */
#define MOST_ON_ONE_DAY 0.9

/* Days are negated, so that the largest value of a repeated pair is its earliest day. */
void
tf_dates_add(TfEntries *dates, guint row, guint column, TfDay day)
{
  tf_entries_add(dates, row, column, -(double)day);
}

static double
negate(guint row, guint column, double value, gpointer data)
{
  return -value;
}

static TfDayRange
find_range(const TfSparse *dates)
{
  gsize count = tf_sparse_count(dates);
  g_autofree double *days = g_memdup2(dates->values, count * sizeof(double));

  tf_sort_doubles(days, count);

  TfDayRange range = {(TfDay)days[0], (TfDay)days[count - 1], 0};
  double least_error = INFINITY;
  for (gsize first = 0, end = 0; first < count; first = end) {
    while (end < count && days[end] == days[first])
      end++;
    if ((double)(end - first) > MOST_ON_ONE_DAY * (double)count)
      return (TfDayRange){0};

    double error = fabs((double)(count - end) / (double)count - LATER_SHARE);
    if (end < count && error < least_error) {
      least_error = error;
      range.suggested = (TfDay)days[first];
    }
  }
  return range;
}

void
tf_dates_finish(TfEntries *dates, TfTable *table)
{
  if (tf_entries_count(dates) == 0)
    return;

  g_autoptr(TfSparse) negated = tf_entries_finish(
      dates, tf_ids_count(table->rows), tf_ids_count(table->columns), TF_MERGE_LARGEST, NULL);
  table->dates = tf_sparse_map(negated, negate, NULL);
  table->days = find_range(table->dates);
  if (!table->days.suggested)
    g_clear_pointer(&table->dates, tf_sparse_unref);
}
