/* Implements the run store, which keeps the runs of one study on disk within a budget of bytes. */

#pragma once

#include "runs/run.h"

/* A run store keeps its runs in the folder NAME.trifuse-runs beside the study. It falls back to the
 * user's data folder if that folder cannot be written or the study has no file yet. Making a run
 * store touches no disk, but saving, listing, loading and changing runs do, so the window does
 * those in a job. Any number of threads may share a run store. */
typedef struct TfRunStore TfRunStore;

#define TF_RUN_STORE_BUDGET ((guint64)2000 * 1000 * 1000) /* bytes per study */

/* Returns a new run store for the study at `study_path`, which may use `budget` bytes. The caller
 * releases it with tf_run_store_unref(). */
TfRunStore *tf_run_store_new(const char *study_path, guint64 budget);

/* Returns a new run store for a study that has no file and is known by `id`. Once its folder has
 * not changed for a week, a save to any other run store deletes its runs. */
TfRunStore *tf_run_store_new_unsaved(const char *id, guint64 budget);

TfRunStore *tf_run_store_ref(TfRunStore *store);
void tf_run_store_unref(TfRunStore *store);
guint64 tf_run_store_get_budget(const TfRunStore *store);

/* Saves `run`, or only writes its quality if the run is stored already. To stay within the budget
 * it then drops the models of the oldest runs, and after those whole runs, but spares `run`, the
 * newest run and the named ones.
 *
 * If `notice` is not NULL, it receives NULL or text for the user, which the caller frees.
 * There is a sentence each if the model could not be written, a whole run was deleted or the budget
 * cannot be met. Cancelling `progress` only skips the model. */
gboolean tf_run_store_save(TfRunStore *store, const TfRun *run, char **notice,
                           const TfProgress *progress, GError **error);

/* Brings the runs of `earlier` into `store`, after a study was saved under a new name. The runs are
 * moved if the study had no file, and otherwise copied. */
gboolean tf_run_store_adopt(TfRunStore *store, TfRunStore *earlier, GError **error);

/* Renames the folders of `earlier` to those of `store`, after the study's file was renamed or its
 * folder moved. */
gboolean tf_run_store_take_over(TfRunStore *store, TfRunStore *earlier, GError **error);

/* If the study has no folder of runs, takes over the one that it had under an earlier name. That is
 * a folder beside it whose study is gone, and which alone has a run of `study`, or failing that, of
 * its target's file. Returns the earlier title as a new string, or NULL if there is none. */
char *tf_run_store_recover(TfRunStore *store, const TfStudy *study, GError **error);

/* What a list shows of one stored run. It does not change. */
typedef struct {
  char *id;
  char *name;    /* the user's, or NULL */
  guint64 bytes; /* on disk */
  gboolean has_model;
  TfRun *run;    /* with neither model nor candidates; NULL if it cannot be read */
  GError *error; /* why `run` is NULL */
} TfRunStoreEntry;

/* Returns a new array of TfRunStoreEntry, the newest first, which the caller releases with
 * g_ptr_array_unref(). It reads no candidates and no model. */
GPtrArray *tf_run_store_list(TfRunStore *store);

/* Returns a new run with its candidates and quality but no model, which is quick. The caller
 * releases it with tf_run_unref(). Fails
 * with G_IO_ERROR_NOT_FOUND if there is no such run. */
TfRun *tf_run_store_load(TfRunStore *store, const char *id, GError **error);

/* Does the same for the newest run that can be read, or returns NULL. If the newest of all cannot
 * be read, `fault` says why, even though an older run is returned. */
TfRun *tf_run_store_load_newest(TfRunStore *store, GError **fault);

/* Returns a new copy of `run` with its model, which the caller releases with tf_run_unref(). It
 * reads the study's data files again, through `cache` unless that is NULL. Fails with a sentence
 * for the user if the files have changed or gone, or if the model was dropped, is damaged or does
 * not fit into memory; `run` can then still be shown. The model of a run from another scorer holds
 * only its factors; see tf_model_can_score(). */
TfRun *tf_run_store_load_model(TfRunStore *store, const TfRun *run, TfFileCache *cache,
                               const TfProgress *progress, GError **error);

/* Names the run, which protects it from the budget. An empty `name` removes the name. */
gboolean tf_run_store_set_run_name(TfRunStore *store, const char *id, const char *name,
                                   GError **error);

gboolean tf_run_store_delete(TfRunStore *store, const char *id, GError **error);

/* Returns the folder to which stored paths are relative, or NULL if the study has no file. The
 * string belongs to `store`. */
const char *tf_run_store_get_base(const TfRunStore *store);

/* Saves `value` as the variant file `name` beside the runs, outside the budget. It borrows `value`,
 * which must not be floating. For a study that has no file it does nothing and returns TRUE. */
gboolean tf_run_store_save_extra(TfRunStore *store, const char *name, GVariant *value,
                                 GError **error);

/* Returns the path of the file that tf_run_store_save_extra() saved as `name`, which the caller
 * frees, or NULL if there is none. */
char *tf_run_store_find_extra(const TfRunStore *store, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRunStore, tf_run_store_unref)
