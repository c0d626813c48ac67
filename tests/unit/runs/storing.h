/* Makes small runs and stores them, for the tests of the run store. */

#pragma once

#include "runs/store/run-store.h"
#include "study/document/study-file.h"

static inline TfRun *
make_run_by(TfMethod method, const char *path, guint32 seed)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study = tf_study_load(path, NULL);

  study->fit.method = method;
  study->fit.members = 2;
  study->fit.iterations = 4;
  study->fit.seed = seed;
  g_autoptr(TfLoadedStudy) loaded = tf_loaded_study_new(study, NULL, NULL, NULL);
  TfRun *run = tf_run_new(loaded, NULL, NULL, NULL, &error);
  g_assert_no_error(error);
  return run;
}

static inline TfRun *
make_run(const char *path, guint32 seed)
{
  return make_run_by(TF_METHOD_CLASSIC, path, seed);
}

/* Returns the notice. */
static inline char *
save(TfRunStore *store, const TfRun *run)
{
  g_autoptr(GError) error = NULL;
  char *notice;

  tf_run_store_save(store, run, &notice, NULL, &error);
  g_assert_no_error(error);
  return notice;
}

static inline const TfRunStoreEntry *
get_entry(const GPtrArray *entries, guint index)
{
  g_assert_cmpuint(index, <, entries->len);
  return g_ptr_array_index(entries, index);
}
