#include "fit/interactions/link-values-private.h"

#include "matrix/elementwise.h"

/* The similarities of so many objects are measured at once. */
#define BATCH 16U

static inline void
add_row(const TfSparse *matrix, guint row, float scale, float *restrict out)
{
  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1]; e++)
    out[matrix->indices[e]] += scale * (float)matrix->values[e];
}

/* Fills `out` with a row of left · right. */
static void
multiply_row(const TfSparse *left, guint row, const TfSparse *right, float *out)
{
  memset(out, 0, right->columns * sizeof *out);
  for (gsize e = left->starts[row]; e < left->starts[row + 1]; e++)
    add_row(right, left->indices[e], (float)left->values[e], out);
}

static void
count_paths(const TfLinkQuery *query, const TfLinkFeature *feature, guint object, float *scratch,
            float *restrict out)
{
  TfLinkEnd *const *ends = query->features->ends;
  guint own = query->end, other = 1 - own;
  const TfSparse *first = query->description->profiles[feature->profiles[own]];
  const TfSparse *last = ends[other]->transposes[feature->profiles[other]];
  gsize count = last->columns;

  if (first && feature->bridge == TF_BRIDGE_NONE)
    multiply_row(first, object, last, out);
  else
    memset(out, 0, count * sizeof *out);
  if (first && feature->bridge != TF_BRIDGE_NONE) {
    const TfLinkEnd *from = ends[feature->bridge == TF_BRIDGE_ALONG ? own : other];

    multiply_row(first, object, from->profiles[TF_PROFILE_PARTNERS], scratch);
    for (guint middle = 0; middle < count; middle++)
      if (scratch[middle] != 0)
        add_row(last, middle, scratch[middle], out);
  }
  if (feature->takes_root)
    for (gsize i = 0; i < count; i++)
      out[i] = sqrtf(out[i]);
}

static void
fill(float *out, gsize count, float value)
{
  for (gsize i = 0; i < count; i++)
    out[i] = value;
}

/* Computes any feature but a similarity. */
static void
compute(const TfLinkQuery *query, const TfLinkFeature *feature, guint object, float *scratch,
        TfDense *out)
{
  if (feature->kind == TF_LINK_PATHS)
    count_paths(query, feature, object, scratch, out->singles);
  else if (feature->kind == TF_LINK_CONSTANT)
    fill(out->singles, out->columns, 1);
  else if (feature->end == query->end)
    fill(out->singles, out->columns,
         tf_link_end_get_trait(query->description, feature->index)[object]);
  else
    memcpy(out->singles, tf_link_end_get_trait(query->features->ends[feature->end], feature->index),
           tf_dense_bytes(out));
}

/* Returns how far the features of a symmetric pair's two ends change places, from 0 to 1. */
static inline float
find_swap(float row_degree, float column_degree)
{
  return 0.5F * (float)((row_degree > column_degree) + (row_degree >= column_degree));
}

static void
swap(const float *swaps, gsize count, float *restrict first, float *restrict second)
{
  for (gsize i = 0; i < count; i++) {
    float step = swaps[i] * (second[i] - first[i]);

    first[i] += step;
    second[i] -= step;
  }
}

static void
order_by_degree(const TfLinkQuery *query, guint object, float *restrict swaps, TfDense *values)
{
  float own = tf_link_end_get_trait(query->description, TF_TRAIT_DEGREE)[object];
  const float *others = tf_link_end_get_trait(query->features->ends[TF_COLUMNS], TF_TRAIT_DEGREE);
  gsize count = values->columns;

  for (gsize i = 0; i < count; i++)
    swaps[i] = find_swap(own, others[i]);
  for (guint f = 0; f < values->rows; f++)
    if (tf_link_features_get(query->features, f)->end == TF_ROWS)
      swap(swaps, count, values->singles + f * count, values->singles + (f + 1) * count);
}

/* Returns a new matrix with the similarities of `count` objects, one side source after another. */
static TfDense *
measure_similarities(const TfLinkQuery *query, const guint *objects, guint count)
{
  const TfScaledProblem *scaled_problem = query->features->scaled_problem;
  TfDense *all = tf_dense_new(scaled_problem->n_side_sources * count,
                              scaled_problem->target->values->rows, TF_SINGLE);

  for (guint s = 0; s < scaled_problem->n_side_sources; s++) {
    TfDense part = tf_dense_view_rows(all, s * count, count);

    tf_similarity_measure(query->features->similarities[s], query->description->side_matrices[s],
                          objects, &part);
  }
  return all;
}

void
tf_link_values_visit(TfLinkQuery query, TfLinkValuesFunc func, gpointer data)
{
  const TfScaledProblem *scaled_problem = query.features->scaled_problem;
  gboolean is_symmetric = tf_scaled_problem_has_symmetric_target(scaled_problem);
  g_autoptr(TfDense) values =
      tf_dense_new(query.features->list->len, scaled_problem->target->values->rows, TF_SINGLE);
  g_autofree float *scratch = g_new(float, values->columns);

  query.end = is_symmetric ? TF_ROWS : query.end;
  for (guint first = 0; first < query.count; first += BATCH) {
    guint count = MIN(BATCH, query.count - first);
    g_autoptr(TfDense) similarities = measure_similarities(&query, query.objects + first, count);

    for (guint i = 0; i < count; i++) {
      for (guint f = 0; f < values->rows; f++) {
        const TfLinkFeature *feature = tf_link_features_get(query.features, f);
        TfDense out = tf_dense_view_rows(values, f, 1);

        if (feature->kind == TF_LINK_SIMILARITY)
          memcpy(out.singles, tf_dense_view_rows(similarities, feature->index * count + i, 1).data,
                 tf_dense_bytes(&out));
        else
          compute(&query, feature, query.objects[first + i], scratch, &out);
      }
      if (is_symmetric)
        order_by_degree(&query, query.objects[first + i], scratch, values);
      func(first + i, values, data);
    }
  }
}

void
tf_link_values_restore_order(const TfLinkFeatures *features, const guint pair[TF_N_SIDES],
                             double *effects)
{
  const float *degrees = tf_link_end_get_trait(features->ends[TF_ROWS], TF_TRAIT_DEGREE);
  double share = find_swap(degrees[pair[TF_ROWS]], degrees[pair[TF_COLUMNS]]);

  if (!tf_scaled_problem_has_symmetric_target(features->scaled_problem))
    return;
  for (guint f = 0; f < features->list->len; f++)
    if (tf_link_features_get(features, f)->end == TF_ROWS) {
      double step = share * (effects[f + 1] - effects[f]);

      effects[f] += step;
      effects[f + 1] -= step;
    }
}

void
tf_link_values_weigh(const TfLinkFeatures *features, const TfDense *values, float *out)
{
  TfDense sum = {1, values->columns, TF_SINGLE, {out}};

  memset(out, 0, tf_dense_bytes(&sum));
  for (guint f = 0; f < values->rows; f++) {
    TfDense row = tf_dense_view_rows(values, f, 1);
    float weight = tf_link_features_get(features, f)->usual_weight;

    if (weight != 0)
      tf_add(weight, &row, &sum);
  }
}
