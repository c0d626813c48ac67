#pragma once

#include "runs/run.h"

/* The runs of one study, kept in the folder NAME.trifuse-runs beside it, or under the user's data
 * folder if that cannot be written or the study has no file yet. Making a store touches no disk;
 * all else does, so the window calls it from a job. Any number of threads may share a store. */
typedef struct TfRunStore TfRunStore;

#define TF_RUN_STORE_BUDGET ((guint64)2000 * 1000 * 1000) /* bytes per study */

TfRunStore *tf_run_store_new(const char *study_path, guint64 budget);

/* For a study that has no file: the runs under this `id`, which are kept for a week. */
TfRunStore *tf_run_store_new_unsaved(const char *id, guint64 budget);

TfRunStore *tf_run_store_ref(TfRunStore *store);
void tf_run_store_unref(TfRunStore *store);
guint64 tf_run_store_get_budget(const TfRunStore *store);

/* Keeps `run`, or only adds its quality if it is there already. To stay within the budget it then
 * drops the models of the oldest runs, and after those whole runs, but never from the newest run
 * or a named one. `notice`, if given, receives a sentence for the user if a whole run had to go or
 * the budget cannot be met, and otherwise NULL. */
gboolean tf_run_store_save(TfRunStore *store, const TfRun *run, char **notice,
                           const TfProgress *progress, GError **error);

/* After a study was saved under a new name: takes over the runs of `earlier`. They are moved if the
 * study had no file, and otherwise copied. */
gboolean tf_run_store_adopt(TfRunStore *store, TfRunStore *earlier, GError **error);

/* A stored run, as far as a list needs it. It does not change. */
typedef struct {
  char *id;
  char *name;    /* the user's, or NULL */
  guint64 bytes; /* on disk */
  gboolean has_model;
  TfRun *run;    /* with neither model nor candidates; NULL if it cannot be read */
  GError *error; /* why not */
} TfRunStoreEntry;

/* Of TfRunStoreEntry, the newest first. It reads no candidates and no model. */
GPtrArray *tf_run_store_list(TfRunStore *store);

/* The run with its candidates and quality but no model, which is quick. With a NULL `id` it is the
 * newest run that can be read, and G_IO_ERROR_NOT_FOUND if there is none. */
TfRun *tf_run_store_load(TfRunStore *store, const char *id, GError **error);

/* The same run with its model, for which its files are read again (`cache` may be NULL). Fails with
 * a sentence for the user if they have changed or gone, or if the model was dropped or is damaged;
 * `run` is still good to show. */
TfRun *tf_run_store_load_model(TfRunStore *store, const TfRun *run, TfFileCache *cache,
                               const TfProgress *progress, GError **error);

/* An empty `name` takes the name away. */
gboolean tf_run_store_rename(TfRunStore *store, const char *id, const char *name, GError **error);
gboolean tf_run_store_delete(TfRunStore *store, const char *id, GError **error);

/* The folder to which stored paths are relative; NULL if the study has no file. */
const char *tf_run_store_get_base(const TfRunStore *store);

/* Keeps `value`, which is not floating, as the capsule `name` beside the runs, outside the budget.
 * It does nothing for a study that has no file. Finding gives its path, or NULL if there is none.
 */
gboolean tf_run_store_save_extra(TfRunStore *store, const char *name, GVariant *value,
                                 GError **error);
char *tf_run_store_find_extra(const TfRunStore *store, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRunStore, tf_run_store_unref)
