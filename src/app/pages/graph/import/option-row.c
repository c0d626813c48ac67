#include "config.h"

#include "app/pages/graph/import/option-row.h"

#include "app/widgets/drop-down.h"
#include "base/ids.h"

#include <glib/gi18n.h>

#define TITLE_CHARS 22
#define MOST_WITHOUT_SEARCH 24

struct _TfOptionRow {
  TfSettingRow parent_instance;

  GtkDropDown *drop_down;
  char *option;
  TfOffer offer; /* starts with the automatic item */
  TfReadOptions current;
};

G_DEFINE_FINAL_TYPE(TfOptionRow, tf_option_row, TF_TYPE_SETTING_ROW)

TfOffer
tf_offer_make(void)
{
  return (TfOffer){g_ptr_array_new_null_terminated(1, g_free, TRUE),
                   g_ptr_array_new_null_terminated(1, g_free, TRUE)};
}

void
tf_offer_add(TfOffer *offer, const char *value, const char *title)
{
  g_ptr_array_add(offer->values, g_strdup(value));
  g_ptr_array_add(offer->titles, g_strdup(title));
}

void
tf_offer_clear(TfOffer *offer)
{
  g_ptr_array_unref(offer->values);
  g_ptr_array_unref(offer->titles);
}

static guint
find_value(const TfOffer *offer, const char *value)
{
  for (guint i = 0; i < offer->values->len; i++)
    if (g_strcmp0(offer->values->pdata[i], value) == 0)
      return i;
  return TF_NONE;
}

static void
on_selected(TfOptionRow *self)
{
  guint selected = gtk_drop_down_get_selected(self->drop_down);
  g_auto(TfReadOptions) options = {0};

  tf_read_options_copy(&options, &self->current);
  if (selected < self->offer.values->len &&
      tf_read_options_set(&options, self->option, self->offer.values->pdata[selected], NULL))
    tf_setting_row_store(TF_SETTING_ROW(self), &options, NULL);
}

static void
tf_option_row_show_value(TfSettingRow *row, gconstpointer options, gboolean is_new_item)
{
  TfOptionRow *self = TF_OPTION_ROW(row);
  g_autofree char *value = tf_read_options_get(options, self->option);

  tf_read_options_clear(&self->current);
  tf_read_options_copy(&self->current, options);
  if (find_value(&self->offer, value) == TF_NONE)
    tf_offer_add(&self->offer, value, value ? value : _("Automatic"));
  tf_drop_down_set_items(self->drop_down, (const char *const *)self->offer.titles->pdata);
  gtk_drop_down_set_selected(self->drop_down, find_value(&self->offer, value));
}

void
tf_option_row_offer(TfOptionRow *self, const TfOffer *offer, const char *default_title,
                    const TfReadOptions *settled)
{
  g_autofree char *chosen = tf_read_options_get(&self->current, self->option);
  g_autofree char *found = chosen ? NULL : tf_read_options_get(settled, self->option);
  guint detected = find_value(offer, found);
  /* Translators: %s is what was detected, such as "Tab". Keep it short. */
  g_autofree char *automatic =
      detected == TF_NONE
          ? g_strdup(_("Automatic"))
          : g_strdup_printf(_("Automatic (%s)"), (char *)offer->titles->pdata[detected]);

  tf_offer_clear(&self->offer);
  self->offer = tf_offer_make();
  tf_offer_add(&self->offer, NULL, default_title ? default_title : automatic);
  for (guint i = 0; i < offer->values->len; i++)
    tf_offer_add(&self->offer, offer->values->pdata[i], offer->titles->pdata[i]);
  gtk_drop_down_set_enable_search(self->drop_down, offer->values->len > MOST_WITHOUT_SEARCH);
  tf_setting_row_refresh(TF_SETTING_ROW(self));
}

static void
tf_option_row_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TF_OPTION_ROW(object)->option = g_value_dup_string(value);
  g_object_set(object, "key", "source.read", NULL);
}

static void
tf_option_row_finalize(GObject *object)
{
  TfOptionRow *self = TF_OPTION_ROW(object);

  tf_read_options_clear(&self->current);
  tf_offer_clear(&self->offer);
  g_free(self->option);
  G_OBJECT_CLASS(tf_option_row_parent_class)->finalize(object);
}

static void
tf_option_row_class_init(TfOptionRowClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);

  object_class->set_property = tf_option_row_set_property;
  object_class->finalize = tf_option_row_finalize;
  TF_SETTING_ROW_CLASS(class)->show_value = tf_option_row_show_value;
  g_object_class_install_property(
      object_class, 1,
      g_param_spec_string("option", NULL, NULL, NULL,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void
tf_option_row_init(TfOptionRow *self)
{
  self->offer = tf_offer_make();
  self->drop_down = tf_drop_down_new(TITLE_CHARS);
  g_signal_connect_object(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
  tf_setting_row_add_control(TF_SETTING_ROW(self), GTK_WIDGET(self->drop_down));
}
