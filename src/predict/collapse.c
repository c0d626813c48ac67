#include "predict/collapse.h"

#include "base/argsort.h"

typedef struct {
  const TfCandidate *items;
  const TfSparse *ancestors;
  TfCollapse *collapse;
  guint *waiting; /* by term, the current gene's item that has not had its turn, or TF_NONE */
} Collapser;

static guint
get_term(const Collapser *collapser, guint item)
{
  return tf_candidate_get_object(&collapser->items[item], collapser->collapse->side);
}

static guint
get_gene(const Collapser *collapser, guint item)
{
  return tf_candidate_get_object(&collapser->items[item],
                                 collapser->collapse->side == TF_ROWS ? TF_COLUMNS : TF_ROWS);
}

static void
claim_ancestors(Collapser *collapser, guint specific)
{
  const TfSparse *ancestors = collapser->ancestors;
  guint term = get_term(collapser, specific);
  guint *under = collapser->collapse->under;

  for (gsize at = ancestors->starts[term]; at < ancestors->starts[term + 1]; at++) {
    guint broad = collapser->waiting[ancestors->indices[at]];

    if (broad == TF_NONE)
      continue;

    /* Classic scores can be negative. The items fall by score, so the lower index is the better. */
    double score = collapser->items[broad].score;
    if (collapser->items[specific].score >= score - (1 - TF_COLLAPSE_SHARE) * fabs(score))
      under[broad] = MIN(under[broad], specific);
  }
}

/* `order` lists one gene's items so that each term comes before its ancestors. */
static void
collapse_gene(Collapser *collapser, const guint *order, gsize count)
{
  for (gsize i = 0; i < count; i++)
    collapser->waiting[get_term(collapser, order[i])] = order[i];
  for (gsize i = 0; i < count; i++) {
    collapser->waiting[get_term(collapser, order[i])] = TF_NONE;
    if (collapser->collapse->under[order[i]] == TF_NONE && !collapser->items[order[i]].is_negated)
      claim_ancestors(collapser, order[i]);
  }
}

/* Sorts by gene, and then by falling number of ancestors: a term has more than any of its own. */
static void
sort_by_gene(const Collapser *collapser, guint *order, gsize count)
{
  g_autofree guint32 *keys = g_new(guint32, count + 1);

  for (gsize i = 0; i < count; i++)
    keys[i] = ~tf_sparse_count_in_row(collapser->ancestors, get_term(collapser, order[i]));
  tf_argsort(order, keys, count);
  for (gsize i = 0; i < count; i++)
    keys[i] = get_gene(collapser, order[i]);
  tf_argsort(order, keys, count);
}

static guint *
new_unset(gsize count)
{
  guint *indices = g_new(guint, count + 1);

  for (gsize i = 0; i < count; i++)
    indices[i] = TF_NONE;
  return indices;
}

static void
link_collapsed(TfCollapse *collapse, gsize n_items)
{
  for (gsize item = n_items; item-- > 0;) {
    guint specific = collapse->under[item];

    if (specific == TF_NONE)
      continue;
    collapse->next[item] = collapse->next[specific];
    collapse->next[specific] = item;
    collapse->count++;
  }
}

gboolean
tf_collapse_is_possible(const TfCandidates *candidates)
{
  return candidates->context && (candidates->context->annotations.hierarchies[TF_ROWS] ||
                                 candidates->context->annotations.hierarchies[TF_COLUMNS]);
}

TfCollapse *
tf_collapse_new(const TfCandidates *candidates, const guint *chosen, gsize count)
{
  if (!tf_collapse_is_possible(candidates))
    return NULL;

  TfHierarchy *const *hierarchies = candidates->context->annotations.hierarchies;
  guint side = hierarchies[TF_COLUMNS] ? TF_COLUMNS : TF_ROWS;
  TfCollapse *collapse = g_atomic_rc_box_new(TfCollapse);
  g_autofree guint *waiting = new_unset(hierarchies[side]->ancestors->rows);
  g_autofree guint *order = g_new(guint, count + 1);
  Collapser collapser = {candidates->items, hierarchies[side]->ancestors, collapse, waiting};
  gsize n_new = 0;

  *collapse = (TfCollapse){side, new_unset(candidates->count), new_unset(candidates->count), 0};
  for (gsize i = 0; i < count; i++)
    if (tf_candidate_is_new(&candidates->items[chosen[i]]) &&
        !isnan(candidates->items[chosen[i]].score))
      order[n_new++] = chosen[i];
  sort_by_gene(&collapser, order, n_new);
  for (gsize first = 0, end = 0; first < n_new; first = end) {
    while (end < n_new && get_gene(&collapser, order[end]) == get_gene(&collapser, order[first]))
      end++;
    collapse_gene(&collapser, order + first, end - first);
  }
  link_collapsed(collapse, candidates->count);
  return collapse;
}

TfCollapse *
tf_collapse_ref(TfCollapse *collapse)
{
  return g_atomic_rc_box_acquire(collapse);
}

static void
clear(gpointer data)
{
  TfCollapse *collapse = data;

  g_free(collapse->under);
  g_free(collapse->next);
}

void
tf_collapse_unref(TfCollapse *collapse)
{
  g_atomic_rc_box_release_full(collapse, clear);
}
