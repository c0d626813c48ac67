#pragma once

#include "app/core/workspace.h"

#include <gtk/gtk.h>

/* Each opens a dialog over the window of `parent`. What the user accepts is one step to undo. */

/* Previews the file at `path` for the source of that name. Its own file keeps its options. */
void tf_import_attach(GtkWidget *parent, TfWorkspace *workspace, const char *source,
                      const char *path);

/* Proposes types and edges for `paths`, which ends with NULL. */
void tf_import_propose(GtkWidget *parent, TfWorkspace *workspace, const char *const *paths);
