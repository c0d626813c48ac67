#include "predict/related-pairs.h"

#include "predict/name-search.h"

static GArray *
new_pairs(void)
{
  return g_array_new(FALSE, FALSE, sizeof(TfRelatedPair));
}

GArray *
tf_related_pairs_find_implying(const TfCandidateView *view, const TfCandidate *item)
{
  const TfTargetContext *context = view->candidates->context;
  GArray *pairs = new_pairs();

  if (!context || tf_candidate_is_new(item))
    return pairs;

  const char *ids[TF_N_SIDES] = {tf_ids_get(view->candidates->row_type.ids, item->row),
                                 tf_ids_get(view->candidates->column_type.ids, item->column)};
  g_autoptr(GArray) direct = tf_target_context_find_implying(context, item->row, item->column,
                                                             ids[TF_ROWS], ids[TF_COLUMNS]);
  for (guint i = 0; i < direct->len; i++) {
    TfRelatedPair pair = {0};

    for (guint side = 0; side < TF_N_SIDES; side++) {
      const TfHierarchy *hierarchy = context->annotations.hierarchies[side];
      guint term = g_array_index(direct, TfDirectPair, i).sides[side];

      if (!hierarchy || g_str_equal(tf_ids_get(hierarchy->terms, term), ids[side]))
        continue;
      pair.ids[side] = tf_ids_get(hierarchy->terms, term);
      pair.labels[side] = g_ptr_array_index(hierarchy->labels, term);
    }
    g_array_append_val(pairs, pair);
  }
  return pairs;
}

static void
add_candidate(GArray *pairs, const TfCandidateView *view, guint index)
{
  guint side = view->collapse->side;
  const TfProblemType *type = tf_candidates_get_type(view->candidates, side);
  TfRelatedPair pair = {.item = &view->candidates->items[index]};
  guint object = tf_candidate_get_object(pair.item, side);

  pair.ids[side] = tf_ids_get(type->ids, object);
  pair.labels[side] = tf_names_get_label(type, object);
  g_array_append_val(pairs, pair);
}

GArray *
tf_related_pairs_find_broader(const TfCandidateView *view, const TfCandidate *item)
{
  const TfCollapse *collapse = view->collapse;
  gsize index = item - view->candidates->items;
  GArray *pairs = new_pairs();

  if (collapse && collapse->under[index] == TF_NONE)
    for (guint broad = collapse->next[index]; broad != TF_NONE; broad = collapse->next[broad])
      add_candidate(pairs, view, broad);
  return pairs;
}

GArray *
tf_related_pairs_find_specific(const TfCandidateView *view, const TfCandidate *item)
{
  guint specific = view->collapse ? view->collapse->under[item - view->candidates->items] : TF_NONE;
  GArray *pairs = new_pairs();

  if (specific != TF_NONE)
    add_candidate(pairs, view, specific);
  return pairs;
}

char *
tf_related_pairs_format(const GArray *pairs, gboolean with_ids)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < pairs->len; i++) {
    const TfRelatedPair *pair = &g_array_index(pairs, TfRelatedPair, i);
    const char *separator = i > 0 ? "; " : "";

    for (guint side = 0; side < TF_N_SIDES; side++) {
      if (!pair->ids[side])
        continue;
      g_string_append(text, separator);
      if (with_ids && pair->labels[side])
        g_string_append_printf(text, "%s ", pair->ids[side]);
      g_string_append(text, pair->labels[side] ?: pair->ids[side]);
      separator = " / ";
    }
  }
  return g_string_free(text, FALSE);
}
