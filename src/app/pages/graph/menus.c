#include "config.h"

#include "app/pages/graph/menus.h"

#include "app/pages/graph/actions.h"

#include <glib/gi18n.h>

/* The section belongs to the menu. */
static GMenu *
add_section(GMenu *menu, const char *heading)
{
  g_autoptr(GMenu) section = g_menu_new();
  g_menu_append_section(menu, heading, G_MENU_MODEL(section));
  return section;
}

static void
add_item(GMenu *menu, const char *label, const char *action, GVariant *target)
{
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
  g_autofree char *accelerator = tf_graph_actions_get_accelerator(action);
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_item_set_attribute(item, "hidden-when", "s", "action-disabled");
  if (accelerator)
    g_menu_item_set_attribute(item, "accel", "s", accelerator);
  g_menu_append_item(menu, item);
}

/* Doubles each underscore, which a menu would otherwise read as a mnemonic. */
static char *
escape_label(const char *text)
{
  GString *label = g_string_new(text);
  g_string_replace(label, "_", "__", 0);
  return g_string_free(label, FALSE);
}

static GMenuModel *
list_partners(const TfStudy *study, const char *from)
{
  GMenu *menu = g_menu_new();
  GMenu *relations = add_section(menu, _("New Relation To"));
  for (guint i = 0; i < study->types->len; i++) {
    const TfStudyType *to = g_ptr_array_index(study->types, i);
    g_autofree char *label = escape_label(to->name);
    if (!g_str_equal(to->name, from))
      add_item(relations, label, "graph.connect-types", g_variant_new("(ss)", from, to->name));
  }
  add_item(add_section(menu, NULL), _("New _Constraint Within This Type"), "graph.connect-types",
           g_variant_new("(ss)", from, from));
  return G_MENU_MODEL(menu);
}

GMenuModel *
tf_graph_connect_menu_new(TfSelection *selection)
{
  const TfStudy *study = tf_document_get_study(tf_selection_get_document(selection));
  const TfStudyType *selected = tf_selection_get_object_type(selection);
  if (selected)
    return list_partners(study, selected->name);

  GMenu *menu = g_menu_new();
  for (guint i = 0; i < study->types->len; i++) {
    const TfStudyType *from = g_ptr_array_index(study->types, i);
    g_autofree char *name = escape_label(from->name);
    g_autofree char *label = g_strdup_printf(_("From “%s”"), name);
    g_autoptr(GMenuModel) partners = list_partners(study, from->name);
    g_menu_append_submenu(menu, label, partners);
  }
  return G_MENU_MODEL(menu);
}

static void
add_source_items(GMenu *menu, const TfStudySource *source)
{
  GMenu *section = add_section(menu, NULL);
  add_item(section, source->file ? _("_Attach Another File…") : _("_Attach File…"), "graph.attach",
           NULL);
  add_item(section, _("Review _Import…"), "graph.review-import", NULL);

  section = add_section(menu, NULL);
  add_item(section, _("Make This the _Target"), "graph.make-target", NULL);
  add_item(section, _("Make This a _Constraint"), "graph.make-constraint", NULL);
  add_item(section, _("_Swap Direction"), "graph.swap", NULL);
  add_item(section, source->enabled ? _("Disa_ble") : _("Ena_ble"), "graph.toggle-enabled", NULL);
}

static void
add_graph_items(GMenu *menu, const TfPoint *point)
{
  GMenu *section = add_section(menu, NULL);
  if (point)
    add_item(section, _("Add _Type Here"), "graph.add-type-at",
             g_variant_new("(dd)", point->x, point->y));
  else
    add_item(section, _("Add _Type"), "graph.add-type", NULL);
  add_item(section, _("Add _Files…"), "graph.add-files", NULL);

  section = add_section(menu, NULL);
  add_item(section, _("_Arrange Automatically"), "graph.arrange", NULL);
  add_item(section, _("Fit to _View"), "graph.fit", NULL);
  add_item(section, _("_Export Picture…"), "graph.export", NULL);
}

static void
show(TfCanvas *canvas, GMenuModel *menu, const TfPoint *point)
{
  GtkWidget *popover = gtk_popover_menu_new_from_model(menu);
  if (point) {
    gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
    gtk_widget_set_halign(popover, GTK_ALIGN_START);
  }
  tf_canvas_show_popover(canvas, GTK_POPOVER(popover), point);
}

void
tf_graph_show_menu(TfCanvas *canvas, const TfPoint *point)
{
  TfSelection *selection = tf_canvas_get_selection(canvas);
  const TfStudySource *source = tf_selection_get_source(selection);
  g_autoptr(GMenu) menu = g_menu_new();

  if (source) {
    add_source_items(menu, source);
  } else if (tf_selection_get_object_type(selection)) {
    g_autoptr(GMenuModel) partners = tf_graph_connect_menu_new(selection);
    g_menu_append_submenu(menu, _("_Connect"), partners);
  } else {
    add_graph_items(menu, point);
  }
  GMenu *section = add_section(menu, NULL);
  add_item(section, _("_Rename…"), "graph.rename", NULL);
  add_item(section, _("_Delete"), "graph.delete", NULL);
  show(canvas, G_MENU_MODEL(menu), point);
}

void
tf_graph_show_connect_menu(TfCanvas *canvas)
{
  g_autoptr(GMenuModel) menu = tf_graph_connect_menu_new(tf_canvas_get_selection(canvas));
  show(canvas, menu, NULL);
}
