#include "evaluate/value-holdout.h"

#include "fit/measurements/cell-split.h"
#include "matrix/reshape.h"

#define LEAST_CELLS 10

static const TfHiding hidings[TF_N_HOLDOUT_KINDS] = {
    [TF_HOLDOUT_PAIRS] = TF_HIDE_CELLS,
    [TF_HOLDOUT_OBJECTS] = TF_HIDE_ROWS,
    [TF_HOLDOUT_COLUMNS] = TF_HIDE_COLUMNS,
};

/* Marks the objects of one side that have a value. */
static void
mark_filled(const TfSparse *values, guint side, guint8 *is_filled)
{
  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      is_filled[side == TF_ROWS ? row : values->indices[e]] = TRUE;
}

static gboolean
describes_unmeasured(const TfProblem *problem, guint side)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  guint type = side == TF_ROWS ? target->rows : target->columns;
  guint count = side == TF_ROWS ? target->values->rows : target->values->columns;
  g_autofree guint8 *is_measured = g_new0(guint8, count + 1);
  g_autofree guint8 *is_described = g_new0(guint8, count + 1);

  mark_filled(target->values, side, is_measured);
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    if (source != target && source->weight != 0 &&
        (source->rows == type || source->columns == type))
      mark_filled(source->values, source->rows == type ? TF_ROWS : TF_COLUMNS, is_described);
  }
  for (guint object = 0; object < count; object++)
    if (is_described[object] && !is_measured[object])
      return TRUE;
  return FALSE;
}

gboolean
tf_value_holdout_is_due(const TfProblem *problem, TfHoldoutKind kind)
{
  const TfProblemSource *target = tf_problem_get_target(problem);

  if (tf_sparse_count(target->values) / (target->is_symmetric ? 2 : 1) < LEAST_CELLS)
    return FALSE;
  if (kind == TF_HOLDOUT_COLUMNS)
    return !target->is_symmetric && describes_unmeasured(problem, TF_COLUMNS);
  return kind == TF_HOLDOUT_PAIRS || describes_unmeasured(problem, TF_ROWS);
}

static TfHoldout *
make_holdout(const TfProblem *problem, const TfFold *folds, guint64 seed)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  g_autoptr(TfCellSplit) split =
      tf_cell_split_new(target->values, target->is_symmetric, folds, seed);
  TfHoldout *holdout = g_new0(TfHoldout, 1);

  holdout->problem = tf_problem_copy(problem);
  tf_sparse_unref(holdout->problem->sources[problem->target].values);
  holdout->problem->sources[problem->target].values = tf_sparse_ref(split->kept);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    holdout->hidden[kind] = tf_sparse_ref(split->hidden[hidings[kind]]);
    holdout->rows[kind] = tf_sparse_list_rows(holdout->hidden[kind], TRUE);
  }
  return holdout;
}

TfHoldout *
tf_value_holdout_new(const TfProblem *problem, TfHoldoutKind kind, guint fold, guint folds)
{
  TfFold parts[TF_N_HIDINGS] = {{0}};

  parts[hidings[kind]] = (TfFold){fold, folds};
  return make_holdout(problem, parts, problem->fit.seed);
}

TfHoldout *
tf_value_holdout_new_mixed(const TfProblem *problem, guint repeat)
{
  TfFold parts[TF_N_HIDINGS] = {[TF_HIDE_CELLS] = {repeat % TF_MIXED_FOLDS, TF_MIXED_FOLDS}};

  if (tf_value_holdout_is_due(problem, TF_HOLDOUT_OBJECTS))
    parts[TF_HIDE_ROWS] = parts[TF_HIDE_CELLS];
  return make_holdout(problem, parts, (guint64)problem->fit.seed + repeat / TF_MIXED_FOLDS);
}
