#include "fit/ensemble/examples.h"

#include "base/argsort.h"
#include "base/random.h"

static gboolean
is_example(const TfScaledProblem *scaled_problem, const TfTargetSplit *split, gboolean annotated,
           guint row)
{
  gboolean is_known = tf_sparse_count_in_row(split->known, row) > 0;

  if (!split->is_judged[TF_ROWS][row])
    return FALSE;
  if (tf_scaled_problem_has_background(scaled_problem))
    return annotated == is_known;
  if (split->is_row_hidden[row])
    return !annotated;
  return annotated && (is_known || tf_sparse_count_in_row(split->hidden, row) > 0);
}

GArray *
tf_examples_choose(const TfScaledProblem *scaled_problem, const TfTargetSplit *split,
                   gboolean annotated, guint hits, guint64 seed)
{
  const TfSparse *hidden = split->hidden;
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  TfRandom random = tf_random_make(seed, annotated);
  g_autofree guint *order = tf_random_permutation(&random, hidden->rows);

  for (guint i = 0, found = 0; i < hidden->rows && found < hits; i++)
    if (is_example(scaled_problem, split, annotated, order[i])) {
      g_array_append_val(rows, order[i]);
      found += tf_sparse_count_in_row(hidden, order[i]);
    }
  g_array_sort(rows, tf_compare_guints);
  return rows;
}

GArray *
tf_examples_select(const GArray *rows, const TfTargetSplit *split, gboolean is_known)
{
  GArray *selected = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < rows->len; i++)
    if ((tf_sparse_count_in_row(split->known, g_array_index(rows, guint, i)) > 0) == is_known)
      g_array_append_val(selected, g_array_index(rows, guint, i));
  return selected;
}
