#pragma once

#include "study/document/study.h"

/* The study being edited, with its file and its undo history.
 *
 * Signal "changed": tf_document_get_study() returns another study, after an edit, undo or redo.
 * Properties "path", "title" and "modified" notify. */
#define TF_TYPE_DOCUMENT (tf_document_get_type())
G_DECLARE_FINAL_TYPE(TfDocument, tf_document, TF, DOCUMENT, GObject)

/* `path` is NULL for a study that has not been saved. The document takes its own reference to
 * every study that it is given. */
TfDocument *tf_document_new(TfStudy *study, const char *path);

/* Carries on a document that was lost, whose ID and stamp it is given. It counts as changed. */
TfDocument *tf_document_new_recovered(TfStudy *study, const char *path, const char *id,
                                      const char *stamp);

/* Names what is kept for it in the user's data folder: its draft, and its runs until it is saved.
 */
const char *tf_document_get_id(TfDocument *self);

/* Stands for the state of its file when that was last opened or saved. NULL if there was none. */
const char *tf_document_get_stamp(TfDocument *self);

/* Valid until the next change; never modify it. */
TfStudy *tf_document_get_study(TfDocument *self);
const char *tf_document_get_path(TfDocument *self);
const char *tf_document_get_title(TfDocument *self);
gboolean tf_document_is_modified(TfDocument *self);

/* Names a study that has no file yet. */
void tf_document_set_title(TfDocument *self, const char *title);

/* Writes the study to `path`, which becomes its file. A failure changes nothing. */
gboolean tf_document_save(TfDocument *self, const char *path, GError **error);

/* Whether something else has written the study's file since it was opened or saved here. */
gboolean tf_document_is_externally_modified(TfDocument *self);

/* Makes `edited`, a changed copy of the study, current, as one undo step named `action`, such as
 * "Rename Type". Consecutive edits with the same `merge_key`, if not NULL, make one step. */
void tf_document_edit(TfDocument *self, TfStudy *edited, const char *action, const char *merge_key);

/* Makes `edited` current without an undo step and without counting as a change, for what the user
 * did not ask for, such as the first layout of the graph. */
void tf_document_amend(TfDocument *self, TfStudy *edited);

/* The name of the step that would be undone or redone, or NULL if there is none. */
const char *tf_document_get_undo_action(TfDocument *self);
const char *tf_document_get_redo_action(TfDocument *self);
void tf_document_undo(TfDocument *self);
void tf_document_redo(TfDocument *self);
