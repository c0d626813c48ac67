/* Moves a study between places: it bundles a study with its files, and finds files that have
 * moved. */

#pragma once

#include "base/progress.h"
#include "study/document/study.h"

/* Writes `study` with a copy of every file that it names, so that it opens anywhere. The bundle is
 * a zip archive if `path` ends in ".zip", and otherwise a folder, which must be new or empty. The
 * study within is named after `path`. A failure leaves nothing behind and any earlier archive
 * whole. */
gboolean tf_study_bundle(const TfStudy *study, const char *path, const TfProgress *progress,
                         GError **error);

/* Replaces the path `lost` with `found` in `study`, and looks for the study's other missing files
 * on the assumption that they moved in the same way. Returns how many files it found, including
 * `found` itself. */
guint tf_study_relocate(TfStudy *study, const char *lost, const char *found);
