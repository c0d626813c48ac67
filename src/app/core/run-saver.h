#pragma once

#include "app/core/document.h"
#include "runs/store/run-store.h"

/* Keeps the document's runs on disk, in the background, and follows it when it is saved elsewhere.
 *
 * Signal "changed": a run was written, or there is another store.
 * Signal "notice": a sentence for the user, such as that a run could not be kept. */
#define TF_TYPE_RUN_SAVER (tf_run_saver_get_type())
G_DECLARE_FINAL_TYPE(TfRunSaver, tf_run_saver, TF, RUN_SAVER, GObject)

TfRunSaver *tf_run_saver_new(TfDocument *document);
TfRunStore *tf_run_saver_get_store(TfRunSaver *self);

/* The write is completed even if the study is closed first. */
void tf_run_saver_save(TfRunSaver *self, TfRun *run);
