#pragma once

#include "app/shell/window.h"

/* Tells the desktop that the window's run has ended, if it took long and the user has turned to
 * something else. A click on the notification activates app.show-page. `error` may be NULL. */
void tf_notification_send(TfWindow *window, double seconds, const GError *error);

/* The user is back at the window. */
void tf_notification_withdraw(TfWindow *window);
