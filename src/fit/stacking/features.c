#include "fit/stacking/features.h"

#include "fit/stacking/rules.h"
#include "matrix/reshape.h"

static void
clear_signal(gpointer data)
{
  g_clear_pointer(&((TfSignal *)data)->rule, tf_sparse_unref);
}

static GArray *
new_list(void)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(TfSignal));

  g_array_set_clear_func(list, clear_signal);
  return list;
}

/* Takes `rule`, and returns whether there is one. */
static gboolean
add(GArray *list, TfSignalKind kind, guint index, guint source, TfSparse *rule)
{
  TfSignal signal = {kind, index, source, rule};

  g_array_append_val(list, signal);
  return rule != NULL;
}

static TfSparse *
make_identity(guint size)
{
  TfSparse *identity = tf_sparse_new(size, size, size);

  for (guint i = 0; i < size; i++) {
    identity->starts[i + 1] = i + 1;
    identity->indices[i] = i;
    identity->values[i] = 1;
  }
  return identity;
}

/* The paths from the facets to the terms through `part`, which touches the terms. */
static void
add_chains(GArray *list, const TfSetup *setup, const TfPart *part, guint other)
{
  for (guint f = 0; f < setup->n_facets; f++)
    if (tf_setup_get_facet(setup, f) == part)
      add(list, TF_SIGNAL_CHAIN, f, part->source, make_identity(part->values->columns));
    else if (tf_setup_get_facet(setup, f)->far == other)
      add(list, TF_SIGNAL_CHAIN, f, part->source,
          tf_sparse_turn_if(part->near != other, part->values));
}

GArray *
tf_signals_list_fixed(const TfSetup *setup, const TfWork *work, GError **error)
{
  g_autoptr(GArray) list = new_list();
  guint terms = setup->target->far;

  for (guint p = 0; p < setup->n_parts; p++) {
    const TfPart *part = &setup->parts[p];

    if (part == setup->target || part->weight <= 0 || (part->near != terms && part->far != terms))
      continue;
    add_chains(list, setup, part, part->near == terms ? part->far : part->near);

    g_autoptr(TfSparse) profiles = tf_sparse_turn_if(part->near != terms, part->values);
    if (!add(list, TF_SIGNAL_RELATED, setup->n_facets, part->source,
             tf_rules_relate(profiles, work, error)))
      return NULL;
  }
  return g_steal_pointer(&list);
}

/* Measurements say nothing one at a time, so they are left to the factors and the neighbours. */
static gboolean
has_features(const TfSetup *setup, guint facet)
{
  TfTreatmentKind kind = setup->plan->treatments[tf_setup_get_facet(setup, facet)->source].kind;

  return kind != TF_TREAT_PROFILES && kind != TF_TREAT_VARIABLES;
}

TfSparse *
tf_signals_join(const TfSetup *setup, TfObjects objects)
{
  g_autofree TfSparse **parts = g_new(TfSparse *, setup->n_facets + 1);
  guint count = 0;

  parts[count++] = (TfSparse *)objects.known;
  for (guint f = 0; f < setup->n_facets; f++)
    if (has_features(setup, f))
      parts[count++] = objects.descriptions[f];
  return tf_sparse_join(parts, count);
}

guint
tf_signals_find_source(const TfSetup *setup, guint column)
{
  const TfPart *part = setup->target;

  for (guint f = 0; column >= part->values->columns; f++)
    if (has_features(setup, f)) {
      column -= part->values->columns;
      part = tf_setup_get_facet(setup, f);
    }
  return part->source;
}

static void
count_terms(TfSignals *signals)
{
  const TfSparse *known = signals->known;
  g_autoptr(GArray) annotated = tf_sparse_list_rows(known, TRUE);
  float objects = (float)annotated->len + 1;

  signals->frequencies = g_new0(float, known->columns);
  signals->log_frequencies = g_new(float, known->columns);
  for (gsize e = 0; e < tf_sparse_count(known); e++)
    signals->frequencies[known->indices[e]] += (float)known->values[e] / objects;
  for (guint term = 0; term < known->columns; term++)
    signals->log_frequencies[term] = logf(signals->frequencies[term] + 1 / objects);
}

static void
add_fixed(TfSignals *signals, const GArray *fixed, TfSignalKind kind)
{
  for (guint i = 0; i < fixed->len; i++) {
    const TfSignal *signal = &g_array_index(fixed, TfSignal, i);

    if (signal->kind == kind)
      add(signals->list, kind, signal->index, signal->source, tf_sparse_ref(signal->rule));
  }
}

static void
add_view(TfSignals *signals, guint view)
{
  guint n_facets = signals->setup->n_facets;

  add(signals->list, TF_SIGNAL_CLOSENESS, view, TF_NONE, NULL);
  add(signals->list, TF_SIGNAL_VOTE, view, TF_NONE, tf_sparse_ref(signals->known));
  if (view >= n_facets)
    add(signals->list, TF_SIGNAL_RIDGE, view - n_facets, TF_NONE, tf_sparse_ref(signals->known));
}

static gboolean
add_side(TfSignals *signals, TfFeatures features, const TfWork *work, GError **error)
{
  const TfSetup *setup = signals->setup;
  GArray *list = signals->list;

  add(list, TF_SIGNAL_CONSTANT, 0, TF_NONE, NULL);
  add(list, TF_SIGNAL_FREQUENCY, 0, TF_NONE, NULL);
  add(list, TF_SIGNAL_LOG_FREQUENCY, 0, TF_NONE, NULL);
  add(list, TF_SIGNAL_ESTIMATE, TF_READOUT_SIDE, TF_NONE, NULL);
  add_view(signals, setup->n_facets + TF_VIEW_SIDE);
  for (guint f = 0; f < setup->n_facets; f++) {
    add_view(signals, f);
    if (has_features(setup, f) &&
        !add(list, TF_SIGNAL_IMPLIED, f, tf_setup_get_facet(setup, f)->source,
             tf_rules_imply(setup->descriptions[f], signals->known, work, error)))
      return FALSE;
  }
  return add(list, TF_SIGNAL_REGRESSION, 0, TF_NONE,
             tf_rules_regress(features, features.n_terms, features.by_feature->rows, work, error));
}

static gboolean
add_joint(TfSignals *signals, TfFeatures features, const TfWork *work, GError **error)
{
  const TfSetup *setup = signals->setup;
  GArray *list = signals->list;

  add(list, TF_SIGNAL_DEGREE, 0, TF_NONE, NULL);
  add(list, TF_SIGNAL_ESTIMATE, TF_READOUT_JOINT, TF_NONE, NULL);
  add_view(signals, setup->n_facets + TF_VIEW_JOINT);
  return add(list, TF_SIGNAL_IMPLIED, setup->n_facets, setup->target->source,
             tf_rules_imply(signals->known, signals->known, work, error)) &&
         add(list, TF_SIGNAL_REGRESSION, 0, TF_NONE,
             tf_rules_regress(features, 0, features.n_terms, work, error)) &&
         add(list, TF_SIGNAL_REGRESSION, 0, TF_NONE,
             tf_rules_regress(features, 0, features.by_feature->rows, work, error));
}

static double
keep_annotated(guint row, guint column, double value, gpointer known)
{
  return tf_sparse_row_count(known, row) > 0 ? value : 0;
}

TfSignals *
tf_signals_new(const TfSetup *setup, TfSparse *known, const GArray *fixed, const TfWork *work,
               GError **error)
{
  g_autoptr(TfSignals) signals = g_new0(TfSignals, 1);
  g_autoptr(TfSparse) joined =
      tf_signals_join(setup, (TfObjects){setup->descriptions, known, known->rows});
  g_autoptr(TfSparse) by_object = tf_sparse_map(joined, keep_annotated, known);
  g_autoptr(TfSparse) by_feature = tf_sparse_transpose(by_object);
  TfFeatures features = {by_object, by_feature, known->columns};

  signals->setup = setup;
  signals->known = tf_sparse_ref(known);
  signals->pool = tf_pool_new(setup, known);
  signals->list = new_list();
  count_terms(signals);
  if (!add_side(signals, features, work, error))
    return NULL;
  add_fixed(signals, fixed, TF_SIGNAL_CHAIN);
  signals->n_side = signals->list->len;
  if (!add_joint(signals, features, work, error))
    return NULL;
  add_fixed(signals, fixed, TF_SIGNAL_RELATED);
  return g_steal_pointer(&signals);
}

void
tf_signals_free(TfSignals *signals)
{
  g_array_unref(signals->list);
  tf_pool_free(signals->pool);
  tf_sparse_unref(signals->known);
  g_free(signals->frequencies);
  g_free(signals->log_frequencies);
  g_free(signals);
}
