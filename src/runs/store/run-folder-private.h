/* Reads and writes one run of the run store. A run is a folder, named by its ID, with the files
 * `summary`, `candidates`, `quality`, `model` and `name.txt`; the last three are optional. */

#pragma once

#include "runs/run.h"

/* A study's paths are stored relative to `base`, so that they survive a move of the study's folder.
 * With a NULL `base` they stay absolute. */

/* Writes the quality, if `run` has one, and then the candidates and the summary unless the folder
 * already has a summary. The folder must exist. The model is written separately. */
gboolean tf_run_folder_write(const char *folder, const TfRun *run, const char *base,
                             GError **error);
gboolean tf_run_folder_write_model(const char *folder, const TfModel *model, GError **error);

/* Returns a new run without its model, which the caller releases with tf_run_unref(), or NULL if a
 * part cannot be read. Without `with_candidates`, only the header of that file is checked. */
TfRun *tf_run_folder_read(const char *folder, const char *base, gboolean with_candidates,
                          GError **error);

/* Returns the content of the model's file as a new GVariant, or NULL on failure. */
GVariant *tf_run_folder_read_model(const char *folder, GError **error);

/* Returns a new model for `problem` from that, as tf_model_restore() does, or NULL on failure. If
 * `metadata` names another scorer, the model holds only its factors. */
TfModel *tf_run_folder_restore_model(GVariant *stored, const TfRunMetadata *metadata,
                                     TfProblem *problem, const TfProgress *progress,
                                     GError **error);

/* Returns the run's name, which the caller frees, or NULL if the run has none. */
char *tf_run_folder_get_name(const char *folder);

/* Names the run. An empty `name` removes the name. */
gboolean tf_run_folder_set_name(const char *folder, const char *name, GError **error);

/* Returns the total size of the folder's files in bytes. */
guint64 tf_run_folder_measure(const char *folder);

gboolean tf_run_folder_has_model(const char *folder);
void tf_run_folder_drop_model(const char *folder);

/* Copies the run into the empty folder `to`, and makes its study's paths relative to `to_base`. A
 * run that cannot be read is copied as it is. */
gboolean tf_run_folder_copy(const char *from, const char *from_base, const char *to,
                            const char *to_base, GError **error);

/* Deletes the folder and the files in it. */
gboolean tf_run_folder_remove(const char *folder, GError **error);
