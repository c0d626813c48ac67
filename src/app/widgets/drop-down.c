#include "app/widgets/drop-down.h"

typedef struct {
  int chars;
  PangoEllipsizeMode place;
} Shortening;

static void
on_setup_item(GtkListItemFactory *factory, GtkListItem *item, const Shortening *shortening)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", shortening->place,
                                  "width-chars", 3, "max-width-chars", shortening->chars, NULL);
  GtkExpression *held = gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item");

  gtk_expression_bind(gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, held, "string"), label,
                      "label", item);
  gtk_list_item_set_child(item, label);
}

/* The list keeps the standard look, with its check mark. */
void
tf_drop_down_shorten_at(GtkDropDown *drop_down, int chars, PangoEllipsizeMode place)
{
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  Shortening *shortening = g_memdup2(&(Shortening){chars, place}, sizeof(Shortening));

  g_object_set_data_full(G_OBJECT(factory), "shortening", shortening, g_free);
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup_item), shortening);
  gtk_drop_down_set_list_factory(drop_down, gtk_drop_down_get_factory(drop_down));
  gtk_drop_down_set_factory(drop_down, factory);
}

void
tf_drop_down_shorten(GtkDropDown *drop_down, int chars)
{
  tf_drop_down_shorten_at(drop_down, chars, PANGO_ELLIPSIZE_END);
}

GtkDropDown *
tf_drop_down_new(int chars)
{
  GtkDropDown *drop_down = GTK_DROP_DOWN(
      gtk_drop_down_new(NULL, gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string")));

  tf_drop_down_shorten(drop_down, chars);
  return drop_down;
}

void
tf_drop_down_set_items(GtkDropDown *drop_down, const char *const *items)
{
  GListModel *present = gtk_drop_down_get_model(drop_down);
  guint count = g_strv_length((char **)items);
  gboolean is_same = present && g_list_model_get_n_items(present) == count;

  for (guint i = 0; is_same && i < count; i++)
    is_same = g_str_equal(items[i], gtk_string_list_get_string(GTK_STRING_LIST(present), i));
  if (is_same)
    return;

  g_autoptr(GtkStringList) list = gtk_string_list_new(items);
  gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
}
