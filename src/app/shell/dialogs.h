/* Shows the About, Preferences and Keyboard Shortcuts dialogs. */

#pragma once

#include <gtk/gtk.h>

void tf_dialogs_show_about(GtkWindow *parent);
void tf_dialogs_show_preferences(GtkWindow *parent);
void tf_dialogs_show_shortcuts(GtkWindow *parent);
