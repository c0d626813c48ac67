#pragma once

#include "runs/run.h"

/* One stored run: a folder, named by the run's ID, with a file for each part. The study's paths are
 * kept relative to `base`, so that they survive a move of the study's folder; NULL keeps them
 * absolute. */

/* Writes the parts that the folder does not hold yet, but always the quality. */
gboolean tf_run_folder_write(const char *folder, const TfRun *run, const char *base,
                             GError **error);
gboolean tf_run_folder_write_model(const char *folder, const TfModel *model, GError **error);

/* Without its model, and without its candidates unless they are asked for. */
TfRun *tf_run_folder_read(const char *folder, const char *base, gboolean with_candidates,
                          GError **error);
TfModel *tf_run_folder_read_model(const char *folder, TfProblem *problem,
                                  const TfProgress *progress, GError **error);

/* NULL if the run has no name. An empty one takes it away. */
char *tf_run_folder_get_name(const char *folder);
gboolean tf_run_folder_set_name(const char *folder, const char *name, GError **error);

/* In bytes. */
guint64 tf_run_folder_measure(const char *folder);

gboolean tf_run_folder_has_model(const char *folder);
void tf_run_folder_drop_model(const char *folder);

/* Copies the files to the new folder `to`, whose study's paths are relative to `to_base`. */
gboolean tf_run_folder_copy(const char *from, const char *from_base, const char *to,
                            const char *to_base, GError **error);
gboolean tf_run_folder_remove(const char *folder, GError **error);
