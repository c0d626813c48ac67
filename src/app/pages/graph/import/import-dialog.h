#pragma once

#include "app/core/document.h"
#include "study/loaded-study.h"

#include <adwaita.h>

/* The import preview: how one file is read and how it meets the others, with every override. */
#define TF_TYPE_IMPORT_DIALOG (tf_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(TfImportDialog, tf_import_dialog, TF, IMPORT_DIALOG, AdwWindow)

/* Works on a copy of the document's study, and edits the document if the user accepts. Findings of
 * `earlier`, which may be NULL, are shown only if they are the source's own. */
void tf_import_dialog_show(GtkWidget *parent, TfDocument *document, TfFileCache *cache,
                           TfLoadedStudy *earlier, const char *name, const char *path);
