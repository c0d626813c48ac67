#include "config.h"

#include "app/pages/graph/import/file-table.h"

#include "app/pages/graph/import/column-menu.h"
#include "app/pages/graph/import/column-strip.h"
#include "app/pages/graph/import/reading-edits.h"
#include "app/widgets/accessible.h"
#include "base/text.h"

#include <glib/gi18n.h>

#define MOST_WITHOUT_SEARCH 5 /* columns, which are all in view */

/* The roles that decide what the file becomes, each of which has a link to its column. */
static const TfColumnRole linked_roles[] = {
    TF_COLUMN_ID,      TF_COLUMN_LINK,  TF_COLUMN_PARTNER,     TF_COLUMN_PARTNER_LIST,
    TF_COLUMN_MEMBERS, TF_COLUMN_VALUE, TF_COLUMN_MEASUREMENT,
};

struct _TfFileTable {
  GtkBox parent_instance;

  GtkWidget *tools;
  GtkBox *link_box;
  GtkEditable *search;
  GtkCheckButton *used_only;
  GtkScrolledWindow *scroller;
  TfColumnStrip *strip;
  GtkLabel *hint;
  GtkWidget *guess_button;

  GtkWidget *links[G_N_ELEMENTS(linked_roles)];
  GtkWidget *menu; /* the latest, which stays until the next opens */
  guint menu_column;
  TfImportPreview *import_preview;
};

G_DEFINE_FINAL_TYPE(TfFileTable, tf_file_table, GTK_TYPE_BOX)

/* Returns the type whose objects the columns with `role` give, or NULL if that is not one type. */
static const char *
find_type(const TfStudySource *source, TfColumnRole role)
{
  gboolean gives_rows = role == TF_COLUMN_ID || role == TF_COLUMN_MEMBERS;

  if (role == TF_COLUMN_VALUE)
    return NULL;
  return gives_rows == !source->read.transposed ? source->rows : source->columns;
}

static void
show_link(TfFileTable *self, GtkWidget *link, const TfPreview *preview, TfColumnRole role)
{
  const TfPreviewColumn *columns = (const TfPreviewColumn *)preview->columns->data;
  const TfPreviewColumn *first = tf_reading_find_role(preview, role);
  guint count = 0;

  gtk_widget_set_visible(link, first != NULL);
  if (!first)
    return;
  for (guint c = 0; c < preview->columns->len; c++)
    count += columns[c].role == role;

  guint index = first - columns;
  const char *type = find_type(tf_import_preview_get_source(self->import_preview), role);
  g_autofree char *what = type ? g_strdup_printf("%s (%s)", tf_column_role_get_title(role), type)
                               : g_strdup(tf_column_role_get_title(role));
  g_autofree char *where = count == 1 ? tf_reading_title_column(preview, index)
                                      : g_strdup_printf(ngettext("%s column", "%s columns", count),
                                                        tf_text_count(count).text);
  g_autofree char *name = g_strdup_printf(_("%s: %s"), what, where);
  g_autofree char *help = g_strdup_printf(_("Go to Column %u"), index + 1);
  GtkWidget *labels = gtk_button_get_child(GTK_BUTTON(link));

  gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(labels)), what);
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(labels)), where);
  gtk_widget_set_tooltip_text(link, help);
  gtk_widget_set_can_target(link, index < TF_PREVIEW_HEADINGS);
  tf_accessible_set_name(link, name);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(link), "u", index);
}

static void
show_hint(TfFileTable *self, const TfPreview *preview)
{
  guint count = preview->columns->len;
  guint shown = tf_column_strip_count_shown(self->strip);
  g_autofree char *extent = shown < count
                                ? g_strdup_printf(ngettext("%u of %s columns is shown.",
                                                           "%u of %s columns are shown.", shown),
                                                  shown, tf_text_count(count).text)
                                : NULL;
  g_autofree char *text = g_strjoin(" ",
                                    tf_layout_has_roles(preview->settled.layout)
                                        ? _("Click a role to change it, or to filter the lines.")
                                        : _("The format says what each column is for."),
                                    extent, NULL);

  gtk_label_set_text(self->hint, text);
}

static void
on_narrowed(TfFileTable *self)
{
  tf_column_strip_narrow(self->strip, gtk_editable_get_text(self->search),
                         gtk_check_button_get_active(self->used_only));
  show_hint(self, tf_import_preview_get_file(self->import_preview));
}

static void
on_search_activated(TfFileTable *self)
{
  gtk_widget_child_focus(GTK_WIDGET(self->strip), GTK_DIR_TAB_FORWARD);
}

static void
on_search_stopped(TfFileTable *self)
{
  gtk_editable_set_text(self->search, "");
  on_search_activated(self);
}

/* Fills `options` with the source's own less its reading, and returns whether it had one. */
static gboolean
copy_without_reading(TfFileTable *self, TfReadOptions *options)
{
  const TfReadOptions *present = &tf_import_preview_get_source(self->import_preview)->read;

  tf_read_options_copy(options, present);
  tf_read_options_forget_reading(options);
  return !tf_read_options_equal(options, present);
}

static void
on_previewed(TfFileTable *self)
{
  const TfPreview *preview = tf_import_preview_get_file(self->import_preview);
  gboolean has_roles = tf_layout_has_roles(preview->settled.layout);
  gboolean is_wide = preview->columns->len > MOST_WITHOUT_SEARCH;
  gboolean has_links = FALSE;
  g_auto(TfReadOptions) guessing = {0};

  tf_column_strip_show(self->strip, self->import_preview);
  for (gsize i = 0; i < G_N_ELEMENTS(linked_roles); i++) {
    show_link(self, self->links[i], preview, linked_roles[i]);
    has_links |= gtk_widget_get_visible(self->links[i]);
  }
  if (!is_wide) {
    gtk_editable_set_text(self->search, "");
    gtk_check_button_set_active(self->used_only, FALSE);
  }
  /* GTK 4.8 reserves room only for a scrollbar that is always there. */
  g_object_set(self->scroller, "overlay-scrolling", !is_wide, "hscrollbar-policy",
               is_wide ? GTK_POLICY_ALWAYS : GTK_POLICY_AUTOMATIC, NULL);
  gtk_widget_set_visible(self->tools, has_links || is_wide);
  gtk_widget_set_visible(GTK_WIDGET(self->search), is_wide);
  gtk_widget_set_visible(GTK_WIDGET(self->used_only), has_roles && is_wide);
  gtk_widget_set_visible(self->guess_button, has_roles);
  gtk_widget_set_sensitive(self->guess_button, copy_without_reading(self, &guessing));
  show_hint(self, preview);
}

static void
on_guess_clicked(TfFileTable *self)
{
  g_auto(TfReadOptions) options = {0};

  gtk_widget_child_focus(GTK_WIDGET(self->strip), GTK_DIR_TAB_FORWARD);
  copy_without_reading(self, &options);
  tf_import_preview_set_reading(self->import_preview, &options);
}

static void
on_go_to(GtkWidget *widget, const char *action, GVariant *column)
{
  tf_column_strip_reveal(TF_FILE_TABLE(widget)->strip, g_variant_get_uint32(column));
}

static void
on_menu_closed(TfFileTable *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    tf_column_strip_reveal(self->strip, self->menu_column);
}

static void
on_open_menu(GtkWidget *widget, const char *action, GVariant *column)
{
  TfFileTable *self = TF_FILE_TABLE(widget);
  graphene_rect_t bounds;

  g_clear_pointer(&self->menu, gtk_widget_unparent);
  self->menu_column = g_variant_get_uint32(column);
  if (!gtk_widget_compute_bounds(tf_column_strip_get_button(self->strip, self->menu_column), widget,
                                 &bounds))
    return;

  GtkPopover *menu = tf_column_menu_new(self->import_preview, self->menu_column);
  /* The button may be partly scrolled out of view. */
  int middle =
      CLAMP((int)(bounds.origin.x + bounds.size.width / 2), 0, gtk_widget_get_width(widget) - 1);

  self->menu = GTK_WIDGET(menu);
  gtk_widget_set_parent(self->menu, widget);
  gtk_popover_set_pointing_to(
      menu, &(GdkRectangle){middle, (int)bounds.origin.y, 1, (int)bounds.size.height});
  g_signal_connect_swapped(menu, "closed", G_CALLBACK(on_menu_closed), self);
  gtk_popover_popup(menu);
}

void
tf_file_table_bind(TfFileTable *self, TfImportPreview *import_preview)
{
  self->import_preview = import_preview;
  g_signal_connect_object(import_preview, "previewed", G_CALLBACK(on_previewed), self,
                          G_CONNECT_SWAPPED);
}

static void
tf_file_table_class_init(TfFileTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  g_type_ensure(TF_TYPE_COLUMN_STRIP);
  gtk_widget_class_install_action(widget_class, "table.go-to", "u", on_go_to);
  gtk_widget_class_install_action(widget_class, "table.open-menu", "u", on_open_menu);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/file-table.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, tools);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, link_box);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, search);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, used_only);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, scroller);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, strip);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, hint);
  gtk_widget_class_bind_template_child(widget_class, TfFileTable, guess_button);
  gtk_widget_class_bind_template_callback(widget_class, on_narrowed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_guess_clicked);
}

static GtkWidget *
create_link(void)
{
  GtkWidget *labels = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *link = g_object_new(GTK_TYPE_BUTTON, "child", labels, "has-frame", FALSE, NULL);

  for (guint line = 0; line < 2; line++)
    gtk_box_append(GTK_BOX(labels), g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                 PANGO_ELLIPSIZE_END, NULL));
  gtk_widget_add_css_class(gtk_widget_get_first_child(labels), "caption");
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(link), "table.go-to(uint32 0)");
  return link;
}

static void
tf_file_table_init(TfFileTable *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (gsize i = 0; i < G_N_ELEMENTS(linked_roles); i++) {
    self->links[i] = create_link();
    gtk_box_append(self->link_box, self->links[i]);
  }
}
