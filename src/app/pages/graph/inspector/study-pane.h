#pragma once

#include "app/pages/graph/inspector/inspection.h"

/* The target and the settings of the fit. */
#define TF_TYPE_STUDY_PANE (tf_study_pane_get_type())
G_DECLARE_FINAL_TYPE(TfStudyPane, tf_study_pane, TF, STUDY_PANE, GtkBox)

void tf_study_pane_show(TfStudyPane *self, const TfInspection *inspection);
void tf_study_pane_choose_target(TfStudyPane *self);
