#include "fit/preprocess/scaling.h"

#include "matrix/reshape.h"
#include "matrix/top-k.h"

/* In a network that scores most pairs, only the strongest links say anything. */
#define DENSE_NETWORK_DENSITY 0.1
#define DENSE_NETWORK_LINKS 15

/* A value is clipped at this many standard deviations, so that one outlier cannot dominate. */
#define OUTLIER_LIMIT 4

/* A spread below this share of the values is rounding. */
#define FLAT 1e-9

struct TfScaling {
  TfPreprocessing preprocessing;
  TfMeaning meaning;
  guint most_links;
  double *centres; /* per column */
  double *scales;
};

static double
compress(const TfScaling *scaling, double value)
{
  return scaling->preprocessing.takes_log ? copysign(log1p(fabs(value)), value) : value;
}

/* Writes a row of measurements to `out` as a full array. A profile is centred and given length
 * 1. */
static void
load_measurements(const TfScaling *scaling, const TfSparse *values, guint row, double *out)
{
  double mean = 0;
  double largest = 0;
  double squares = 0;

  memset(out, 0, values->columns * sizeof *out);
  for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++) {
    double value = out[values->indices[e]] = compress(scaling, values->values[e]);

    mean += value / values->columns;
    largest = MAX(largest, fabs(value));
  }
  if (scaling->preprocessing.kind != TF_PREPROCESS_PROFILES)
    return;
  for (guint c = 0; c < values->columns; c++) {
    out[c] = (out[c] - mean) / largest;
    squares += out[c] * out[c];
  }
  for (guint c = 0; c < values->columns; c++)
    out[c] = squares > FLAT * FLAT ? out[c] / sqrt(squares) : 0;
}

/* Means and spreads by Welford's recurrence, over the objects that were measured. */
static void
learn_measurements(TfScaling *scaling, const TfSparse *values)
{
  g_autofree double *row_values = g_new(double, values->columns);
  guint seen = 0;

  for (guint row = 0; row < values->rows; row++) {
    if (tf_sparse_count_in_row(values, row) == 0)
      continue;
    load_measurements(scaling, values, row, row_values);
    seen++;
    for (guint c = 0; c < values->columns; c++) {
      double step = row_values[c] - scaling->centres[c];

      scaling->centres[c] += step / seen;
      scaling->scales[c] += step * (row_values[c] - scaling->centres[c]);
    }
  }
  for (guint c = 0; c < values->columns; c++) {
    double spread = sqrt(scaling->scales[c] / MAX(seen, 1));

    if (scaling->preprocessing.kind == TF_PREPROCESS_PROFILES)
      scaling->scales[c] = 1;
    else
      scaling->scales[c] = spread > FLAT * fabs(scaling->centres[c]) ? 1 / spread : 0;
  }
}

/* Weighs each feature by the root of its inverse document frequency. Without the root, a feature
 * that only one object has would count for too much. */
static void
learn_features(TfScaling *scaling, const TfSparse *values)
{
  for (gsize e = 0; e < tf_sparse_count(values); e++)
    scaling->scales[values->indices[e]]++;
  for (guint c = 0; c < values->columns; c++)
    scaling->scales[c] = sqrt(log((1.0 + values->rows) / (1 + scaling->scales[c]) + 0.1));
}

TfScaling *
tf_scaling_new(TfPreprocessing preprocessing, TfMeaning meaning, const TfSparse *values)
{
  TfScaling *scaling = g_new(TfScaling, 1);
  gboolean is_dense = tf_sparse_density(values) > DENSE_NETWORK_DENSITY;

  *scaling =
      (TfScaling){preprocessing, meaning, is_dense ? DENSE_NETWORK_LINKS : TF_MOST_NETWORK_LINKS,
                  g_new0(double, values->columns + 1), g_new0(double, values->columns + 1)};
  if (preprocessing.kind == TF_PREPROCESS_FEATURES)
    learn_features(scaling, values);
  if (tf_preprocessing_is_of_measurements(preprocessing))
    learn_measurements(scaling, values);
  return scaling;
}

void
tf_scaling_free(TfScaling *scaling)
{
  g_free(scaling->centres);
  g_free(scaling->scales);
  g_free(scaling);
}

static double
weigh_feature(guint row, guint column, double value, gpointer data)
{
  const TfScaling *scaling = data;

  return compress(scaling, value) * scaling->scales[column];
}

static TfSparse *
scale_measurements(const TfScaling *scaling, const TfSparse *values)
{
  g_autoptr(GArray) measured = tf_sparse_list_rows(values, TRUE);
  g_autofree double *row_values = g_new(double, values->columns);
  TfSparse *result =
      tf_sparse_new(values->rows, values->columns, (gsize)measured->len * values->columns);
  gsize at = 0;

  for (guint row = 0; row < values->rows; result->starts[++row] = at) {
    if (tf_sparse_count_in_row(values, row) == 0)
      continue;
    load_measurements(scaling, values, row, row_values);
    for (guint c = 0; c < values->columns; c++) {
      double score = (row_values[c] - scaling->centres[c]) * scaling->scales[c];

      result->indices[at] = c;
      result->values[at] = CLAMP(score, -OUTLIER_LIMIT, OUTLIER_LIMIT) / sqrt(values->columns);
      at += fabs(score) > FLAT;
    }
  }
  return result;
}

/* Returns the strength of a link, from 0 to 1. */
static float
find_strength(const TfScaling *scaling, double value)
{
  double share = value / scaling->preprocessing.largest;

  if (scaling->preprocessing.kind == TF_PREPROCESS_DISTANCES)
    share = 1 - share;
  else if (scaling->meaning == TF_MEANING_PENALTY)
    share = -share;
  return scaling->preprocessing.largest > 0 ? (float)CLAMP(share, 0, 1) : 0;
}

/* An object is linked to itself, so that two linked objects resemble each other even where they
 * have no partner in common. */
static TfSparse *
scale_links(const TfScaling *scaling, const TfSparse *values, gboolean are_new)
{
  g_autoptr(TfTopK) strongest =
      tf_top_k_new(TF_TOP_K_POSITIVE, values->rows, scaling->most_links + !are_new);

  for (guint row = 0; row < values->rows; row++) {
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      if (are_new || values->indices[e] != row)
        tf_top_k_offer(
            strongest, row,
            (TfScoredPair){row, values->indices[e], find_strength(scaling, values->values[e])});
    if (!are_new && strongest->counts[row] > 0)
      tf_top_k_offer(strongest, row, (TfScoredPair){row, row, nextafterf(1, 2)});
  }
  return tf_top_k_to_sparse(strongest, values->columns);
}

TfSparse *
tf_scaling_apply(const TfScaling *scaling, TfSparse *values, gboolean are_new)
{
  g_autoptr(TfSparse) scaled = NULL;

  switch (scaling->preprocessing.kind) {
  case TF_PREPROCESS_FEATURES:
    scaled = tf_sparse_map(values, weigh_feature, (gpointer)scaling);
    break;
  case TF_PREPROCESS_PROFILES:
  case TF_PREPROCESS_VARIABLES:
    scaled = scale_measurements(scaling, values);
    /* At length 1, a single variable would keep only its sign. */
    if (values->columns < TF_SHORTEST_PROFILE)
      return g_steal_pointer(&scaled);
    break;
  case TF_PREPROCESS_LINKS:
  case TF_PREPROCESS_DISTANCES:
    scaled = scale_links(scaling, values, are_new);
    break;
  default:
    return tf_sparse_ref(values);
  }
  return tf_sparse_normalize_rows(g_steal_pointer(&scaled));
}
