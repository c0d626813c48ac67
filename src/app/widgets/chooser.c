#include "config.h"

#include "app/widgets/chooser.h"

#include "app/core/installation.h"
#include "app/widgets/message.h"
#include "base/text.h"

#include <glib/gi18n.h>

#define SUFFIX_KEY "tf-suffix"

typedef struct {
  GWeakRef owner;
  TfChooserMode mode;
  TfChooserPurpose purpose;
  TfChosenFunc chosen;
  gpointer data;
  GDestroyNotify free_data;
} Request;

static const char *const folder_keys[] = {
    [TF_PURPOSE_DATA] = "data-folder",
    [TF_PURPOSE_EXPORT] = "export-folder",
    [TF_PURPOSE_STUDY] = "study-folder",
};

static const GtkFileChooserAction actions[] = {
    [TF_CHOOSE_FILE] = GTK_FILE_CHOOSER_ACTION_OPEN,
    [TF_CHOOSE_FILES] = GTK_FILE_CHOOSER_ACTION_OPEN,
    [TF_CHOOSE_SAVE] = GTK_FILE_CHOOSER_ACTION_SAVE,
    [TF_CHOOSE_FOLDER] = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
};

static void
add_filter(GtkFileChooser *dialog, const TfChooserFilter *wanted)
{
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, wanted->name);
  if (wanted->suffixes) {
    g_auto(GStrv) suffixes = g_strsplit(wanted->suffixes, " ", -1);
    for (guint i = 0; suffixes[i]; i++)
      gtk_file_filter_add_suffix(filter, suffixes[i]);
    g_object_set_data_full(G_OBJECT(filter), SUFFIX_KEY, g_strdup(suffixes[0]), g_free);
  } else {
    gtk_file_filter_add_pattern(filter, "*");
  }
  gtk_file_chooser_add_filter(dialog, filter);
}

static void
set_folder(GtkFileChooser *dialog, const TfChooser *chooser)
{
  g_autoptr(GVariant) remembered =
      g_settings_get_value(tf_installation_get_settings(), folder_keys[chooser->purpose]);
  const char *folder = chooser->folder ?: g_variant_get_bytestring(remembered);
  if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
    folder = g_get_home_dir();
  g_autoptr(GFile) file = g_file_new_for_path(folder);
  gtk_file_chooser_set_current_folder(dialog, file, NULL);
}

static void
remember_folder(TfChooserPurpose purpose, const char *path)
{
  g_autofree char *folder = g_path_get_dirname(path);
  g_settings_set_value(tf_installation_get_settings(), folder_keys[purpose],
                       g_variant_new_bytestring(folder));
}

/* Returns `path`, with the filter's suffix if it needs one. The chooser has asked about replacing
 * only the typed name, so a number is added if the completed name exists. */
static char *
complete_name(GtkFileChooser *dialog, const char *path)
{
  GtkFileFilter *filter = gtk_file_chooser_get_filter(dialog);
  const char *suffix = filter ? g_object_get_data(G_OBJECT(filter), SUFFIX_KEY) : NULL;
  if (!suffix || strchr(strrchr(path, G_DIR_SEPARATOR), '.') ||
      g_file_test(path, G_FILE_TEST_EXISTS))
    return g_strdup(path);
  char *completed = g_strconcat(path, ".", suffix, NULL);
  for (guint number = 2; g_file_test(completed, G_FILE_TEST_EXISTS); number++) {
    g_free(completed);
    completed = g_strdup_printf("%s %u.%s", path, number, suffix);
  }
  return completed;
}

static void
accept(GtkFileChooser *dialog, const Request *request, GtkWidget *owner)
{
  g_autoptr(GListModel) files = gtk_file_chooser_get_files(dialog);
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
    g_autoptr(GFile) file = g_list_model_get_item(files, i);
    const char *path = g_file_peek_path(file);
    if (!path) {
      tf_message_show(owner, _("Cannot Use This Location"),
                      _("Choose a file on this computer or on a mounted drive."));
      return;
    }
    g_autofree char *completed =
        request->mode == TF_CHOOSE_SAVE ? complete_name(dialog, path) : NULL;
    g_strv_builder_add(builder, completed ?: path);
  }
  g_auto(GStrv) paths = g_strv_builder_end(builder);
  if (!paths[0])
    return;
  remember_folder(request->purpose, paths[0]);
  request->chosen(owner, (const char *const *)paths, request->data);
}

static void
on_response(GtkNativeDialog *dialog, int response, Request *request)
{
  g_autoptr(GtkWidget) owner = g_weak_ref_get(&request->owner);
  if (response == GTK_RESPONSE_ACCEPT && owner && gtk_widget_get_root(owner))
    accept(GTK_FILE_CHOOSER(dialog), request, owner);
  if (request->free_data)
    request->free_data(request->data);
  g_weak_ref_clear(&request->owner);
  g_free(request);
  g_object_unref(dialog);
}

void
tf_chooser_show(gpointer owner, const TfChooser *chooser, TfChosenFunc chosen, gpointer data,
                GDestroyNotify free_data)
{
  GtkFileChooserNative *native = gtk_file_chooser_native_new(
      chooser->title, GTK_WINDOW(gtk_widget_get_root(owner)), actions[chooser->mode], NULL, NULL);
  GtkFileChooser *dialog = GTK_FILE_CHOOSER(native);
  gtk_file_chooser_set_select_multiple(dialog, chooser->mode == TF_CHOOSE_FILES);
  for (guint i = 0; i < chooser->n_filters; i++)
    add_filter(dialog, &chooser->filters[i]);
  set_folder(dialog, chooser);
  if (chooser->mode == TF_CHOOSE_SAVE && chooser->name) {
    g_autofree char *name = tf_text_file_name(chooser->name);
    gtk_file_chooser_set_current_name(dialog, name);
  }

  Request *request = g_new(Request, 1);
  *request = (Request){.mode = chooser->mode,
                       .purpose = chooser->purpose,
                       .chosen = chosen,
                       .data = data,
                       .free_data = free_data};
  g_weak_ref_init(&request->owner, owner);
  g_signal_connect(native, "response", G_CALLBACK(on_response), request);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(native), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(native));
}
