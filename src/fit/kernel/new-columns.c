#include "fit/kernel/new-columns.h"

guint8 *
tf_known_columns_mark(const TfSparse *known)
{
  guint8 *is_known = g_new0(guint8, known->columns + 1);

  for (gsize e = 0; e < tf_sparse_count(known); e++)
    is_known[known->indices[e]] = TRUE;
  return is_known;
}

guint8 *
tf_new_columns_mark(const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  g_autoptr(TfSparse) known = tf_problem_close_target(problem);
  guint8 *is_new = g_new0(guint8, known->columns + 1);

  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];
    const TfSparse *values = source->values;

    for (guint row = 0; source != target && source->rows == target->columns && row < values->rows;
         row++)
      is_new[row] |= tf_sparse_count_in_row(values, row) > 0;
    for (gsize e = 0;
         source != target && source->columns == target->columns && e < tf_sparse_count(values); e++)
      is_new[values->indices[e]] = TRUE;
  }
  for (gsize e = 0; e < tf_sparse_count(known); e++)
    is_new[known->indices[e]] = FALSE;
  return is_new;
}
