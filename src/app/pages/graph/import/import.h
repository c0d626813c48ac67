/* Opens the import dialogs over the window of `parent`. Whatever the user accepts in one of them is
 * a single step to undo. */

#pragma once

#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Previews the file at `path` for the source called `source`. The source keeps its options for
 * reading only if it already has that file. */
void tf_import_attach(GtkWidget *parent, TfWorkspace *workspace, const char *source,
                      const char *path);

/* Proposes types and edges for `paths`, which ends with NULL. */
void tf_import_propose(GtkWidget *parent, TfWorkspace *workspace, const char *const *paths);
