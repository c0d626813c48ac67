#pragma once

#include "app/core/document.h"
#include "runs/store/run-store.h"

/* Keeps the document's runs on disk, in the background, and follows it when it is saved elsewhere.
 *
 * Signal "changed": a run was written, or there is another store.
 * Signal "notice": a sentence for the user, such as that a run could not be kept. */
#define TF_TYPE_ARCHIVE (tf_archive_get_type())
G_DECLARE_FINAL_TYPE(TfArchive, tf_archive, TF, ARCHIVE, GObject)

TfArchive *tf_archive_new(TfDocument *document);
TfStore *tf_archive_get_store(TfArchive *self);

/* The write is completed even if the study is closed first. */
void tf_archive_keep(TfArchive *self, TfRun *run);
