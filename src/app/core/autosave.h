#pragma once

#include "app/core/document.h"

/* A copy of a document's unsaved changes in the user's data folder, written shortly after each
 * change and removed once the document is saved. It outlasts the program unless it is discarded.
 *
 * Signal "notice": a sentence for the user, the first time in a row that it cannot be written. */
#define TF_TYPE_DRAFT (tf_draft_get_type())
G_DECLARE_FINAL_TYPE(TfDraft, tf_draft, TF, DRAFT, GObject)

TfDraft *tf_draft_new(TfDocument *document);

/* The drafts that no running program holds, each with its document restored. */
GPtrArray *tf_draft_find_lost(void);

TfDocument *tf_draft_get_document(TfDraft *self);

/* When a lost draft was written, or NULL. */
GDateTime *tf_draft_get_time(TfDraft *self);

/* Removes it, since the user has given up the changes. */
void tf_draft_discard(TfDraft *self);
