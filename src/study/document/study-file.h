#pragma once

#include "study/document/study.h"

#include <json-glib/json-glib.h>

TfStudy *tf_study_load(const char *path, GError **error);

/* Atomic: a failure leaves any earlier file whole. */
gboolean tf_study_save(const TfStudy *study, const char *path, GError **error);

/* Paths are relative to `folder`, or absolute if it is NULL. */
JsonNode *tf_study_to_json(const TfStudy *study, const char *folder);
TfStudy *tf_study_from_json(JsonNode *root, const char *folder, GError **error);

#define TF_STUDY_SUFFIX ".trifuse"

/* What to call the study at `path`: its file name without the suffix. */
char *tf_study_title_for_path(const char *path);
