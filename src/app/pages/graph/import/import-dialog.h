/* This dialog previews the import of one file. It shows how the file is read and how its IDs match
 * those of the other sources, and lets the user override each option. */

#pragma once

#include "app/core/document.h"
#include "study/loaded-study.h"

#include <adwaita.h>

#define TF_TYPE_IMPORT_DIALOG (tf_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfImportDialog, tf_import_dialog, TF, IMPORT_DIALOG, AdwWindow)

/* Previews the file at `path` for the source called `name`, and does nothing if there is no such
 * source. The dialog works on a copy of the study, and edits `document` if the user accepts. It
 * lists the source's own findings and, unless `earlier` is NULL, any others that `earlier`
 * lacks. */
void tf_import_dialog_show(GtkWidget *parent, TfDocument *document, TfFileCache *cache,
                           TfLoadedStudy *earlier, const char *name, const char *path);
