#include "config.h"

#include "tuning/rank-sweep-private.h"

#include "base/error.h"
#include "tuning/consensus-private.h"
#include "tuning/rank-choice-private.h"

#include <glib/gi18n.h>

#define LOWEST_RANK 2
#define HEADROOM 2 /* the default range reaches this many times the present rank */
#define SWEEP_POINTS 8
#define GRID_POINTS 4

TfRankRange
tf_rank_range_from_plan(const TfPlan *plan, TfComparisonKind kind, guint type)
{
  guint highest = MIN(HEADROOM * plan->ranks[type], plan->limits[type]);

  return (TfRankRange){type, highest > LOWEST_RANK ? LOWEST_RANK : 1, highest,
                       kind == TF_COMPARE_RANK_GRID ? GRID_POINTS : SWEEP_POINTS};
}

TfRankRange
tf_rank_range_make(const TfProblem *problem, TfComparisonKind kind, guint type)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);

  return tf_rank_range_from_plan(plan, kind, type);
}

/* Returns distinct ranks in rising order, spaced evenly on a log scale. If the present rank lies
 * within the range, it replaces the nearest inner point, so that the others can be compared with
 * it. */
static GArray *
list_ranks(const TfRankRange *range, guint present)
{
  GArray *ranks = g_array_new(FALSE, FALSE, sizeof(guint));
  guint count = MIN(range->count, range->highest - range->lowest + 1);
  guint rank = range->lowest;

  for (guint i = 0; i < count; i++) {
    double left = MAX(count - 1.0 - i, 1);

    g_array_append_val(ranks, rank);
    rank = MAX((guint)lround(rank * pow((double)range->highest / rank, 1 / left)), rank + 1);
  }

  guint *listed = (guint *)ranks->data;
  guint nearest = 1;
  if (count < 3 || present <= range->lowest || present >= range->highest)
    return ranks;
  for (guint i = 2; i + 1 < count; i++)
    if (fabs(log((double)listed[i] / present)) < fabs(log((double)listed[nearest] / present)))
      nearest = i;
  listed[nearest] = present;
  return ranks;
}

void
tf_ranks_add_trial(TfTrialRunner *runner, const guint *ranks, guint varied, guint second)
{
  TfComparison *state = runner->state;
  const TfProblemType *types = state->problem->types;
  gsize size = state->problem->n_types * sizeof *ranks;
  /* Translators: the name of an object type and its rank; in the longer form, two of them. */
  char *label = second == TF_NONE
                    ? g_strdup_printf(_("%s: %u"), types[varied].name, ranks[varied])
                    : g_strdup_printf(_("%s: %u, %s: %u"), types[varied].name, ranks[varied],
                                      types[second].name, ranks[second]);

  if (state->present == TF_NONE && memcmp(ranks, runner->plan->ranks, size) == 0)
    state->present = state->trials->len;
  TfTrial *trial = tf_comparison_add_trial(state, label);
  trial->ranks = g_memdup2(ranks, size);
  trial->varied = varied;
}

static gboolean
check_range(const TfTrialRunner *runner, TfRankRange *range, GError **error)
{
  const TfProblemType *type = &runner->state->problem->types[range->type];
  guint limit = runner->plan->limits[range->type];

  if (type->start)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("“%s” starts from a given factor, which fixes its rank."), type->name);
  range->highest = CLAMP(range->highest, 1, limit);
  range->lowest = MAX(range->lowest, 1);
  if (range->lowest >= range->highest)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("This range leaves nothing to compare for “%s”, whose rank can lie between 1 "
                     "and %u."),
                   type->name, limit);
  range->count = CLAMP(range->count, 2, range->highest - range->lowest + 1);
  return TRUE;
}

static gboolean
prepare_range(TfTrialRunner *runner, const TfProgress *progress, GError **error)
{
  TfRankRange *ranges = runner->state->request.ranges;
  gboolean is_grid = runner->state->request.kind == TF_COMPARE_RANK_GRID;
  const guint *present = runner->plan->ranks;
  g_autofree guint *ranks = g_memdup2(present, runner->plan->n_types * sizeof *ranks);

  if (is_grid && ranges[0].type == ranges[1].type)
    return tf_fail(error, TF_ERROR_REQUEST, _("Choose two different types to compare."));
  if (!check_range(runner, &ranges[0], error) ||
      (is_grid && !check_range(runner, &ranges[1], error)))
    return FALSE;

  g_autoptr(GArray) outer = list_ranks(&ranges[0], present[ranges[0].type]);
  g_autoptr(GArray) inner = is_grid ? list_ranks(&ranges[1], present[ranges[1].type]) : NULL;
  for (guint i = 0; i < outer->len; i++) {
    ranks[ranges[0].type] = g_array_index(outer, guint, i);
    if (!inner)
      tf_ranks_add_trial(runner, ranks, ranges[0].type, TF_NONE);
    for (guint j = 0; inner && j < inner->len; j++) {
      ranks[ranges[1].type] = g_array_index(inner, guint, j);
      tf_ranks_add_trial(runner, ranks, ranges[0].type, ranges[1].type);
    }
  }
  return TRUE;
}

TfProblem *
tf_ranks_configure(const TfTrialRunner *runner, const TfTrial *trial, const TfProblem *training,
                   guint repeat)
{
  TfProblem *problem = tf_problem_copy(training);

  for (guint t = 0; t < problem->n_types; t++)
    problem->types[t].rank = trial->ranks[t];
  return problem;
}

gboolean
tf_ranks_observe(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
                 TfTrialResult *result, const TfProgress *progress, GError **error)
{
  result->clusters = tf_consensus_assign(model, trial->varied);
  return TRUE;
}

static void
conclude_range(TfTrialRunner *runner, GString *text)
{
  tf_ranks_conclude_range(runner->state, runner->plan, text);
}

gboolean
tf_ranks_apply(const TfComparison *comparison, const TfTrial *trial, TfStudy *study)
{
  const TfComparisonRequest *request = &comparison->request;
  gboolean has_changed = FALSE;

  for (guint t = 0; t < comparison->problem->n_types; t++) {
    TfStudyType *type = tf_study_find_type(study, comparison->problem->types[t].name);
    gboolean was_varied = request->kind == TF_COMPARE_RANK_SEARCH || t == trial->varied ||
                          (request->kind == TF_COMPARE_RANK_GRID && t == request->ranges[1].type);

    if (type && was_varied && type->rank != trial->ranks[t]) {
      type->rank = trial->ranks[t];
      has_changed = TRUE;
    }
  }
  return has_changed;
}

const TfTrialStrategy tf_rank_sweep_strategy = {
    .measures_factors = TRUE,
    .keeps_sources = TRUE,
    .prepare = prepare_range,
    .configure = tf_ranks_configure,
    .observe = tf_ranks_observe,
    .conclude = conclude_range,
    .apply = tf_ranks_apply,
};
