/* Offers to recover the unsaved changes that an earlier session of the program left behind. */

#pragma once

#include "app/shell/window.h"

/* Asks, over `window`, whether to recover, discard or keep each lost autosave in turn. */
void tf_crash_recovery_offer(TfWindow *window);
