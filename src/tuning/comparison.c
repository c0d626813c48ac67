#include "tuning/trial-runner.h"

const TfTrialStrategy *
tf_trial_strategy_for(TfComparisonKind kind)
{
  static const TfTrialStrategy *const strategies[] = {
      [TF_COMPARE_RANK_SWEEP] = &tf_rank_sweep_strategy,
      [TF_COMPARE_RANK_GRID] = &tf_rank_sweep_strategy,
      [TF_COMPARE_RANK_SEARCH] = &tf_rank_search_strategy,
      [TF_COMPARE_INITS] = &tf_init_strategy,
      [TF_COMPARE_SOURCES] = &tf_source_strategy,
      [TF_COMPARE_CONSTRAINT] = &tf_constraint_strategy,
      [TF_COMPARE_METHODS] = &tf_method_strategy,
  };

  return strategies[kind];
}

TfComparisonRequest
tf_comparison_request_make(const TfProblem *problem, TfComparisonKind kind)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  TfComparisonRequest request = {
      .kind = kind,
      .repeats = TF_DEFAULT_REPEATS,
      .members = TF_DEFAULT_MEMBERS,
      .ranges = {tf_rank_range_make(problem, kind, target->rows),
                 tf_rank_range_make(problem, kind, target->columns)},
      .constraint = TF_NONE,
  };

  for (guint s = problem->n_sources; s-- > 0;)
    if (problem->sources[s].is_constraint)
      request.constraint = s;
  return request;
}

static void
free_trial(gpointer data)
{
  TfTrial *trial = data;

  g_free(trial->label);
  g_free(trial->ranks);
  g_free(trial->keep);
  g_free(trial->failure);
  g_clear_pointer(&trial->curve, g_array_unref);
  g_clear_pointer(&trial->consensus, tf_dense_unref);
  g_free(trial);
}

static gpointer
copy_trial(gconstpointer original, gpointer data)
{
  const TfProblem *problem = data;
  TfTrial *trial = g_memdup2(original, sizeof *trial);

  trial->label = g_strdup(trial->label);
  trial->ranks = g_memdup2(trial->ranks, problem->n_types * sizeof *trial->ranks);
  trial->keep = g_memdup2(trial->keep, problem->n_sources * sizeof *trial->keep);
  trial->failure = g_strdup(trial->failure);
  if (trial->curve)
    trial->curve = g_array_copy(trial->curve);
  if (trial->consensus)
    tf_dense_ref(trial->consensus);
  return trial;
}

TfComparison *
tf_comparison_new(TfProblem *problem, const TfComparisonRequest *request)
{
  TfComparison *comparison = g_atomic_rc_box_new(TfComparison);

  *comparison = (TfComparison){
      .problem = tf_problem_ref(problem),
      .request = *request,
      .scorer_version = TF_SCORER_VERSION,
      .trials = g_ptr_array_new_with_free_func(free_trial),
      .baseline = tf_repeat_stats_make(),
      .pairs_baseline = tf_repeat_stats_make(),
      .objects_baseline = tf_repeat_stats_make(),
      .criterion = TF_METRIC_PRECISION,
      .present = TF_NONE,
      .seconds_left = NAN,
      .suggestion = TF_NONE,
  };
  return comparison;
}

TfComparison *
tf_comparison_copy(const TfComparison *comparison)
{
  TfComparison *copy = g_atomic_rc_box_new(TfComparison);

  *copy = *comparison;
  tf_problem_ref(copy->problem);
  copy->trials = g_ptr_array_copy(comparison->trials, copy_trial, comparison->problem);
  copy->effects = comparison->effects ? g_array_copy(comparison->effects) : NULL;
  copy->conclusion = g_strdup(comparison->conclusion);
  return copy;
}

TfComparison *
tf_comparison_ref(TfComparison *comparison)
{
  return g_atomic_rc_box_acquire(comparison);
}

static void
clear(gpointer data)
{
  TfComparison *comparison = data;

  tf_problem_unref(comparison->problem);
  g_ptr_array_unref(comparison->trials);
  g_clear_pointer(&comparison->effects, g_array_unref);
  g_free(comparison->conclusion);
}

void
tf_comparison_unref(TfComparison *comparison)
{
  g_atomic_rc_box_release_full(comparison, clear);
}

TfTrial *
tf_comparison_add_trial(TfComparison *comparison, char *label)
{
  TfTrial *trial = g_new0(TfTrial, 1);

  trial->label = label;
  for (TfMetric metric = 0; metric < TF_N_METRICS; metric++)
    trial->metrics[metric] = tf_repeat_stats_make();
  g_ptr_array_add(comparison->trials, trial);
  return trial;
}

gboolean
tf_comparison_has_factor_precision(const TfComparison *comparison)
{
  for (guint t = 0; t < comparison->trials->len; t++) {
    const TfRepeatStats *metrics = tf_comparison_get_trial(comparison, t)->metrics;

    if (metrics[TF_METRIC_FACTOR_PRECISION].count > 0 &&
        metrics[TF_METRIC_FACTOR_PRECISION].mean != metrics[TF_METRIC_PRECISION].mean)
      return TRUE;
  }
  return FALSE;
}

gboolean
tf_comparison_hides_objects(const TfComparison *comparison)
{
  return comparison->problem->question == TF_QUESTION_ASSOCIATIONS ||
         comparison->objects_baseline.count > 0;
}

TfStudy *
tf_comparison_apply(const TfComparison *comparison, guint trial, const TfStudy *study)
{
  g_return_val_if_fail(trial < comparison->trials->len, NULL);

  g_autoptr(TfStudy) edited = tf_study_copy(study);
  const TfTrialStrategy *strategy = tf_trial_strategy_for(comparison->request.kind);

  if (!strategy->apply(comparison, tf_comparison_get_trial(comparison, trial), edited))
    return NULL;
  return g_steal_pointer(&edited);
}
