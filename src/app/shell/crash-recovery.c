#include "config.h"

#include "app/shell/crash-recovery.h"

#include "app/widgets/message.h"

#include <glib/gi18n.h>

static void ask(TfWindow *window, GPtrArray *autosaves);

/* The recovered document replaces its own study if that is open and unmodified. It never replaces
 * another study. */
static void
recover(TfWindow *window, TfAutosave *autosave)
{
  GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
  TfDocument *document = tf_autosave_get_document(autosave);
  tf_document_follow_move(document);
  const char *path = tf_document_get_path(document);
  TfWindow *own = path ? tf_window_find(application, path) : NULL;
  if (own && !tf_document_is_modified(tf_window_get_document(own)))
    window = own;
  else if (tf_window_get_workspace(window))
    window = tf_window_new(application);
  tf_window_set_autosave(window, autosave);
  gtk_window_present(GTK_WINDOW(window));
}

static void
on_answer(GtkWindow *window, TfAnswer answer, gpointer autosaves)
{
  g_autoptr(TfAutosave) autosave = g_ptr_array_steal_index(autosaves, 0);
  if (answer == TF_ANSWER_SAFE)
    recover(TF_WINDOW(window), autosave);
  else if (answer == TF_ANSWER_LOSSY)
    tf_autosave_discard(autosave);
  ask(TF_WINDOW(window), autosaves);
}

static void
ask(TfWindow *window, GPtrArray *autosaves)
{
  if (autosaves->len == 0)
    return;
  TfAutosave *autosave = autosaves->pdata[0];
  GDateTime *time = tf_autosave_get_time(autosave);
  /* Translators: a date and a time of day, in the format of g_date_time_format(). */
  g_autofree char *when = time ? g_date_time_format(time, _("%-d %B %Y, %H:%M")) : NULL;
  g_autofree char *text = g_strdup_printf(
      _("Trifuse ended before your changes to “%s” were saved. It has a draft from %s."),
      tf_document_get_title(tf_autosave_get_document(autosave)), when ?: "?");
  TfAlert alert = {_("Recover Unsaved Changes?"), text, _("Ask _Later"), _("_Discard"),
                   _("_Recover")};
  tf_message_ask(window, &alert, on_answer, g_ptr_array_ref(autosaves),
                 (GDestroyNotify)g_ptr_array_unref);
}

void
tf_crash_recovery_offer(TfWindow *window)
{
  g_autoptr(GError) fault = NULL;
  g_autoptr(GPtrArray) autosaves = tf_autosave_find_lost(&fault);
  if (fault)
    tf_window_toast(window, fault->message);
  ask(window, autosaves);
}
