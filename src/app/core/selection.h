#pragma once

#include "app/core/document.h"

/* The one type or source that the Graph page is working on, if any. It follows a rename, and
 * clears itself when its item leaves the document.
 *
 * Signal "changed": another item is selected, or none. */
#define TF_TYPE_SELECTION (tf_selection_get_type())
G_DECLARE_FINAL_TYPE(TfSelection, tf_selection, TF, SELECTION, GObject)

TfSelection *tf_selection_new(TfDocument *document);
TfDocument *tf_selection_get_document(TfSelection *self);

/* The selected item in the document's current study, or NULL. */
const TfStudyType *tf_selection_get_object_type(TfSelection *self);
const TfStudySource *tf_selection_get_source(TfSelection *self);

/* By name; an unknown name clears the selection. */
void tf_selection_select_type(TfSelection *self, const char *name);
void tf_selection_select_source(TfSelection *self, const char *name);
void tf_selection_clear(TfSelection *self);
