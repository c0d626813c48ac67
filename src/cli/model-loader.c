#include "cli/model-loader.h"

#include "fit/memory-check.h"
#include "runs/store/run-store.h"
#include "study/document/study-file.h"

gboolean
tf_inquiry_open(TfInquiry *inquiry, const char *path, const TfWork *work, GError **error)
{
  *inquiry = (TfInquiry){path, .survey = tf_command_open_study(path, work, error)};
  if (!inquiry->survey)
    return FALSE;
  inquiry->plan = tf_plan_new(inquiry->survey->problem);
  inquiry->setup = tf_setup_new(inquiry->survey->problem, inquiry->plan);
  return TRUE;
}

static TfRun *
load_last_run(const TfInquiry *inquiry, const TfWork *work)
{
  g_autofree char *path = g_canonicalize_filename(inquiry->path, NULL);
  g_autoptr(TfStore) store = tf_store_new(path, TF_STORE_BUDGET);
  g_autoptr(TfRun) run = tf_store_load(store, NULL, NULL);
  g_autofree char *then = run ? tf_study_fingerprint(run->study) : NULL;
  g_autofree char *now = tf_study_fingerprint(inquiry->survey->study);

  if (!run || !g_str_equal(then, now) ||
      !tf_trace_has_same_files(run->trace, inquiry->survey->problem))
    return NULL;
  return tf_store_load_model(store, run, NULL, work, NULL);
}

gboolean
tf_inquiry_find_model(TfInquiry *inquiry, const TfWork *work, GError **error)
{
  g_autoptr(TfRun) run = load_last_run(inquiry, work);

  if (run) {
    inquiry->model = tf_model_ref(run->model);
    inquiry->quality = run->quality ? tf_quality_ref(run->quality) : NULL;
  } else if (tf_memory_check(inquiry->survey->problem, inquiry->plan, error)) {
    inquiry->model = tf_model_fit(inquiry->survey->problem, NULL, NULL, work, error);
  }
  return inquiry->model != NULL;
}

void
tf_inquiry_clear(TfInquiry *inquiry)
{
  g_clear_pointer(&inquiry->quality, tf_quality_unref);
  g_clear_pointer(&inquiry->model, tf_model_unref);
  g_clear_pointer(&inquiry->setup, tf_setup_free);
  g_clear_pointer(&inquiry->plan, tf_plan_free);
  g_clear_pointer(&inquiry->survey, tf_survey_unref);
}
