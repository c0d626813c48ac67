#pragma once

#include <gtk/gtk.h>

/* The standard dialogs of an application. */
void tf_dialogs_show_about(GtkWindow *parent);
void tf_dialogs_show_preferences(GtkWindow *parent);
void tf_dialogs_show_shortcuts(GtkWindow *parent);
