/* Writes a document's runs to its run store in the background, and brings them along when the study
 * is saved under another path, renamed or moved. */

#pragma once

#include "app/core/document.h"
#include "runs/store/run-store.h"

/* The signal "changed" is emitted when a write has ended or the store has been replaced. The signal
 * "notice" carries a sentence for the user, such as that a run could not be kept. */
#define TF_TYPE_RUN_SAVER (tf_run_saver_get_type())
G_DECLARE_FINAL_TYPE(TfRunSaver, tf_run_saver, TF, RUN_SAVER, GObject)

TfRunSaver *tf_run_saver_new(TfDocument *document);

/* Returns the borrowed store. It is replaced when the study's path or the disk budget changes. */
TfRunStore *tf_run_saver_get_store(TfRunSaver *self);

/* Queues `run`, which gains a reference, to be written. The write is completed even if the study is
 * closed first. */
void tf_run_saver_save(TfRunSaver *self, TfRun *run);
