#include "config.h"

#include "app/candidates/table-menu.h"

#include "predict/candidate-text.h"

#include <glib/gi18n.h>

/* Takes ownership of `text`. An underscore in it comes from the user's names and is no mnemonic. */
static void
add_item(GMenu *menu, char *text, const char *action)
{
  g_autoptr(GString) label = g_string_new(text);

  g_string_replace(label, "_", "__", 0);
  g_menu_append(menu, label->str, action);
  g_free(text);
}

static GMenu *
add_section(GMenu *menu)
{
  g_autoptr(GMenu) section = g_menu_new();

  g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
  return section;
}

static gboolean
has_column(const TfCandidates *candidates, TfCandidateColumn column)
{
  return (column != TF_COLUMN_ROW_LABEL || candidates->row_type.labels) &&
         (column != TF_COLUMN_COLUMN_ID || candidates->column_type.labels);
}

GMenuModel *
tf_table_menu_new(const TfCandidates *candidates)
{
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);
  g_autoptr(GMenu) orders = g_menu_new();
  GMenu *menu = g_menu_new();

  GMenu *section = add_section(menu);
  g_menu_append(section, _("Add or Remove _Star"), "predictions.star");
  g_menu_append(section, _("Write a _Note"), "predictions.note");

  section = add_section(menu);
  g_menu_append(section, _("_Copy"), "predictions.copy");
  add_item(section, g_strdup_printf(_("Copy only the %s"), nouns.rows), "predictions.copy-ids");

  section = add_section(menu);
  add_item(section, g_strdup_printf(_("Show all for this %s"), nouns.row),
           "predictions.focus::row");
  add_item(section, g_strdup_printf(_("Show all for this %s"), nouns.column),
           "predictions.focus::column");

  for (guint column = 0; column < TF_N_CANDIDATE_COLUMNS; column++) {
    g_autofree char *action = g_strdup_printf("table.sort(uint32 %u)", column);

    if (has_column(candidates, column))
      add_item(orders,
               column == TF_COLUMN_STAR ? g_strdup(_("Star"))
                                        : tf_candidate_column_get_title(candidates, column),
               action);
  }
  g_menu_append_submenu(add_section(menu), _("Sort _By"), G_MENU_MODEL(orders));
  return G_MENU_MODEL(menu);
}
