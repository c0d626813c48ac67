#include "evaluate/unannotated-rates-private.h"

#include "evaluate/ranking-metrics.h"
#include "evaluate/score-sample-private.h"
#include "fit/kernel/new-columns.h"
#include "matrix/reshape.h"
#include "study/fame.h"

#define SAMPLED_PAIRS 2000000
#define HITS_PER_GROUP 10 /* of blocks, so that its counts can be compared */

static double
average(const float *values, const GArray *rows)
{
  double sum = 0;

  for (guint i = 0; i < rows->len; i++)
    sum += values[g_array_index(rows, guint, i)];
  return sum / rows->len;
}

/* Returns a new array with the sampled pairs down to each block, times `weight`. The pairs below
 * every hit join the last block. */
static double *
count_by_block(const GArray *blocks, const TfScoreSample *sample, double weight)
{
  double *counts = g_new0(double, blocks->len + 1);
  guint b = 0;

  for (gsize i = sample->count; i-- > 0;) {
    while (b + 1 < blocks->len && sample->scores[i] < g_array_index(blocks, TfRankBlock, b).score)
      b++;
    counts[b] += weight;
  }
  return counts;
}

static void
add_misses(GArray *blocks, const double *counts, double likeness)
{
  for (guint first = 0, end = 0; first < blocks->len; first = end) {
    double hits = 0, hidden = 0, unannotated = 0;

    for (; end < blocks->len && hits < HITS_PER_GROUP; end++) {
      const TfRankBlock *block = &g_array_index(blocks, TfRankBlock, end);

      hits += block->hits;
      hidden += block->hits + block->tied + block->above;
      unannotated += counts[end];
    }

    double missed_share = unannotated > 0 ? 1 - likeness * MIN(hidden / unannotated, 1) : 0;
    for (guint b = first; b < end; b++) {
      TfRankBlock *block = &g_array_index(blocks, TfRankBlock, b);

      block->above = (block->above + missed_share * counts[b]) / likeness;
      block->tied /= likeness;
    }
  }
}

/* The objects of one side of the target, and the pairs on which the unannotated ones are scored. */
typedef struct {
  const GArray *hidden;
  const GArray *unannotated;
  guint annotated;
  const float *fame;
  const GArray *rows;
  const guint8 *is_column_scored;
} Side;

static void
correct(GArray *blocks, const TfModel *held_out, const TfSparse *known, const Side *side)
{
  if (side->unannotated->len == 0)
    return;

  g_auto(TfScoreSample) sample =
      tf_score_sample_make(held_out, side->rows, SAMPLED_PAIRS, known, side->is_column_scored);
  double hidden_share = (double)side->hidden->len / side->annotated;
  g_autofree double *counts =
      count_by_block(blocks, &sample, hidden_share / TF_UNFOUND_SHARE / sample.share);
  add_misses(
      blocks, counts,
      fmin(exp(average(side->fame, side->unannotated) - average(side->fame, side->hidden)), 1));
}

static GArray *
list_marked(const guint8 *is_marked, guint count)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < count; i++)
    if (is_marked[i])
      g_array_append_val(list, i);
  return list;
}

static float *
measure_fame_of_columns(const TfProblem *problem)
{
  g_autoptr(TfProblem) turned = tf_problem_copy(problem);
  TfProblemSource *target = &turned->sources[turned->target];
  g_autoptr(TfSparse) values = target->values;

  target->rows = target->columns;
  target->columns = tf_problem_get_target(problem)->rows;
  target->values = tf_sparse_transpose(values);
  return tf_fame_measure(turned);
}

static void
correct_columns(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                const TfProblem *whole, const TfSparse *known)
{
  g_autofree guint8 *is_new = tf_new_columns_mark(whole);
  g_autofree guint8 *is_known = tf_known_columns_mark(known);
  g_autoptr(GArray) hidden = list_marked(holdout->is_column_judged, known->columns);
  g_autoptr(GArray) unannotated = list_marked(is_new, known->columns);
  g_autoptr(GArray) annotated = list_marked(is_known, known->columns);
  g_autofree float *fame = measure_fame_of_columns(whole);

  correct(blocks, held_out, known,
          &(Side){hidden, unannotated, annotated->len, fame, holdout->rows[TF_HOLDOUT_COLUMNS],
                  is_new});
}

void
tf_unannotated_rates_correct(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                             TfHoldoutKind kind, const TfProblem *whole)
{
  g_autoptr(TfSparse) known = tf_problem_close_target(whole);

  if (kind == TF_HOLDOUT_COLUMNS) {
    correct_columns(blocks, held_out, holdout, whole, known);
    return;
  }

  g_autoptr(GArray) unannotated = tf_sparse_list_rows(known, FALSE);
  g_autofree float *fame = tf_fame_measure(whole);
  correct(blocks, held_out, known,
          &(Side){holdout->rows[kind], unannotated, known->rows - unannotated->len, fame,
                  unannotated, holdout->is_column_judged});
}
