#include "config.h"

#include "tuning/rank-sweep-private.h"

#include "base/error.h"
#include "base/text.h"
#include "tuning/consensus-private.h"

#include <glib/gi18n.h>

#define LOWEST_RANK 2
#define HEADROOM 2 /* the default range reaches this many times the present rank */
#define SWEEP_POINTS 8
#define GRID_POINTS 4
#define COPHENETIC_FALL 0.02
#define LEAST_VARIANCE 0.01 /* of explained variance, to count as a difference */

/* A trial within this many standard errors of the best counts as close to it. The usual rule takes
 * one, but the best of many trials has also been lucky. */
#define CLOSE_ERRORS 2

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

static double
sum_log_ranks(const TfComparison *state, guint trial)
{
  double size = 0;

  for (guint t = 0; t < state->problem->n_types; t++)
    size += log(tf_comparison_get_trial(state, trial)->ranks[t]);
  return size;
}

static TfRepeatStats
subtract_metric(const TfComparison *state, TfMetric metric, guint a, guint b)
{
  return tf_repeat_stats_subtract(&tf_comparison_get_trial(state, a)->metrics[metric],
                                  &tf_comparison_get_trial(state, b)->metrics[metric]);
}

static gboolean
is_close(const TfComparison *state, TfMetric metric, guint trial, guint best)
{
  if (!tf_comparison_is_measured(state, trial))
    return FALSE;

  TfRepeatStats difference = subtract_metric(state, metric, best, trial);
  double least = metric == TF_METRIC_PRECISION ? TF_LEAST_GAIN : LEAST_VARIANCE;
  return difference.mean <=
         MAX(CLOSE_ERRORS * tf_repeat_stats_get_standard_error(&difference), least);
}

/* Precision alone would not do: the recommended method has other evidence that makes up for
 * factors too few to describe the data. */
guint
tf_ranks_find_simplest(const TfComparison *state, guint first)
{
  guint best = tf_comparison_find_best(state, first);
  guint best_variance = best;

  for (guint t = first; t < state->trials->len; t++)
    if (is_close(state, state->criterion, t, best) &&
        subtract_metric(state, TF_METRIC_EXPLAINED_VARIANCE, t, best_variance).mean > 0)
      best_variance = t;

  guint simplest = best_variance;
  for (guint t = first; t < state->trials->len; t++)
    if (is_close(state, state->criterion, t, best) &&
        is_close(state, TF_METRIC_EXPLAINED_VARIANCE, t, best_variance) &&
        sum_log_ranks(state, t) < sum_log_ranks(state, simplest))
      simplest = t;
  return simplest;
}

gboolean
tf_ranks_matter(const TfComparison *state, guint first)
{
  guint best = tf_comparison_find_best(state, first);
  guint simplest = tf_ranks_find_simplest(state, first);

  for (guint t = first; t < state->trials->len; t++) {
    if (!tf_comparison_is_measured(state, t))
      continue;
    TfRepeatStats difference = subtract_metric(state, TF_METRIC_EXPLAINED_VARIANCE, simplest, t);
    if (tf_comparison_beats(state, best, t) ||
        (sum_log_ranks(state, t) < sum_log_ranks(state, simplest) &&
         tf_repeat_stats_is_positive(&difference, LEAST_VARIANCE)))
      return TRUE;
  }
  return FALSE;
}

static gboolean
beats_all(const TfComparison *state, guint trial)
{
  for (guint t = 0; t < state->trials->len; t++)
    if (t != trial && tf_comparison_is_measured(state, t) && !tf_comparison_beats(state, trial, t))
      return FALSE;
  return TRUE;
}

void
tf_ranks_compare_with_present(const TfComparison *state, GString *text)
{
  if (!tf_comparison_is_measured(state, state->present))
    return;

  double score = tf_comparison_get_score(state, state->present)->mean;
  if (state->suggestion == state->present)
    tf_text_add_sentence(text, _("That is what the study uses now."));
  else if (tf_comparison_beats(state, state->suggestion, state->present))
    tf_text_add_sentence(text, _("That is clearly better than the present ranks (%.3f)."), score);
  else if (tf_comparison_rules_out_gain(tf_comparison_get_score(state, state->suggestion),
                                        tf_comparison_get_score(state, state->present)))
    tf_text_add_sentence(text, _("The present ranks (%.3f) predict at least about as well."),
                         score);
  else
    tf_text_add_sentence(text, _("That is not clearly better than the present ranks (%.3f)."),
                         score);
}

/* Names the rank after which the cophenetic correlation falls, which is the paper's other criterion
 * for a rank. */
static void
describe_stability(const TfComparison *state, GString *text)
{
  const TfTrial *stable = NULL;
  double highest = 0;

  for (guint t = 0; t < state->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(state, t);
    double cophenetic = trial->metrics[TF_METRIC_COPHENETIC].mean;

    if (isnan(cophenetic))
      continue;
    if (stable && cophenetic < highest - COPHENETIC_FALL) {
      tf_text_add_sentence(text, _("The cophenetic correlation begins to fall after rank %u."),
                           stable->ranks[stable->varied]);
      return;
    }
    highest = MAX(highest, cophenetic);
    stable = trial;
  }
}

static void
conclude_range(TfTrialRunner *runner, GString *text)
{
  TfComparison *state = runner->state;
  guint simplest = tf_ranks_find_simplest(state, 0);
  const char *label = tf_comparison_get_trial(state, simplest)->label;
  double score = tf_comparison_get_score(state, simplest)->mean;

  if (!tf_ranks_matter(state, 0)) {
    tf_text_add_sentence(text,
                         _("No rank in this range predicts better than another beyond the noise "
                           "(held-out quality about %.3f), so none is suggested."),
                         score);
  } else {
    state->suggestion = simplest;
    if (beats_all(state, simplest))
      tf_text_add_sentence(
          text, _("“%s” is suggested: its held-out quality, %.3f, is clearly the highest."), label,
          score);
    else
      tf_text_add_sentence(
          text,
          _("The best settings lie within the noise of each other. “%s” is suggested "
            "as the smallest of them (held-out quality %.3f) whose factors are not "
            "clearly worse at explaining the hidden associations."),
          label, score);
    tf_ranks_compare_with_present(state, text);
  }
  tf_conclusion_add_doubt(text, state, simplest);
  if (state->request.kind == TF_COMPARE_RANK_SWEEP)
    describe_stability(state, text);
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
    .prepare = prepare_range,
    .configure = tf_ranks_configure,
    .observe = tf_ranks_observe,
    .conclude = conclude_range,
    .apply = tf_ranks_apply,
};
