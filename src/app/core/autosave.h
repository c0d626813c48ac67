#pragma once

#include "app/core/document.h"

/* A copy of a document's unsaved changes in the user's data folder, written shortly after each
 * change and removed once the document is saved. It outlasts the program unless it is discarded.
 *
 * Signal "notice": a sentence for the user, the first time in a row that it cannot be written. */
#define TF_TYPE_AUTOSAVE (tf_autosave_get_type())
G_DECLARE_FINAL_TYPE(TfAutosave, tf_autosave, TF, AUTOSAVE, GObject)

TfAutosave *tf_autosave_new(TfDocument *document);

/* The drafts that no running program holds, each with its document restored. */
GPtrArray *tf_autosave_find_lost(void);

TfDocument *tf_autosave_get_document(TfAutosave *self);

/* When a lost draft was written, or NULL. */
GDateTime *tf_autosave_get_time(TfAutosave *self);

/* Removes it, since the user has given up the changes. */
void tf_autosave_discard(TfAutosave *self);
