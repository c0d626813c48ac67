#include "fit/stacking/feature-context.h"

TfQuery *
tf_query_new(const TfSignals *signals, const TfMember *members, guint n_members, TfObjects objects,
             const GArray *rows, const TfWork *work, GError **error)
{
  TfNeighbours *neighbours =
      tf_pool_search(signals->pool, objects, objects.known != signals->known, rows, work, error);

  if (!neighbours)
    return NULL;

  TfQuery *query = g_new(TfQuery, 1);
  *query = (TfQuery){
      signals, members, n_members, objects, tf_signals_join(signals->setup, objects), neighbours};
  return query;
}

void
tf_query_free(TfQuery *query)
{
  tf_sparse_unref(query->joined);
  tf_neighbours_free(query->neighbours);
  g_free(query);
}

/* What a signal's rule multiplies. */
static const TfSparse *
get_inputs(const TfQuery *query, const TfSignal *signal)
{
  switch (signal->kind) {
  case TF_SIGNAL_VOTE:
    return query->neighbours->votes[signal->index];
  case TF_SIGNAL_RIDGE:
    return query->neighbours->ridges[signal->index];
  case TF_SIGNAL_REGRESSION:
    return query->joined;
  default:
    return signal->index < query->signals->setup->n_facets
               ? query->objects.descriptions[signal->index]
               : query->objects.known;
  }
}

static inline void
gather(float *out, double input, double weight, gboolean takes_strongest)
{
  *out = takes_strongest ? MAX(*out, (float)weight) : *out + (float)(input * weight);
}

static void
apply_rule(const TfQuery *query, const TfSignal *signal, guint row, TfBlock block, float *out)
{
  const TfSparse *inputs = get_inputs(query, signal);
  const TfSparse *rule = signal->rule;
  gboolean takes_strongest = signal->kind == TF_SIGNAL_IMPLIED;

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
describe_object(const TfQuery *query, const TfSignal *signal, guint row)
{
  if (signal->kind == TF_SIGNAL_DEGREE)
    return log1pf((float)tf_sparse_row_count(query->objects.known, row));
  if (signal->kind == TF_SIGNAL_CLOSENESS)
    return (float)tf_dense_get(query->neighbours->closeness, row, signal->index);
  return 1;
}

/* `estimates` are the row's own, per read-out. */
static void
compute(const TfQuery *query, const TfSignal *signal, guint row, TfBlock block,
        const float *const *estimates, float *out)
{
  gsize size = block.width * sizeof *out;

  if (signal->rule) {
    apply_rule(query, signal, row, block, out);
  } else if (signal->kind == TF_SIGNAL_ESTIMATE) {
    memcpy(out, estimates[signal->index], size);
  } else if (signal->kind == TF_SIGNAL_FREQUENCY) {
    memcpy(out, query->signals->frequencies + block.first, size);
  } else if (signal->kind == TF_SIGNAL_LOG_FREQUENCY) {
    memcpy(out, query->signals->log_frequencies + block.first, size);
  } else {
    float value = describe_object(query, signal, row);

    for (guint c = 0; c < block.width; c++)
      out[c] = value;
  }
}

static TfDense *
estimate_annotated(const TfQuery *query, TfBlock block)
{
  g_autofree guint *rows = g_new(guint, block.count + 1);
  TfBlock annotated = {rows, 0, block.first, block.width};

  for (guint i = 0; i < block.count; i++)
    if (tf_sparse_row_count(query->objects.known, block.rows[i]) > 0)
      rows[annotated.count++] = block.rows[i];
  if (annotated.count == 0)
    return tf_dense_new(0, block.width, TF_SINGLE);
  return tf_members_estimate(query->members, query->n_members, TF_READOUT_JOINT, annotated);
}

void
tf_query_visit(const TfQuery *query, TfBlock block, TfSignalsFunc func, gpointer data)
{
  const GArray *list = query->signals->list;
  g_autoptr(TfDense) joint = estimate_annotated(query, block);
  g_autoptr(TfDense) side =
      tf_members_estimate(query->members, query->n_members, TF_READOUT_SIDE, block);
  g_autoptr(TfDense) all = tf_dense_new(list->len, block.width, TF_SINGLE);
  const float *estimates[] = {
      [TF_READOUT_JOINT] = joint->singles, [TF_READOUT_SIDE] = side->singles};

  for (guint i = 0; i < block.count; i++) {
    gboolean is_annotated = tf_sparse_row_count(query->objects.known, block.rows[i]) > 0;
    TfDense values = tf_dense_view_rows(all, 0, is_annotated ? list->len : query->signals->n_side);

    for (guint s = 0; s < values.rows; s++)
      compute(query, &g_array_index(list, TfSignal, s), block.rows[i], block, estimates,
              values.singles + (gsize)s * block.width);
    func(i, is_annotated, &values, data);
    estimates[TF_READOUT_SIDE] += block.width;
    estimates[TF_READOUT_JOINT] += is_annotated ? block.width : 0;
  }
}

/* Credits `amount`, which came from one input of a signal's rule. */
static void
credit(const TfQuery *query, const TfSignal *signal, guint row, guint input, double amount,
       double *by_source)
{
  const TfSetup *setup = query->signals->setup;
  const TfPool *pool = query->signals->pool;

  if (signal->kind == TF_SIGNAL_RIDGE) {
    tf_pool_split(pool, signal->index, row, input, amount, by_source);
  } else if (signal->kind == TF_SIGNAL_VOTE && signal->index >= setup->n_facets) {
    tf_pool_split(pool, signal->index - setup->n_facets, row, input, amount, by_source);
  } else if (signal->kind == TF_SIGNAL_VOTE) {
    by_source[tf_setup_get_facet(setup, signal->index)->source] += amount;
  } else if (signal->kind == TF_SIGNAL_REGRESSION) {
    by_source[tf_signals_find_source(setup, input)] += amount;
  } else if (signal->kind == TF_SIGNAL_CHAIN) {
    by_source[tf_setup_get_facet(setup, signal->index)->source] += amount / 2;
    by_source[signal->source] += amount / 2;
  } else {
    by_source[signal->source] += amount;
  }
}

void
tf_query_split(const TfQuery *query, const TfSignal *signal, guint row, guint column, double scale,
               double *by_source)
{
  if (signal->kind == TF_SIGNAL_ESTIMATE) {
    tf_members_split(query->members, query->n_members, query->signals->setup, signal->index, row,
                     column, scale, by_source);
  } else if (signal->kind == TF_SIGNAL_IMPLIED) {
    float strongest = 0;

    apply_rule(query, signal, row, (TfBlock){&row, 1, column, 1}, &strongest);
    by_source[signal->source] += scale * strongest;
  } else if (signal->rule) {
    const TfSparse *inputs = get_inputs(query, signal);

    for (gsize e = inputs->starts[row]; e < inputs->starts[row + 1]; e++) {
      double amount = inputs->values[e] * tf_sparse_get(signal->rule, inputs->indices[e], column);

      if (amount != 0)
        credit(query, signal, row, inputs->indices[e], scale * amount, by_source);
    }
  }
}
