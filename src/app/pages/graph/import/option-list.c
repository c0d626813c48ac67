#include "config.h"

#include "app/pages/graph/import/option-list.h"

#include <glib/gi18n.h>

#define VALUE_KEY "tf-value"

struct _TfOptionList {
  TfSettingRow parent_instance;

  GtkMenuButton *button;
  GtkWidget *checks;
  gboolean of_columns; /* if so, the option lists what to leave out rather than what to keep */
  GStrv values;
  TfReadOptions current;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(TfOptionList, tf_option_list, TF_TYPE_SETTING_ROW)

static char ***
find_list(TfOptionList *self, TfReadOptions *options)
{
  return self->of_columns ? &options->left_out : &options->evidence;
}

static void
store(TfOptionList *self)
{
  g_autoptr(GStrvBuilder) listed = g_strv_builder_new();
  g_auto(TfReadOptions) options = {0};
  gboolean keeps_all = TRUE;

  if (self->is_updating)
    return;
  for (GtkWidget *check = gtk_widget_get_first_child(self->checks); check;
       check = gtk_widget_get_next_sibling(check)) {
    gboolean is_kept = gtk_check_button_get_active(GTK_CHECK_BUTTON(check));

    keeps_all &= is_kept;
    if (is_kept != self->of_columns)
      g_strv_builder_add(listed, g_object_get_data(G_OBJECT(check), VALUE_KEY));
  }
  tf_read_options_copy(&options, &self->current);
  g_strfreev(*find_list(self, &options));
  *find_list(self, &options) = keeps_all ? NULL : g_strv_builder_end(listed);
  tf_setting_row_store(TF_SETTING_ROW(self), &options, NULL);
}

static void
tf_option_list_show_value(TfSettingRow *row, gconstpointer options, gboolean is_new_item)
{
  TfOptionList *self = TF_OPTION_LIST(row);
  guint count = 0;
  guint kept = 0;

  tf_read_options_clear(&self->current);
  tf_read_options_copy(&self->current, options);

  const char *const *list = (const char *const *)*find_list(self, &self->current);
  self->is_updating = TRUE;
  for (GtkWidget *check = gtk_widget_get_first_child(self->checks); check;
       check = gtk_widget_get_next_sibling(check), count++) {
    gboolean is_kept =
        !list ||
        g_strv_contains(list, g_object_get_data(G_OBJECT(check), VALUE_KEY)) != self->of_columns;

    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), is_kept);
    kept += is_kept;
  }
  self->is_updating = FALSE;

  /* Translators: how many items of a list are kept. */
  g_autofree char *label = g_strdup_printf(_("%u of %u"), kept, count);
  gtk_menu_button_set_label(self->button, kept == count ? _("All") : label);
}

void
tf_option_list_offer(TfOptionList *self, const TfOffer *offer)
{
  const char *const *values = (const char *const *)offer->values->pdata;
  GtkWidget *check;

  gtk_widget_set_visible(GTK_WIDGET(self), offer->values->len > 1);
  if (self->values && g_strv_equal((const char *const *)self->values, values))
    return;
  g_strfreev(self->values);
  self->values = g_strdupv((char **)values);
  while ((check = gtk_widget_get_first_child(self->checks)))
    gtk_box_remove(GTK_BOX(self->checks), check);
  for (guint i = 0; values[i]; i++) {
    check = gtk_check_button_new_with_label(offer->titles->pdata[i]);
    g_object_set_data(G_OBJECT(check), VALUE_KEY, self->values[i]);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(store), self);
    gtk_box_append(GTK_BOX(self->checks), check);
  }
  tf_setting_row_refresh(TF_SETTING_ROW(self));
}

static void
check_every(TfOptionList *self, gboolean is_kept)
{
  self->is_updating = TRUE;
  for (GtkWidget *check = gtk_widget_get_first_child(self->checks); check;
       check = gtk_widget_get_next_sibling(check))
    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), is_kept);
  self->is_updating = FALSE;
  store(self);
}

static void
on_all_clicked(TfOptionList *self)
{
  check_every(self, TRUE);
}

static void
on_none_clicked(TfOptionList *self)
{
  check_every(self, FALSE);
}

static void
tf_option_list_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TF_OPTION_LIST(object)->of_columns = g_value_get_boolean(value);
}

static void
tf_option_list_finalize(GObject *object)
{
  TfOptionList *self = TF_OPTION_LIST(object);

  tf_read_options_clear(&self->current);
  g_strfreev(self->values);
  G_OBJECT_CLASS(tf_option_list_parent_class)->finalize(object);
}

static void
tf_option_list_class_init(TfOptionListClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);

  object_class->set_property = tf_option_list_set_property;
  object_class->finalize = tf_option_list_finalize;
  TF_SETTING_ROW_CLASS(class)->show_value = tf_option_list_show_value;
  g_object_class_install_property(object_class, 1,
                                  g_param_spec_boolean("of-columns", NULL, NULL, FALSE,
                                                       G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
tf_option_list_init(TfOptionList *self)
{
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/trifuse/Trifuse/ui/option-list.ui");

  g_object_set(self, "key", "source.read", NULL);
  self->button = GTK_MENU_BUTTON(gtk_builder_get_object(builder, "button"));
  self->checks = GTK_WIDGET(gtk_builder_get_object(builder, "checks"));
  g_signal_connect_swapped(gtk_builder_get_object(builder, "all"), "clicked",
                           G_CALLBACK(on_all_clicked), self);
  g_signal_connect_swapped(gtk_builder_get_object(builder, "none"), "clicked",
                           G_CALLBACK(on_none_clicked), self);
  tf_setting_row_add_control(TF_SETTING_ROW(self), GTK_WIDGET(self->button));
}
