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
#define MOST_WHOLE_LISTS 20

/* The best new pairs in one direction. The lists hold each score times `sign`. */
typedef struct {
  float sign;
  TfTopK *overall;
  TfTopK *by_column; /* a list for each kind of row and each column */
} Extreme;

typedef struct {
  const TfModel *model;
  const TfSparse *known;
  const TfSparse *closed; /* the known and the implied pairs */
  const guint8 *is_little_studied;
  gboolean is_loop;
  gboolean is_symmetric;
  TfQuota quota;
  const TfProgress *progress;
  GMutex lock;  /* guards all below */
  GArray *kept; /* of TfCandidate: the pairs of `closed` and each row's best */
  Extreme extremes[2];
  guint n_extremes;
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
keep_best(GArray *kept, const TfTopK *best, float sign)
{
  for (guint list = 0; list < best->n_lists; list++)
    for (guint i = 0; i < best->counts[list]; i++) {
      TfScoredPair pair = tf_top_k_get(best, list)[i];

      pair.score *= sign;
      keep(kept, pair, FALSE);
    }
}

/* Returns the first of the lists in `by_column` for the kind of `row`. */
static guint
get_first_list(const Selector *selector, guint row)
{
  guint kind = (tf_sparse_count_in_row(selector->closed, row) > 0) +
               2 * (selector->is_little_studied && selector->is_little_studied[row]);

  return kind * selector->closed->columns;
}

static void
offer_row(Selector *selector, const Extreme *extreme, guint row, guint first_column,
          const float *scores)
{
  guint columns = selector->closed->columns;
  guint first_list = get_first_list(selector, row);
  g_autoptr(TfTopK) in_row = tf_top_k_new(TF_TOP_K_ANY, 1, MIN(selector->quota.per_row, columns));

  for (guint column = first_column; column < columns; column++) {
    TfScoredPair pair = {row, column, extreme->sign * scores[column]};

    if (selector->is_loop)
      tf_top_k_offer(extreme->by_column, get_first_list(selector, column) + row, pair);
    else
      tf_top_k_offer(in_row, 0, pair);
    tf_top_k_offer(extreme->by_column, first_list + column, pair);
    tf_top_k_offer(extreme->overall, 0, pair);
  }
  keep_best(selector->kept, in_row, extreme->sign);
}

static void
scan_row(Selector *selector, guint row, float *scores)
{
  const TfSparse *closed = selector->closed;
  guint first_column = selector->is_symmetric ? row + 1 : 0;

  for (gsize at = closed->starts[row]; at < closed->starts[row + 1]; at++) {
    guint column = closed->indices[at];

    if (column >= first_column)
      keep(selector->kept, (TfScoredPair){row, column, scores[column]},
           tf_sparse_get(selector->known, row, column) != 0);
    scores[column] = NAN; /* which is never among the best */
  }
  if (selector->is_loop)
    scores[row] = NAN;
  for (guint i = 0; i < selector->n_extremes; i++)
    offer_row(selector, &selector->extremes[i], row, first_column, scores);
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
                     _("The scores could not be computed, as happens when they are too large to "
                       "hold. Choose a transform that makes the values of “%s” smaller."),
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
  const TfProblemSource *target = tf_problem_get_target(model->problem);
  const TfSparse *known = target->values;
  g_autoptr(TfSparse) closed = tf_problem_close_target(model->problem);
  gboolean is_loop = tf_problem_has_loop_target(model->problem);
  guint n_extremes = model->problem->question == TF_QUESTION_MEASUREMENTS ? 2 : 1;
  gsize n_lists = N_ROW_KINDS * (gsize)known->columns;
  gsize overall = MIN(quota.overall / n_extremes, (gsize)known->rows * known->columns);
  guint per_list = MIN(is_loop ? quota.per_row : quota.per_column, known->rows);
  gsize most =
      overall + (gsize)known->rows * MIN(quota.per_row, known->columns) + n_lists * per_list;
  /* The array has its full size from the start. Growing it would copy it under a lock of the heap,
   * for which the window may be waiting. */
  g_autoptr(GArray) kept = g_array_sized_new(FALSE, FALSE, sizeof(TfCandidate),
                                             tf_sparse_count(closed) + n_extremes * most);
  Selector selector = {
      .model = model,
      .known = known,
      .closed = closed,
      .is_little_studied = context->is_little_studied,
      .is_loop = is_loop,
      .is_symmetric = target->is_symmetric,
      .quota = quota,
      .progress = progress,
      .kept = kept,
      .n_extremes = n_extremes,
  };

  for (guint i = 0; i < n_extremes; i++)
    selector.extremes[i] = (Extreme){i == 0 ? 1 : -1, tf_top_k_new(TF_TOP_K_ANY, 1, overall),
                                     tf_top_k_new(TF_TOP_K_ANY, n_lists, per_list)};
  g_mutex_init(&selector.lock);
  gboolean succeeded = tf_parallel_try((known->rows + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK,
                                       scan_block, &selector, error);
  for (Extreme *extreme = selector.extremes; extreme < selector.extremes + n_extremes; extreme++) {
    keep_best(kept, extreme->overall, extreme->sign);
    keep_best(kept, extreme->by_column, extreme->sign);
    tf_top_k_free(extreme->overall);
    tf_top_k_free(extreme->by_column);
  }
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

  g_autoptr(TfCandidates) candidates = tf_candidates_new_blank(
      target->name, &problem->types[target->rows], &problem->types[target->columns],
      tf_question_has_votes(problem->question) ? model->n_members : 0, 0);
  g_free(candidates->items);
  candidates->question = problem->question;
  candidates->is_symmetric = target->is_symmetric;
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
  const TfSparse *target = tf_problem_get_target(model->problem)->values;
  TfQuota quota = TF_QUOTA_DEFAULT;

  if (model->problem->question == TF_QUESTION_LIST)
    quota.overall = MAX(quota.overall, target->rows * MIN(target->columns, MOST_WHOLE_LISTS));
  return tf_candidates_new_with_quota(model, quota, progress, error);
}

double
tf_candidates_estimate_bytes(const TfSparse *target)
{
  TfQuota quota = TF_QUOTA_DEFAULT;
  double count = (double)tf_sparse_count(target) + (double)quota.per_row * target->rows +
                 (double)N_ROW_KINDS * quota.per_column * target->columns;

  return 2 * sizeof(TfCandidate) * count;
}
