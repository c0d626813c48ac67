#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Which genes do I test? The table of candidates, between the list of terms and the evidence. */
#define TF_TYPE_PREDICTIONS_PAGE (tf_predictions_page_get_type())
G_DECLARE_FINAL_TYPE(TfPredictionsPage, tf_predictions_page, TF, PREDICTIONS_PAGE, AdwBin)

GtkWidget *tf_predictions_page_new(TfWorkspace *workspace);
