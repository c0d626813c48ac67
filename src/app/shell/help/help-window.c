#include "config.h"

#include "app/shell/help/help-window.h"

#include "app/core/installation.h"
#include "app/shell/help/markdown-view.h"
#include "app/widgets/accessible.h"
#include "platform/keys.h"

#include <glib/gi18n.h>

struct _TfHelpWindow {
  AdwWindow parent_instance;

  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *page;

  GPtrArray *names; /* of the pages in `contents` */
  char *anchor;     /* to scroll to once the page is laid out, or NULL */
};

G_DEFINE_FINAL_TYPE(TfHelpWindow, tf_help_window, ADW_TYPE_WINDOW)

static const char *
get_folder(void)
{
  return tf_installation_get_folder(TF_FOLDER_HELP);
}

static void
on_row_selected(TfHelpWindow *self, GtkListBoxRow *row)
{
  if (!row)
    return;
  const char *name = self->names->pdata[gtk_list_box_row_get_index(row)];
  g_autoptr(cmark_node) page = tf_manual_read_page(get_folder(), name);
  adw_clamp_set_child(self->page, page ? tf_markdown_view_new(page, get_folder()) : NULL);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void
select_page(TfHelpWindow *self, const char *name)
{
  guint index = 0;
  if (g_ptr_array_find_with_equal_func(self->names, name, g_str_equal, &index))
    gtk_list_box_select_row(self->contents, gtk_list_box_get_row_at_index(self->contents, index));
}

static gboolean
scroll_to_anchor(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  TfHelpWindow *self = TF_HELP_WINDOW(widget);
  GtkWidget *view = adw_clamp_get_child(self->page);
  GtkWidget *heading = view ? tf_markdown_view_find_heading(view, self->anchor) : NULL;
  double y = 0;
  if (heading && gtk_widget_get_height(heading) == 0)
    return G_SOURCE_CONTINUE;
  if (heading && gtk_widget_translate_coordinates(heading, view, 0, 0, NULL, &y))
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y);
  return G_SOURCE_REMOVE;
}

static void
on_follow(GtkWidget *widget, const char *action, GVariant *url)
{
  TfHelpWindow *self = TF_HELP_WINDOW(widget);
  const char *anchor = NULL;
  g_autofree char *name = tf_manual_resolve_link(g_variant_get_string(url, NULL), &anchor);
  if (!name)
    return;
  /* The label of the link is still handling its click when its page is replaced. */
  g_idle_add_once(g_object_unref, g_object_ref(adw_clamp_get_child(self->page)));
  gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
  select_page(self, name);
  g_free(self->anchor);
  self->anchor = g_strdup(anchor);
  gtk_widget_add_tick_callback(widget, scroll_to_anchor, NULL, NULL);
}

static void
list_page(TfHelpWindow *self, const char *name, cmark_node *page)
{
  cmark_node *first = cmark_node_first_child(page);
  g_autofree char *title =
      cmark_node_get_type(first) == CMARK_NODE_HEADING ? tf_manual_get_text(first) : g_strdup(name);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "wrap", TRUE,
                                  "max-width-chars", 1, NULL);
  gtk_list_box_append(self->contents, label);
  tf_accessible_set_name(gtk_widget_get_parent(label), title);
  g_ptr_array_add(self->names, g_strdup(name));
}

static void
tf_help_window_finalize(GObject *object)
{
  TfHelpWindow *self = TF_HELP_WINDOW(object);
  g_ptr_array_unref(self->names);
  g_free(self->anchor);
  G_OBJECT_CLASS(tf_help_window_parent_class)->finalize(object);
}

static void
tf_help_window_class_init(TfHelpWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = tf_help_window_finalize;
  gtk_widget_class_install_action(widget_class, "help.follow", "s", on_follow);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, TF_PRIMARY_MASK, "window.close",
                                      NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/help-window.ui");
  gtk_widget_class_bind_template_child(widget_class, TfHelpWindow, contents);
  gtk_widget_class_bind_template_child(widget_class, TfHelpWindow, scroller);
  gtk_widget_class_bind_template_child(widget_class, TfHelpWindow, page);
  gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
}

static void
tf_help_window_init(TfHelpWindow *self)
{
  g_autoptr(GPtrArray) names = tf_manual_list_pages(get_folder());
  gtk_widget_init_template(GTK_WIDGET(self));
  self->names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < names->len; i++) {
    g_autoptr(cmark_node) page = tf_manual_read_page(get_folder(), names->pdata[i]);
    if (page)
      list_page(self, names->pdata[i], page);
  }
  select_page(self, TF_MANUAL_INDEX);
}

void
tf_help_window_present(GtkApplication *application, const char *page)
{
  GList *link = gtk_application_get_windows(application);
  while (link && !TF_IS_HELP_WINDOW(link->data))
    link = link->next;
  TfHelpWindow *self =
      link ? link->data : g_object_new(TF_TYPE_HELP_WINDOW, "application", application, NULL);
  if (page)
    select_page(self, page);
  gtk_root_set_focus(GTK_ROOT(self), GTK_WIDGET(self->scroller));
  gtk_window_present(GTK_WINDOW(self));
}
