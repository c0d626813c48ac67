#include "config.h"

#include "evaluate/memory-check.h"

#include "base/error.h"
#include "base/parallel.h"
#include "evaluate/check-fit-private.h"
#include "evaluate/holdout.h"
#include "evaluate/rank-table-private.h"
#include "fit/memory-estimate.h"
#include "platform/memory.h"
#include "predict/candidates.h"

#include <glib/gi18n.h>

/* What the allocator holds beyond what is in use. */
#define SLACK 1.1

/* These bytes do not grow with the study: the stacker's samples, the scores that the quick check
 * keeps between its two passes, and the best candidates. */
#define FIXED_BYTES 200e6

/* Each thread's scratch memory and BLAS buffers. */
#define THREAD_BYTES 16e6

/* A run fits the model, ranks its candidates, and then fits the models of the quick check. */
static double
estimate_peak(const TfProblem *problem, const TfPlan *plan, guint threads)
{
  guint members = plan->fit.members;
  TfModelBytes model = tf_model_estimate_bytes(problem, plan, members, threads);
  TfModelBytes check =
      tf_model_estimate_bytes(problem, plan, MIN(members, TF_QUICK_CHECK_MEMBERS), threads);
  double candidates = tf_candidates_estimate_bytes(tf_problem_get_target(problem)->values);
  double hidden = (double)tf_sparse_count(tf_problem_get_target(problem)->values) / TF_MIXED_FOLDS;
  double checking =
      MAX(check.peak, check.kept + tf_rank_table_estimate_bytes(hidden, threads)) - check.shared;
  double later = model.kept + candidates + MAX(candidates + model.scoring, checking);

  return FIXED_BYTES + THREAD_BYTES * threads + SLACK * MAX(model.peak, later);
}

guint64
tf_run_estimate_memory(const TfProblem *problem, const TfPlan *plan)
{
  double bytes = ceil(estimate_peak(problem, plan, tf_parallel_get_threads()));

  return (guint64)MIN(bytes, (double)G_MAXINT64);
}

/* The largest limit on all ranks with which the run fits, or 0. */
static guint
find_rank_limit(const TfProblem *problem, const TfPlan *plan, guint64 available)
{
  g_autofree guint *ranks = g_new0(guint, plan->n_types);
  TfPlan lowered = *plan;
  guint limit = 0;

  lowered.ranks = ranks;
  for (guint step = 1U << 30; step > 0; step /= 2) {
    for (guint t = 0; t < plan->n_types; t++)
      ranks[t] = MIN(plan->ranks[t], limit + step);
    limit += tf_run_estimate_memory(problem, &lowered) <= available ? step : 0;
  }
  return limit;
}

/* The most members with which the run fits, or 0. */
static guint
find_member_limit(const TfProblem *problem, const TfPlan *plan, guint64 available)
{
  TfPlan lowered = *plan;
  guint limit = 0;

  for (guint step = 1U << 30; step > 0; step /= 2) {
    lowered.fit.members = limit + step;
    limit += tf_run_estimate_memory(problem, &lowered) <= available ? step : 0;
  }
  return limit;
}

/* The most threads with which the run fits, or 0. */
static guint
find_thread_limit(const TfProblem *problem, const TfPlan *plan, guint64 available)
{
  guint threads = tf_parallel_get_threads();

  while (threads > 0 && estimate_peak(problem, plan, threads) > (double)available)
    threads--;
  return threads;
}

static const TfProblemSource *
find_largest_source(const TfProblem *problem)
{
  const TfProblemSource *largest = &problem->sources[0];

  for (guint s = 1; s < problem->n_sources; s++)
    if (tf_sparse_count(problem->sources[s].values) > tf_sparse_count(largest->values))
      largest = &problem->sources[s];
  return largest;
}

static char *
advise(const TfProblem *problem, const TfPlan *plan, guint64 available)
{
  guint rank = find_rank_limit(problem, plan, available);
  guint members = find_member_limit(problem, plan, available);
  guint threads = find_thread_limit(problem, plan, available);

  if (rank > 0 && members > 0)
    return g_strdup_printf(_("Lower the members to %u, or every rank to %u or less."), members,
                           rank);
  if (rank > 0)
    return g_strdup_printf(_("Lower every rank to %u or less."), rank);
  if (members > 0)
    return g_strdup_printf(_("Lower the members to %u."), members);
  if (threads > 0)
    return g_strdup_printf(_("Lower the threads to %u, in Preferences or with --threads."),
                           threads);
  return g_strdup_printf(_("Close other programs, or use less data: the largest source is “%s”."),
                         find_largest_source(problem)->name);
}

gboolean
tf_run_check_memory_against(const TfProblem *problem, const TfPlan *plan, guint64 available,
                            GError **error)
{
  guint64 needed = tf_run_estimate_memory(problem, plan);

  if (needed <= available)
    return TRUE;

  g_autofree char *needed_text = g_format_size(needed);
  g_autofree char *available_text = g_format_size(available);
  g_autofree char *advice = advise(problem, plan, available);
  /* Translators: the last %s is a whole sentence of advice. */
  return tf_fail(error, TF_ERROR_LIMIT,
                 _("This run needs about %s of memory, but only %s is free. %s"), needed_text,
                 available_text, advice);
}

gboolean
tf_run_check_memory(const TfProblem *problem, const TfPlan *plan, GError **error)
{
  return tf_run_check_memory_against(problem, plan, tf_platform_get_free_memory(), error);
}

gboolean
tf_model_check_memory(const TfProblem *problem, guint most_members, GError **error)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  guint threads = tf_parallel_get_threads();
  TfModelBytes model =
      tf_model_estimate_bytes(problem, plan, MIN(plan->fit.members, most_members), threads);
  double needed = THREAD_BYTES * threads + SLACK * MAX(model.peak, model.kept + model.scoring);
  guint64 available = tf_platform_get_free_memory();

  if (needed <= (double)available)
    return TRUE;

  g_autofree char *needed_text = g_format_size((guint64)MIN(needed, (double)G_MAXINT64));
  g_autofree char *available_text = g_format_size(available);
  return tf_fail(error, TF_ERROR_LIMIT,
                 _("This needs about %s of memory, but only %s is free. Close other programs or "
                   "studies, and try again."),
                 needed_text, available_text);
}
