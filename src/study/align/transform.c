#include "config.h"

#include "study/align/transform.h"

#include "base/argsort.h"
#include "base/inflect.h"
#include "base/text.h"

#include <float.h>
#include <glib/gi18n.h>

#define DENSE_FROM 0.25       /* the share of cells with a value */
#define MEDIAN_SAMPLE 1000000 /* values, evenly spaced, that stand for a larger matrix */

TfValueRange
tf_values_range(const TfSparse *values)
{
  TfValueRange range = {0};

  for (gsize e = 0; e < tf_sparse_count(values); e++) {
    double value = values->values[e];

    range.lowest = value < range.lowest ? value : range.lowest;
    range.highest = value > range.highest ? value : range.highest;
    range.negative += value < 0;
    range.missing += isnan(value) != 0;
  }
  return range;
}

static gsize
count_diagonal(const TfSparse *values)
{
  gsize count = 0;

  for (guint r = 0; r < values->rows; r++)
    count += tf_sparse_get(values, r, r) != 0;
  return count;
}

guint64
tf_values_count_empty(const TfSparse *values, gboolean is_loop)
{
  guint64 empty = (guint64)values->rows * values->columns - tf_sparse_count(values);

  return is_loop ? empty - (values->rows - count_diagonal(values)) : empty;
}

gboolean
tf_values_are_measurements(const TfSparse *values)
{
  if (tf_sparse_density(values) < DENSE_FROM)
    return FALSE;
  for (gsize e = 0; e < tf_sparse_count(values); e++)
    if (values->values[e] != 1 && !isnan(values->values[e]))
      return TRUE;
  return FALSE;
}

void
tf_values_map(TfSparse **values, TfEntryFunc func, gpointer data)
{
  g_autoptr(TfSparse) before = *values;

  *values = tf_sparse_map(before, func, data);
}

static double
find_median(const TfSparse *values)
{
  gsize step = tf_sparse_count(values) / MEDIAN_SAMPLE + 1;
  g_autofree double *sample = g_new(double, tf_sparse_count(values) / step + 1);
  gsize count = 0;

  for (gsize e = 0; e < tf_sparse_count(values); e += step)
    if (!isnan(values->values[e]))
      sample[count++] = values->values[e];
  tf_sort_doubles(sample, count);
  return count > 0 ? sample[count / 2] : 1;
}

static double
mark_presence(guint row, guint column, double value, gpointer data)
{
  return isnan(value) ? value : 1;
}

/* The function is odd, so that negative values are damped like positive ones. */
static double
take_logarithm(guint row, guint column, double value, gpointer data)
{
  return copysign(log1p(fabs(value)), value);
}

static double
apply_threshold(guint row, guint column, double value, gpointer threshold)
{
  return isnan(value) ? value : value >= *(double *)threshold;
}

void
tf_values_transform(TfSparse **values, TfTransform transform, double *threshold)
{
  if (transform == TF_TRANSFORM_PRESENCE) {
    tf_values_map(values, mark_presence, NULL);
  } else if (transform == TF_TRANSFORM_LOG) {
    tf_values_map(values, take_logarithm, NULL);
  } else if (transform == TF_TRANSFORM_THRESHOLD) {
    if (isnan(*threshold))
      *threshold = find_median(*values);
    tf_values_map(values, apply_threshold, threshold);
  }
}

static double
skip_diagonal(guint row, guint column, double value, gpointer data)
{
  return row == column ? 0 : value;
}

gsize
tf_values_drop_diagonal(TfSparse **values)
{
  gsize count = count_diagonal(*values);

  if (count > 0)
    tf_values_map(values, skip_diagonal, NULL);
  return count;
}

static double
drop_unusable(guint row, guint column, double value, gpointer drop_negative)
{
  return isnan(value) || (value < 0 && *(gboolean *)drop_negative) ? 0 : value;
}

void
tf_values_drop_missing(TfSparse **values, gboolean drop_negative)
{
  tf_values_map(values, drop_unusable, &drop_negative);
}

typedef struct {
  double mean;
  double spread; /* the standard deviation once missing values are filled */
} Moments;

/* Returns the moments of a row of `width` cells, of which those that are not stored are zero. */
static Moments
measure_profile(const TfSparse *values, guint row, guint width)
{
  const double *stored = values->values + values->starts[row];
  guint count = tf_sparse_count_in_row(values, row);
  guint known = width;
  double sum = 0;

  for (guint i = 0; i < count; i++)
    if (isnan(stored[i]))
      known--;
    else
      sum += stored[i];

  double mean = known > 0 ? sum / known : 0;
  double squares = (width - count) * mean * mean;
  for (guint i = 0; i < count; i++)
    squares += isnan(stored[i]) ? 0 : (stored[i] - mean) * (stored[i] - mean);

  double spread = sqrt(squares / MAX(width, 1));
  return (Moments){mean, spread > fabs(mean) * width * DBL_EPSILON ? spread : 0};
}

static double
fill_missing(guint row, guint column, double value, gpointer moments)
{
  return isnan(value) ? ((Moments *)moments)[row].mean : value;
}

static double
divide_by_spread(guint row, guint column, double value, gpointer moments)
{
  double spread = ((Moments *)moments)[row].spread;

  return spread > 0 ? value / spread : 0;
}

/* Returns (x - mean) / spread in every listed cell. A constant profile becomes empty. */
static TfSparse *
standardize(const TfSparse *values, const Moments *moments, const guint8 *is_listed, gsize cells)
{
  TfSparse *result = tf_sparse_new(values->rows, values->columns, cells + 1);
  gsize at = 0;

  for (guint r = 0; r < values->rows; r++) {
    gsize e = values->starts[r];

    for (guint c = 0; c < values->columns && moments[r].spread > 0; c++) {
      double value = e < values->starts[r + 1] && values->indices[e] == c ? values->values[e++] : 0;

      result->indices[at] = c;
      result->values[at] = (value - moments[r].mean) / moments[r].spread;
      at += is_listed[c] && result->values[at] != 0;
    }
    result->starts[r + 1] = at;
  }
  return result;
}

static double
mark_measured_presence(guint row, guint column, double value, gpointer data)
{
  return value == TF_MEASURED_ZERO ? value : 1;
}

static double
apply_measured_threshold(guint row, guint column, double value, gpointer threshold)
{
  return tf_measured_store(apply_threshold(row, column, value, threshold));
}

static double
standardize_measured(guint row, guint column, double value, gpointer moments)
{
  return tf_measured_store(
      divide_by_spread(row, column, value - ((Moments *)moments)[row].mean, moments));
}

void
tf_values_transform_measured(TfSparse **values, TfTransform transform, double *threshold)
{
  if (transform == TF_TRANSFORM_PRESENCE) {
    tf_values_map(values, mark_measured_presence, NULL);
  } else if (transform == TF_TRANSFORM_THRESHOLD) {
    if (isnan(*threshold))
      *threshold = find_median(*values);
    tf_values_map(values, apply_measured_threshold, threshold);
  } else if (transform == TF_TRANSFORM_STANDARDIZE) {
    g_autofree Moments *moments = g_new(Moments, (*values)->rows);

    for (guint r = 0; r < (*values)->rows; r++)
      moments[r] = measure_profile(*values, r, tf_sparse_count_in_row(*values, r));
    tf_values_map(values, standardize_measured, moments);
  } else {
    tf_values_transform(values, transform, threshold);
  }
}

void
tf_values_complete(TfSparse **values, const TfProfiles *profiles, TfFindings *findings)
{
  gsize missing = tf_values_range(*values).missing;

  if (missing == 0 && !profiles->standardize)
    return;

  g_autofree Moments *moments = g_new(Moments, (*values)->rows);
  g_autofree char *noun = tf_inflect(profiles->type, 1);
  guint width = 0;
  gsize cells = 0;

  for (guint c = 0; c < (*values)->columns; c++)
    width += profiles->is_listed[c] != 0;
  for (guint r = 0; r < (*values)->rows; r++) {
    moments[r] = measure_profile(*values, r, width);
    cells += moments[r].spread > 0 ? width : 0;
  }
  if (missing > 0) {
    tf_values_map(values, fill_missing, moments);
    /* Translators: the second %s is the name of a type, such as "gene". */
    tf_findings_add(
        findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
        ngettext(
            "%s missing value was imputed: it takes the mean of the other values of the same %s.",
            "%s missing values were imputed: each takes the mean of the other values of the same "
            "%s.",
            missing),
        tf_text_count(missing).text, noun);
  }
  if (!profiles->standardize)
    return;
  if ((double)tf_sparse_count(*values) < DENSE_FROM * (double)cells) {
    tf_values_map(values, divide_by_spread, moments);
    tf_findings_add(findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    _("Most cells are empty, so standardizing evens out the spread but leaves the "
                      "mean: empty cells stay empty."));
  } else {
    g_autoptr(TfSparse) before = *values;

    *values = standardize(before, moments, profiles->is_listed, cells);
  }
}
