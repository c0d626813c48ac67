#include "study/align/target-kind-private.h"
#include "study/align/transform.h"

#define GRADED_LEVELS 5 /* distinct values other than zero, as in ratings from 1 to 5 */
#define MOSTLY_FULL 0.5
#define PARTLY_FULL 0.1 /* lists of scored links are sparser, and screens seldom are */

static gboolean
is_graded(const TfSparse *values)
{
  double levels[GRADED_LEVELS];
  guint count = 0;

  for (gsize e = 0; e < tf_sparse_count(values) && count < GRADED_LEVELS; e++) {
    gboolean is_new = !isnan(values->values[e]);

    for (guint i = 0; i < count; i++)
      is_new &= levels[i] != values->values[e];
    if (is_new)
      levels[count++] = values->values[e];
  }
  return count == GRADED_LEVELS;
}

/* Confidences lie between 0 and 1, or are whole numbers like counts and STRING's scores. */
static gboolean
may_be_confidences(const TfSparse *values, TfValueRange range)
{
  for (gsize e = 0; range.highest > 1 && e < tf_sparse_count(values); e++)
    if (!isnan(values->values[e]) && values->values[e] != floor(values->values[e]))
      return FALSE;
  return TRUE;
}

static gboolean
is_propagated(const TfStudy *study, const TfStudySource *target)
{
  return tf_study_find_type(study, target->rows)->propagation != TF_PROPAGATION_NONE ||
         tf_study_find_type(study, target->columns)->propagation != TF_PROPAGATION_NONE;
}

/* A matrix writes out the zeros of pairs that are not known, so only a list's zeros are a sign of
 * measuring. */
static double
measure_fullness(const TfTable *table, TfValueRange range)
{
  double given = (double)(tf_sparse_count(table->values) - range.missing);

  if (table->layout == TF_LAYOUT_EDGE_LIST)
    given += MIN((double)table->n_zeros, given);
  return given / table->values->rows / table->values->columns;
}

static gboolean
has_graded_measurements(const TfTable *table, TfValueRange range)
{
  gboolean is_grid = tf_layout_is_grid(table->layout);
  double fullness = measure_fullness(table, range);

  if (!is_grid && table->layout != TF_LAYOUT_EDGE_LIST && table->layout != TF_LAYOUT_MATRIX_MARKET)
    return FALSE;
  if (!is_graded(table->values))
    return FALSE;
  /* A matrix that writes out its zeros means something else by an empty cell. */
  if (is_grid && (range.missing > 0 || (table->n_blanks > 0 && table->n_zeros > 0)))
    return TRUE;
  if (table->suggests_measurements)
    return TRUE;
  /* The pairs of one or two scored lists fill half of their table whatever they mean. */
  if (fullness > MOSTLY_FULL && (is_grid || table->values->columns > 2))
    return TRUE;
  return (!is_grid || table->n_blanks > 0) && fullness >= PARTLY_FULL &&
         !may_be_confidences(table->values, range);
}

static gboolean
has_missing_cells(const TfTable *table, TfValueRange range)
{
  if (range.missing > 0 || tf_layout_is_grid(table->layout))
    return range.missing > 0 || table->n_blanks > 0;
  return tf_values_count_empty(table->values, FALSE) > table->n_zeros;
}

gboolean
tf_target_holds_measurements(const TfStudy *study, const TfTable *table)
{
  const TfStudySource *target = tf_study_find_source(study, study->target);
  TfValueRange range = tf_values_range(table->values);

  if (target->transform == TF_TRANSFORM_PRESENCE || target->transform == TF_TRANSFORM_THRESHOLD)
    return FALSE;

  gboolean is_measured = !is_propagated(study, target) && has_graded_measurements(table, range);
  /* The classic method fits any values, and goes wrong only by taking missing ones for zeros. */
  if (study->fit.method == TF_METHOD_CLASSIC && !tf_study_source_is_loop(target))
    return is_measured && has_missing_cells(table, range);
  return is_measured || range.negative > 0 ||
         (target->transform == TF_TRANSFORM_STANDARDIZE &&
          tf_values_are_measurements(table->values));
}
