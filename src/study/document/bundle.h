#pragma once

#include "base/progress.h"
#include "study/document/study.h"

/* Writes `study` with a copy of every file that it names, so that it opens anywhere: as a zip
 * archive if `path` ends in ".zip", otherwise as a folder, which must be new or empty. The study
 * within is named after `path`. A failure leaves nothing behind and any earlier archive whole. */
gboolean tf_study_bundle(const TfStudy *study, const char *path, const TfProgress *progress,
                         GError **error);

/* Points `study` at `found` in place of the file `lost`, and likewise for its other missing files
 * that moved along. Returns how many files it found, that one included. */
guint tf_study_relocate(TfStudy *study, const char *lost, const char *found);
