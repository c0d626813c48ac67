/* An import preview holds a private copy of a study for a dialog to edit, and loads that copy in
 * the background after each change. */

#pragma once

#include "app/core/document.h"
#include "io/preview.h"
#include "study/loaded-study.h"

/* The signal "changed" says that loading began or ended, and "progress" that it advanced. */
#define TF_TYPE_IMPORT_PREVIEW (tf_import_preview_get_type())
G_DECLARE_FINAL_TYPE(TfImportPreview, tf_import_preview, TF, IMPORT_PREVIEW, GObject)

/* This is what one load produced. It never changes afterwards. */
typedef struct {
  TfLoadedStudy *loaded;
  TfPreview *preview; /* these two describe the previewed source, and are NULL without one */
  TfContent *content;
} TfPreviewResult;

/* Returns a new preview that has begun to load `study`. `source` names the source whose file to
 * preview, or is NULL. The preview keeps references to `study` and `cache`. */
TfImportPreview *tf_import_preview_new(TfStudy *study, const char *source, TfFileCache *cache);

/* Returns the private document for the dialog to edit, which is borrowed. */
TfDocument *tf_import_preview_get_document(TfImportPreview *self);

TfFileCache *tf_import_preview_get_cache(TfImportPreview *self);

/* Returns the latest result, or NULL before the first. It is borrowed until the next "changed".
 * While the preview is busy, the result describes an earlier state of the study. */
const TfPreviewResult *tf_import_preview_get_result(TfImportPreview *self);

gboolean tf_import_preview_is_busy(TfImportPreview *self);
double tf_import_preview_get_fraction(TfImportPreview *self);

/* Applies the remedy of the finding at `index` in the latest result, which must exist. */
void tf_import_preview_apply_remedy(TfImportPreview *self, guint index);

/* Stops loading and ignores any later edits. A dialog calls it as it closes. */
void tf_import_preview_stop(TfImportPreview *self);
