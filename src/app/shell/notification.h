/* Sends a desktop notification when a long run has ended. */

#pragma once

#include "app/shell/window.h"

/* Announces that the window's run has ended after `seconds`, unless the run was short or the window
 * is active. `error` is NULL for a success. A click on the notification activates app.show-page. */
void tf_notification_send(TfWindow *window, double seconds, const GError *error);

/* Withdraws the window's notification, if any. Call this when the user is back at the window. */
void tf_notification_withdraw(TfWindow *window);
