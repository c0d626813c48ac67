/* One pass over the scores that keeps every known pair and the best new ones. Time grows with the
 * whole target; memory with the quota and one block of scores per thread. */

#include "config.h"

#include "predict/candidates.h"

#include "base/error.h"
#include "base/parallel.h"
#include "fit/score.h"
#include "predict/top-pairs.h"
#include "predict/votes.h"

#include <glib/gi18n.h>

#define SCORING_SHARE 0.6 /* of the time; voting takes the rest */

typedef struct {
  const TfModel *model;
  const TfSparse *known;
  TfQuota quota;
  const TfWork *work;
  GMutex lock;  /* guards all below */
  GArray *kept; /* of TfCandidate: the known pairs and each row's best */
  TfBest overall;
  TfBest *by_column; /* for the rows without a known pair, then for those with one */
  guint rows_done;
} Harvest;

static void
keep(GArray *kept, TfScoredPair pair, gboolean is_known)
{
  TfCandidate item = {.row = pair.row, .column = pair.column, .score = pair.score};

  item.is_known = is_known;
  g_array_append_val(kept, item);
}

static void
keep_best(GArray *kept, TfBest *best)
{
  tf_best_trim(best);
  for (gsize i = 0; i < best->count; i++)
    keep(kept, best->pairs[i], FALSE);
  tf_best_clear(best);
}

static void
sift_row(Harvest *harvest, guint row, float *scores)
{
  const TfSparse *known = harvest->known;
  TfBest *by_column = harvest->by_column + (tf_sparse_row_count(known, row) ? known->columns : 0);
  TfBest in_row = tf_best_make(harvest->quota.per_row);

  for (gsize at = known->starts[row]; at < known->starts[row + 1]; at++) {
    guint column = known->indices[at];

    keep(harvest->kept, (TfScoredPair){row, column, scores[column]}, TRUE);
    scores[column] = NAN; /* which is never among the best */
  }
  for (guint column = 0; column < known->columns; column++) {
    TfScoredPair pair = {row, column, scores[column]};

    tf_best_offer(&in_row, pair);
    tf_best_offer(&by_column[column], pair);
    tf_best_offer(&harvest->overall, pair);
  }
  keep_best(harvest->kept, &in_row);
}

static gboolean
sift_block(gsize block, gpointer data, GError **error)
{
  Harvest *harvest = data;
  gsize columns = harvest->known->columns;
  guint first = block * TF_SCORE_BLOCK;
  guint count = MIN(TF_SCORE_BLOCK, harvest->known->rows - first);
  g_autofree float *scores = g_new(float, count *columns);
  guint rows[TF_SCORE_BLOCK];

  if (!tf_work_check(harvest->work, error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    rows[i] = first + i;
  tf_model_score_rows(harvest->model, rows, count, scores);
  for (gsize i = 0; i < count * columns; i++)
    if (!isfinite(scores[i]))
      return tf_fail(error, TF_ERROR_DIVERGED,
                     _("The scores are too large to hold. Choose a transform that makes the "
                       "values of “%s” smaller."),
                     tf_problem_get_target(harvest->model->problem)->name);

  g_mutex_lock(&harvest->lock);
  for (guint i = 0; i < count; i++)
    sift_row(harvest, rows[i], scores + i * columns);
  harvest->rows_done += count;
  tf_work_report(harvest->work, NULL, (double)harvest->rows_done / harvest->known->rows);
  g_mutex_unlock(&harvest->lock);
  return TRUE;
}

/* The kept pairs, some of them more than once. */
static GArray *
sift(const TfModel *model, TfQuota quota, const TfWork *work, GError **error)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  gsize n_lists = 2 * (gsize)known->columns;
  gsize cells = (gsize)known->rows * known->columns;
  gsize most = tf_sparse_count(known) + MIN(quota.overall, cells) +
               (gsize)known->rows * MIN(quota.per_row, known->columns) +
               n_lists * MIN(quota.per_column, known->rows);
  /* Growing it would copy it under a lock of the heap, for which the window may be waiting. */
  g_autoptr(GArray) kept = g_array_sized_new(FALSE, FALSE, sizeof(TfCandidate), most);
  g_autofree TfBest *by_column = g_new(TfBest, n_lists);
  Harvest harvest = {
      .model = model,
      .known = known,
      .quota = quota,
      .work = work,
      .kept = kept,
      .overall = tf_best_make(MIN(quota.overall, cells)),
      .by_column = by_column,
  };

  g_mutex_init(&harvest.lock);
  for (gsize i = 0; i < n_lists; i++)
    by_column[i] = tf_best_make(MIN(quota.per_column, known->rows));
  gboolean succeeded = tf_parallel_try((known->rows + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK,
                                       sift_block, &harvest, error);
  keep_best(kept, &harvest.overall);
  for (gsize i = 0; i < n_lists; i++)
    keep_best(kept, &by_column[i]);
  g_mutex_clear(&harvest.lock);
  return succeeded ? g_steal_pointer(&kept) : NULL;
}

/* Once they are ranked, the copies of a pair lie side by side. */
static void
drop_repeats(TfCandidates *candidates)
{
  TfCandidate *items = candidates->items;
  gsize count = 0;

  for (gsize i = 0; i < candidates->count; i++)
    if (count == 0 || items[i].row != items[count - 1].row ||
        items[i].column != items[count - 1].column)
      items[count++] = items[i];
  candidates->count = count;
  candidates->items = g_renew(TfCandidate, items, MAX(count, 1));
}

TfCandidates *
tf_candidates_new_with_quota(const TfModel *model, TfQuota quota, const TfWork *work,
                             GError **error)
{
  const TfProblem *problem = model->problem;
  const TfProblemSource *target = tf_problem_get_target(problem);
  TfWork scoring = tf_work_part(work, 0, SCORING_SHARE);
  TfWork voting = tf_work_part(work, SCORING_SHARE, 1);

  tf_work_report(work, _("Ranking the candidates"), 0);
  GArray *kept = sift(model, quota, &scoring, error);
  if (!kept)
    return NULL;

  g_autoptr(TfCandidates) candidates =
      tf_candidates_new_blank(target->name, &problem->types[target->rows],
                              &problem->types[target->columns], model->n_members, 0);
  g_free(candidates->items);
  candidates->count = kept->len;
  candidates->items = (TfCandidate *)g_array_free(kept, FALSE);
  tf_candidates_rank(candidates);
  drop_repeats(candidates);

  g_autoptr(TfJury) jury = tf_jury_new(model, candidates);
  if (!tf_jury_judge(jury, candidates->items, candidates->count, &voting, error))
    return NULL;
  return g_steal_pointer(&candidates);
}

TfCandidates *
tf_candidates_new(const TfModel *model, const TfWork *work, GError **error)
{
  return tf_candidates_new_with_quota(model, TF_QUOTA_DEFAULT, work, error);
}
