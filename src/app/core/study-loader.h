#pragma once

#include "app/core/document.h"
#include "fit/preprocess/plan.h"
#include "study/loaded-study.h"

/* Keeps a survey of the document up to date in the background, as the study and its files change.
 *
 * Signal "changed": the survey, the plan or being busy changed.
 * Signal "progress": the stage or the fraction changed. */
#define TF_TYPE_SURVEYOR (tf_surveyor_get_type())
G_DECLARE_FINAL_TYPE(TfSurveyor, tf_surveyor, TF, SURVEYOR, GObject)

TfSurveyor *tf_surveyor_new(TfDocument *document);

/* The latest survey, or NULL. While busy it describes an earlier study, so look things up in it by
 * name. */
TfSurvey *tf_surveyor_get_survey(TfSurveyor *self);

/* The automatic settings of that survey's problem, or NULL. */
const TfPlan *tf_surveyor_get_plan(TfSurveyor *self);
gboolean tf_surveyor_is_busy(TfSurveyor *self);
TfCache *tf_surveyor_get_cache(TfSurveyor *self);

/* How far the survey under way is. */
const char *tf_surveyor_get_stage(TfSurveyor *self);
double tf_surveyor_get_fraction(TfSurveyor *self);

/* Looks at the files again now, for changes that the system does not report. */
void tf_surveyor_refresh(TfSurveyor *self);
