#include "fit/stacking/feature-context-private.h"

#define LEAST_FREQUENCY 0.001F /* keeps the lift of a very rare term within bounds */

/* Terms outside a listed block are summed in so many places after its own, in turns, since
 * additions to one place would wait for each other. */
#define SPARE_PLACES 16U

/* One row of a sparse matrix. */
typedef struct {
  const guint *indices;
  const double *values;
  gsize count;
} Inputs;

/* The terms whose features are computed. */
typedef struct {
  TfBlock block;
  guint *places; /* per term of the target, if the block lists its columns; or NULL */
  float *frequencies;
  float *log_frequencies;
} Terms;

TfFeatureContext *
tf_feature_context_new(const TfFeatureSet *features, TfObjects objects)
{
  TfFeatureContext *context = g_new(TfFeatureContext, 1);

  *context = (TfFeatureContext){features, objects,
                                tf_feature_set_join_inputs(features->scaled_problem, objects),
                                g_new0(TfRowNeighbours *, objects.count + 1)};
  return context;
}

void
tf_feature_context_free(TfFeatureContext *context)
{
  for (guint row = 0; row < context->objects.count; row++)
    g_clear_pointer(&context->neighbours[row], tf_row_neighbours_free);
  g_free(context->neighbours);
  tf_sparse_unref(context->joined);
  g_free(context);
}

static const TfRowNeighbours *
get_neighbours(const TfFeatureContext *context, guint row)
{
  return g_atomic_pointer_get(&context->neighbours[row]);
}

/* Two threads may find the neighbours of one row at once, and the first to finish keeps them. */
static void
find_neighbours(const TfFeatureContext *context, const guint *rows, guint count)
{
  g_autofree guint *missing = g_new(guint, count + 1);
  g_autofree TfRowNeighbours **found = g_new(TfRowNeighbours *, count + 1);
  guint n_missing = 0;

  for (guint i = 0; i < count; i++)
    if (!get_neighbours(context, rows[i]))
      missing[n_missing++] = rows[i];
  if (n_missing == 0)
    return;
  tf_neighbour_index_search_rows(context->features->neighbour_index, context->objects,
                                 context->objects.known != context->features->known, missing,
                                 n_missing, found);
  for (guint i = 0; i < n_missing; i++)
    if (!g_atomic_pointer_compare_and_exchange(&context->neighbours[missing[i]], NULL, found[i]))
      tf_row_neighbours_free(found[i]);
}

static Inputs
view_row(const TfSparse *matrix, guint row)
{
  return (Inputs){matrix->indices + matrix->starts[row], matrix->values + matrix->starts[row],
                  tf_sparse_count_in_row(matrix, row)};
}

/* Returns what a feature's rule multiplies for `row`. */
static Inputs
get_inputs(const TfFeatureContext *context, const TfFeature *feature, guint row)
{
  guint n_side_sources = context->features->scaled_problem->n_side_sources;

  switch (feature->kind) {
  case TF_FEATURE_NEIGHBOURS:
    return view_row(get_neighbours(context, row)->lists, feature->index);
  case TF_FEATURE_RIDGE:
    return view_row(get_neighbours(context, row)->lists,
                    tf_row_neighbours_get_ridge_list(n_side_sources, feature->index));
  case TF_FEATURE_REGRESSION:
    return view_row(context->joined, row);
  case TF_FEATURE_IMPLIED:
    return view_row(context->objects.side_matrices[feature->index], row);
  default:
    return view_row(context->objects.known, row);
  }
}

static inline void
gather(float *out, double input, double weight, gboolean takes_strongest)
{
  *out = takes_strongest ? MAX(*out, (float)weight) : *out + (float)(input * weight);
}

static inline void
scatter(Inputs inputs, const TfSparse *rule, const guint *places, gboolean takes_strongest,
        float *restrict out)
{
  for (gsize e = 0; e < inputs.count; e++) {
    Inputs terms = view_row(rule, inputs.indices[e]);

    for (gsize f = 0; f < terms.count; f++)
      gather(&out[places ? places[terms.indices[f]] : terms.indices[f]], inputs.values[e],
             terms.values[f], takes_strongest);
  }
}

static void
apply_rule(const TfFeatureContext *context, const TfFeature *feature, guint row, const Terms *terms,
           float *out)
{
  Inputs inputs = get_inputs(context, feature, row);
  TfBlock block = terms->block;
  gboolean takes_strongest = feature->kind == TF_FEATURE_IMPLIED;

  memset(out, 0, block.width * sizeof *out);
  if (terms->places || block.width == feature->rule->columns) {
    scatter(inputs, feature->rule, terms->places, takes_strongest, out);
    return;
  }
  for (gsize e = 0; e < inputs.count; e++)
    for (guint c = 0; c < block.width; c++)
      gather(&out[c], inputs.values[e],
             tf_sparse_get(feature->rule, inputs.indices[e], block.first + c), takes_strongest);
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
    return get_neighbours(context, row)->closeness[feature->index];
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

float
tf_feature_context_find_lift(const TfFeatureContext *context, guint term, float estimate)
{
  float lift;

  find_lifts(&estimate, &context->features->frequencies[term], 1, &lift);
  return lift;
}

/* Fills `out` with one feature's values for `row`. `estimates` holds the members' mean for it. */
static void
compute(const TfFeatureContext *context, const TfFeature *feature, guint row, const Terms *terms,
        const float *estimates, float *out)
{
  guint width = terms->block.width;

  if (feature->rule) {
    apply_rule(context, feature, row, terms, out);
  } else if (feature->kind == TF_FEATURE_ESTIMATE) {
    memcpy(out, estimates, width * sizeof *out);
  } else if (feature->kind == TF_FEATURE_LIFT) {
    find_lifts(estimates, terms->frequencies, width, out);
  } else if (feature->kind == TF_FEATURE_FREQUENCY) {
    memcpy(out, terms->log_frequencies, width * sizeof *out);
  } else {
    float value = describe_object(context, feature, row);

    for (gsize c = 0; c < width; c++)
      out[c] = value;
  }
}

static Terms
terms_make(const TfFeatureSet *features, TfBlock block)
{
  guint n_terms = features->known->columns;
  Terms terms = {block, block.columns ? g_new(guint, n_terms) : NULL, g_new(float, block.width + 1),
                 g_new(float, block.width + 1)};

  for (guint term = 0; terms.places && term < n_terms; term++)
    terms.places[term] = block.width + term % SPARE_PLACES;
  for (guint c = 0; c < block.width; c++) {
    guint term = tf_block_get_column(block, c);

    terms.frequencies[c] = features->frequencies[term];
    terms.log_frequencies[c] = features->log_frequencies[term];
    if (terms.places)
      terms.places[term] = c;
  }
  return terms;
}

static void
terms_clear(Terms *terms)
{
  g_free(terms->places);
  g_free(terms->frequencies);
  g_free(terms->log_frequencies);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Terms, terms_clear)

/* The spare places of one feature are the first of the next, which is computed later. */
void
tf_feature_context_visit(const TfFeatureContext *context, const TfMember *members, guint n_members,
                         TfBlock block, TfFeaturesFunc func, gpointer data)
{
  const GArray *list = context->features->list;
  g_auto(Terms) terms = terms_make(context->features, block);
  g_autoptr(TfDense) estimates = n_members > 0 ? tf_members_estimate(members, n_members, block)
                                               : tf_dense_new(block.count, block.width, TF_SINGLE);
  g_autofree float *all = g_new0(float, (gsize)list->len *block.width + SPARE_PLACES);

  find_neighbours(context, block.rows, block.count);
  for (guint i = 0; i < block.count; i++) {
    gboolean is_annotated = tf_sparse_count_in_row(context->objects.known, block.rows[i]) > 0;
    TfDense values = {
        is_annotated ? list->len : context->features->n_side, block.width, TF_SINGLE, {all}};

    for (guint f = 0; f < values.rows; f++)
      compute(context, &g_array_index(list, TfFeature, f), block.rows[i], &terms,
              estimates->singles + (gsize)i * block.width, all + (gsize)f * block.width);
    func(i, is_annotated, &values, data);
  }
}

/* A negative weight must not cancel the other evidence. */
static void
add_magnitudes(Inputs inputs, const TfSparse *rule, float *restrict out)
{
  for (gsize e = 0; e < inputs.count; e++) {
    Inputs terms = view_row(rule, inputs.indices[e]);

    for (gsize f = 0; f < terms.count; f++)
      out[terms.indices[f]] += (float)fabs(inputs.values[e] * terms.values[f]);
  }
}

/* The terms' frequencies order the pairs that have no other evidence. */
static void
screen_row(const TfFeatureContext *context, const TfSparse *smoothed, guint row, float *out)
{
  const TfFeatureSet *features = context->features;
  gboolean is_annotated = tf_sparse_count_in_row(context->objects.known, row) > 0;
  Inputs strongest = view_row(smoothed, row);

  memcpy(out, features->frequencies, smoothed->columns * sizeof *out);
  for (gsize e = 0; e < strongest.count; e++)
    out[strongest.indices[e]] +=
        (float)(TF_ESTIMATE_WEIGHT * strongest.values[e] /
                features->scaled_problem->term_scales[strongest.indices[e]]);
  for (guint f = 0; f < (is_annotated ? features->list->len : features->n_side); f++) {
    const TfFeature *feature = &g_array_index(features->list, TfFeature, f);

    if (feature->rule)
      add_magnitudes(get_inputs(context, feature, row), feature->rule, out);
  }
}

void
tf_feature_context_screen(const TfFeatureContext *context, const TfSparse *smoothed,
                          const guint *rows, guint count, float *out)
{
  find_neighbours(context, rows, count);
  for (gsize i = 0; i < count; i++)
    screen_row(context, smoothed, rows[i], out + i * smoothed->columns);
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

    apply_rule(context, feature, row, &(Terms){.block = {&row, 1, column, 1, NULL}}, &strongest);
    by_source[feature->source] += scale * strongest;
  } else if (feature->rule) {
    Inputs inputs = get_inputs(context, feature, row);

    for (gsize e = 0; e < inputs.count; e++) {
      double amount = inputs.values[e] * tf_sparse_get(feature->rule, inputs.indices[e], column);

      if (amount != 0)
        credit(context, feature, row, inputs.indices[e], scale * amount, by_source);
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
