#include "config.h"

#include "evaluate/holdout.h"

#include "base/random.h"
#include "fit/kernel/new-columns.h"
#include "matrix/reshape.h"

#include <glib/gi18n.h>

#define LEAST_ASSOCIATIONS 10
#define LEAST_MEMBERS 3

#define SAMPLED_SHARE 0.1
#define LEAST_SAMPLED_COLUMNS 100
#define COLUMN_STREAM 0xc01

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
  if (tf_problem_get_target(problem)->is_symmetric)
    associations /= 2;
  return associations >=
         (problem->question == TF_QUESTION_LIST ? LEAST_MEMBERS : LEAST_ASSOCIATIONS);
}

gboolean
tf_holdout_kind_applies(const TfProblem *problem, TfHoldoutKind kind)
{
  if (kind != TF_HOLDOUT_COLUMNS)
    return kind == TF_HOLDOUT_PAIRS || problem->question != TF_QUESTION_LIST;
  if (problem->question != TF_QUESTION_ASSOCIATIONS)
    return FALSE;

  g_autofree guint8 *is_new = tf_new_columns_mark(problem);
  return memchr(is_new, TRUE, tf_problem_get_target(problem)->values->columns) != NULL;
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

typedef struct {
  const guint8 *is_row_chosen;
  const guint8 *is_column_judged;
} Choice;

static double
keep_chosen(guint row, guint column, double value, gpointer data)
{
  const Choice *choice = data;

  return value > 0 && choice->is_row_chosen[row] && choice->is_column_judged[column] ? value : 0;
}

/* Takes ownership of `split`. `kinds` says under which kind each row is evaluated, with
 * TF_N_HOLDOUT_KINDS for none. */
static TfHoldout *
make_holdout(const TfProblem *problem, TfTargetSplit *split, const guint8 *kinds)
{
  TfHoldout *holdout = g_new0(TfHoldout, 1);
  g_autofree guint8 *is_chosen = g_new0(guint8, split->known->rows + 1);

  holdout->problem = make_problem(problem, split);
  holdout->split = split;
  holdout->is_column_judged = g_memdup2(split->is_judged[TF_COLUMNS], split->known->columns);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    holdout->rows[kind] = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint row = 0; row < split->known->rows; row++) {
      is_chosen[row] = split->is_judged[TF_ROWS][row] && kinds[row] == kind;
      if (is_chosen[row])
        g_array_append_val(holdout->rows[kind], row);
    }
    holdout->hidden[kind] =
        tf_sparse_map(split->hidden, keep_chosen, &(Choice){is_chosen, holdout->is_column_judged});
  }
  return holdout;
}

/* In a hold-out of pairs every annotated row is evaluated, even one that lost no pair, because its
 * unknown pairs also compete for the top of the list. Around a list, all other rows do. A member
 * leaves all lists at once, or another list would give it away. */
static TfHoldout *
hide_rows_and_pairs(const TfProblem *problem, TfFold objects, TfFold pairs, guint64 seed)
{
  gboolean is_list = problem->question == TF_QUESTION_LIST;
  g_autoptr(TfSparse) target = tf_problem_close_target(problem);
  TfTargetSplit *split =
      tf_target_split_new(problem, is_list ? pairs : objects, is_list ? (TfFold){0} : pairs, seed);
  g_autofree guint8 *kinds = g_new0(guint8, target->rows + 1);

  for (guint row = 0; row < target->rows; row++) {
    gboolean competes = pairs.count > 0 && (is_list || tf_sparse_count_in_row(target, row) > 0);

    kinds[row] = split->is_row_hidden[row] && !is_list ? TF_HOLDOUT_OBJECTS
                 : competes                            ? TF_HOLDOUT_PAIRS
                                                       : TF_N_HOLDOUT_KINDS;
  }
  if (tf_problem_has_loop_target(problem)) {
    g_autofree guint *links = tf_sparse_count_in_columns(target);

    for (guint object = 0; object < target->columns; object++)
      split->is_judged[TF_COLUMNS][object] &= links[object] > 0 && !split->is_row_hidden[object];
  }
  return make_holdout(problem, split, kinds);
}

static TfHoldout *
hide_columns(const TfProblem *problem, TfFold columns)
{
  TfTargetSplit *split = tf_target_split_new_of_columns(problem, columns, problem->fit.seed);
  g_autofree guint *known = tf_sparse_count_in_columns(split->known);
  g_autofree guint *hidden = tf_sparse_count_in_columns(split->hidden);
  g_autofree guint8 *kinds = g_new0(guint8, split->known->rows + 1);

  for (guint column = 0; column < split->known->columns; column++)
    split->is_judged[TF_COLUMNS][column] &= known[column] == 0 && hidden[column] > 0;
  for (guint row = 0; row < split->known->rows; row++)
    kinds[row] =
        tf_sparse_count_in_row(split->known, row) > 0 ? TF_HOLDOUT_COLUMNS : TF_N_HOLDOUT_KINDS;
  return make_holdout(problem, split, kinds);
}

TfHoldout *
tf_holdout_new(const TfProblem *problem, TfHoldoutKind kind, guint fold, guint folds)
{
  TfFold parts[TF_N_HOLDOUT_KINDS] = {{0}};

  parts[kind] = (TfFold){fold, folds};
  if (kind == TF_HOLDOUT_COLUMNS)
    return hide_columns(problem, parts[kind]);
  return hide_rows_and_pairs(problem, parts[TF_HOLDOUT_OBJECTS], parts[TF_HOLDOUT_PAIRS],
                             problem->fit.seed);
}

TfHoldout *
tf_holdout_new_mixed(const TfProblem *problem, guint repeat)
{
  TfFold fold = {repeat % TF_MIXED_FOLDS, TF_MIXED_FOLDS};

  return hide_rows_and_pairs(problem, fold, fold,
                             (guint64)problem->fit.seed + repeat / TF_MIXED_FOLDS);
}

static double
keep_judged(guint row, guint column, double value, gpointer is_judged)
{
  return ((const guint8 *)is_judged)[column] ? value : 0;
}

void
tf_holdout_sample_columns(TfHoldout *holdout, double most_pairs)
{
  guint count = holdout->hidden[TF_HOLDOUT_PAIRS]->columns;
  double rows = 0, judged = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    rows += holdout->rows[kind]->len;
  for (guint column = 0; column < count; column++)
    judged += holdout->is_column_judged[column];
  if (rows * judged <= most_pairs)
    return;

  TfRandom random = tf_random_make(holdout->problem->fit.seed, COLUMN_STREAM);
  g_autofree guint *order = tf_random_permutation(&random, count);
  double left = MAX(SAMPLED_SHARE * most_pairs / rows, LEAST_SAMPLED_COLUMNS);
  for (guint i = 0; i < count; i++) {
    holdout->is_column_judged[order[i]] &= left > 0;
    left -= holdout->is_column_judged[order[i]];
  }
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_autoptr(TfSparse) all = holdout->hidden[kind];

    holdout->hidden[kind] = tf_sparse_map(all, keep_judged, holdout->is_column_judged);
  }
}

gboolean
tf_holdout_is_usable(const TfHoldout *holdout)
{
  gsize hidden = 0;

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    hidden += tf_sparse_count(holdout->hidden[kind]);
  return hidden > 0 && tf_sparse_count(tf_problem_get_target(holdout->problem)->values) > 0;
}

void
tf_holdout_free(TfHoldout *holdout)
{
  tf_problem_unref(holdout->problem);
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    g_clear_pointer(&holdout->rows[kind], g_array_unref);
    g_clear_pointer(&holdout->hidden[kind], tf_sparse_unref);
  }
  g_free(holdout->is_column_judged);
  g_clear_pointer(&holdout->split, tf_target_split_free);
  g_free(holdout);
}
