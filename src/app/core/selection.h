/* Tracks the one type or source that is selected on the Graph page, if any. The selection follows a
 * rename, and clears itself when its item leaves the document. */

#pragma once

#include "app/core/document.h"

/* The signal "changed" is emitted when another item, or none, becomes selected. */
#define TF_TYPE_SELECTION (tf_selection_get_type())
G_DECLARE_FINAL_TYPE(TfSelection, tf_selection, TF, SELECTION, GObject)

TfSelection *tf_selection_new(TfDocument *document);
TfDocument *tf_selection_get_document(TfSelection *self);

/* These return the selected item, borrowed from the document's current study, or NULL if no item of
 * that kind is selected. */
const TfStudyType *tf_selection_get_object_type(TfSelection *self);
const TfStudySource *tf_selection_get_source(TfSelection *self);

/* These select an item by its name. An unknown name clears the selection. */
void tf_selection_select_type(TfSelection *self, const char *name);
void tf_selection_select_source(TfSelection *self, const char *name);
void tf_selection_clear(TfSelection *self);
