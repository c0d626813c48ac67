#pragma once

#include <adwaita.h>

/* The manual, read from the installation. */
#define TF_TYPE_HELP_WINDOW (tf_help_window_get_type())
G_DECLARE_FINAL_TYPE(TfHelpWindow, tf_help_window, TF, HELP_WINDOW, AdwWindow)

/* Opens or raises the application's help window, at the page of that name unless it is NULL. */
void tf_help_window_present(GtkApplication *application, const char *page);
