/* Holds one open study and the objects that its pages share. Each page is made for one workspace,
 * by `GtkWidget *tf_NAME_page_new(TfWorkspace *workspace)`, and goes away with it. */

#pragma once

#include "app/core/document.h"
#include "app/core/runner.h"
#include "app/core/study-loader.h"

/* The signals "toast" (text) and "error" (heading, message) ask the window to show a message. */
#define TF_TYPE_WORKSPACE (tf_workspace_get_type())
G_DECLARE_FINAL_TYPE(TfWorkspace, tf_workspace, TF, WORKSPACE, GObject)

TfWorkspace *tf_workspace_new(TfDocument *document);
TfDocument *tf_workspace_get_document(TfWorkspace *self);
TfStudyLoader *tf_workspace_get_loader(TfWorkspace *self);
TfRunSaver *tf_workspace_get_saver(TfWorkspace *self);
TfRunner *tf_workspace_get_runner(TfWorkspace *self);

/* Shows plain text in a toast, which disappears by itself. */
void tf_workspace_toast(TfWorkspace *self, const char *text);

/* Shows an error in a dialog under a plain-text heading. A cancellation is not shown. */
void tf_workspace_show_error(TfWorkspace *self, const char *heading, const GError *error);

/* Returns the borrowed result of the last comparison of sources, or NULL before there is one. The
 * table maps a source's name to a pointer to a double, the loss of average precision without that
 * source. */
GHashTable *tf_workspace_get_source_values(TfWorkspace *self);

/* Adds a reference to `values`, which may be NULL, and notifies the property "source-values". */
void tf_workspace_set_source_values(TfWorkspace *self, GHashTable *values);
