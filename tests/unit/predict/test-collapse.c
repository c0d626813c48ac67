#include "base/argsort.h"
#include "base/random.h"
#include "matrix/entries.h"
#include "predict/collapse.h"

#define TERMS 12
#define GENES 5

/* Returns `count` zeroed pairs whose terms lie on `side`. Bit j of `ancestors[i]` is set if term j
 * is an ancestor of term i. */
static TfCandidates *
make_list(const guint *ancestors, guint n_terms, guint side, gsize count)
{
  g_autoptr(TfIds) ids = tf_ids_new();
  g_autoptr(TfEntries) entries = tf_entries_new();
  g_auto(TfAnnotations) annotations = {0};
  TfCandidates *list = tf_candidates_new_blank("target", &(TfProblemType){.ids = ids},
                                               &(TfProblemType){.ids = ids}, 1, count);
  TfHierarchy *hierarchy = annotations.hierarchies[side] = tf_hierarchy_new();

  for (guint i = 0; i < n_terms; i++)
    for (guint j = 0; j < n_terms; j++)
      tf_entries_add(entries, i, j, ancestors[i] >> j & 1);
  hierarchy->ancestors = tf_entries_finish(entries, n_terms, n_terms, TF_MERGE_LARGEST, NULL);
  hierarchy->implied = tf_sparse_new(0, n_terms, 1);
  list->context = tf_target_context_new_from_parts(&annotations, NULL);
  return list;
}

static TfCollapse *
collapse_all(TfCandidates *list)
{
  g_autofree guint *all = tf_argsort_new_indices(list->count);

  tf_candidates_rank(list);
  return tf_collapse_new(list, all, list->count);
}

/* One gene has the terms 0, 1 and 2, each an ancestor of the next. `expected` names the term that
 * each is collapsed under, or has a dash. */
static void
assert_chain(const float *scores, guint negated, const char *expected)
{
  g_autoptr(TfCandidates) list = make_list((guint[]){0, 1, 3}, 3, TF_COLUMNS, 3);
  char found[] = "---";

  for (guint term = 0; term < 3; term++)
    list->items[term] =
        (TfCandidate){.column = term, .score = scores[term], .is_negated = term == negated};

  g_autoptr(TfCollapse) collapse = collapse_all(list);
  for (guint i = 0; i < 3; i++)
    if (collapse->under[i] != TF_NONE)
      found[list->items[i].column] = (char)('0' + list->items[collapse->under[i]].column);
  g_assert_cmpstr(found, ==, expected);
}

static void
test_chain(void)
{
  assert_chain((float[]){0.9F, 0.85F, 0.8F}, TF_NONE, "22-");
  assert_chain((float[]){0.1F, 0.2F, 0.8F}, TF_NONE, "22-");
  assert_chain((float[]){0.9F, 0.85F, 0.1F}, TF_NONE, "1--");
  assert_chain((float[]){0.9F, 0.3F, 0.1F}, TF_NONE, "---");
  /* Small steps do not add up to hide a much likelier term. */
  assert_chain((float[]){0.9F, 0.7F, 0.55F}, TF_NONE, "-2-");
  assert_chain((float[]){-1, -1.1F, -2}, TF_NONE, "1--");
  assert_chain((float[]){0.9F, 0.85F, 0.8F}, 2, "1--");
}

static void
test_degenerate_lists(void)
{
  g_autoptr(TfCandidates) empty = make_list((guint[]){0}, 1, TF_COLUMNS, 0);
  g_autoptr(TfCandidates) cycle = make_list((guint[]){2, 1}, 2, TF_COLUMNS, 2);
  g_autoptr(TfCollapse) of_empty = collapse_all(empty);

  cycle->items[1].column = 1;
  g_autoptr(TfCollapse) of_cycle = collapse_all(cycle);
  g_assert_cmpuint(of_empty->count, ==, 0);
  g_assert_cmpuint(of_cycle->count, ==, 1);
  g_clear_pointer(&cycle->context, tf_target_context_unref);
  g_assert_null(collapse_all(cycle));
}

/* Returns the best item that is shown and could stand for `broad`, by the definition. */
static guint
find_specific(const TfCandidates *list, const TfCollapse *collapse, const guint *ancestors,
              const TfCandidate *broad)
{
  guint side = collapse->side;

  for (guint i = 0; tf_candidate_is_new(broad) && i < list->count; i++) {
    const TfCandidate *item = &list->items[i];

    if (tf_candidate_is_new(item) && collapse->under[i] == TF_NONE &&
        tf_candidate_get_object(item, !side) == tf_candidate_get_object(broad, !side) &&
        ancestors[tf_candidate_get_object(item, side)] >> tf_candidate_get_object(broad, side) &
            1 &&
        item->score >= TF_COLLAPSE_SHARE * broad->score)
      return i;
  }
  return TF_NONE;
}

static void
assert_linked(const TfCollapse *collapse, gsize n_items)
{
  gsize linked = 0;

  for (guint i = 0; i < n_items; i++)
    for (guint at = collapse->next[i]; collapse->under[i] == TF_NONE && at != TF_NONE;
         at = collapse->next[at]) {
      g_assert_cmpuint(collapse->under[at], ==, i);
      g_assert_cmpuint(collapse->next[at], >, at);
      linked++;
    }
  g_assert_cmpuint(linked, ==, collapse->count);
}

static void
test_random_ontologies(void)
{
  TfRandom random = tf_random_make(1, 0);
  gsize collapsed = 0;

  for (guint trial = 0; trial < 50; trial++) {
    guint side = trial % TF_N_SIDES;
    guint ancestors[TERMS] = {0};

    for (guint term = 0; term < TERMS; term++)
      for (guint parent = 0; parent < term; parent++)
        if (tf_random_unit(&random) < 0.2)
          ancestors[term] |= ancestors[parent] | 1U << parent;

    g_autoptr(TfCandidates) list = make_list(ancestors, TERMS, side, (gsize)TERMS * GENES);
    for (guint i = 0; i < list->count; i++) {
      list->items[i].row = side == TF_ROWS ? i % TERMS : i / TERMS;
      list->items[i].column = side == TF_ROWS ? i / TERMS : i % TERMS;
      list->items[i].score = (float)tf_random_unit(&random);
      list->items[i].is_implied = tf_random_unit(&random) < 0.1;
    }

    g_autoptr(TfCollapse) collapse = collapse_all(list);
    for (guint i = 0; i < list->count; i++)
      g_assert_cmpuint(collapse->under[i], ==,
                       find_specific(list, collapse, ancestors, &list->items[i]));
    assert_linked(collapse, list->count);
    collapsed += collapse->count;
  }
  g_assert_cmpuint(collapsed, >, 500);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/collapse/chain", test_chain);
  g_test_add_func("/collapse/degenerate", test_degenerate_lists);
  g_test_add_func("/collapse/random", test_random_ontologies);
  return g_test_run();
}
