/* Shows the installed manual in a window, with a list of its pages. */

#pragma once

#include <adwaita.h>

#define TF_TYPE_HELP_WINDOW (tf_help_window_get_type())
G_DECLARE_FINAL_TYPE(TfHelpWindow, tf_help_window, TF, HELP_WINDOW, AdwWindow)

/* Opens or raises the application's help window. Unless `page` is NULL, the window turns to the
 * page of that name. */
void tf_help_window_present(GtkApplication *application, const char *page);
