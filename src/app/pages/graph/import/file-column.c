#include "config.h"

#include "app/pages/graph/import/file-column.h"

#include "app/pages/graph/import/reading-edits.h"
#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

#define CELL_CHARS 18
#define HEADING_CHARS 36 /* headings often differ only at their ends */

struct _TfFileColumn {
  GtkBox parent_instance;

  GtkWidget *button;
  GtkLabel *role;
  GtkLabel *content;
  GtkLabel *cells;
  guint index;
};

G_DEFINE_FINAL_TYPE(TfFileColumn, tf_file_column, GTK_TYPE_BOX)

static void
set_style(TfFileColumn *self, const char *style, gboolean applies)
{
  (applies ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self), style);
}

static void
show_cells(TfFileColumn *self, const TfPreview *preview, gboolean is_numeric)
{
  g_autoptr(GString) markup = g_string_new(NULL);
  glong heading_chars = g_utf8_strlen(preview->headings[self->index], -1);

  for (guint i = 0; i < preview->lines->len; i++) {
    const TfPreviewLine *line = &g_array_index(preview->lines, TfPreviewLine, i);
    const char *cell = self->index < g_strv_length(line->cells) ? line->cells[self->index] : "";
    /* An empty line would not have the height of the others. */
    g_autofree char *text = g_markup_escape_text(*cell ? cell : " ", -1);
    const char *tag = line->is_header ? "b" : line->is_left_out && *cell ? "s" : "span";

    g_string_append_printf(markup, "%s<%s>%s</%s>", i > 0 ? "\n" : "", tag, text, tag);
  }
  gtk_label_set_markup(self->cells, markup->str);
  gtk_label_set_max_width_chars(self->cells,
                                (int)CLAMP(heading_chars + 1, CELL_CHARS, HEADING_CHARS));
  /* A number keeps its exponent. */
  gtk_label_set_ellipsize(self->cells, is_numeric ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_END);
  gtk_label_set_justify(self->cells, is_numeric ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT);
  gtk_label_set_xalign(self->cells, is_numeric ? 1 : 0);
}

void
tf_file_column_show(TfFileColumn *self, const TfPreview *preview, gboolean is_filtered)
{
  const TfPreviewColumn *column = &g_array_index(preview->columns, TfPreviewColumn, self->index);
  gboolean has_roles = tf_layout_has_roles(preview->settled.layout);
  gboolean is_used = has_roles && column->role != TF_COLUMN_ANNOTATION;
  const char *role = has_roles ? tf_column_role_get_title(column->role) : _("Filter");
  g_autofree char *title = tf_reading_title_column(preview, self->index);
  /* Translators: a column's heading and its role, as in "Entry: ID". */
  g_autofree char *name = g_strdup_printf(_("%s: %s"), title, role);
  g_autoptr(GString) content = g_string_new(NULL);

  g_string_printf(content, "%u", self->index + 1);
  if (column->content)
    g_string_append_printf(content, " · %s", column->content);
  if (is_filtered)
    /* Translators: said of a column by whose values the lines are filtered. */
    g_string_append_printf(content, " · %s", _("filtered"));
  gtk_label_set_text(self->role, role);
  gtk_label_set_text(self->content, content->str);
  tf_accessible_set_name(self->button, name);
  tf_accessible_set_description(self->button, content->str);
  set_style(self, "used", is_used);
  set_style(self, "unused", has_roles && !is_used && !is_filtered);
  show_cells(self, preview, column->is_numeric);
}

GtkWidget *
tf_file_column_get_button(TfFileColumn *self)
{
  return self->button;
}

/* The tooltip has the cells with less of them cut off. */
static gboolean
on_query_tooltip(GtkLabel *cells, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_markup(tooltip, gtk_label_get_label(cells));
  return pango_layout_is_ellipsized(gtk_label_get_layout(cells));
}

TfFileColumn *
tf_file_column_new(guint index)
{
  TfFileColumn *self =
      g_object_new(TF_TYPE_FILE_COLUMN, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->index = index;
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->button), "u", index);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), "table.open-menu");
  return self;
}

static void
tf_file_column_class_init(TfFileColumnClass *class)
{
}

static void
tf_file_column_init(TfFileColumn *self)
{
  GtkBox *inside = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 3));

  self->role = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, NULL);
  gtk_box_append(inside, GTK_WIDGET(self->role));
  gtk_box_append(inside, gtk_image_new_from_icon_name("pan-down-symbolic"));
  self->button = g_object_new(GTK_TYPE_BUTTON, "child", inside, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->button), GTK_ACCESSIBLE_PROPERTY_HAS_POPUP,
                                 TRUE, -1);
  self->content = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "vexpand", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->content), "caption");
  self->cells =
      g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "has-tooltip", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->cells), "file-cells");
  g_signal_connect(self->cells, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
  gtk_box_append(GTK_BOX(self), self->button);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->content));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->cells));
  gtk_widget_add_css_class(GTK_WIDGET(self), "file-column");
}
