#include "config.h"

#include "app/pages/explore/starred-lists.h"

#include "base/text.h"
#include "explore/seeds.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3

static void
add_item(GMenu *menu, const char *relation, GStrv ids)
{
  guint count = g_strv_length(ids);
  g_autoptr(GString) names = g_string_new(ids[0]);

  for (guint i = 1; i < MIN(count, MOST_NAMED); i++)
    g_string_append_printf(names, ", %s", ids[i]);
  g_string_replace(names, "_", "__", 0);

  g_autofree char *label =
      count <= MOST_NAMED
          ? g_strdup(names->str)
          /* Translators: the first few seeds of a list, and the number of its other seeds. */
          : g_strdup_printf(ngettext("%s and %s more", "%s and %s more", count - MOST_NAMED),
                            names->str, tf_text_count(count - MOST_NAMED).text);
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
  g_menu_item_set_action_and_target(item, TF_RECALL_ACTION, "s", relation);
  g_menu_append_item(menu, item);
}

static void
update(GtkMenuButton *button, TfDocument *document)
{
  const GPtrArray *stars = tf_document_get_study(document)->shortlist;
  g_autoptr(TfIds) relations = tf_ids_new();
  GMenu *menu = G_MENU(gtk_menu_button_get_menu_model(button));

  for (guint i = 0; i < stars->len; i++)
    tf_ids_add(relations, ((const TfStar *)stars->pdata[i])->relation ?: "");
  g_menu_remove_all(menu);
  for (guint i = 0; i < tf_ids_count(relations); i++) {
    g_auto(GStrv) ids = tf_seeds_parse_star_relation(tf_ids_get(relations, i));

    if (ids)
      add_item(menu, tf_ids_get(relations, i), ids);
  }
  gtk_widget_set_visible(GTK_WIDGET(button), g_menu_model_get_n_items(G_MENU_MODEL(menu)) > 0);
}

void
tf_starred_lists_follow(GtkMenuButton *button, TfDocument *document)
{
  g_autoptr(GMenu) menu = g_menu_new();

  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
  g_signal_connect_object(document, "changed", G_CALLBACK(update), button, G_CONNECT_SWAPPED);
  update(button, document);
}
