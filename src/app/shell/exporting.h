#pragma once

#include "app/shell/window.h"

/* Adds win.export-report and win.export-study. */
void tf_exporting_add_actions(TfWindow *window);
