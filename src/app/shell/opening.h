#pragma once

#include "app/shell/window.h"

/* Adds win.new, win.open, win.open-path (a byte string), win.open-example and win.close-study, and
 * lets a study be dropped on the window. */
void tf_opening_add_actions(TfWindow *window);

/* Shows the study at `path` in `window`, or raises the window that has it already. */
void tf_opening_open(TfWindow *window, const char *path);
