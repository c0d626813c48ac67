#pragma once

#include "app/core/document.h"
#include "fit/preprocess/plan.h"
#include "study/loaded-study.h"

/* Keeps a survey of the document up to date in the background, as the study and its files change.
 *
 * Signal "changed": the survey, the plan or being busy changed.
 * Signal "progress": the stage or the fraction changed. */
#define TF_TYPE_STUDY_LOADER (tf_study_loader_get_type())
G_DECLARE_FINAL_TYPE(TfStudyLoader, tf_study_loader, TF, STUDY_LOADER, GObject)

TfStudyLoader *tf_study_loader_new(TfDocument *document);

/* The latest survey, or NULL. While busy it describes an earlier study, so look things up in it by
 * name. */
TfLoadedStudy *tf_study_loader_get_loaded(TfStudyLoader *self);

/* The automatic settings of that survey's problem, or NULL. */
const TfPlan *tf_study_loader_get_plan(TfStudyLoader *self);
gboolean tf_study_loader_is_busy(TfStudyLoader *self);
TfFileCache *tf_study_loader_get_cache(TfStudyLoader *self);

/* How far the survey under way is. */
const char *tf_study_loader_get_stage(TfStudyLoader *self);
double tf_study_loader_get_fraction(TfStudyLoader *self);

/* Looks at the files again now, for changes that the system does not report. */
void tf_study_loader_refresh(TfStudyLoader *self);
