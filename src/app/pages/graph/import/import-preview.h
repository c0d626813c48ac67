#pragma once

#include "app/core/document.h"
#include "io/preview.h"
#include "study/loaded-study.h"

/* A private copy of a study for a dialog to edit, surveyed in the background after each change.
 *
 * Signals: "changed" when a survey begins or ends, and "progress". */
#define TF_TYPE_IMPORT_TRIAL (tf_import_trial_get_type())
G_DECLARE_FINAL_TYPE(TfImportTrial, tf_import_trial, TF, IMPORT_TRIAL, GObject)

/* It does not change. */
typedef struct {
  TfSurvey *survey;
  TfGlimpse *glimpse; /* these two are of the trial's source, if it has one */
  TfContent *content;
} TfOutcome;

/* `source` is the name of the one to look into, or NULL. */
TfImportTrial *tf_import_trial_new(TfStudy *study, const char *source, TfCache *cache);
TfDocument *tf_import_trial_get_document(TfImportTrial *self);
TfCache *tf_import_trial_get_cache(TfImportTrial *self);

/* The latest, or NULL. While busy it describes an earlier state of the study. */
const TfOutcome *tf_import_trial_get_outcome(TfImportTrial *self);
gboolean tf_import_trial_is_busy(TfImportTrial *self);
double tf_import_trial_get_fraction(TfImportTrial *self);

/* Makes the edit that mends the finding at `index` in the latest survey. */
void tf_import_trial_mend(TfImportTrial *self, guint index);

/* Stops the work for good, as the dialog closes. */
void tf_import_trial_stop(TfImportTrial *self);
