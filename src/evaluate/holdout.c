#include "config.h"

#include "evaluate/holdout.h"

#include "fit/ensemble/target-split.h"
#include "matrix/reshape.h"

#include <glib/gi18n.h>

#define LEAST_ASSOCIATIONS 10

const TfChoice tf_holdout_kind_choices[] = {
    {"pairs", N_("Hidden pairs"),
     N_("Some known associations are hidden, which tests the predictions for objects that are "
        "already annotated.")},
    {"objects", N_("Hidden objects"),
     N_("All associations of some objects are hidden, which tests the predictions for objects "
        "with no annotation.")},
    {"columns", N_("Hidden columns"),
     N_("All associations of some columns are hidden, which tests the predictions for columns "
        "with no known pair.")},
    {0},
};

gboolean
tf_holdout_is_possible(const TfProblem *problem)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  gsize associations = 0;

  for (gsize e = 0; e < tf_sparse_count(target); e++)
    associations += target->values[e] > 0;
  return associations >= LEAST_ASSOCIATIONS;
}

static double
keep_partly_hidden(guint row, guint column, double value, gpointer is_row_hidden)
{
  return value > 0 && !((const gboolean *)is_row_hidden)[row] ? value : 0;
}

static double
keep_wholly_hidden(guint row, guint column, double value, gpointer is_row_hidden)
{
  return value > 0 && ((const gboolean *)is_row_hidden)[row] ? value : 0;
}

static TfProblem *
make_problem(const TfProblem *whole, const TfTargetSplit *split)
{
  TfProblem *problem = tf_problem_copy(whole);
  TfAnnotations *annotations = &problem->annotations;

  tf_sparse_unref(problem->sources[problem->target].values);
  problem->sources[problem->target].values = tf_sparse_ref(split->listed);
  if (split->direct) {
    g_clear_pointer(&annotations->direct, tf_sparse_unref);
    g_clear_pointer(&annotations->implied, tf_sparse_unref);
    annotations->direct = tf_sparse_ref(split->direct);
    annotations->implied = tf_sparse_without(split->known, split->listed);
  }
  return problem;
}

/* In a hold-out of pairs every annotated row is evaluated, even one that lost no pair, because its
 * unknown pairs also compete for the top of the list. */
static TfHoldout *
make_holdout(const TfProblem *problem, TfFold objects, TfFold pairs, guint64 seed)
{
  g_autoptr(TfSparse) target = tf_problem_close_target(problem);
  g_autoptr(TfTargetSplit) split = tf_target_split_new(problem, objects, pairs, seed);
  TfHoldout *holdout = g_new0(TfHoldout, 1);

  holdout->problem = make_problem(problem, split);
  holdout->hidden[TF_HOLDOUT_PAIRS] =
      tf_sparse_map(split->hidden, keep_partly_hidden, split->is_row_hidden);
  holdout->hidden[TF_HOLDOUT_OBJECTS] =
      tf_sparse_map(split->hidden, keep_wholly_hidden, split->is_row_hidden);
  holdout->is_column_judged = g_steal_pointer(&split->is_judged[TF_COLUMNS]);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    holdout->rows[kind] = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < target->rows; row++) {
    if (!split->is_judged[TF_ROWS][row])
      continue;
    if (split->is_row_hidden[row])
      g_array_append_val(holdout->rows[TF_HOLDOUT_OBJECTS], row);
    else if (pairs.count > 0 && tf_sparse_count_in_row(target, row) > 0)
      g_array_append_val(holdout->rows[TF_HOLDOUT_PAIRS], row);
  }
  return holdout;
}

TfHoldout *
tf_holdout_new(const TfProblem *problem, TfHoldoutKind kind, guint fold, guint folds)
{
  TfFold parts[TF_N_HOLDOUT_KINDS] = {{0}};

  parts[kind] = (TfFold){fold, folds};
  return make_holdout(problem, parts[TF_HOLDOUT_OBJECTS], parts[TF_HOLDOUT_PAIRS],
                      problem->fit.seed);
}

TfHoldout *
tf_holdout_new_mixed(const TfProblem *problem, guint repeat)
{
  TfFold fold = {repeat % TF_MIXED_FOLDS, TF_MIXED_FOLDS};

  return make_holdout(problem, fold, fold, (guint64)problem->fit.seed + repeat / TF_MIXED_FOLDS);
}

gboolean
tf_holdout_is_usable(const TfHoldout *holdout)
{
  return tf_sparse_count(tf_problem_get_target(holdout->problem)->values) > 0 &&
         (tf_sparse_count(holdout->hidden[TF_HOLDOUT_PAIRS]) > 0 ||
          tf_sparse_count(holdout->hidden[TF_HOLDOUT_OBJECTS]) > 0);
}

void
tf_holdout_free(TfHoldout *holdout)
{
  tf_problem_unref(holdout->problem);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_array_unref(holdout->rows[kind]);
    g_clear_pointer(&holdout->hidden[kind], tf_sparse_unref);
  }
  g_free(holdout->is_column_judged);
  g_free(holdout);
}
