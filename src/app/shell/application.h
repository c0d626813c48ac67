/* Defines the application, which opens the windows and owns the global actions and shortcuts. */

#pragma once

#include <adwaita.h>

/* Its actions are app.about, app.help, app.help-page (the name of a page of the manual),
 * app.new-window, app.preferences, app.quit, app.shortcuts and app.show-page (the ID of a window
 * and the name of one of its pages). */
#define TF_TYPE_APPLICATION (tf_application_get_type())
G_DECLARE_FINAL_TYPE(TfApplication, tf_application, TF, APPLICATION, AdwApplication)

TfApplication *tf_application_new(void);
