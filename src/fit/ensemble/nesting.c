#include "fit/ensemble/nesting.h"

#include "base/argsort.h"
#include "matrix/entries.h"
#include "matrix/reshape.h"
#include "study/align/index-map.h"

#include <math.h>

#define CHANCE 0.05

typedef struct {
  const TfSparse *target;
  const TfSparse *by_term;
  guint n_annotated;
  guint *places;    /* per term: its place by falling size, so that equal terms form no cycle */
  GArray **holders; /* per term: of guint, the terms that it is nested in */
  guint *seen;      /* per term: the last term, plus one, that was found nested in it */
} Search;

static gboolean
is_nested(const Search *search, guint term, guint other)
{
  const TfSparse *by_term = search->by_term;
  double share = (double)tf_sparse_count_in_row(by_term, other) / search->n_annotated;

  if (search->places[other] >= search->places[term] ||
      by_term->rows * pow(share, tf_sparse_count_in_row(by_term, term)) > CHANCE)
    return FALSE;
  for (gsize e = by_term->starts[term]; e < by_term->starts[term + 1]; e++)
    if (tf_sparse_get(search->target, by_term->indices[e], other) == 0)
      return FALSE;
  return TRUE;
}

static void
add_holder(Search *search, guint term, guint holder)
{
  if (search->seen[holder] != term + 1)
    g_array_append_val(search->holders[term], holder);
  search->seen[holder] = term + 1;
}

/* The holders of the larger terms are known by now, and hold this one too. */
static void
find_holders(Search *search, guint term)
{
  const TfSparse *target = search->target;

  search->holders[term] = g_array_new(FALSE, FALSE, sizeof(guint));
  if (tf_sparse_count_in_row(search->by_term, term) == 0)
    return;

  guint first = search->by_term->indices[search->by_term->starts[term]];
  for (gsize e = target->starts[first]; e < target->starts[first + 1]; e++) {
    guint other = target->indices[e];

    if (search->seen[other] == term + 1 || !is_nested(search, term, other))
      continue;
    add_holder(search, term, other);
    for (guint i = 0; i < search->holders[other]->len; i++)
      add_holder(search, term, g_array_index(search->holders[other], guint, i));
  }
}

/* Returns a matrix of terms by terms, in which a row holds the terms that its term is nested in. */
static TfSparse *
find_ancestors(const TfSparse *target)
{
  guint count = target->columns;
  g_autoptr(TfSparse) by_term = tf_sparse_transpose(target);
  g_autoptr(GArray) annotated = tf_sparse_list_rows(target, TRUE);
  g_autofree float *sizes = g_new(float, count + 1);
  g_autofree guint *places = g_new(guint, count + 1);
  g_autofree GArray **holders = g_new0(GArray *, count + 1);
  g_autofree guint *seen = g_new0(guint, count + 1);
  g_autoptr(TfEntries) entries = tf_entries_new();
  Search search = {target, by_term, annotated->len, places, holders, seen};

  for (guint term = 0; term < count; term++)
    sizes[term] = (float)tf_sparse_count_in_row(by_term, term);

  g_autofree guint *order = tf_argsort_descending(sizes, count);
  for (guint i = 0; i < count; i++)
    places[order[i]] = i;
  for (guint i = 0; i < count; i++)
    find_holders(&search, order[i]);
  for (guint term = 0; term < count; term++) {
    g_autoptr(GArray) own = holders[term];

    for (guint i = 0; own && i < own->len; i++)
      tf_entries_add(entries, term, g_array_index(own, guint, i), 1);
  }
  return tf_entries_finish(entries, count, count, TF_MERGE_LARGEST, NULL);
}

static gboolean
has_one_value(const TfSparse *target)
{
  for (gsize e = 0; e < tf_sparse_count(target); e++)
    if (target->values[e] <= 0 || target->values[e] != target->values[0])
      return FALSE;
  return TRUE;
}

TfAnnotations
tf_nesting_find(TfSparse *target)
{
  g_autoptr(TfSparse) ancestors = has_one_value(target) ? find_ancestors(target) : NULL;

  if (!ancestors || tf_sparse_count(ancestors) == 0)
    return (TfAnnotations){0};

  g_autoptr(TfSparse) identity = tf_index_map_new(NULL, target->columns, target->columns);
  g_autoptr(TfSparse) implied = tf_reindex(target, NULL, ancestors, TF_AGGREGATE_STRONGEST, NULL);
  TfHierarchy *hierarchy = tf_hierarchy_new();

  hierarchy->implied = tf_sparse_union(identity, ancestors);
  hierarchy->listed = tf_sparse_ref(hierarchy->implied);
  hierarchy->ancestors = tf_sparse_ref(ancestors);
  return (TfAnnotations){.hierarchies[TF_COLUMNS] = hierarchy,
                         .direct = tf_sparse_without(target, implied)};
}
