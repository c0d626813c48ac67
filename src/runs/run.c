#include "runs/run.h"

#include "evaluate/memory-check.h"
#include "study/question.h"

#define FIT_SHARE 0.75 /* of the progress bar; ranking the candidates takes the rest */

/* The microseconds order runs, and the random part keeps two machines that share a folder apart. */
static char *
make_id(GDateTime *now)
{
  g_autofree char *stamp = g_date_time_format(now, "%Y%m%d-%H%M%S-%f");

  return g_strdup_printf("%s-%04x", stamp, g_random_int() & 0xffff);
}

/* A run records the start and the quality of its steps even if nobody watches. */
static void
ignore_step(const TfStep *step, gpointer data)
{
}

TfRun *
tf_run_new(const TfLoadedStudy *loaded, TfStepFunc on_step, gpointer data,
           const TfProgress *progress, GError **error)
{
  return tf_run_new_with_sink(loaded, on_step, data, NULL, progress, error);
}

TfRun *
tf_run_new_with_sink(const TfLoadedStudy *loaded, TfStepFunc on_step, gpointer data,
                     const TfScoreSink *sink, const TfProgress *progress, GError **error)
{
  g_autoptr(TfProblem) problem = tf_loaded_study_require_problem(loaded, error);
  g_autoptr(TfRun) run = g_atomic_rc_box_new0(TfRun);
  g_autoptr(GTimer) timer = g_timer_new();
  TfProgress fitting = tf_progress_slice(progress, 0, FIT_SHARE);
  TfProgress ranking = tf_progress_slice(progress, FIT_SHARE, 1);

  if (!problem)
    return NULL;
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  if (!tf_run_check_memory(problem, plan, error))
    return NULL;
  run->model = tf_model_fit(problem, on_step ? on_step : ignore_step, data, &fitting, error);
  if (!run->model)
    return NULL;
  run->fit_seconds = g_timer_elapsed(timer, NULL);

  TfCandidateChoice choice = tf_candidate_choice_make(problem);
  choice.sink = sink;
  run->candidates = tf_candidates_select(run->model, &choice, &ranking, error);
  if (!run->candidates)
    return NULL;
  run->predict_seconds = g_timer_elapsed(timer, NULL) - run->fit_seconds;
  run->load_seconds = loaded->seconds;

  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  run->id = make_id(now);
  run->time = g_date_time_to_unix(now);
  run->study = tf_study_ref(loaded->study);
  run->metadata = tf_run_metadata_new(run->model);
  run->modules = tf_module_cache_new();
  return g_steal_pointer(&run);
}

TfRun *
tf_run_copy(const TfRun *run)
{
  TfRun *copy = g_atomic_rc_box_new(TfRun);

  *copy = *run;
  copy->id = g_strdup(run->id);
  tf_study_ref(copy->study);
  tf_run_metadata_ref(copy->metadata);
  tf_module_cache_ref(copy->modules);
  if (copy->model)
    tf_model_ref(copy->model);
  if (copy->candidates)
    tf_candidates_ref(copy->candidates);
  if (copy->quality)
    tf_quality_ref(copy->quality);
  return copy;
}

TfRun *
tf_run_with_quality(const TfRun *run, TfQuality *quality)
{
  TfRun *copy = tf_run_copy(run);

  g_clear_pointer(&copy->quality, tf_quality_unref);
  copy->quality = tf_quality_ref(quality);
  return copy;
}

TfResults *
tf_run_make_results(const TfRun *run)
{
  TfResults *results = tf_results_new(run->study, run->candidates, run->model,
                                      run->quality ? &run->quality->calibration : NULL);

  tf_module_cache_unref(results->modules);
  results->modules = tf_module_cache_ref(run->modules);
  g_free(results->version);
  results->version = g_strdup(run->metadata->version);
  results->has_other_scorer = !tf_run_metadata_has_same_scorer(run->metadata);
  return results;
}

char *
tf_run_describe_question(const TfRun *run)
{
  return run->model && run->model->problem->question == run->candidates->question
             ? tf_question_describe(run->model->problem)
             : NULL;
}

TfRun *
tf_run_ref(TfRun *run)
{
  return g_atomic_rc_box_acquire(run);
}

static void
clear(gpointer data)
{
  TfRun *run = data;

  g_free(run->id);
  g_clear_pointer(&run->study, tf_study_unref);
  g_clear_pointer(&run->metadata, tf_run_metadata_unref);
  g_clear_pointer(&run->model, tf_model_unref);
  g_clear_pointer(&run->modules, tf_module_cache_unref);
  g_clear_pointer(&run->candidates, tf_candidates_unref);
  g_clear_pointer(&run->quality, tf_quality_unref);
}

void
tf_run_unref(TfRun *run)
{
  g_atomic_rc_box_release_full(run, clear);
}
