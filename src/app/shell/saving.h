/* Provides a window's actions that save the study, and asks before unsaved changes are lost. */

#pragma once

#include "app/shell/window.h"
#include "app/widgets/chooser.h"

/* Adds win.save and win.save-as. */
void tf_saving_add_actions(TfWindow *window);

typedef void (*TfProceedFunc)(TfWindow *window, gpointer object);

/* Calls `proceed` once the window's study may be dropped: at once if nothing would be lost, else
 * after the user has saved it or given it up, and never if they cancel. Until then it holds a
 * reference to `object`, a GObject or NULL. */
void tf_saving_confirm(TfWindow *window, TfProceedFunc proceed, gpointer object);

/* Returns the file chooser's filter for study files. */
TfChooserFilter tf_saving_get_filter(void);
