#include "config.h"

#include "app/pages/graph/inspector/file-row.h"

#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"

#include <glib/gi18n.h>

#define NAME_CHARS 14

struct _TfFileRow {
  TfSettingRow parent_instance;

  GtkWidget *choose_button;
  GtkLabel *name_label;
  GtkWidget *remove_button;
};

G_DEFINE_FINAL_TYPE(TfFileRow, tf_file_row, TF_TYPE_SETTING_ROW)

static void
on_chosen(GtkWidget *row, const char *const *paths, gpointer data)
{
  g_signal_emit_by_name(row, "attached", paths[0]);
  tf_setting_row_store(TF_SETTING_ROW(row), &paths[0], paths[0]);
}

static void
on_choose_clicked(TfFileRow *self)
{
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA,
                       .title = adw_preferences_row_get_title(ADW_PREFERENCES_ROW(self))};

  tf_chooser_show(self, &chooser, on_chosen, NULL, NULL);
}

static void
on_remove_clicked(TfFileRow *self)
{
  const char *none = NULL;

  gtk_widget_grab_focus(self->choose_button);
  tf_setting_row_store(TF_SETTING_ROW(self), &none, NULL);
}

static void
tf_file_row_show_value(TfSettingRow *row, gconstpointer value, gboolean is_new_item)
{
  TfFileRow *self = TF_FILE_ROW(row);
  const char *path = *(char *const *)value;
  g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
  g_autofree char *whole = path ? g_filename_display_name(path) : NULL;

  gtk_label_set_text(self->name_label, name ? name : _("Choose…"));
  gtk_label_set_ellipsize(self->name_label, name ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
  gtk_widget_set_tooltip_text(self->choose_button, whole);
  tf_setting_row_speak_value(row, gtk_label_get_text(self->name_label));
  gtk_widget_set_visible(self->remove_button, path != NULL);
}

static void
tf_file_row_class_init(TfFileRowClass *class)
{
  TF_SETTING_ROW_CLASS(class)->show_value = tf_file_row_show_value;
  g_signal_new("attached", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tf_file_row_init(TfFileRow *self)
{
  self->name_label = g_object_new(GTK_TYPE_LABEL, "max-width-chars", NAME_CHARS, NULL);
  self->choose_button = g_object_new(GTK_TYPE_BUTTON, "child", self->name_label, NULL);
  self->remove_button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-clear-symbolic",
                                     "has-frame", FALSE, "tooltip-text", _("Remove File"), NULL);
  tf_accessible_set_name(self->remove_button, _("Remove File"));
  g_signal_connect_swapped(self->choose_button, "clicked", G_CALLBACK(on_choose_clicked), self);
  g_signal_connect_swapped(self->remove_button, "clicked", G_CALLBACK(on_remove_clicked), self);
  tf_setting_row_add_control(TF_SETTING_ROW(self), self->choose_button);
  tf_setting_row_add_control(TF_SETTING_ROW(self), self->remove_button);
}
