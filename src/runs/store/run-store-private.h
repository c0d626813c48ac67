/* Shares the inside of a run store among the files that implement it. */

#pragma once

#include "runs/store/run-store.h"

struct TfRunStore {
  char *base;     /* the study's folder; NULL if it has no file */
  char *beside;   /* NAME.trifuse-runs; NULL if the study has no file */
  char *fallback; /* under the user's data folder */
  guint64 budget;
  GMutex lock; /* so that nothing reads a run that is half written or half deleted */
};

/* Returns a new array with the paths of the runs' folders, the newest first. */
GPtrArray *tf_run_store_list_folders(const TfRunStore *store);

/* Returns the ID of the run in `folder`, which is the end of that string. */
const char *tf_run_store_get_id(const char *folder);

/* Returns the new path of the folder of the run `id`, or NULL if there is none. */
char *tf_run_store_find_folder(const TfRunStore *store, const char *id, GError **error);

/* Makes the folder for the run `id` and returns its new path. It lies beside the study if `beside`
 * is set and that is possible. */
char *tf_run_store_make_folder(const TfRunStore *store, const char *id, gboolean beside,
                               GError **error);

/* Drops models and then whole runs until the budget is met, and adds to `notice` what the user
 * should know. The run in the folder `just_saved` stays whole. */
void tf_run_store_keep_to_budget(const TfRunStore *store, const char *just_saved, GString *notice);
