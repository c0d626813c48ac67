#include "config.h"

#include "app/shell/saving.h"

#include "app/shell/recent.h"
#include "app/widgets/message.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

/* This is called after a successful save, unless `proceed` is NULL. */
typedef struct {
  TfProceedFunc proceed;
  GObject *object;
} SaveCallback;

static SaveCallback *
save_callback_copy(const SaveCallback *callback)
{
  if (callback->object)
    g_object_ref(callback->object);
  return g_memdup2(callback, sizeof *callback);
}

static void
save_callback_free(gpointer data)
{
  SaveCallback *callback = data;
  g_clear_object(&callback->object);
  g_free(callback);
}

TfChooserFilter
tf_saving_get_filter(void)
{
  return (TfChooserFilter){_("Trifuse studies"), &TF_STUDY_SUFFIX[1]};
}

static void
save_to(TfWindow *window, const char *path, const SaveCallback *callback)
{
  TfDocument *document = tf_window_get_document(window);
  g_autoptr(GError) error = NULL;
  if (!tf_document_save(document, path, &error)) {
    g_autofree char *text = g_strconcat(
        error->message, "\n\n",
        _("Your changes are still open. Use Save As to keep them in another folder."), NULL);
    tf_message_show(window, _("Could Not Save the Study"), text);
    return;
  }
  tf_recent_add(tf_document_get_path(document));
  if (callback->proceed)
    callback->proceed(window, callback->object);
}

static void
on_path_chosen(GtkWidget *widget, const char *const *paths, gpointer callback)
{
  TfWindow *window = TF_WINDOW(widget);
  TfWindow *holder = tf_window_find(gtk_window_get_application(GTK_WINDOW(window)), paths[0]);
  if (holder && holder != window)
    tf_message_show(
        window, _("Could Not Save the Study"),
        _("That study is open in another window. Close it there, or choose another name."));
  else if (tf_window_get_workspace(window))
    save_to(window, paths[0], callback);
}

static void
save_as(TfWindow *window, const SaveCallback *callback)
{
  TfDocument *document = tf_window_get_document(window);
  tf_document_follow_move(document);
  const char *path = tf_document_get_path(document);
  g_autofree char *name = g_strconcat(tf_document_get_title(document), TF_STUDY_SUFFIX, NULL);
  g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
  TfChooserFilter filter = tf_saving_get_filter();
  TfChooser chooser = {TF_CHOOSE_SAVE, TF_PURPOSE_STUDY, _("Save Study"), name, folder, &filter, 1};
  tf_chooser_show(window, &chooser, on_path_chosen, save_callback_copy(callback),
                  save_callback_free);
}

static void
on_overwrite_answer(GtkWindow *widget, TfAnswer answer, gpointer callback)
{
  TfWindow *window = TF_WINDOW(widget);
  if (answer == TF_ANSWER_SAFE)
    save_as(window, callback);
  else if (answer == TF_ANSWER_LOSSY)
    save_to(window, tf_document_get_path(tf_window_get_document(window)), callback);
}

static void
save(TfWindow *window, const SaveCallback *callback)
{
  TfDocument *document = tf_window_get_document(window);
  tf_document_follow_move(document);
  if (!tf_document_get_path(document)) {
    save_as(window, callback);
  } else if (tf_document_is_externally_modified(document)) {
    g_autofree char *text = g_strdup_printf(
        _("Someone else, or another program, has changed “%s” since you opened it. Replacing it "
          "loses their changes."),
        tf_document_get_title(document));
    TfAlert alert = {_("The Study Has Changed on Disk"), text, _("_Cancel"), _("_Replace"),
                     _("_Save As…")};
    tf_message_ask(window, &alert, on_overwrite_answer, save_callback_copy(callback),
                   save_callback_free);
  } else {
    save_to(window, tf_document_get_path(document), callback);
  }
}

static void
on_unsaved_answer(GtkWindow *window, TfAnswer answer, gpointer data)
{
  SaveCallback *callback = data;
  if (answer == TF_ANSWER_SAFE)
    save(TF_WINDOW(window), callback);
  else if (answer == TF_ANSWER_LOSSY)
    callback->proceed(TF_WINDOW(window), callback->object);
}

void
tf_saving_confirm(TfWindow *window, TfProceedFunc proceed, gpointer object)
{
  tf_window_commit_typing(window);
  TfDocument *document = tf_window_get_document(window);
  if (!document || !tf_document_is_modified(document)) {
    proceed(window, object);
    return;
  }
  g_autofree char *text =
      g_strdup_printf(_("Your changes to “%s” will be lost unless you save them."),
                      tf_document_get_title(document));
  TfAlert alert = {_("Save Changes?"), text, _("_Cancel"), _("_Discard"), _("_Save")};
  tf_message_ask(window, &alert, on_unsaved_answer,
                 save_callback_copy(&(SaveCallback){proceed, object}), save_callback_free);
}

static void
on_save(GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tf_window_commit_typing(window);
  save(window, &(SaveCallback){0});
}

static void
on_save_as(GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tf_window_commit_typing(window);
  save_as(window, &(SaveCallback){0});
}

void
tf_saving_add_actions(TfWindow *window)
{
  static const GActionEntry actions[] = {
      {.name = "save", .activate = on_save},
      {.name = "save-as", .activate = on_save_as},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
}
