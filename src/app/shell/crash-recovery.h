#pragma once

#include "app/shell/window.h"

/* Asks, over `window`, what to do with each draft that an earlier run of the program left. */
void tf_crash_recovery_offer(TfWindow *window);
