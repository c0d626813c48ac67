#include "config.h"

#include "app/shell/notification.h"

#include <glib/gi18n.h>

#define LONG_RUN_SECONDS 10
#define SENT_KEY "tf-notification"

void
tf_notification_send(TfWindow *window, double seconds, const GError *error)
{
  if (seconds < LONG_RUN_SECONDS || gtk_window_is_active(GTK_WINDOW(window)))
    return;
  guint number = gtk_application_window_get_id(GTK_APPLICATION_WINDOW(window));
  char *id = g_strdup_printf("run-%u", number);
  /* The study's name stays out of the body, which some desktops read as markup and others not. */
  g_autofree char *title =
      g_strdup_printf(error ? _("The run of “%s” failed") : _("The predictions of “%s” are ready"),
                      tf_document_get_title(tf_window_get_document(window)));
  g_autoptr(GNotification) notification = g_notification_new(title);
  g_notification_set_default_action_and_target(notification, "app.show-page", "(us)", number,
                                               error ? "fit" : "predictions");
  g_application_send_notification(g_application_get_default(), id, notification);
  g_object_set_data_full(G_OBJECT(window), SENT_KEY, id, g_free);
}

void
tf_notification_withdraw(TfWindow *window)
{
  g_autofree char *id = g_object_steal_data(G_OBJECT(window), SENT_KEY);
  if (id)
    g_application_withdraw_notification(g_application_get_default(), id);
}
