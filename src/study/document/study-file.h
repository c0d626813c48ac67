/* Loads and saves a study as a JSON file, whose format docs/user/study-file.md describes. */

#pragma once

#include "study/document/study.h"

#include <json-glib/json-glib.h>

/* Returns a new study, or NULL if the file cannot be read or is not a valid study. The files that
 * the study names are not opened. */
TfStudy *tf_study_load(const char *path, GError **error);

/* Writes the file atomically, so that a failure leaves any earlier file whole. */
gboolean tf_study_save(const TfStudy *study, const char *path, GError **error);

/* Returns a new tree, whose paths are relative to `folder`, or absolute if that is NULL. */
JsonNode *tf_study_to_json(const TfStudy *study, const char *folder);

/* Returns a new study, with relative paths resolved against `folder`. Returns NULL with
 * TF_ERROR_VERSION for a newer format, and with TF_ERROR_STUDY for any other fault. */
TfStudy *tf_study_from_json(JsonNode *root, const char *folder, GError **error);

#define TF_STUDY_SUFFIX ".trifuse"
#define TF_RUNS_SUFFIX "-runs"

/* Returns the new path of the folder that holds the runs of the study at `path`. */
char *tf_study_runs_folder_for_path(const char *path);

/* Returns the title of the study at `path` as a new string: its file name without the suffix. */
char *tf_study_title_for_path(const char *path);
