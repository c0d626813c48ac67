#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Answers "Is it working, and is it any good?" */
#define TF_TYPE_FIT_PAGE (tf_fit_page_get_type())
G_DECLARE_FINAL_TYPE(TfFitPage, tf_fit_page, TF, FIT_PAGE, AdwBin)

GtkWidget *tf_fit_page_new(TfWorkspace *workspace);
