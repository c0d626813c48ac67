/* Keeps a document's TfLoadedStudy up to date in the background, as the study and its files
 * change. */

#pragma once

#include "app/core/document.h"
#include "fit/preprocess/plan.h"
#include "study/loaded-study.h"

/* The signal "changed" is emitted when the loader becomes busy, and when it has a new loaded study
 * and plan. The signal "progress" is emitted when the stage or the fraction has changed. */
#define TF_TYPE_STUDY_LOADER (tf_study_loader_get_type())
G_DECLARE_FINAL_TYPE(TfStudyLoader, tf_study_loader, TF, STUDY_LOADER, GObject)

TfStudyLoader *tf_study_loader_new(TfDocument *document);

/* Returns the latest loaded study, which is borrowed, or NULL before the first load has ended.
 * While the loader is busy this describes an earlier study, so look things up in it by name. */
TfLoadedStudy *tf_study_loader_get_loaded(TfStudyLoader *self);

/* Returns the borrowed automatic settings for the loaded study, or NULL if there is no loaded study
 * that can run. */
const TfPlan *tf_study_loader_get_plan(TfStudyLoader *self);

/* Returns whether a load is under way or about to start. */
gboolean tf_study_loader_is_busy(TfStudyLoader *self);

TfFileCache *tf_study_loader_get_cache(TfStudyLoader *self);

/* These return the progress of the load under way, or "" and 0 if there is none. */
const char *tf_study_loader_get_stage(TfStudyLoader *self);
double tf_study_loader_get_fraction(TfStudyLoader *self);

/* Reloads the study if a file has changed, for changes that the system does not report. It does
 * nothing while the loader is busy. */
void tf_study_loader_refresh(TfStudyLoader *self);
