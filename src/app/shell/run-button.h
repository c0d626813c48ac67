#pragma once

#include "app/core/runner.h"

#include <adwaita.h>

/* Run, which turns into progress and Stop, and says why when the study cannot run. */
#define TF_TYPE_RUN_BUTTON (tf_run_button_get_type())
G_DECLARE_FINAL_TYPE(TfRunButton, tf_run_button, TF, RUN_BUTTON, AdwBin)

void tf_run_button_update(TfRunButton *self, TfRunner *runner);
