#include "evaluate/evaluation-set.h"

#include "base/argsort.h"
#include "base/random.h"
#include "matrix/reshape.h"
#include "study/fame.h"

typedef struct {
  const TfEvaluationSet *set;
  const guint8 *is_row_judged;
} HitFilter;

static double
keep_hit(guint row, guint column, double value, gpointer data)
{
  const HitFilter *filter = data;

  return value > 0 && filter->is_row_judged[row] && filter->set->is_column_judged[column] &&
         tf_sparse_get(filter->set->skipped, row, column) == 0;
}

static TfSparse *
select_hits(const TfEvaluationSet *set, const TfSparse *answers)
{
  g_autofree guint8 *is_row_judged = g_new0(guint8, answers->rows + 1);

  for (guint i = 0; i < set->rows->len; i++)
    is_row_judged[g_array_index(set->rows, guint, i)] = TRUE;
  return tf_sparse_map(answers, keep_hit, &(HitFilter){set, is_row_judged});
}

static void
divide_by_fame(TfEvaluationSet *set, const TfProblem *problem)
{
  guint count = set->rows->len;
  g_autofree float *fame = tf_fame_measure(problem);
  g_autofree float *sorted = g_new(float, count + 1);

  for (guint i = 0; i < count; i++)
    sorted[i] = fame[g_array_index(set->rows, guint, i)];
  tf_sort_floats(sorted, count);
  if (count == 0 || sorted[0] == sorted[count - 1])
    return;
  for (guint row = 0; row < set->hits->rows; row++)
    set->is_less_studied[row] =
        fame[row] <= sorted[(count - 1) / 2] && fame[row] < sorted[count - 1];
  set->fame = g_steal_pointer(&fame);
}

static guint8 *
draw_groups(guint rows)
{
  TfRandom random = tf_random_make(0, 0);
  g_autofree guint *order = tf_random_permutation(&random, rows);
  guint8 *groups = g_new(guint8, rows + 1);

  for (guint i = 0; i < rows; i++)
    groups[order[i]] = i % TF_JACKKNIFE_GROUPS;
  return groups;
}

static void
skip_diagonal(TfEvaluationSet *set)
{
  g_autoptr(TfSparse) known = set->skipped;
  g_autoptr(TfSparse) diagonal = tf_sparse_new(known->rows, known->rows, known->rows);

  for (guint row = 0; row < known->rows; row++) {
    diagonal->indices[row] = row;
    diagonal->values[row] = 1;
    diagonal->starts[row + 1] = row + 1;
  }
  set->skipped = tf_sparse_union(known, diagonal);
}

static void
count_frequencies(TfEvaluationSet *set, const TfSparse *known, gboolean is_loop)
{
  gboolean has_known_column = FALSE;

  set->frequencies = g_new0(float, known->columns + 1);
  for (gsize e = 0; e < tf_sparse_count(known); e++) {
    set->frequencies[known->indices[e]] += known->values[e] > 0;
    has_known_column |= set->is_column_judged[known->indices[e]];
  }
  if (has_known_column && !is_loop)
    return;
  set->row_frequencies = g_new0(float, known->rows + 1);
  for (guint row = 0; row < known->rows; row++)
    set->row_frequencies[row] = (float)tf_sparse_count_in_row(known, row);
}

TfEvaluationSet *
tf_evaluation_set_new(const TfProblem *problem, GArray *rows, const TfSparse *answers,
                      const TfSparse *undecided, const guint8 *is_column_judged)
{
  g_autoptr(TfSparse) known = tf_problem_close_target(problem);
  TfEvaluationSet *set = g_new0(TfEvaluationSet, 1);

  set->rows = g_array_ref(rows);
  set->is_column_judged = g_new(guint8, known->columns + 1);
  for (guint c = 0; c < known->columns; c++)
    set->is_column_judged[c] = !is_column_judged || is_column_judged[c];
  set->skipped = undecided ? tf_sparse_union(known, undecided) : tf_sparse_ref(known);
  if (tf_problem_has_loop_target(problem))
    skip_diagonal(set);
  set->hits = select_hits(set, answers);
  count_frequencies(set, known, tf_problem_has_loop_target(problem));
  set->copies = tf_problem_get_target(problem)->is_symmetric && rows->len > 0 &&
                        set->is_column_judged[g_array_index(rows, guint, 0)]
                    ? 2
                    : 1;
  set->is_list = problem->question == TF_QUESTION_LIST;
  set->is_less_studied = g_new0(guint8, known->rows + 1);
  divide_by_fame(set, problem);
  set->groups = draw_groups(known->rows);
  return set;
}

void
tf_evaluation_set_free(TfEvaluationSet *set)
{
  g_array_unref(set->rows);
  g_free(set->is_column_judged);
  tf_sparse_unref(set->skipped);
  tf_sparse_unref(set->hits);
  g_free(set->frequencies);
  g_free(set->row_frequencies);
  g_free(set->fame);
  g_free(set->is_less_studied);
  g_free(set->groups);
  g_free(set);
}
