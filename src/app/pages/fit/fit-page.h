/* The Fit page shows whether the current run converges and how well it predicts held-out data. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_FIT_PAGE (tf_fit_page_get_type())
G_DECLARE_FINAL_TYPE(TfFitPage, tf_fit_page, TF, FIT_PAGE, AdwBin)

GtkWidget *tf_fit_page_new(TfWorkspace *workspace);
