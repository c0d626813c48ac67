#include "config.h"

#include "tuning/trial-runner.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"
#include "evaluate/holdout-model.h"
#include "evaluate/memory-check.h"
#include "evaluate/source-names.h"
#include "evaluate/value-holdout.h"
#include "fit/shortlist.h"
#include "platform/memory.h"
#include "tuning/comparison-text.h"
#include "tuning/consensus-private.h"
#include "tuning/trial-fit-private.h"
#include "tuning/trial-scores-private.h"

#include <glib/gi18n.h>

/* What the engine keeps beside each trial. */
typedef struct {
  double seconds; /* of its fits so far */
  GArray *clusters;
} TrialRecord;

typedef struct {
  TfTrialRunner runner;
  const TfTrialStrategy *strategy;
  const TfProgress *progress;
  TfComparisonFunc on_update;
  gpointer data;
  GPtrArray *holdouts; /* of TfHoldout, one per repeat */
  TfModel *donor;      /* NULL if it was stopped early */
  TfCrossFit *cross_fits[TF_MOST_REPEATS];
  GArray *trial_records;
  gint64 began;

  /* The fits under way are those of the trials from `first` on. Every trial gets its first repeat
   * before any gets its second, so the whole plot appears early and a stop leaves it even. */
  guint first;
  guint next_fit;
  guint end_repeat; /* the workers stop before this one */
  GMutex lock;
} Engine;

static void
clear_trial_record(gpointer data)
{
  g_clear_pointer(&((TrialRecord *)data)->clusters, g_array_unref);
}

static void
engine_clear(Engine *engine)
{
  tf_comparison_unref(engine->runner.state);
  tf_plan_free(engine->runner.plan);
  for (guint repeat = 0; repeat < TF_MOST_REPEATS; repeat++)
    g_clear_pointer(&engine->cross_fits[repeat], tf_cross_fit_free);
  g_clear_pointer(&engine->donor, tf_model_unref);
  g_ptr_array_unref(engine->holdouts);
  g_array_unref(engine->trial_records);
  g_mutex_clear(&engine->lock);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Engine, engine_clear)

static void
result_clear(TfTrialResult *result)
{
  g_clear_pointer(&result->steps, g_array_unref);
  g_clear_pointer(&result->clusters, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfTrialResult, result_clear)

static TfRepeat
get_repeat(const Engine *engine, guint repeat)
{
  return (TfRepeat){&engine->runner, engine->strategy,
                    repeat,          engine->holdouts->pdata[repeat],
                    engine->donor,   engine->cross_fits[repeat]};
}

/* A fit that stopped early stays where it ended, so that the mean curve does not jump there. */
static void
record_curve(TfTrial *trial, guint repeat, const GArray *steps)
{
  TfTrialStep blank = {tf_repeat_stats_make(), tf_repeat_stats_make(), tf_repeat_stats_make()};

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

    tf_repeat_stats_set(&point->seconds, repeat, step->seconds);
    tf_repeat_stats_set(&point->objective, repeat, step->objective);
    tf_repeat_stats_set(&point->target_error, repeat, step->target_error);
  }
}

static void
record_consensus(TfTrial *trial, TrialRecord *trial_record, const GArray *clusters,
                 const TfProblem *problem)
{
  double cophenetic;

  if (!trial_record->clusters)
    trial_record->clusters = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_vals(trial_record->clusters, clusters->data, clusters->len);
  g_clear_pointer(&trial->consensus, tf_dense_unref);
  trial->consensus = tf_consensus_new(trial_record->clusters,
                                      tf_ids_count(problem->types[trial->varied].ids), &cophenetic);
  tf_repeat_stats_set(&trial->metrics[TF_METRIC_COPHENETIC], 0, cophenetic);
}

static void
record(TfComparison *state, TfTrial *trial, TrialRecord *trial_record, guint repeat,
       const TfTrialResult *result)
{
  for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
    if (!isnan(result->metrics[metric]))
      tf_repeat_stats_set(&trial->metrics[metric], repeat, result->metrics[metric]);
  if (!isnan(result->baseline.mean)) {
    tf_repeat_stats_set(&state->baseline, repeat, result->baseline.mean);
    tf_repeat_stats_set(&state->pairs_baseline, repeat, result->baseline.by_kind[TF_HOLDOUT_PAIRS]);
    tf_repeat_stats_set(&state->objects_baseline, repeat,
                        result->baseline.by_kind[TF_HOLDOUT_OBJECTS]);
  }
  if (result->steps)
    record_curve(trial, repeat, result->steps);
  if (result->clusters)
    record_consensus(trial, trial_record, result->clusters, state->problem);
}

/* Each fit to come is taken to last as long as the earlier ones of its trial, or else as the mean
 * fit. Scaling by the clock allows for how many run at once. Returns the share that is done. */
static double
update_time_left(const Engine *engine)
{
  TfComparison *state = engine->runner.state;
  double spent = 0, left = 0, fits = 0;
  double unstarted = engine->runner.expected_trials;

  for (guint t = 0; t < state->trials->len; t++) {
    const TfTrial *trial = tf_comparison_get_trial(state, t);
    double seconds = g_array_index(engine->trial_records, TrialRecord, t).seconds;

    spent += seconds;
    fits += trial->done;
    unstarted += trial->done == 0;
    if (trial->done > 0 && !trial->failure)
      left += seconds / trial->done * (state->request.repeats - trial->done);
  }
  if (spent <= 0)
    return 0;
  left += unstarted * state->request.repeats * spent / fits;
  state->seconds_left =
      (double)(g_get_monotonic_time() - engine->began) / G_USEC_PER_SEC * left / spent;
  return spent / (spent + left);
}

static void
publish(const Engine *engine)
{
  tf_progress_report(engine->progress, _("Comparing settings"), update_time_left(engine));
  if (engine->on_update) {
    g_autoptr(TfComparison) snapshot = tf_comparison_copy(engine->runner.state);

    engine->on_update(snapshot, engine->data);
  }
}

/* Claims the next fit for the calling worker, or returns FALSE once none is left. */
static gboolean
take_fit(Engine *engine, guint *trial, guint *repeat)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&engine->lock);
  const TfComparison *state = engine->runner.state;
  guint count = state->trials->len - engine->first;

  while (engine->next_fit < count * engine->end_repeat) {
    *trial = engine->first + engine->next_fit % count;
    *repeat = engine->next_fit++ / count;
    if (!tf_comparison_get_trial(state, *trial)->failure)
      return TRUE;
  }
  return FALSE;
}

static void
run_worker(gsize worker, gpointer data)
{
  Engine *engine = data;
  TfComparison *state = engine->runner.state;
  TfProgress quiet = tf_progress_quiet(engine->progress);
  guint index, repeat;

  while (tf_progress_check(engine->progress, NULL) && take_fit(engine, &index, &repeat)) {
    TfTrial *trial = g_ptr_array_index(state->trials, index);
    TrialRecord *trial_record = &g_array_index(engine->trial_records, TrialRecord, index);
    g_auto(TfTrialResult) result = {.baseline = tf_average_precision_make(NAN, NAN)};
    TfRepeat shared = get_repeat(engine, repeat);
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(GError) error = NULL;

    for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
      result.metrics[metric] = NAN;
    tf_trial_fit(&shared, trial, &result, &quiet, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
      return;

    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&engine->lock);
    trial_record->seconds += g_timer_elapsed(timer, NULL);
    trial->done++;
    if (!error)
      record(state, trial, trial_record, repeat, &result);
    else if (!trial->failure)
      trial->failure = g_strdup(error->message);
    if (engine->strategy->review)
      engine->strategy->review(state);
    publish(engine);
  }
}

/* Returns the bytes that the largest of the fits under way needs. */
static guint64
estimate_largest_fit(const Engine *engine)
{
  const TfComparison *state = engine->runner.state;
  TfRepeat first = get_repeat(engine, 0);
  guint64 largest = 1;

  for (guint t = engine->first; t < state->trials->len && tf_progress_check(engine->progress, NULL);
       t++) {
    g_autoptr(TfProblem) problem =
        tf_repeat_configure(&first, tf_comparison_get_trial(state, t), state->problem);
    g_autoptr(TfPlan) plan = tf_plan_new(problem);
    guint64 needed = tf_run_estimate_memory(problem, plan);

    largest = MAX(largest, needed);
  }
  return largest;
}

static gboolean
shares_fit(const Engine *engine, guint repeat)
{
  const TfHoldout *holdout = engine->holdouts->pdata[repeat];

  return engine->strategy->keeps_sources && tf_holdout_is_cross_fitted(holdout, holdout->problem);
}

/* If it is cancelled, the workers find that out themselves. */
static void
prepare_repeat(Engine *engine, guint repeat)
{
  TfRepeat shared = get_repeat(engine, repeat);
  g_autoptr(TfProblem) problem = tf_repeat_configure(&shared, NULL, shared.holdout->problem);
  TfProgress quiet = tf_progress_quiet(engine->progress);

  engine->cross_fits[repeat] =
      tf_cross_fit_new(problem, shared.holdout->split, engine->donor, &quiet, NULL);
}

/* One fit runs per thread, or as many as the memory holds. Repeats whose trials share a fit run one
 * after another. A search keeps what they share for its later rounds, while there is room. */
static void
run_round(Engine *engine)
{
  guint repeats = engine->runner.state->request.repeats;
  guint64 largest = estimate_largest_fit(engine);

  engine->next_fit = engine->end_repeat = 0;
  while (engine->end_repeat < repeats && tf_progress_check(engine->progress, NULL)) {
    guint repeat = engine->end_repeat++;
    guint64 room = tf_platform_get_free_memory() / largest;

    if (!shares_fit(engine, repeat))
      while (engine->end_repeat < repeats && !shares_fit(engine, engine->end_repeat))
        engine->end_repeat++;
    else if (!engine->cross_fits[repeat] && room > 0)
      prepare_repeat(engine, repeat);
    tf_parallel_for(CLAMP(room, 1, tf_parallel_get_threads()), run_worker, engine);
    if (!engine->strategy->extend || room <= tf_parallel_get_threads())
      g_clear_pointer(&engine->cross_fits[repeat], tf_cross_fit_free);
  }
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

/* The best setting would be the one that copies the answers best, so none is suggested, except that
 * a comparison of sources suggests turning the copy off. */
static gboolean
warn_of_repeating(TfComparison *state, GString *text)
{
  g_auto(GStrv) repeating = tf_source_names_list_repeating(state->problem);
  g_autofree char *warning = tf_source_names_warn_of_repeating(repeating);

  if (!warning)
    return FALSE;
  tf_text_add_sentence(text, "%s", warning);
  tf_text_add_sentence(text, _("Turn off what repeats the target, and compare again."));
  for (guint e = 0; state->effects && e < state->effects->len; e++)
    if (g_array_index(state->effects, TfSourceEffect, e).verdict == TF_SOURCE_VERDICT_LEAKED)
      state->suggestion = g_array_index(state->effects, TfSourceEffect, e).left_out;
  return TRUE;
}

static void
conclude(Engine *engine)
{
  TfComparison *state = engine->runner.state;
  GString *text = g_string_new(NULL);
  const char *failure = NULL;
  guint failed = 0;
  gboolean is_measured = FALSE;

  for (guint t = 0; t < state->trials->len; t++) {
    is_measured |= tf_comparison_is_measured(state, t);
    if (tf_comparison_get_trial(state, t)->failure) {
      failure = tf_comparison_get_trial(state, t)->failure;
      failed++;
    }
  }

  const char *note = tf_comparison_get_factors_note(state->request.kind, state->problem);
  if (note)
    tf_text_add_sentence(text, "%s", note);
  if (!is_measured)
    tf_text_add_sentence(text, _("No setting was measured often enough to draw a conclusion."));
  else if (!warn_of_repeating(state, text))
    engine->strategy->conclude(&engine->runner, text);
  if (is_measured && state->problem->question != TF_QUESTION_ASSOCIATIONS) {
    g_autofree char *baseline = tf_comparison_describe_baseline(state);

    tf_text_add_sentence(text, "%s", baseline);
  }
  if (failed > 0)
    tf_text_add_sentence(text,
                         ngettext("%u setting could not be fitted: %s",
                                  "%u settings could not be fitted; for the last: %s", failed),
                         failed, failure);
  state->conclusion = g_string_free(text, FALSE);
  state->seconds_left = 0;
}

static gboolean
require_holdout(const TfProblem *problem, GError **error)
{
  if (problem->question == TF_QUESTION_MEASUREMENTS)
    return tf_value_holdout_is_due(problem, TF_HOLDOUT_PAIRS) ||
           tf_fail(error, TF_ERROR_REQUEST,
                   _("The target has too few measurements to hide some of them."));
  if (tf_holdout_is_possible(problem))
    return TRUE;
  if (problem->question == TF_QUESTION_LIST)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The list has too few members to hide some of them."));
  if (problem->question == TF_QUESTION_INTERACTIONS)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("The target has too few known links to hide some of them."));
  return tf_fail(error, TF_ERROR_REQUEST,
                 _("The target has too few known associations to hide some of them."));
}

/* Returns whether the annotated rows leave no unknown pair to rank the hidden ones against. */
static gboolean
has_every_pair(const TfSparse *target)
{
  gsize cells = 0, associations = 0;

  for (guint r = 0; r < target->rows; r++)
    cells += tf_sparse_count_in_row(target, r) > 0 ? target->columns : 0;
  for (gsize e = 0; e < tf_sparse_count(target); e++)
    associations += target->values[e] > 0;
  return associations == cells;
}

static gboolean
prepare(Engine *engine, GError **error)
{
  TfComparison *state = engine->runner.state;
  const TfProblem *problem = state->problem;
  g_autoptr(GError) prepare_error = NULL;

  if (!require_holdout(problem, error))
    return FALSE;
  if (!engine->strategy->prepare(&engine->runner, engine->progress, &prepare_error) &&
      !g_error_matches(prepare_error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_propagate_error(error, g_steal_pointer(&prepare_error));
    return FALSE;
  }
  if (problem->question == TF_QUESTION_ASSOCIATIONS &&
      has_every_pair(tf_problem_get_target(problem)->values))
    state->criterion = TF_METRIC_EXPLAINED_VARIANCE;
  for (guint repeat = 0; repeat < state->request.repeats; repeat++)
    g_ptr_array_add(engine->holdouts, problem->question == TF_QUESTION_MEASUREMENTS
                                          ? tf_value_holdout_new_mixed(problem, repeat)
                                          : tf_holdout_new_mixed(problem, repeat));
  for (guint repeat = 0; repeat < state->request.repeats; repeat++)
    if (!shares_fit(engine, repeat) && tf_shortlist_applies(problem))
      tf_holdout_sample_columns(engine->holdouts->pdata[repeat], TF_MOST_SCORED_PAIRS);
  engine->donor = tf_model_new_donor(state->problem, engine->progress);
  return TRUE;
}

TfComparison *
tf_comparison_run(TfProblem *problem, const TfComparisonRequest *request,
                  TfComparisonFunc on_update, gpointer data, const TfProgress *progress,
                  GError **error)
{
  g_return_val_if_fail(request->repeats >= 2 && request->repeats <= TF_MOST_REPEATS, NULL);
  g_return_val_if_fail(request->members > 0, NULL);

  g_auto(Engine) engine = {
      .runner = {.state = tf_comparison_new(problem, request), .plan = tf_plan_new(problem)},
      .strategy = tf_trial_strategy_for(request->kind),
      .progress = progress,
      .on_update = on_update,
      .data = data,
      .holdouts = g_ptr_array_new_with_free_func((GDestroyNotify)tf_holdout_free),
      .trial_records = g_array_new(FALSE, TRUE, sizeof(TrialRecord)),
  };
  TfComparison *state = engine.runner.state;

  g_mutex_init(&engine.lock);
  g_array_set_clear_func(engine.trial_records, clear_trial_record);
  if (!prepare(&engine, error))
    return NULL;
  engine.began = g_get_monotonic_time();
  do {
    g_array_set_size(engine.trial_records, state->trials->len);
    publish(&engine);
    run_round(&engine);
    engine.first = state->trials->len;
    state->was_stopped = is_unfinished(state);
  } while (!state->was_stopped && engine.strategy->extend &&
           engine.strategy->extend(&engine.runner));

  conclude(&engine);
  if (on_update)
    on_update(state, data);
  return tf_comparison_ref(state);
}
