#pragma once

#include "app/core/document.h"
#include "io/preview.h"
#include "study/loaded-study.h"

/* A private copy of a study for a dialog to edit, surveyed in the background after each change.
 *
 * Signals: "changed" when a survey begins or ends, and "progress". */
#define TF_TYPE_IMPORT_PREVIEW (tf_import_preview_get_type())
G_DECLARE_FINAL_TYPE(TfImportPreview, tf_import_preview, TF, IMPORT_PREVIEW, GObject)

/* It does not change. */
typedef struct {
  TfLoadedStudy *loaded;
  TfPreview *preview; /* these two are of the trial's source, if it has one */
  TfContent *content;
} TfPreviewResult;

/* `source` is the name of the one to look into, or NULL. */
TfImportPreview *tf_import_preview_new(TfStudy *study, const char *source, TfFileCache *cache);
TfDocument *tf_import_preview_get_document(TfImportPreview *self);
TfFileCache *tf_import_preview_get_cache(TfImportPreview *self);

/* The latest, or NULL. While busy it describes an earlier state of the study. */
const TfPreviewResult *tf_import_preview_get_result(TfImportPreview *self);
gboolean tf_import_preview_is_busy(TfImportPreview *self);
double tf_import_preview_get_fraction(TfImportPreview *self);

/* Makes the edit that mends the finding at `index` in the latest survey. */
void tf_import_preview_apply_remedy(TfImportPreview *self, guint index);

/* Stops the work for good, as the dialog closes. */
void tf_import_preview_stop(TfImportPreview *self);
