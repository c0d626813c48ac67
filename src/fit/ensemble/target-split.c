#include "fit/ensemble/target-split.h"

#include "base/random.h"

enum {
  OBJECT_STREAM = 0x0b1ec7,
  PAIR_STREAM = 0x9a125
};

typedef struct {
  const gboolean *is_row_hidden;
  const gboolean *is_pair_hidden;
  gsize next;
  gboolean wants_hidden;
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

static double
filter_pair(guint row, guint column, double value, gpointer data)
{
  PairFilter *filter = data;
  gboolean is_hidden = filter->is_pair_hidden[filter->next++] || filter->is_row_hidden[row];

  return is_hidden == filter->wants_hidden ? value : 0;
}

TfTargetSplit *
tf_target_split_new(const TfSparse *target, TfFold objects, TfFold pairs, guint64 seed)
{
  TfTargetSplit *split = g_new(TfTargetSplit, 1);
  guint annotated = 0;

  for (guint row = 0; row < target->rows; row++)
    annotated += tf_sparse_count_in_row(target, row) > 0;

  g_autofree gboolean *is_drawn = draw(annotated, objects, tf_random_make(seed, OBJECT_STREAM));
  g_autofree gboolean *is_pair_hidden =
      draw(tf_sparse_count(target), pairs, tf_random_make(seed, PAIR_STREAM));

  split->is_row_hidden = g_new(gboolean, MAX(target->rows, 1));
  for (guint row = 0, next = 0; row < target->rows; row++)
    split->is_row_hidden[row] = tf_sparse_count_in_row(target, row) > 0 && is_drawn[next++];
  split->known = tf_sparse_map(target, filter_pair,
                               &(PairFilter){split->is_row_hidden, is_pair_hidden, 0, FALSE});
  split->hidden = tf_sparse_map(target, filter_pair,
                                &(PairFilter){split->is_row_hidden, is_pair_hidden, 0, TRUE});
  return split;
}

void
tf_target_split_free(TfTargetSplit *split)
{
  tf_sparse_unref(split->known);
  tf_sparse_unref(split->hidden);
  g_free(split->is_row_hidden);
  g_free(split);
}
