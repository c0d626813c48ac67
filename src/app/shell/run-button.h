/* Shows the Run button, which gives way to a progress bar and Stop while the runner is busy, and
 * explains why a study cannot run. */

#pragma once

#include "app/core/runner.h"

#include <adwaita.h>

#define TF_TYPE_RUN_BUTTON (tf_run_button_get_type())
G_DECLARE_FINAL_TYPE(TfRunButton, tf_run_button, TF, RUN_BUTTON, AdwBin)

/* Shows the present state of `runner`. The button does not watch the runner, so call this after
 * each change. */
void tf_run_button_update(TfRunButton *self, TfRunner *runner);
