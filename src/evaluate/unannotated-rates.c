#include "evaluate/unannotated-rates-private.h"

#include "evaluate/ranking-metrics.h"
#include "evaluate/score-sample-private.h"
#include "matrix/reshape.h"

#define SAMPLED_PAIRS 2000000

/* Rows that await their first annotation, for each that has one. For human genes, experiments added
 * a third in seven years alone. */
#define UNFOUND_SHARE 0.5

void
tf_unannotated_rates_correct(GArray *blocks, const TfModel *held_out, const TfHoldout *holdout,
                             const TfProblem *whole)
{
  g_autoptr(TfSparse) known = tf_problem_close_target(whole);
  g_autoptr(GArray) rows = tf_sparse_list_rows(known, FALSE);
  g_auto(TfScoreSample) sample =
      tf_score_sample_make(held_out, rows, SAMPLED_PAIRS, known, holdout->is_column_judged);
  double hidden_share = (double)holdout->rows[TF_HOLDOUT_OBJECTS]->len / (known->rows - rows->len);
  gsize left = sample.count;

  /* The pairs below every hit join the last block. */
  for (guint b = 0; b < blocks->len; b++) {
    TfRankBlock *block = &g_array_index(blocks, TfRankBlock, b);

    for (; left > 0 && (b + 1 == blocks->len || sample.scores[left - 1] >= block->score); left--)
      block->above += hidden_share / UNFOUND_SHARE / sample.share;
  }
}
