#include "fit/ensemble/target-split.h"

#include "base/random.h"
#include "fit/ensemble/nesting.h"
#include "matrix/reshape.h"

/* A filter so tight that under this share of the hidden pairs could be judged is not applied. */
#define LEAST_JUDGED_SHARE 0.1

enum {
  OBJECT_STREAM = 0x0b1ec7,
  COLUMN_STREAM = 0xc01,
  PAIR_STREAM = 0x9a125
};

typedef struct {
  const gboolean *is_row_drawn;
  const gboolean *is_pair_drawn;
  gsize next;
} PairFilter;

/* Marks which of `count` items fall in `fold`. */
static gboolean *
draw(guint count, TfFold fold, TfRandom random)
{
  gboolean *is_drawn = g_new0(gboolean, MAX(count, 1));
  g_autofree guint *order = tf_random_permutation(&random, count);

  for (guint i = 0; fold.count > 0 && i < count; i++)
    is_drawn[i] = order[i] % fold.count == fold.index;
  return is_drawn;
}

static gboolean *
draw_rows(const TfSparse *direct, TfFold fold, TfRandom random)
{
  g_autoptr(GArray) annotated = tf_sparse_list_rows(direct, TRUE);
  g_autofree gboolean *is_drawn = draw(annotated->len, fold, random);
  gboolean *is_row_drawn = g_new0(gboolean, MAX(direct->rows, 1));

  for (guint i = 0; i < annotated->len; i++)
    is_row_drawn[g_array_index(annotated, guint, i)] = is_drawn[i];
  return is_row_drawn;
}

static double
keep_undrawn(guint row, guint column, double value, gpointer data)
{
  PairFilter *filter = data;

  return filter->is_pair_drawn[filter->next++] || filter->is_row_drawn[row] ? 0 : value;
}

/* Where the rows are terms of an ontology, a drawn one may keep pairs through its descendants. */
static gboolean *
find_hidden_rows(const TfHierarchy *hierarchy, const gboolean *is_row_drawn, const TfSparse *all,
                 const TfSparse *known)
{
  gboolean *is_hidden = g_new0(gboolean, MAX(all->rows, 1));
  const TfSparse *implied = hierarchy ? hierarchy->implied : NULL;

  if (!implied)
    memcpy(is_hidden, is_row_drawn, all->rows * sizeof *is_hidden);
  for (guint term = 0; implied && term < implied->rows; term++)
    for (gsize e = implied->starts[term]; e < implied->starts[term + 1]; e++)
      is_hidden[implied->indices[e]] |= is_row_drawn[term];
  for (guint row = 0; row < all->rows; row++)
    is_hidden[row] &=
        tf_sparse_count_in_row(all, row) > 0 && tf_sparse_count_in_row(known, row) == 0;
  return is_hidden;
}

/* Adds one to `links` for each value of each object on one side. */
static void
count_links(const TfSparse *values, guint side, guint *links)
{
  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      links[side == TF_ROWS ? row : values->indices[e]]++;
}

static guint8 *
mark_judged(const TfProblem *problem, const TfSparse *listed, guint side)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  guint type = side == TF_ROWS ? target->rows : target->columns;
  guint count = side == TF_ROWS ? listed->rows : listed->columns;
  g_autofree guint *links = g_new0(guint, count + 1);
  g_autofree guint *other_links = g_new0(guint, count + 1);
  guint8 *is_judged = g_new(guint8, count + 1);

  count_links(listed, side, links);
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    if (source != target && (source->rows == type || source->columns == type))
      count_links(source->values, source->rows == type ? TF_ROWS : TF_COLUMNS, other_links);
  }
  for (guint object = 0; object < count; object++)
    is_judged[object] = links[object] >= problem->types[type].min_links &&
                        (links[object] > 0 || other_links[object] > 0);
  return is_judged;
}

static double
keep_judged(guint row, guint column, double value, gpointer data)
{
  const TfTargetSplit *split = data;

  return split->is_judged[TF_ROWS][row] && split->is_judged[TF_COLUMNS][column] ? value : 0;
}

static void
apply_filters(TfTargetSplit *split, const TfProblem *problem, TfSparse *hidden)
{
  for (guint side = 0; side < TF_N_SIDES; side++)
    split->is_judged[side] = mark_judged(problem, split->listed, side);
  split->hidden = tf_sparse_map(hidden, keep_judged, split);
  if ((double)tf_sparse_count(split->hidden) >=
      LEAST_JUDGED_SHARE * (double)tf_sparse_count(hidden))
    return;
  memset(split->is_judged[TF_ROWS], TRUE, hidden->rows);
  memset(split->is_judged[TF_COLUMNS], TRUE, hidden->columns);
  tf_sparse_unref(split->hidden);
  split->hidden = tf_sparse_ref(hidden);
}

static double
keep_upper(guint row, guint column, double value, gpointer data)
{
  return row < column ? value : 0;
}

static double
keep_undrawn_column(guint row, guint column, double value, gpointer is_drawn)
{
  return ((const gboolean *)is_drawn)[column] ? 0 : value;
}

static TfSparse *
remove_drawn(const TfSparse *direct, const gboolean *is_row_drawn, TfFold pairs, guint64 seed)
{
  g_autofree gboolean *is_pair_drawn =
      draw(tf_sparse_count(direct), pairs, tf_random_make(seed, PAIR_STREAM));

  return tf_sparse_map(direct, keep_undrawn, &(PairFilter){is_row_drawn, is_pair_drawn, 0});
}

/* Within one type, a drawn object loses its pairs at both ends, and a symmetric pair is drawn once.
 */
static TfSparse *
remove_drawn_links(const TfSparse *links, gboolean is_symmetric, gboolean *is_row_drawn,
                   TfFold pairs, guint64 seed)
{
  g_autoptr(TfSparse) once =
      is_symmetric ? tf_sparse_map(links, keep_upper, NULL) : tf_sparse_copy(links);
  g_autoptr(TfSparse) without_rows = remove_drawn(once, is_row_drawn, pairs, seed);
  g_autoptr(TfSparse) left = tf_sparse_map(without_rows, keep_undrawn_column, is_row_drawn);

  return is_symmetric ? tf_sparse_symmetrize(left) : g_steal_pointer(&left);
}

/* Nesting is a matter of terms. A few lists are each taken as they stand. */
static TfAnnotations
find_annotations(const TfProblem *problem, TfSparse *all)
{
  if (problem->annotations.direct)
    return tf_annotations_copy(&problem->annotations);
  return problem->question == TF_QUESTION_ASSOCIATIONS ? tf_nesting_find(all) : (TfAnnotations){0};
}

/* `left` is what remains of the direct annotations, and `is_row_drawn` is indexed like their rows.
 */
static TfTargetSplit *
make_split(const TfProblem *problem, const TfAnnotations *annotations, const TfSparse *all,
           TfSparse *left, const gboolean *is_row_drawn)
{
  TfTargetSplit *split = g_new0(TfTargetSplit, 1);

  split->direct = problem->annotations.direct ? tf_sparse_ref(left) : NULL;
  split->listed = tf_annotations_list(annotations, left);
  split->known = tf_annotations_close(annotations, left);
  split->is_row_hidden =
      find_hidden_rows(annotations->hierarchies[TF_ROWS], is_row_drawn, all, split->known);

  g_autoptr(TfSparse) hidden = tf_sparse_without(all, split->known);
  apply_filters(split, problem, hidden);
  return split;
}

TfTargetSplit *
tf_target_split_new(const TfProblem *problem, TfFold objects, TfFold pairs, guint64 seed)
{
  g_autoptr(TfSparse) all = tf_problem_close_target(problem);
  g_auto(TfAnnotations) annotations = find_annotations(problem, all);
  const TfSparse *direct = annotations.direct ? annotations.direct : all;
  g_autofree gboolean *is_row_drawn =
      draw_rows(direct, objects, tf_random_make(seed, OBJECT_STREAM));
  g_autoptr(TfSparse) left =
      tf_problem_has_loop_target(problem)
          ? remove_drawn_links(direct, tf_problem_get_target(problem)->is_symmetric, is_row_drawn,
                               pairs, seed)
          : remove_drawn(direct, is_row_drawn, pairs, seed);

  return make_split(problem, &annotations, all, left, is_row_drawn);
}

TfTargetSplit *
tf_target_split_new_of_columns(const TfProblem *problem, TfFold columns, guint64 seed)
{
  g_autoptr(TfSparse) all = tf_problem_close_target(problem);
  g_auto(TfAnnotations) annotations = find_annotations(problem, all);
  const TfSparse *direct = annotations.direct ? annotations.direct : all;
  g_autoptr(TfSparse) by_column = tf_sparse_transpose(direct);
  g_autofree gboolean *is_drawn =
      draw_rows(by_column, columns, tf_random_make(seed, COLUMN_STREAM));
  g_autofree gboolean *no_rows = g_new0(gboolean, direct->rows + 1);
  g_autoptr(TfSparse) left = tf_sparse_map(direct, keep_undrawn_column, is_drawn);

  return make_split(problem, &annotations, all, left, no_rows);
}

void
tf_target_split_free(TfTargetSplit *split)
{
  g_clear_pointer(&split->direct, tf_sparse_unref);
  tf_sparse_unref(split->listed);
  tf_sparse_unref(split->known);
  tf_sparse_unref(split->hidden);
  g_free(split->is_row_hidden);
  g_free(split->is_judged[TF_ROWS]);
  g_free(split->is_judged[TF_COLUMNS]);
  g_free(split);
}
