#include "config.h"

#include "app/candidates/table-menu.h"

#include "predict/candidate-text.h"
#include "predict/column-text.h"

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

static void
add_focus_items(GMenu *section, const TfCandidates *candidates, const TfNouns *nouns)
{
  for (guint side = 0; side < TF_N_SIDES; side++) {
    g_autofree char *end = tf_candidates_name_end(candidates, side);

    add_item(section,
             tf_candidates_have_one_type(candidates)
                 /* Translators: the value is such as "Gene A". */
                 ? g_strdup_printf(_("Show all for %s"), end)
                 : g_strdup_printf(_("Show all for this %s"),
                                   side == TF_ROWS ? nouns->row : nouns->column),
             side == TF_ROWS ? "predictions.focus::row" : "predictions.focus::column");
  }
}

/* Within one type, both columns of labels have the same title. */
static char *
name_order(const TfCandidates *candidates, TfCandidateColumn column)
{
  if (column == TF_COLUMN_STAR)
    return g_strdup(_("Star"));
  if (column == TF_COLUMN_MARGIN)
    return g_strdup(_("Margin"));
  if (!tf_candidates_have_one_type(candidates) ||
      (column != TF_COLUMN_ROW_LABEL && column != TF_COLUMN_COLUMN_LABEL))
    return tf_candidate_column_get_title(candidates, column);

  g_autofree char *end =
      tf_candidates_name_end(candidates, column == TF_COLUMN_ROW_LABEL ? TF_ROWS : TF_COLUMNS);
  /* Translators: the value is such as "Gene A". */
  return g_strdup_printf(_("Name of %s"), end);
}

GMenuModel *
tf_table_menu_new(const TfResults *results)
{
  const TfCandidates *candidates = results->candidates;
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);
  g_autoptr(GMenu) orders = g_menu_new();
  GMenu *menu = g_menu_new();

  GMenu *section = add_section(menu);
  g_menu_append(section, _("Add or Remove _Star"), "predictions.star");
  g_menu_append(section, _("Write a _Note"), "predictions.note");

  section = add_section(menu);
  g_menu_append(section, _("_Copy"), "predictions.copy");
  add_item(section, g_strdup_printf(_("Copy only the %s"), nouns.rows), "predictions.copy-ids");

  if (!tf_candidates_are_one_list(candidates))
    add_focus_items(add_section(menu), candidates, &nouns);

  for (guint column = 0; column < TF_N_CANDIDATE_COLUMNS; column++) {
    g_autofree char *action = g_strdup_printf("table.sort(uint32 %u)", column);

    if (tf_candidate_column_applies(results, column))
      add_item(orders, name_order(candidates, column), action);
  }
  g_menu_append_submenu(add_section(menu), _("Sort _By"), G_MENU_MODEL(orders));
  return G_MENU_MODEL(menu);
}
