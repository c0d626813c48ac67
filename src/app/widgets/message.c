#include "config.h"

#include "app/widgets/message.h"

#include <adwaita.h>
#include <glib/gi18n.h>

void
tf_message_show(gpointer widget, const char *heading, const char *text)
{
  /* A message may quote a file name or a line in any encoding. */
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, valid));
  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  adw_message_dialog_set_default_response(dialog, "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

typedef struct {
  TfAnswerFunc answered;
  gpointer data;
  GDestroyNotify free_data;
} AlertData;

static void
alert_data_free(gpointer data, GClosure *closure)
{
  AlertData *alert_data = data;
  alert_data->free_data(alert_data->data);
  g_free(alert_data);
}

static void
on_response(GtkWindow *dialog, const char *response, AlertData *alert_data)
{
  GtkWindow *window = gtk_window_get_transient_for(dialog);
  TfAnswer answer = g_str_equal(response, "safe")    ? TF_ANSWER_SAFE
                    : g_str_equal(response, "lossy") ? TF_ANSWER_LOSSY
                                                     : TF_ANSWER_NEITHER;
  /* The answer may close the window, and GTK would leave the dialog pointing at it. */
  gtk_window_set_transient_for(dialog, NULL);
  if (window)
    alert_data->answered(window, answer, alert_data->data);
}

void
tf_message_ask(gpointer window, const TfAlert *alert, TfAnswerFunc answered, gpointer data,
               GDestroyNotify free_data)
{
  AlertData alert_data = {answered, data, free_data};
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(window, alert->heading, alert->text));
  adw_message_dialog_add_responses(dialog, "close", alert->neither, "lossy", alert->lossy, "safe",
                                   alert->safe, NULL);
  adw_message_dialog_set_response_appearance(dialog, "lossy", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "safe", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "safe");
  g_signal_connect_data(dialog, "response", G_CALLBACK(on_response),
                        g_memdup2(&alert_data, sizeof alert_data), alert_data_free, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}
