#include "fit/stacking/feature-context-private.h"

#define LEAST_FREQUENCY 0.001F /* keeps the lift of a very rare term within bounds */

TfFeatureContext *
tf_feature_context_new(const TfFeatureSet *features, const TfMember *members, guint n_members,
                       TfObjects objects, const GArray *rows, const TfProgress *progress,
                       GError **error)
{
  TfNeighbours *neighbours = tf_neighbour_index_search(
      features->neighbour_index, objects, objects.known != features->known, rows, progress, error);

  if (!neighbours)
    return NULL;

  TfFeatureContext *context = g_new(TfFeatureContext, 1);
  *context = (TfFeatureContext){features,
                                members,
                                n_members,
                                objects,
                                tf_feature_set_join_inputs(features->scaled_problem, objects),
                                neighbours};
  return context;
}

void
tf_feature_context_free(TfFeatureContext *context)
{
  tf_sparse_unref(context->joined);
  tf_neighbours_free(context->neighbours);
  g_free(context);
}

/* Returns the matrix whose rows a feature's rule multiplies. */
static const TfSparse *
get_inputs(const TfFeatureContext *context, const TfFeature *feature)
{
  switch (feature->kind) {
  case TF_FEATURE_NEIGHBOURS:
    return context->neighbours->votes[feature->index];
  case TF_FEATURE_RIDGE:
    return context->neighbours->ridges[feature->index];
  case TF_FEATURE_REGRESSION:
    return context->joined;
  case TF_FEATURE_IMPLIED:
    return context->objects.side_matrices[feature->index];
  default:
    return context->objects.known;
  }
}

static inline void
gather(float *out, double input, double weight, gboolean takes_strongest)
{
  *out = takes_strongest ? MAX(*out, (float)weight) : *out + (float)(input * weight);
}

static void
apply_rule(const TfFeatureContext *context, const TfFeature *feature, guint row, TfBlock block,
           float *out)
{
  const TfSparse *inputs = get_inputs(context, feature);
  const TfSparse *rule = feature->rule;
  gboolean takes_strongest = feature->kind == TF_FEATURE_IMPLIED;

  memset(out, 0, block.width * sizeof *out);
  for (gsize e = inputs->starts[row]; e < inputs->starts[row + 1]; e++) {
    guint input = inputs->indices[e];

    if (block.width == rule->columns)
      for (gsize f = rule->starts[input]; f < rule->starts[input + 1]; f++)
        gather(&out[rule->indices[f]], inputs->values[e], rule->values[f], takes_strongest);
    else
      for (guint c = 0; c < block.width; c++)
        gather(&out[c], inputs->values[e], tf_sparse_get(rule, input, block.first + c),
               takes_strongest);
  }
}

static float
describe_object(const TfFeatureContext *context, const TfFeature *feature, guint row)
{
  if (feature->kind == TF_FEATURE_DEGREE)
    return log1pf((float)tf_sparse_count_in_row(context->objects.known, row));
  if (feature->kind == TF_FEATURE_FAME)
    return (float)tf_fame_model_measure(&context->features->fame_model,
                                        context->objects.side_matrices, row);
  if (feature->kind == TF_FEATURE_CLOSENESS)
    return (float)tf_dense_get(context->neighbours->closeness, row, feature->index);
  return 1;
}

/* Returns log(x) for x ≥ 1, to within 1e-5, in a form that the compiler vectorizes. It splits x
 * into 2^e · m, and sums the series of log(m) in (m − 1) / (m + 1). */
static inline float
take_logarithm(float x)
{
  union {
    float number;
    gint32 bits;
  } parts = {x};
  gint32 exponent = (parts.bits >> 23) - 127;

  parts.bits -= exponent << 23;

  float t = (parts.number - 1) / (parts.number + 1);
  float u = t * t;
  return (float)exponent * (float)G_LN2 + 2 * t * (1 + u * (1.0F / 3 + u * (0.2F + u * 0.1534F)));
}

static void
find_lifts(const float *estimates, const float *frequencies, guint count, float *restrict out)
{
  for (gsize c = 0; c < count; c++)
    out[c] = copysignf(take_logarithm(1 + fabsf(estimates[c]) / (frequencies[c] + LEAST_FREQUENCY)),
                       estimates[c]);
}

/* Fills `out` with one feature's values for `row`. `estimates` holds the members' mean for it. */
static void
compute(const TfFeatureContext *context, const TfFeature *feature, guint row, TfBlock block,
        const float *estimates, float *out)
{
  gsize size = block.width * sizeof *out;

  if (feature->rule) {
    apply_rule(context, feature, row, block, out);
  } else if (feature->kind == TF_FEATURE_ESTIMATE) {
    memcpy(out, estimates, size);
  } else if (feature->kind == TF_FEATURE_LIFT) {
    find_lifts(estimates, context->features->frequencies + block.first, block.width, out);
  } else if (feature->kind == TF_FEATURE_FREQUENCY) {
    memcpy(out, context->features->log_frequencies + block.first, size);
  } else {
    float value = describe_object(context, feature, row);

    for (guint c = 0; c < block.width; c++)
      out[c] = value;
  }
}

void
tf_feature_context_visit(const TfFeatureContext *context, TfBlock block, TfFeaturesFunc func,
                         gpointer data)
{
  const GArray *list = context->features->list;
  g_autoptr(TfDense) estimates = tf_members_estimate(context->members, context->n_members, block);
  g_autoptr(TfDense) all = tf_dense_new(list->len, block.width, TF_SINGLE);

  for (guint i = 0; i < block.count; i++) {
    gboolean is_annotated = tf_sparse_count_in_row(context->objects.known, block.rows[i]) > 0;
    TfDense values =
        tf_dense_view_rows(all, 0, is_annotated ? list->len : context->features->n_side);

    for (guint f = 0; f < values.rows; f++)
      compute(context, &g_array_index(list, TfFeature, f), block.rows[i], block,
              estimates->singles + (gsize)i * block.width, values.singles + (gsize)f * block.width);
    func(i, is_annotated, &values, data);
  }
}

/* Adds `amount`, which came from one input of a feature's rule, to the sources behind that
 * input. */
static void
credit(const TfFeatureContext *context, const TfFeature *feature, guint row, guint input,
       double amount, double *by_source)
{
  const TfScaledProblem *scaled_problem = context->features->scaled_problem;
  const TfNeighbourIndex *neighbour_index = context->features->neighbour_index;

  if (feature->kind == TF_FEATURE_RIDGE) {
    tf_neighbour_index_attribute(neighbour_index, feature->index, row, input, amount, by_source);
  } else if (feature->kind == TF_FEATURE_NEIGHBOURS &&
             feature->index >= scaled_problem->n_side_sources) {
    tf_neighbour_index_attribute(neighbour_index, feature->index - scaled_problem->n_side_sources,
                                 row, input, amount, by_source);
  } else if (feature->kind == TF_FEATURE_NEIGHBOURS) {
    by_source[tf_scaled_problem_get_side_source(scaled_problem, feature->index)->source] += amount;
  } else if (feature->kind == TF_FEATURE_REGRESSION) {
    by_source[tf_feature_set_find_source(scaled_problem, input)] += amount;
  } else {
    by_source[feature->source] += amount;
  }
}

static void
attribute(const TfFeatureContext *context, const TfFeature *feature, guint row, guint column,
          double scale, double *by_source)
{
  if (feature->kind == TF_FEATURE_IMPLIED) {
    float strongest = 0;

    apply_rule(context, feature, row, (TfBlock){&row, 1, column, 1}, &strongest);
    by_source[feature->source] += scale * strongest;
  } else if (feature->rule) {
    const TfSparse *inputs = get_inputs(context, feature);

    for (gsize e = inputs->starts[row]; e < inputs->starts[row + 1]; e++) {
      double amount = inputs->values[e] * tf_sparse_get(feature->rule, inputs->indices[e], column);

      if (amount != 0)
        credit(context, feature, row, inputs->indices[e], scale * amount, by_source);
    }
  }
}

/* The lift follows the estimate in the list, and counts as a multiple of it. */
double
tf_feature_context_attribute(const TfFeatureContext *context, guint row, guint column,
                             const TfDense *values, const double *slopes, double *by_source)
{
  const TfFeature *list = (const TfFeature *)context->features->list->data;
  double of_estimate = 0;

  for (guint f = 0; f < values->rows; f++)
    if (list[f].kind != TF_FEATURE_ESTIMATE)
      attribute(context, &list[f], row, column, slopes[f], by_source);
    else if (values->singles[f] != 0)
      of_estimate = slopes[f] + slopes[f + 1] * values->singles[f + 1] / values->singles[f];
  return of_estimate;
}
