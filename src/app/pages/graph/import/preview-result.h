/* Previews the file of one source, and loads the study with the reading that the preview found. */

#pragma once

#include "io/preview.h"
#include "study/loaded-study.h"

/* This is what one load produced. It is reference-counted, and does not change once it is whole. */
typedef struct {
  TfLoadedStudy *loaded;
  TfPreview *preview; /* these two describe the previewed source, and are NULL without one */
  TfContent *content;
} TfPreviewResult;

/* Returns a new result that has only its `preview`, or nothing if `source` is NULL. With
 * `uses_study`, the IDs in the study's other files are evidence for the roles of columns. */
TfPreviewResult *tf_preview_result_new(const TfStudy *study, const TfStudySource *source,
                                       gboolean uses_study, TfFileCache *cache,
                                       const TfProgress *progress);

/* Fills in the other members and leaves `preview` alone, so another thread may be showing that. It
 * fails only if `progress` is cancelled. */
gboolean tf_preview_result_load(TfPreviewResult *result, TfStudy *study,
                                const TfStudySource *source, gboolean uses_study,
                                TfFileCache *cache, const TfProgress *progress, GError **error);

TfPreviewResult *tf_preview_result_ref(TfPreviewResult *result);
void tf_preview_result_unref(gpointer result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPreviewResult, tf_preview_result_unref)
