#include "predict/target-context.h"

#include "base/argsort.h"
#include "study/fame.h"

#include <math.h>

typedef struct {
  TfTargetContext context;
  TfSparse *terms_by_row; /* the stated terms that imply each row; NULL without their hierarchy */
} Private;

/* Returns a new flag for each row, or NULL if all rows have the same fame. */
static guint8 *
find_little_studied(const TfProblem *problem)
{
  guint count = tf_problem_get_target(problem)->values->rows;
  g_autofree float *fame = tf_fame_measure(problem);
  g_autofree guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *keys = g_new(guint32, count + 1);
  guint cut = 0;

  for (guint row = 0; row < count; row++)
    keys[row] = tf_argsort_key(fame[row]);
  tf_argsort(order, keys, count);
  for (guint i = 1; i < count; i++)
    if (fame[order[i - 1]] < fame[order[i]] &&
        ABS(2 * (gint64)i - count) < ABS(2 * (gint64)cut - count))
      cut = i;
  if (cut == 0)
    return NULL;

  guint8 *is_little_studied = g_new0(guint8, count);
  for (guint i = 0; i < cut; i++)
    is_little_studied[order[i]] = TRUE;
  return is_little_studied;
}

TfTargetContext *
tf_target_context_new(const TfProblem *problem)
{
  TfTargetContext *context =
      tf_target_context_new_from_parts(&problem->annotations, find_little_studied(problem));

  if (problem->question == TF_QUESTION_MEASUREMENTS)
    tf_target_context_set_measured(context, tf_problem_get_target(problem)->values);
  return context;
}

TfTargetContext *
tf_target_context_new_from_parts(const TfAnnotations *annotations, guint8 *is_little_studied)
{
  Private *private = g_atomic_rc_box_new0(Private);
  const TfHierarchy *rows = annotations->hierarchies[TF_ROWS];

  private->context.annotations = tf_annotations_copy(annotations);
  private->context.is_little_studied = is_little_studied;
  private->terms_by_row = rows ? tf_sparse_transpose(rows->implied) : NULL;
  return &private->context;
}

void
tf_target_context_set_measured(TfTargetContext *context, TfSparse *measured)
{
  gsize count = tf_sparse_count(measured);
  double mean = 0;
  double variance = 0;

  for (gsize at = 0; at < count; at++) {
    mean += measured->values[at] / (double)count;
    context->is_signed |= measured->values[at] < 0;
  }
  for (gsize at = 0; at < count; at++)
    variance += (measured->values[at] - mean) * (measured->values[at] - mean) / (double)count;
  context->measured = tf_sparse_ref(measured);
  context->spread = sqrt(variance);
}

double
tf_target_context_get_measured(const TfTargetContext *context, guint row, guint column)
{
  const TfSparse *measured = context ? context->measured : NULL;
  double value = measured && row < measured->rows && column < measured->columns
                     ? tf_sparse_get(measured, row, column)
                     : 0;

  return value == 0 ? NAN : value == TF_MEASURED_ZERO ? 0 : value;
}

TfTargetContext *
tf_target_context_ref(TfTargetContext *context)
{
  return g_atomic_rc_box_acquire(context);
}

static void
clear(gpointer data)
{
  Private *private = data;

  tf_annotations_clear(&private->context.annotations);
  g_free(private->context.is_little_studied);
  g_clear_pointer(&private->context.measured, tf_sparse_unref);
  g_clear_pointer(&private->terms_by_row, tf_sparse_unref);
}

void
tf_target_context_unref(TfTargetContext *context)
{
  g_atomic_rc_box_release_full(context, clear);
}

/* Adds the direct annotations in `stated_row` that lead to `column`. */
static void
add_implying(const TfAnnotations *annotations, guint stated_row, guint column, GArray *pairs)
{
  const TfSparse *direct = annotations->direct;
  const TfHierarchy *columns = annotations->hierarchies[TF_COLUMNS];

  for (gsize at = direct->starts[stated_row]; at < direct->starts[stated_row + 1]; at++) {
    TfDirectPair pair = {{stated_row, direct->indices[at]}};

    if (columns ? tf_sparse_get(columns->implied, direct->indices[at], column) != 0
                : direct->indices[at] == column)
      g_array_append_val(pairs, pair);
  }
}

GArray *
tf_target_context_find_implying(const TfTargetContext *context, guint row, guint column,
                                const char *row_id, const char *column_id)
{
  const TfAnnotations *annotations = &context->annotations;
  const TfHierarchy *rows = annotations->hierarchies[TF_ROWS];
  const TfHierarchy *columns = annotations->hierarchies[TF_COLUMNS];
  const TfSparse *terms = ((const Private *)context)->terms_by_row;
  guint stated_row = rows ? tf_ids_find(rows->terms, row_id) : row;
  guint stated_column = columns ? tf_ids_find(columns->terms, column_id) : column;
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(TfDirectPair));

  if (!annotations->direct || (stated_row != TF_NONE && stated_column != TF_NONE &&
                               tf_sparse_get(annotations->direct, stated_row, stated_column) != 0))
    return pairs;
  if (!terms)
    add_implying(annotations, row, column, pairs);
  else
    for (gsize at = terms->starts[row]; at < terms->starts[row + 1]; at++)
      add_implying(annotations, terms->indices[at], column, pairs);
  return pairs;
}
