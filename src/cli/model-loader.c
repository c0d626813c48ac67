#include "config.h"

#include "cli/model-loader.h"

#include "base/error.h"
#include "evaluate/memory-check.h"
#include "runs/store/run-store.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

gboolean
tf_model_loader_open(TfModelLoader *loader, const char *path, const TfProgress *progress,
                     GError **error)
{
  *loader = (TfModelLoader){.loaded = tf_command_open_study(path, progress, error)};
  if (!loader->loaded)
    return FALSE;
  loader->plan = tf_plan_new(loader->loaded->problem);
  loader->scaled_problem = tf_scaled_problem_new(loader->loaded->problem, loader->plan);
  return TRUE;
}

guint
tf_model_loader_find_type(const TfModelLoader *loader, const char *name, GError **error)
{
  const TfProblem *problem = loader->loaded->problem;
  guint type = name ? tf_problem_find_type(problem, name) : tf_problem_get_target(problem)->rows;

  if (type == TF_NONE)
    tf_fail(error, TF_ERROR_REQUEST, _("The study has no type “%s” that takes part."), name);
  return type;
}

static void
warn_of_store(const GError *fault)
{
  g_autofree char *message =
      g_strdup_printf(_("The newest stored run cannot be used. %s"), fault->message);

  tf_command_warn(NULL, message);
}

static TfRun *
load_last_run(const TfModelLoader *loader, const TfProgress *progress)
{
  g_autoptr(TfRunStore) store = tf_run_store_new(tf_command_get_study_path(), TF_RUN_STORE_BUDGET);
  g_autoptr(GError) fault = NULL;
  g_autoptr(TfRun) run = tf_run_store_load_newest(store, &fault);
  g_autofree char *then = run ? tf_study_fingerprint(run->study) : NULL;
  g_autofree char *now = tf_study_fingerprint(loader->loaded->study);

  if (fault)
    warn_of_store(fault);
  if (!run || !g_str_equal(then, now) || !tf_run_metadata_has_same_scorer(run->metadata) ||
      !tf_run_metadata_has_same_files(run->metadata, loader->loaded->problem))
    return NULL;

  /* It is no fault that a run was kept without its model. */
  g_autoptr(GError) failure = NULL;
  TfRun *whole = tf_run_store_load_model(store, run, NULL, progress, &failure);
  if (failure && !g_error_matches(failure, TF_ERROR, TF_ERROR_REQUEST) &&
      tf_progress_check(progress, NULL))
    warn_of_store(failure);
  return whole;
}

gboolean
tf_model_loader_find_model(TfModelLoader *loader, const TfProgress *progress, GError **error)
{
  g_autoptr(TfRun) run = load_last_run(loader, progress);

  if (run) {
    loader->model = tf_model_ref(run->model);
    loader->quality = run->quality ? tf_quality_ref(run->quality) : NULL;
  } else if (tf_run_check_memory(loader->loaded->problem, loader->plan, error)) {
    loader->model = tf_model_fit(loader->loaded->problem, NULL, NULL, progress, error);
  }
  return loader->model != NULL;
}

void
tf_model_loader_clear(TfModelLoader *loader)
{
  g_clear_pointer(&loader->quality, tf_quality_unref);
  g_clear_pointer(&loader->model, tf_model_unref);
  g_clear_pointer(&loader->scaled_problem, tf_scaled_problem_free);
  g_clear_pointer(&loader->plan, tf_plan_free);
  g_clear_pointer(&loader->loaded, tf_loaded_study_unref);
}
