/* Provides a window's actions that export the report, and the study with its data as a zip
 * archive. */

#pragma once

#include "app/shell/window.h"

/* Adds win.export-report and win.export-study. */
void tf_exporting_add_actions(TfWindow *window);
