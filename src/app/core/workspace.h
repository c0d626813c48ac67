#pragma once

#include "app/core/document.h"
#include "app/core/runner.h"
#include "app/core/study-loader.h"

/* One open study and all that its pages share. Each page is made for one workspace, by
 * `GtkWidget *tf_NAME_page_new(TfWorkspace *workspace)`, and goes away with it.
 *
 * Signals "toast" (text) and "error" (heading, message) are for the window to show. */
#define TF_TYPE_WORKSPACE (tf_workspace_get_type())
G_DECLARE_FINAL_TYPE(TfWorkspace, tf_workspace, TF, WORKSPACE, GObject)

TfWorkspace *tf_workspace_new(TfDocument *document);
TfDocument *tf_workspace_get_document(TfWorkspace *self);
TfStudyLoader *tf_workspace_get_loader(TfWorkspace *self);
TfRunSaver *tf_workspace_get_saver(TfWorkspace *self);
TfRunner *tf_workspace_get_runner(TfWorkspace *self);

/* Both take plain text. A toast passes by itself; an error waits to be read. */
void tf_workspace_toast(TfWorkspace *self, const char *text);
void tf_workspace_show_error(TfWorkspace *self, const char *heading, const GError *error);

/* How much each source helps, from the last comparison of sources: its name to a double, the loss
 * of average precision without it. NULL before that. Property "source-values" notifies. */
GHashTable *tf_workspace_get_source_values(TfWorkspace *self);
void tf_workspace_set_source_values(TfWorkspace *self, GHashTable *values);
