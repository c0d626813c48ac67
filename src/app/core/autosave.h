/* Keeps a copy of a document's unsaved changes in the user's data folder, for recovery after a
 * crash. The user knows this copy as a recovery draft. */

#pragma once

#include "app/core/document.h"

/* The file is written shortly after each change and removed once the document is saved. It outlasts
 * the program unless it is discarded.
 *
 * The signal "notice" carries a sentence for the user when a write fails, once for each series of
 * failures. */
#define TF_TYPE_AUTOSAVE (tf_autosave_get_type())
G_DECLARE_FINAL_TYPE(TfAutosave, tf_autosave, TF, AUTOSAVE, GObject)

TfAutosave *tf_autosave_new(TfDocument *document);

/* Returns a new array of the TfAutosave objects whose files no running program has locked, each
 * with its document restored. A file that cannot be read is skipped, and `fault` tells of the
 * first. */
GPtrArray *tf_autosave_find_lost(GError **fault);

TfDocument *tf_autosave_get_document(TfAutosave *self);

/* Returns the borrowed time at which a recovered autosave was written. It is NULL for one from
 * tf_autosave_new(). */
GDateTime *tf_autosave_get_time(TfAutosave *self);

/* Removes the file in the background. Call this when the user has given up the changes. */
void tf_autosave_discard(TfAutosave *self);
