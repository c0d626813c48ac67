#include "config.h"

#include "evaluate/time-estimate.h"

#include "base/parallel.h"
#include "evaluate/check-fit-private.h"
#include "fit/ensemble/row-sample.h"
#include "fit/shortlist.h"

#include <glib/gi18n.h>

/* All in seconds, fitted to the figures of docs/dev/measuring.md. */
#define UPDATE_SECONDS 1e-10     /* per object, squared rank, member and iteration */
#define PRODUCT_SECONDS 1e-10    /* per value, rank, member and iteration of the classic method */
#define FOLD_IN_SECONDS 1.25e-10 /* per row, squared rank and member */
#define ESTIMATE_SECONDS 2.5e-11 /* per pair, rank and member of the classic method */
#define ROW_SECONDS 3.5e-4       /* for its neighbours and rules */
#define VALUE_SECONDS 1e-6
#define SHORTLISTED_PAIR_SECONDS 3e-8
#define CLASSIC_PAIR_SECONDS 5e-8

static const double pair_seconds[] = {
    [TF_QUESTION_ASSOCIATIONS] = 1.5e-7,
    [TF_QUESTION_LIST] = 1.5e-7,
    [TF_QUESTION_INTERACTIONS] = 4.5e-7,
    [TF_QUESTION_MEASUREMENTS] = 3e-6,
};

#define SLOWEST 3 /* times as long, on an older processor */
#define MOST_USEFUL_THREADS 16

double
tf_run_estimate_seconds(const TfProblem *problem, const TfPlan *plan)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  gboolean is_classic = plan->fit.method == TF_METHOD_CLASSIC;
  gboolean is_sampled = tf_row_sample_applies(problem, plan);
  double members = plan->fit.members + MIN(plan->fit.members, TF_QUICK_CHECK_MEMBERS);
  double rows = target->values->rows, pairs = rows * target->values->columns;
  double rank = plan->ranks[target->rows];
  double squares = 0, values = 0;

  for (guint t = 0; t < problem->n_types; t++)
    squares += pow(plan->ranks[t], 2) * (is_sampled && t == target->rows
                                             ? tf_row_sample_count(target->values, plan->ranks[t])
                                             : tf_ids_count(problem->types[t].ids));
  for (guint s = 0; s < problem->n_sources; s++)
    values += (double)tf_sparse_count(problem->sources[s].values);

  double updates = members * plan->fit.iterations * UPDATE_SECONDS * squares;
  if (is_classic)
    return 2 * updates + members * plan->fit.iterations * PRODUCT_SECONDS * values * rank +
           pairs * (CLASSIC_PAIR_SECONDS + members * rank * ESTIMATE_SECONDS);
  return updates + rows * (ROW_SECONDS + members * rank * rank * FOLD_IN_SECONDS) +
         values * VALUE_SECONDS +
         pairs * (tf_shortlist_applies(problem) ? SHORTLISTED_PAIR_SECONDS
                                                : pair_seconds[problem->question]);
}

char *
tf_run_describe_duration(const TfProblem *problem, const TfPlan *plan)
{
  double minutes = tf_run_estimate_seconds(problem, plan) / 60 /
                   MIN(tf_parallel_get_threads(), MOST_USEFUL_THREADS);

  if (minutes < 1)
    return NULL;

  gboolean is_in_hours = minutes >= 60;
  double least = fmin(is_in_hours ? minutes / 60 : minutes, G_MAXUINT16);
  guint from = (guint)lround(least), to = (guint)lround(SLOWEST * least);
  return g_strdup_printf(is_in_hours
                             ? ngettext("A run of this study takes about %u to %u hour.",
                                        "A run of this study takes about %u to %u hours.", to)
                             : ngettext("A run of this study takes about %u to %u minute.",
                                        "A run of this study takes about %u to %u minutes.", to),
                         from, to);
}
