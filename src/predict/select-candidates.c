/* Selects the candidates in one pass over the scores, which keeps every known or implied pair and
 * the best new ones. */

#include "config.h"

#include "predict/candidates.h"

#include "base/error.h"
#include "base/parallel.h"
#include "fit/score.h"
#include "matrix/top-k.h"
#include "predict/votes-private.h"

#include <glib/gi18n.h>

#define SCORING_SHARE 0.6 /* of the time; voting takes the rest */
#define N_ROW_KINDS 4     /* annotated or not, and little studied or not */

typedef struct {
  const TfModel *model;
  const TfSparse *known;
  const TfSparse *closed; /* the known and the implied pairs */
  const guint8 *is_little_studied;
  TfQuota quota;
  const TfProgress *progress;
  GMutex lock;  /* guards all below */
  GArray *kept; /* of TfCandidate: the pairs of `closed` and each row's best */
  TfTopK *overall;
  TfTopK *by_column; /* a list for each kind of row and each column */
  guint rows_done;
} Selector;

static void
keep(GArray *kept, TfScoredPair pair, gboolean is_known)
{
  TfCandidate item = {.row = pair.row, .column = pair.column, .score = pair.score};

  item.is_known = is_known;
  g_array_append_val(kept, item);
}

static void
keep_best(GArray *kept, const TfTopK *best)
{
  for (guint list = 0; list < best->n_lists; list++)
    for (guint i = 0; i < best->counts[list]; i++)
      keep(kept, tf_top_k_get(best, list)[i], FALSE);
}

static void
scan_row(Selector *selector, guint row, float *scores)
{
  const TfSparse *closed = selector->closed;
  guint kind = (tf_sparse_count_in_row(closed, row) > 0) +
               2 * (selector->is_little_studied && selector->is_little_studied[row]);
  guint first_list = kind * closed->columns;
  g_autoptr(TfTopK) in_row =
      tf_top_k_new(TF_TOP_K_ANY, 1, MIN(selector->quota.per_row, closed->columns));

  for (gsize at = closed->starts[row]; at < closed->starts[row + 1]; at++) {
    guint column = closed->indices[at];

    keep(selector->kept, (TfScoredPair){row, column, scores[column]},
         tf_sparse_get(selector->known, row, column) != 0);
    scores[column] = NAN; /* which is never among the best */
  }
  for (guint column = 0; column < closed->columns; column++) {
    TfScoredPair pair = {row, column, scores[column]};

    tf_top_k_offer(in_row, 0, pair);
    tf_top_k_offer(selector->by_column, first_list + column, pair);
    tf_top_k_offer(selector->overall, 0, pair);
  }
  keep_best(selector->kept, in_row);
}

static gboolean
scan_block(gsize block, gpointer data, GError **error)
{
  Selector *selector = data;
  gsize columns = selector->known->columns;
  guint first = block * TF_SCORE_BLOCK;
  guint count = MIN(TF_SCORE_BLOCK, selector->known->rows - first);
  g_autofree float *scores = g_new(float, count *columns);
  guint rows[TF_SCORE_BLOCK];

  if (!tf_progress_check(selector->progress, error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    rows[i] = first + i;
  tf_model_score_rows(selector->model, rows, count, scores);
  for (gsize i = 0; i < count * columns; i++)
    if (!isfinite(scores[i]))
      return tf_fail(error, TF_ERROR_DIVERGED,
                     _("The scores are too large to hold. Choose a transform that makes the "
                       "values of “%s” smaller."),
                     tf_problem_get_target(selector->model->problem)->name);

  g_mutex_lock(&selector->lock);
  for (guint i = 0; i < count; i++)
    scan_row(selector, rows[i], scores + i * columns);
  selector->rows_done += count;
  tf_progress_report(selector->progress, NULL, (double)selector->rows_done / selector->known->rows);
  g_mutex_unlock(&selector->lock);
  return TRUE;
}

/* Returns the kept pairs, some of them more than once. */
static GArray *
scan(const TfModel *model, const TfTargetContext *context, TfQuota quota,
     const TfProgress *progress, GError **error)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  g_autoptr(TfSparse) closed = tf_problem_close_target(model->problem);
  gsize n_lists = N_ROW_KINDS * (gsize)known->columns;
  gsize cells = (gsize)known->rows * known->columns;
  gsize most = tf_sparse_count(closed) + MIN(quota.overall, cells) +
               (gsize)known->rows * MIN(quota.per_row, known->columns) +
               n_lists * MIN(quota.per_column, known->rows);
  /* The array has its full size from the start. Growing it would copy it under a lock of the heap,
   * for which the window may be waiting. */
  g_autoptr(GArray) kept = g_array_sized_new(FALSE, FALSE, sizeof(TfCandidate), most);
  g_autoptr(TfTopK) overall = tf_top_k_new(TF_TOP_K_ANY, 1, MIN(quota.overall, cells));
  g_autoptr(TfTopK) by_column =
      tf_top_k_new(TF_TOP_K_ANY, n_lists, MIN(quota.per_column, known->rows));
  Selector selector = {
      .model = model,
      .known = known,
      .closed = closed,
      .is_little_studied = context->is_little_studied,
      .quota = quota,
      .progress = progress,
      .kept = kept,
      .overall = overall,
      .by_column = by_column,
  };

  g_mutex_init(&selector.lock);
  gboolean succeeded = tf_parallel_try((known->rows + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK,
                                       scan_block, &selector, error);
  keep_best(kept, overall);
  keep_best(kept, by_column);
  g_mutex_clear(&selector.lock);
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
tf_candidates_new_with_quota(const TfModel *model, TfQuota quota, const TfProgress *progress,
                             GError **error)
{
  const TfProblem *problem = model->problem;
  const TfProblemSource *target = tf_problem_get_target(problem);
  TfProgress scoring = tf_progress_slice(progress, 0, SCORING_SHARE);
  TfProgress voting = tf_progress_slice(progress, SCORING_SHARE, 1);

  tf_progress_report(progress, _("Ranking the candidates"), 0);
  g_autoptr(TfTargetContext) context = tf_target_context_new(problem);
  GArray *kept = scan(model, context, quota, &scoring, error);
  if (!kept)
    return NULL;

  g_autoptr(TfCandidates) candidates =
      tf_candidates_new_blank(target->name, &problem->types[target->rows],
                              &problem->types[target->columns], model->n_members, 0);
  g_free(candidates->items);
  candidates->context = g_steal_pointer(&context);
  candidates->count = kept->len;
  candidates->items = (TfCandidate *)g_array_free(kept, FALSE);
  tf_candidates_rank(candidates);
  drop_repeats(candidates);

  g_autoptr(TfVoteReference) reference = tf_vote_reference_new(model, candidates);
  if (!tf_votes_compute(reference, candidates->items, candidates->count, &voting, error))
    return NULL;
  return g_steal_pointer(&candidates);
}

TfCandidates *
tf_candidates_new(const TfModel *model, const TfProgress *progress, GError **error)
{
  return tf_candidates_new_with_quota(model, TF_QUOTA_DEFAULT, progress, error);
}

double
tf_candidates_estimate_bytes(const TfSparse *target)
{
  TfQuota quota = TF_QUOTA_DEFAULT;
  double count = (double)tf_sparse_count(target) + (double)quota.per_row * target->rows +
                 (double)N_ROW_KINDS * quota.per_column * target->columns;

  return 2 * sizeof(TfCandidate) * count;
}
