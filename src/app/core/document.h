/* Holds the study that is being edited, with its file and its undo history. */

#pragma once

#include "app/core/study-place.h"
#include "study/document/study.h"

/* The signal "changed" is emitted when tf_document_get_study() has a different study to return:
 * after an edit, an amendment, an undo or a redo. The read-only properties "path", "title" and
 * "modified" notify of their changes. When the study's file was renamed or its folder moved, the
 * signal "moved" comes before those, with the old and the new folder.
 *
 * No output can replace the study's file or its data while the document exists. */
#define TF_TYPE_DOCUMENT (tf_document_get_type())
G_DECLARE_FINAL_TYPE(TfDocument, tf_document, TF, DOCUMENT, GObject)

/* `path` is NULL for a study that has not been saved. The document takes its own reference to
 * every study that it is given. */
TfDocument *tf_document_new(TfStudy *study, const char *path);

/* Returns a new document that continues a lost one, whose place and ID are given. It counts as
 * modified. */
TfDocument *tf_document_new_recovered(TfStudy *study, const TfStudyPlace *place, const char *id);

/* Returns the ID under which the user's data folder holds the document's autosave, and its runs
 * until it is first saved. */
const char *tf_document_get_id(TfDocument *self);

/* Returns the study's file as it was when it was last opened or saved. */
const TfStudyPlace *tf_document_get_place(TfDocument *self);

/* Looks for the study's file if it has gone from its path. If it is found, the document goes on
 * there, and every revision refers to the data files that have moved along. */
void tf_document_follow_move(TfDocument *self);

/* Returns the current study, which is borrowed until the next change. Never modify it: edit a copy
 * and pass that to tf_document_edit(). */
TfStudy *tf_document_get_study(TfDocument *self);

/* Returns NULL if the study has no file yet. */
const char *tf_document_get_path(TfDocument *self);

const char *tf_document_get_title(TfDocument *self);
gboolean tf_document_is_modified(TfDocument *self);

/* Names a study that has no file yet. */
void tf_document_set_title(TfDocument *self, const char *title);

/* Writes the study to `path`, which becomes its file. A failure changes nothing. */
gboolean tf_document_save(TfDocument *self, const char *path, GError **error);

/* Returns whether something else has written the study's file since it was opened or saved here. */
gboolean tf_document_is_externally_modified(TfDocument *self);

/* Makes `edited`, a changed copy of the study, current, as one undo step named `action`, such as
 * "Rename Type". Consecutive edits with the same `merge_key`, if not NULL, make one step. */
void tf_document_edit(TfDocument *self, TfStudy *edited, const char *action, const char *merge_key);

/* Makes `edited` current without an undo step and without marking the document as modified. This is
 * for changes that the user did not ask for, such as the first layout of the graph. */
void tf_document_amend(TfDocument *self, TfStudy *edited);

/* These return the name of the step that would be undone or redone, or NULL if there is none. */
const char *tf_document_get_undo_action(TfDocument *self);
const char *tf_document_get_redo_action(TfDocument *self);

/* These may be called only if there is such a step. */
void tf_document_undo(TfDocument *self);
void tf_document_redo(TfDocument *self);
