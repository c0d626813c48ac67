/* An import preview holds a private copy of a study for a dialog to edit, and loads that copy in
 * the background after each change. */

#pragma once

#include "app/core/document.h"
#include "app/pages/graph/import/preview-result.h"

/* The signal "changed" says that loading began or ended, and "progress" that it advanced. In
 * between, "previewed" says that tf_import_preview_get_file() has something new to return. */
#define TF_TYPE_IMPORT_PREVIEW (tf_import_preview_get_type())
G_DECLARE_FINAL_TYPE(TfImportPreview, tf_import_preview, TF, IMPORT_PREVIEW, GObject)

/* Returns a new preview that has begun to load `study`. `source` names the source whose file to
 * preview, or is NULL. The preview keeps references to `study` and `cache`. */
TfImportPreview *tf_import_preview_new(TfStudy *study, const char *source, TfFileCache *cache);

/* Does the same for a source whose roles, wherever they have to be guessed, are guessed with the
 * IDs of the study's other files as evidence. */
TfImportPreview *tf_import_preview_new_guessing(TfStudy *study, const char *source,
                                                TfFileCache *cache);

/* Returns the private document for the dialog to edit, which is borrowed. */
TfDocument *tf_import_preview_get_document(TfImportPreview *self);

TfFileCache *tf_import_preview_get_cache(TfImportPreview *self);

/* Returns the latest result, or NULL before the first. It is borrowed until the next "changed".
 * While the preview is busy, the result describes an earlier state of the study. */
const TfPreviewResult *tf_import_preview_get_result(TfImportPreview *self);

/* Returns the latest preview of the source's file, which is ready long before a large file has been
 * read, or NULL before the first. It is borrowed until the next "previewed". */
const TfPreview *tf_import_preview_get_file(TfImportPreview *self);

/* Returns the previewed source, which is borrowed until the next edit. */
const TfStudySource *tf_import_preview_get_source(TfImportPreview *self);

/* Returns the source's options with the reading filled in, as far as that is known yet. They are
 * borrowed until the next edit or signal. */
const TfReadOptions *tf_import_preview_get_reading(TfImportPreview *self);

/* Gives the source a copy of `options`. An edit of the document, by contrast, has the roles guessed
 * anew if it changes how the file is divided into columns. */
void tf_import_preview_set_reading(TfImportPreview *self, const TfReadOptions *options);

/* Gives `column` the role. With `extends`, the columns after it are also left out, or are also
 * measurements where they hold unused numbers. */
void tf_import_preview_assign_role(TfImportPreview *self, guint column, TfColumnRole role,
                                   gboolean extends);

gboolean tf_import_preview_is_busy(TfImportPreview *self);
double tf_import_preview_get_fraction(TfImportPreview *self);

/* Applies the remedy of the finding at `index` in the latest result, which must exist. */
void tf_import_preview_apply_remedy(TfImportPreview *self, guint index);

/* Stops loading and ignores any later edits. A dialog calls it as it closes. */
void tf_import_preview_stop(TfImportPreview *self);
