#include "app/pages/graph/inspector/switch-row.h"

struct _TfSwitchRow {
  TfSettingRow parent_instance;

  GtkSwitch *control;
};

G_DEFINE_FINAL_TYPE(TfSwitchRow, tf_switch_row, TF_TYPE_SETTING_ROW)

static void
on_switched(TfSwitchRow *self)
{
  gboolean is_on = gtk_switch_get_active(self->control);

  tf_setting_row_store(TF_SETTING_ROW(self), &is_on, NULL);
}

static void
tf_switch_row_show_value(TfSettingRow *row, gconstpointer value, gboolean is_new_item)
{
  gtk_switch_set_active(TF_SWITCH_ROW(row)->control, *(const gboolean *)value);
}

static void
tf_switch_row_class_init(TfSwitchRowClass *class)
{
  TF_SETTING_ROW_CLASS(class)->show_value = tf_switch_row_show_value;
}

static void
tf_switch_row_init(TfSwitchRow *self)
{
  self->control = GTK_SWITCH(gtk_switch_new());
  g_signal_connect_object(self->control, "notify::active", G_CALLBACK(on_switched), self,
                          G_CONNECT_SWAPPED);
  tf_setting_row_add_control(TF_SETTING_ROW(self), GTK_WIDGET(self->control));
}
