/* Works around a fault in GTK 4.8 that leaves the keyboard focus in a closed menu. */

#pragma once

#include <gtk/gtk.h>

/* After an item of a submenu is chosen, GTK 4.8 leaves the focus in the closed menu, where keys are
 * lost. This returns the focus to the menu's owner whenever that happens in `window`. */
void tf_focus_guard(GtkWindow *window);
