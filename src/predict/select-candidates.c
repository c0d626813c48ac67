/* Selects the candidates in one pass over the scores, which keeps every known or implied pair and
 * the best new ones. */

#include "config.h"

#include "predict/candidates.h"

#include "base/error.h"
#include "base/parallel.h"
#include "fit/score.h"
#include "fit/shortlist.h"
#include "matrix/reshape.h"
#include "predict/best-pairs-private.h"
#include "predict/votes-private.h"

#include <glib/gi18n.h>

#define SCORING_SHARE 0.8 /* of the time; voting takes the rest */
#define MOST_WHOLE_LISTS 20
#define BLOCKS_PER_THREAD 4 /* in a wave, whose scores wait for the sink */

typedef struct {
  const TfModel *model;
  const TfShortlister *shortlister; /* or NULL */
  TfBestPairs *best;
  const GArray *rows;
  guint first; /* the first row of the wave */
  float *wave; /* all scores of its rows; or NULL if there is no sink */
  const TfScoreSink *sink;
  float *finished;  /* the scores of the wave before, which the sink takes meanwhile */
  guint n_finished; /* its rows */
  const TfProgress *progress;
  gint rows_done;
} Scan;

static gboolean
require_finite(const TfModel *model, const float *scores, gsize count, GError **error)
{
  guint finite = 0;

  for (gsize i = 0; i < count; i++)
    finite += fabsf(scores[i]) <= FLT_MAX;
  return finite == (guint)count ||
         tf_fail(error, TF_ERROR_DIVERGED,
                 _("The scores could not be computed, as happens when they are too large to "
                   "hold. Choose a transform that makes the values of “%s” smaller."),
                 tf_problem_get_target(model->problem)->name);
}

static gboolean
scan_shortlists(const Scan *scan, const guint *rows, guint count, GError **error)
{
  g_autoptr(TfSparse) listed = tf_shortlister_score(scan->shortlister, rows, count);
  g_autofree float *scores = g_new0(float, tf_sparse_count(listed) + 1);
  TfScoredRow scored[TF_SCORE_BLOCK];

  for (gsize e = 0; e < tf_sparse_count(listed); e++)
    scores[e] = (float)listed->values[e];
  if (!require_finite(scan->model, scores, tf_sparse_count(listed), error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    scored[i] = (TfScoredRow){rows[i], tf_sparse_count_in_row(listed, i),
                              listed->indices + listed->starts[i], scores + listed->starts[i]};
  tf_best_pairs_offer(scan->best, scored, count);
  return TRUE;
}

/* The candidates of shortlists stay the same if a sink wants all scores. */
static gboolean
scan_all(const Scan *scan, const guint *rows, guint count, GError **error)
{
  gsize columns = tf_problem_get_target(scan->model->problem)->values->columns;
  g_autofree float *own = scan->wave ? NULL : g_new(float, count *columns);
  float *scores = scan->wave ? scan->wave + (rows[0] - scan->first) * columns : own;
  TfScoredRow scored[TF_SCORE_BLOCK];

  tf_model_score_rows(scan->model, rows, count, scores);
  if (!require_finite(scan->model, scores, count * columns, error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    scored[i] = (TfScoredRow){rows[i], (guint)columns, NULL, scores + i * columns};
  if (!scan->shortlister)
    tf_best_pairs_offer(scan->best, scored, count);
  return TRUE;
}

static gboolean
scan_block(Scan *scan, gsize block, GError **error)
{
  gsize first = scan->first + block * TF_SCORE_BLOCK;
  const guint *rows = &g_array_index(scan->rows, guint, first);
  guint count = (guint)MIN(TF_SCORE_BLOCK, scan->rows->len - first);

  if (!tf_progress_check(scan->progress, error) ||
      (scan->shortlister && !scan_shortlists(scan, rows, count, error)) ||
      ((scan->wave || !scan->shortlister) && !scan_all(scan, rows, count, error)))
    return FALSE;
  tf_progress_report(scan->progress, NULL,
                     ((double)g_atomic_int_add(&scan->rows_done, (int)count) + count) /
                         scan->rows->len);
  return TRUE;
}

static void
pass_on(const Scan *scan, guint end)
{
  if (scan->sink && scan->n_finished > 0)
    scan->sink->take(end - scan->n_finished, scan->n_finished, scan->finished, scan->sink->data);
}

static gboolean
run_task(gsize index, gpointer data, GError **error)
{
  Scan *scan = data;

  if (index == 0)
    pass_on(scan, scan->first);
  return index == 0 || scan_block(scan, index - 1, error);
}

/* Returns the kept pairs, some of them more than once. */
static GArray *
scan_target(const TfModel *model, const TfTargetContext *context, const TfCandidateChoice *choice,
            const TfProgress *progress, GError **error)
{
  const TfSparse *known = tf_problem_get_target(model->problem)->values;
  const TfScoreSink *sink = choice->sink;
  g_autoptr(TfBestPairs) best = tf_best_pairs_new(model->problem, context, choice->quota);
  g_autoptr(TfShortlister) shortlister = choice->uses_shortlists ? tf_shortlister_new(model) : NULL;
  g_autoptr(GArray) rows = tf_list_range(known->rows);
  guint step =
      MIN(sink ? BLOCKS_PER_THREAD * TF_SCORE_BLOCK * tf_parallel_get_threads() : G_MAXUINT,
          known->rows);
  gsize cells = (gsize)step * known->columns;
  g_autofree float *waves = sink ? g_new(float, 2 * cells) : NULL;
  Scan scan = {model, shortlister, best, rows, 0, waves, sink, sink ? waves + cells : NULL,
               0,     progress,    0};

  for (; scan.first < known->rows; scan.first += step) {
    guint count = MIN(step, known->rows - scan.first);
    float *spare = scan.finished;

    if (!tf_parallel_try(1 + (count + TF_SCORE_BLOCK - 1) / TF_SCORE_BLOCK, run_task, &scan, error))
      return NULL;
    scan.finished = scan.wave;
    scan.n_finished = count;
    scan.wave = spare;
  }
  pass_on(&scan, known->rows);
  return tf_best_pairs_finish(best);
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
tf_candidates_select(const TfModel *model, const TfCandidateChoice *choice,
                     const TfProgress *progress, GError **error)
{
  const TfProblem *problem = model->problem;
  const TfProblemSource *target = tf_problem_get_target(problem);
  TfProgress scoring = tf_progress_slice(progress, 0, SCORING_SHARE);
  TfProgress voting = tf_progress_slice(progress, SCORING_SHARE, 1);

  tf_progress_report(progress, _("Ranking the candidates"), 0);
  g_autoptr(TfTargetContext) context = tf_target_context_new(problem);
  GArray *kept = scan_target(model, context, choice, &scoring, error);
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
  if (!tf_progress_check(progress, error))
    return NULL;

  g_autoptr(TfVoteReference) reference = tf_vote_reference_new(model, candidates);
  if (!tf_votes_compute(reference, candidates->items, candidates->count, &voting, error))
    return NULL;
  return g_steal_pointer(&candidates);
}

TfCandidateChoice
tf_candidate_choice_make(const TfProblem *problem)
{
  const TfSparse *target = tf_problem_get_target(problem)->values;
  TfCandidateChoice choice = {TF_QUOTA_DEFAULT, tf_shortlist_applies(problem), NULL};

  if (problem->question == TF_QUESTION_LIST)
    choice.quota.overall =
        MAX(choice.quota.overall, target->rows * MIN(target->columns, MOST_WHOLE_LISTS));
  return choice;
}

TfCandidates *
tf_candidates_new(const TfModel *model, const TfProgress *progress, GError **error)
{
  TfCandidateChoice choice = tf_candidate_choice_make(model->problem);

  return tf_candidates_select(model, &choice, progress, error);
}

double
tf_candidates_estimate_bytes(const TfSparse *target)
{
  TfQuota quota = TF_QUOTA_DEFAULT;
  double count = (double)tf_sparse_count(target) + (double)quota.per_row * target->rows +
                 (double)TF_N_ROW_KINDS * quota.per_column * target->columns;

  return 2 * sizeof(TfCandidate) * count;
}
