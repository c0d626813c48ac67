#include "config.h"

#include "tuning/trial-runner.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "evaluate/quality.h"
#include "fit/memory-check.h"
#include "fit/score.h"
#include "tuning/consensus.h"

#include <glib/gi18n.h>

/* What the engine keeps beside each trial. */
typedef struct {
  double seconds; /* of its fits so far */
  GArray *clusters;
} Ledger;

typedef struct {
  TfContest contest;
  const TfContestKind *kind;
  const TfWork *work;
  TfComparisonFunc on_update;
  gpointer data;
  GPtrArray *splits; /* of TfSplit, one per repeat */
  GArray *ledgers;
  gint64 began;

  /* The fits under way are those of the trials from `first` on. Every trial gets its first repeat
   * before any gets its second, so the whole plot appears early and a stop leaves it even. */
  guint first;
  guint next_fit;
  GMutex lock;
} Engine;

static void
clear_ledger(gpointer data)
{
  g_clear_pointer(&((Ledger *)data)->clusters, g_array_unref);
}

static void
engine_clear(Engine *engine)
{
  tf_comparison_unref(engine->contest.state);
  tf_plan_free(engine->contest.plan);
  g_ptr_array_unref(engine->splits);
  g_array_unref(engine->ledgers);
  g_mutex_clear(&engine->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Engine, engine_clear)

static void
outcome_clear(TfOutcome *outcome)
{
  g_clear_pointer(&outcome->steps, g_array_unref);
  g_clear_pointer(&outcome->clusters, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfOutcome, outcome_clear)

/* The members' mean of G S Gᵀ at one pair, which unlike a score is in the target's own units. */
static double
reconstruct(const TfModel *model, guint row, guint column)
{
  double sum = 0;

  for (guint member = 0; member < model->n_members; member++)
    sum += tf_model_estimate(model, member, row, column);
  return sum / model->n_members;
}

/* RSS = Σ (R − R̂)² and r² = 1 − RSS / Σ R² (the paper's section 3.3), over the hidden pairs. */
static void
measure_residuals(const TfModel *model, const TfSplit *split, TfOutcome *outcome)
{
  double residual = 0;
  double total = 0;

  for (TfHiding hiding = 0; hiding < TF_N_HIDINGS; hiding++) {
    const TfSparse *hidden = split->hidden[hiding];

    for (guint r = 0; r < hidden->rows; r++)
      for (gsize e = hidden->starts[r]; e < hidden->starts[r + 1]; e++) {
        residual += pow(hidden->values[e] - reconstruct(model, r, hidden->indices[e]), 2);
        total += pow(hidden->values[e], 2);
      }
  }
  outcome->metrics[TF_METRIC_RSS] = residual;
  outcome->metrics[TF_METRIC_EXPLAINED_VARIANCE] = 1 - residual / total;
}

static gboolean
measure_recovery(const TfModel *model, const TfSplit *split, TfOutcome *outcome, const TfWork *work,
                 GError **error)
{
  g_auto(TfRecovery) pairs = {0};
  g_auto(TfRecovery) objects = {0};

  if (!tf_recovery_measure(&pairs, model, split, TF_HIDE_PAIRS, NULL, work, error) ||
      !tf_recovery_measure(&objects, model, split, TF_HIDE_OBJECTS, NULL, work, error))
    return FALSE;

  TfRecovery both[TF_N_HIDINGS] = {pairs, objects};
  outcome->metrics[TF_METRIC_PRECISION] = tf_quality_get_precision(both, FALSE);
  outcome->metrics[TF_METRIC_PAIRS_PRECISION] = pairs.model.average_precision;
  outcome->metrics[TF_METRIC_OBJECTS_PRECISION] = objects.model.average_precision;
  outcome->baseline = tf_quality_get_precision(both, TRUE);
  outcome->objects_baseline = objects.baseline.average_precision;
  return TRUE;
}

static gboolean
fit_trial(const Engine *engine, const TfTrial *trial, guint repeat, TfOutcome *outcome,
          GError **error)
{
  const TfContest *contest = &engine->contest;
  const TfSplit *split = g_ptr_array_index(engine->splits, repeat);
  TfWork work = tf_work_quiet(engine->work);

  if (!tf_split_is_usable(split))
    return TRUE;
  g_autoptr(TfProblem) problem = engine->kind->configure(contest, trial, split->problem, repeat);
  problem->fit.members = contest->state->request.members;
  problem->fit.seed += repeat;

  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  if (!tf_memory_check(problem, plan, error))
    return FALSE;

  g_autoptr(TfModel) model = tf_model_fit(problem, NULL, NULL, &work, error);
  if (!model || !measure_recovery(model, split, outcome, &work, error))
    return FALSE;
  measure_residuals(model, split, outcome);
  return !engine->kind->observe ||
         engine->kind->observe(contest, trial, model, outcome, &work, error);
}

/* A fit that stopped early stays where it ended, so that the mean curve does not jump there. */
static void
record_curve(TfTrial *trial, guint repeat, const GArray *steps)
{
  TfTrialStep blank = {tf_estimate_make(), tf_estimate_make(), tf_estimate_make()};

  if (!trial->curve)
    trial->curve = g_array_new(FALSE, FALSE, sizeof(TfTrialStep));
  while (trial->curve->len < steps->len) {
    GArray *curve = trial->curve;
    TfTrialStep last = curve->len ? g_array_index(curve, TfTrialStep, curve->len - 1) : blank;

    g_array_append_val(curve, last);
  }
  for (guint i = 0; steps->len > 0 && i < trial->curve->len; i++) {
    TfTrialStep *point = &g_array_index(trial->curve, TfTrialStep, i);
    const TfCurvePoint *step = &g_array_index(steps, TfCurvePoint, MIN(i, steps->len - 1));

    tf_estimate_set(&point->seconds, repeat, step->seconds);
    tf_estimate_set(&point->objective, repeat, step->objective);
    tf_estimate_set(&point->target_error, repeat, step->target_error);
  }
}

static void
record_consensus(TfTrial *trial, Ledger *ledger, const GArray *clusters, const TfProblem *problem)
{
  double cophenetic;

  if (!ledger->clusters)
    ledger->clusters = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_vals(ledger->clusters, clusters->data, clusters->len);
  g_clear_pointer(&trial->consensus, tf_dense_unref);
  trial->consensus = tf_consensus_new(ledger->clusters,
                                      tf_ids_count(problem->types[trial->varied].ids), &cophenetic);
  tf_estimate_set(&trial->metrics[TF_METRIC_COPHENETIC], 0, cophenetic);
}

static void
record(TfComparison *state, TfTrial *trial, Ledger *ledger, guint repeat, const TfOutcome *outcome)
{
  for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
    if (!isnan(outcome->metrics[metric]))
      tf_estimate_set(&trial->metrics[metric], repeat, outcome->metrics[metric]);
  if (!isnan(outcome->baseline)) {
    tf_estimate_set(&state->baseline, repeat, outcome->baseline);
    tf_estimate_set(&state->objects_baseline, repeat, outcome->objects_baseline);
  }
  if (outcome->steps)
    record_curve(trial, repeat, outcome->steps);
  if (outcome->clusters)
    record_consensus(trial, ledger, outcome->clusters, state->problem);
}

/* Each fit to come is taken to last as long as the earlier ones of its trial, or else as the mean
 * fit. Scaling by the clock allows for how many run at once. Returns the share that is done. */
static double
forecast(const Engine *engine)
{
  TfComparison *state = engine->contest.state;
  double spent = 0, left = 0, fits = 0;
  double unseen = engine->contest.coming;

  for (guint t = 0; t < state->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(state, t);
    double seconds = g_array_index(engine->ledgers, Ledger, t).seconds;

    spent += seconds;
    fits += trial->done;
    unseen += trial->done == 0;
    if (trial->done > 0 && !trial->failure)
      left += seconds / trial->done * (state->request.repeats - trial->done);
  }
  if (spent <= 0)
    return 0;
  left += unseen * state->request.repeats * spent / fits;
  state->seconds_left =
      (double)(g_get_monotonic_time() - engine->began) / G_USEC_PER_SEC * left / spent;
  return spent / (spent + left);
}

static void
publish(const Engine *engine)
{
  tf_work_report(engine->work, _("Comparing settings"), forecast(engine));
  if (engine->on_update) {
    g_autoptr(TfComparison) snapshot = tf_comparison_copy(engine->contest.state);

    engine->on_update(snapshot, engine->data);
  }
}

/* FALSE once there is none left. */
static gboolean
take_fit(Engine *engine, guint *trial, guint *repeat)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&engine->lock);
  const TfComparison *state = engine->contest.state;
  guint count = state->trials->len - engine->first;

  while (engine->next_fit < count * state->request.repeats) {
    *trial = engine->first + engine->next_fit % count;
    *repeat = engine->next_fit++ / count;
    if (!tf_comparison_get_trial(state, *trial)->failure)
      return TRUE;
  }
  return FALSE;
}

static void
run_lane(gsize lane, gpointer data)
{
  Engine *engine = data;
  TfComparison *state = engine->contest.state;
  guint index, repeat;

  while (tf_work_check(engine->work, NULL) && take_fit(engine, &index, &repeat)) {
    TfTrial *trial = g_ptr_array_index(state->trials, index);
    Ledger *ledger = &g_array_index(engine->ledgers, Ledger, index);
    g_auto(TfOutcome) outcome = {.baseline = NAN};
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(GError) error = NULL;

    for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
      outcome.metrics[metric] = NAN;
    fit_trial(engine, trial, repeat, &outcome, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
      return;

    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&engine->lock);
    ledger->seconds += g_timer_elapsed(timer, NULL);
    trial->done++;
    if (!error)
      record(state, trial, ledger, repeat, &outcome);
    else if (!trial->failure)
      trial->failure = g_strdup(error->message);
    if (engine->kind->review)
      engine->kind->review(state);
    publish(engine);
  }
}

/* A fit per thread, or as many as the memory holds at the largest ranks that will be tried. */
static guint
count_lanes(const Engine *engine)
{
  const TfComparison *state = engine->contest.state;
  TfPlan plan = *engine->contest.plan;
  g_autofree guint *ranks = g_memdup2(plan.ranks, plan.n_types * sizeof *ranks);

  for (guint t = engine->first; t < state->trials->len; t++) {
    const guint *tried = tf_comparison_get_trial(state, t)->ranks;

    for (guint type = 0; tried && type < plan.n_types; type++)
      ranks[type] = MAX(ranks[type], tried[type]);
  }
  plan.ranks = ranks;
  plan.fit.members = state->request.members;
  guint64 fitting =
      tf_machine_available_memory("/") / MAX(tf_memory_estimate(state->problem, &plan), 1);
  return (guint)CLAMP(fitting, 1, tf_parallel_get_threads());
}

static gboolean
is_unfinished(const TfComparison *state)
{
  for (guint t = 0; t < state->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(state, t);

    if (!trial->failure && trial->done < state->request.repeats)
      return TRUE;
  }
  return FALSE;
}

static void
conclude(Engine *engine)
{
  TfComparison *state = engine->contest.state;
  GString *text = g_string_new(NULL);
  const char *failure = NULL;
  guint failed = 0;

  for (guint t = 0; t < state->trials->len; t++)
    if (tf_comparison_get_trial(state, t)->failure) {
      failure = tf_comparison_get_trial(state, t)->failure;
      failed++;
    }
  if (tf_comparison_find_best(state, 0) == TF_NONE) {
    tf_conclusion_add(text, _("No setting was measured often enough to draw a conclusion."));
  } else {
    if (state->was_stopped)
      tf_conclusion_add(text, _("It was stopped early, so this rests on the fits that had ended."));
    engine->kind->conclude(&engine->contest, text);
    if (state->criterion != TF_METRIC_PRECISION)
      tf_conclusion_add(text, _("The target has a value for every pair, so quality here means "
                                "explained variance."));
  }
  if (failed > 0)
    tf_conclusion_add(text,
                      ngettext("%u setting could not be fitted: %s",
                               "%u settings could not be fitted; for the last: %s", failed),
                      failed, failure);
  state->conclusion = g_string_free(text, FALSE);
  state->seconds_left = 0;
}

static gboolean
prepare(Engine *engine, GError **error)
{
  TfComparison *state = engine->contest.state;
  const TfSparse *target = tf_problem_get_target(state->problem)->values;
  g_autoptr(GError) refusal = NULL;
  gsize associations = 0;

  if (!tf_split_is_possible(state->problem))
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The target has too few known associations to hide some of them."));
  if (!engine->kind->prepare(&engine->contest, engine->work, &refusal) &&
      !g_error_matches(refusal, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_propagate_error(error, g_steal_pointer(&refusal));
    return FALSE;
  }

  gsize cells = 0;
  for (guint r = 0; r < target->rows; r++)
    cells += tf_sparse_row_count(target, r) > 0 ? target->columns : 0;
  for (gsize e = 0; e < tf_sparse_count(target); e++)
    associations += target->values[e] > 0;
  if (associations == cells)
    state->criterion = TF_METRIC_EXPLAINED_VARIANCE;
  for (guint repeat = 0; repeat < state->request.repeats; repeat++)
    g_ptr_array_add(engine->splits, tf_split_new_mixed(state->problem, repeat));
  return TRUE;
}

TfComparison *
tf_comparison_run(TfProblem *problem, const TfComparisonRequest *request,
                  TfComparisonFunc on_update, gpointer data, const TfWork *work, GError **error)
{
  g_return_val_if_fail(request->repeats >= 2 && request->repeats <= TF_MOST_REPEATS, NULL);
  g_return_val_if_fail(request->members > 0, NULL);

  g_auto(Engine) engine = {
      .contest = {.state = tf_comparison_new(problem, request), .plan = tf_plan_new(problem)},
      .kind = tf_contest_get_kind(request->kind),
      .work = work,
      .on_update = on_update,
      .data = data,
      .splits = g_ptr_array_new_with_free_func((GDestroyNotify)tf_split_free),
      .ledgers = g_array_new(FALSE, TRUE, sizeof(Ledger)),
  };
  TfComparison *state = engine.contest.state;

  g_mutex_init(&engine.lock);
  g_array_set_clear_func(engine.ledgers, clear_ledger);
  if (!prepare(&engine, error))
    return NULL;
  engine.began = g_get_monotonic_time();
  do {
    g_array_set_size(engine.ledgers, state->trials->len);
    publish(&engine);
    tf_parallel_for(count_lanes(&engine), run_lane, &engine);
    engine.first = state->trials->len;
    engine.next_fit = 0;
    state->was_stopped = is_unfinished(state);
  } while (!state->was_stopped && engine.kind->extend && engine.kind->extend(&engine.contest));

  conclude(&engine);
  if (on_update)
    on_update(state, data);
  return tf_comparison_ref(state);
}
