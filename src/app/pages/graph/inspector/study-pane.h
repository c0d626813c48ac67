/* This pane of the inspector shows the study's target and the settings of the fit. */

#pragma once

#include "app/pages/graph/inspector/inspection.h"

#define TF_TYPE_STUDY_PANE (tf_study_pane_get_type())
G_DECLARE_FINAL_TYPE(TfStudyPane, tf_study_pane, TF, STUDY_PANE, GtkBox)

void tf_study_pane_show(TfStudyPane *self, const TfInspection *inspection);

/* Opens the drop-down in which the user chooses the target. */
void tf_study_pane_choose_target(TfStudyPane *self);
