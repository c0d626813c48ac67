/* The Predictions page shows which pairs are worth testing. It has the table of candidates, between
 * the list of objects and the evidence for the selected pair. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_PREDICTIONS_PAGE (tf_predictions_page_get_type())
G_DECLARE_FINAL_TYPE(TfPredictionsPage, tf_predictions_page, TF, PREDICTIONS_PAGE, AdwBin)

GtkWidget *tf_predictions_page_new(TfWorkspace *workspace);
