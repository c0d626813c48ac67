#include "config.h"

#include "app/shell/application.h"

#include "app/core/installation.h"
#include "app/shell/crash-recovery.h"
#include "app/shell/dialogs.h"
#include "app/shell/help/help-window.h"
#include "app/shell/opening.h"
#include "app/shell/pages.h"
#include "app/shell/window.h"
#include "app/widgets/accessible.h"
#include "app/widgets/clicks.h"
#include "base/parallel.h"
#include "platform/keys.h"
#include "platform/process.h"

#include <glib/gi18n.h>

#define STYLE_FOLDER "/org/trifuse/Trifuse/css/"

struct _TfApplication {
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(TfApplication, tf_application, ADW_TYPE_APPLICATION)

/* Undo and redo are bound in the window instead, so that a text field sees those keys first. */
static const struct {
  const char *action;
  const char *keys[3];
} shortcuts[] = {
    {"app.help", {"F1"}},
    {"app.new-window", {TF_PRIMARY "<Shift>n"}},
    {"app.preferences", {TF_PRIMARY "comma"}},
    {"app.quit", {TF_PRIMARY "q"}},
    {"app.shortcuts", {TF_PRIMARY "question"}},
    {"win.close-study", {TF_PRIMARY "w"}},
    {"win.new", {TF_PRIMARY "n"}},
    {"win.open", {TF_PRIMARY "o"}},
    {"win.run", {TF_PRIMARY "Return", TF_PRIMARY "KP_Enter"}},
    {"win.save", {TF_PRIMARY "s"}},
    {"win.save-as", {TF_PRIMARY "<Shift>s"}},
    {"win.stop", {TF_PRIMARY "period"}},
};

/* Returns the study window that was last used, or NULL. */
static TfWindow *
find_window(gpointer self)
{
  for (GList *link = gtk_application_get_windows(self); link; link = link->next)
    if (TF_IS_WINDOW(link->data))
      return link->data;
  return NULL;
}

static TfWindow *
add_window(gpointer self)
{
  TfWindow *window = tf_window_new(self);
  gtk_window_present(GTK_WINDOW(window));
  return window;
}

static void
for_each_window(gpointer self, void (*func)(GtkWindow *))
{
  g_autolist(GtkWindow) windows =
      g_list_copy_deep(gtk_application_get_windows(self), (GCopyFunc)(GCallback)g_object_ref, NULL);
  for (GList *link = windows; link; link = link->next)
    func(link->data);
}

static void
on_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_dialogs_show_about(GTK_WINDOW(find_window(self)));
}

static void
on_help(GSimpleAction *action, GVariant *page, gpointer self)
{
  tf_help_window_present(self, page ? g_variant_get_string(page, NULL) : NULL);
}

static void
on_new_window(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  add_window(self);
}

static void
on_preferences(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_dialogs_show_preferences(GTK_WINDOW(find_window(self)));
}

static void
on_quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  for_each_window(self, gtk_window_close);
}

static void
on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tf_dialogs_show_shortcuts(GTK_WINDOW(find_window(self)));
}

static void
on_show_page(GSimpleAction *action, GVariant *target, gpointer self)
{
  guint id = 0;
  const char *page = NULL;
  g_variant_get(target, "(u&s)", &id, &page);
  GtkWindow *window = gtk_application_get_window_by_id(self, id);
  if (!window)
    return;
  gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", page);
  gtk_window_present(window);
}

/* At logout nobody is there to ask, so unsaved changes stay behind in their autosaves. */
static gboolean
on_terminated(gpointer self)
{
  for_each_window(self, gtk_window_destroy);
  return G_SOURCE_CONTINUE;
}

static void
load_styles(void)
{
  g_auto(GStrv) names = g_resources_enumerate_children(STYLE_FOLDER, 0, NULL);
  for (guint i = 0; names[i]; i++) {
    g_autofree char *path = g_strconcat(STYLE_FOLDER, names[i], NULL);
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, path);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  }
}

static void
bind_shortcuts(GtkApplication *self)
{
  for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_application_set_accels_for_action(self, shortcuts[i].action, shortcuts[i].keys);
  for (guint i = 0; tf_pages[i].name; i++) {
    g_autofree char *action = g_strconcat("win.page::", tf_pages[i].name, NULL);
    g_autofree char *key = g_strdup_printf("<Alt>%u", i + 1);
    gtk_application_set_accels_for_action(self, action, (const char *[]){key, NULL});
  }
}

static void
apply_threads(GSettings *settings)
{
  tf_parallel_set_threads(g_settings_get_uint(settings, "threads"));
}

static void
tf_application_startup(GApplication *self)
{
  static const GActionEntry actions[] = {
      {.name = "about", .activate = on_about},
      {.name = "help", .activate = on_help},
      {.name = "help-page", .activate = on_help, .parameter_type = "s"},
      {.name = "new-window", .activate = on_new_window},
      {.name = "preferences", .activate = on_preferences},
      {.name = "quit", .activate = on_quit},
      {.name = "shortcuts", .activate = on_shortcuts},
      {.name = "show-page", .activate = on_show_page, .parameter_type = "(us)"},
  };
  GSettings *settings = tf_installation_get_settings();

  G_APPLICATION_CLASS(tf_application_parent_class)->startup(self);
  gtk_window_set_default_icon_name(APPLICATION_ID);
  load_styles();
  tf_accessible_name_stock_widgets();
  tf_work_around_lost_clicks();
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  bind_shortcuts(GTK_APPLICATION(self));
  g_signal_connect(settings, "changed::threads", G_CALLBACK(apply_threads), NULL);
  apply_threads(settings);
  tf_platform_watch_for_hangup(on_terminated, self);
  tf_platform_watch_for_stop(on_terminated, self);
}

static void
tf_application_activate(GApplication *self)
{
  TfWindow *window = find_window(self);
  if (window)
    gtk_window_present(GTK_WINDOW(window));
  else
    tf_crash_recovery_offer(add_window(self));
}

static void
tf_application_open(GApplication *self, GFile **files, int n_files, const char *hint)
{
  gboolean is_first = find_window(self) == NULL;
  for (int i = 0; i < n_files; i++) {
    g_autofree char *path = g_file_get_path(files[i]) ?: g_file_get_uri(files[i]);
    TfWindow *window = tf_window_find(GTK_APPLICATION(self), path) ?: find_window(self);
    if (!window || (tf_window_get_workspace(window) && !tf_window_has_path(window, path)))
      window = tf_window_new(GTK_APPLICATION(self));
    gtk_window_present(GTK_WINDOW(window));
    tf_opening_open(window, path);
  }
  if (is_first)
    tf_crash_recovery_offer(find_window(self));
}

static int
tf_application_handle_local_options(GApplication *self, GVariantDict *options)
{
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("trifuse %s\n", PACKAGE_VERSION);
  return EXIT_SUCCESS;
}

static void
tf_application_class_init(TfApplicationClass *class)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS(class);
  application_class->startup = tf_application_startup;
  application_class->activate = tf_application_activate;
  application_class->open = tf_application_open;
  application_class->handle_local_options = tf_application_handle_local_options;
}

static void
tf_application_init(TfApplication *self)
{
  GApplication *application = G_APPLICATION(self);
  g_set_application_name("Trifuse");
  g_application_set_option_context_parameter_string(application, _("[STUDY…]"));
  g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                _("Print the version and exit"), NULL);
}

TfApplication *
tf_application_new(void)
{
  return g_object_new(TF_TYPE_APPLICATION, "application-id", APPLICATION_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN, NULL);
}
