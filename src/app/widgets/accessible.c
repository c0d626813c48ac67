#include "app/widgets/accessible.h"

#define NAME_KEY "tf-accessible-name"

static void
set_own_text(gpointer accessible, GtkAccessibleProperty property, const char *text)
{
  gtk_accessible_update_property(accessible, property, text ?: "", -1);
  /* Current versions of GTK name a drop-down and its button after the chosen item alone. */
  gpointer widget =
      GTK_IS_TOGGLE_BUTTON(accessible) ? gtk_widget_get_parent(accessible) : accessible;
  if (property == GTK_ACCESSIBLE_PROPERTY_LABEL && GTK_IS_DROP_DOWN(widget))
    gtk_accessible_reset_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void
set_inner_text(GtkWidget *widget, GtkAccessibleProperty property, const char *text)
{
  if (!GTK_IS_DROP_DOWN(widget) && !GTK_IS_SPIN_BUTTON(widget))
    return;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_TOGGLE_BUTTON(child) || GTK_IS_TEXT(child))
      set_own_text(child, property, text);
}

/* A drop-down's focus is on a plain button, so that button's name must include the chosen item. */
static void
name_choice(GtkDropDown *drop_down)
{
  gpointer item = gtk_drop_down_get_selected_item(drop_down);
  g_autofree char *name =
      g_strjoin(": ", g_object_get_data(G_OBJECT(drop_down), NAME_KEY),
                GTK_IS_STRING_OBJECT(item) ? gtk_string_object_get_string(item) : NULL, NULL);
  set_inner_text(GTK_WIDGET(drop_down), GTK_ACCESSIBLE_PROPERTY_LABEL, name);
}

void
tf_accessible_set_name(gpointer widget, const char *name)
{
  set_own_text(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name);
  if (!GTK_IS_DROP_DOWN(widget)) {
    set_inner_text(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name);
    return;
  }
  if (!g_object_get_data(widget, NAME_KEY))
    g_signal_connect(widget, "notify::selected-item", G_CALLBACK(name_choice), NULL);
  g_object_set_data_full(widget, NAME_KEY, g_strdup(name ?: ""), g_free);
  name_choice(widget);
}

void
tf_accessible_set_description(gpointer widget, const char *description)
{
  set_own_text(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description);
  set_inner_text(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description);
}

/* Current versions of GTK name a menu item after a label that they hide, which leaves no name. */
static void
name_menu_item(GtkWidget *item)
{
  g_autofree char *text = NULL;
  g_object_get(item, "text", &text, NULL);
  g_autoptr(GtkWidget) label = g_object_ref_sink(gtk_label_new_with_mnemonic(text));
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(item), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  set_own_text(item, GTK_ACCESSIBLE_PROPERTY_LABEL, gtk_label_get_text(GTK_LABEL(label)));
}

static gboolean
on_mapped(GSignalInvocationHint *hint, guint count, const GValue *arguments, gpointer data)
{
  GtkWidget *widget = g_value_get_object(arguments);
  GtkWidget *parent = gtk_widget_get_parent(widget);
  /* The label that a mnemonic button holds names it already. */
  if (GTK_IS_LABEL(widget) && GTK_IS_BUTTON(parent) &&
      gtk_label_get_mnemonic_widget(GTK_LABEL(widget)) == parent)
    gtk_accessible_reset_property(GTK_ACCESSIBLE(parent), GTK_ACCESSIBLE_PROPERTY_LABEL);
  if (GTK_IS_IMAGE(widget) && GTK_IS_BUTTON(parent))
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(parent), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  if (GTK_IS_LIST_VIEW(widget) && GTK_IS_COLUMN_VIEW(parent))
    set_own_text(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, "");
  if (g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkModelButton"))
    name_menu_item(widget);
  if (GTK_IS_DROP_DOWN(widget) &&
      gtk_test_accessible_has_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL))
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  if (GTK_IS_STACK(parent)) {
    GtkStackPage *page = gtk_stack_get_page(GTK_STACK(parent), widget);
    set_own_text(page, GTK_ACCESSIBLE_PROPERTY_LABEL, gtk_stack_page_get_title(page));
  }
  return TRUE;
}

static void
append_labels(GString *text, GtkWidget *widget)
{
  if (!gtk_widget_get_visible(widget))
    return;
  const char *own = GTK_IS_LABEL(widget)         ? gtk_label_get_text(GTK_LABEL(widget))
                    : GTK_IS_INSCRIPTION(widget) ? gtk_inscription_get_text(GTK_INSCRIPTION(widget))
                                                 : NULL;
  if (own && *own)
    g_string_append_printf(text, "%s%s", text->len ? ", " : "", own);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    append_labels(text, child);
}

/* A list reuses its rows, so one is named for as long as it has the focus. */
static gboolean
on_state_changed(GSignalInvocationHint *hint, guint count, const GValue *arguments, gpointer data)
{
  GtkWidget *widget = g_value_get_object(arguments);
  GtkStateFlags now = gtk_widget_get_state_flags(widget);
  gboolean has_moved = ((now ^ g_value_get_flags(&arguments[1])) & GTK_STATE_FLAG_FOCUSED) != 0;
  if (has_moved && GTK_IS_LIST_VIEW(gtk_widget_get_parent(widget))) {
    g_autoptr(GString) name = g_string_new(NULL);
    if (now & GTK_STATE_FLAG_FOCUSED)
      append_labels(name, widget);
    set_own_text(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name->str);
  }
  return TRUE;
}

void
tf_accessible_name_stock_widgets(void)
{
  g_autoptr(GTypeClass) class = g_type_class_ref(GTK_TYPE_WIDGET);
  GType type = G_TYPE_FROM_CLASS(class);
  g_signal_add_emission_hook(g_signal_lookup("map", type), 0, on_mapped, NULL, NULL);
  g_signal_add_emission_hook(g_signal_lookup("state-flags-changed", type), 0, on_state_changed,
                             NULL, NULL);
}
