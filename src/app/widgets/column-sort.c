#include "app/widgets/column-sort.h"

#define COLUMN_KEY "tf-column"
#define NUMERIC_KEY "tf-figures"
#define WATCH_KEY "tf-watch"

typedef struct {
  GtkColumnView *view;
  TfColumnSortFunc func;
  gpointer owner;
  guint column; /* TF_UNSORTED at first */
  gboolean is_descending;
} Watch;

static GtkColumnViewColumn *
get_column(GtkColumnView *view, guint position)
{
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(view), position);
  return column; /* the view holds it */
}

static gboolean
is_numeric(GtkColumnViewColumn *column)
{
  return g_object_get_data(G_OBJECT(column), NUMERIC_KEY) != NULL;
}

void
tf_column_sort_set_numeric(GtkColumnViewColumn *column, gboolean is_numeric)
{
  g_object_set_data(G_OBJECT(column), NUMERIC_KEY, is_numeric ? column : NULL);
}

/* GTK 4.8 does not tell which column sorts a view. So each column's sorter tags the first item that
 * it is given with the column's position, and the sign of the comparison gives the direction. */
static int
tag_item(gconstpointer first, gconstpointer second, gpointer column)
{
  g_object_set_data((gpointer)first, COLUMN_KEY, column);
  return GTK_ORDERING_SMALLER;
}

static void
on_changed(GtkSorter *sorter, GtkSorterChange change, Watch *watch)
{
  g_autoptr(GObject) item = g_object_new(G_TYPE_OBJECT, NULL);
  GtkOrdering order = gtk_sorter_compare(sorter, item, sorter);
  if (order == GTK_ORDERING_EQUAL)
    return;

  guint position = GPOINTER_TO_UINT(g_object_get_data(item, COLUMN_KEY));
  GtkColumnViewColumn *column = get_column(watch->view, position);
  gboolean is_another = position != watch->column;
  watch->column = position;
  watch->is_descending = order == GTK_ORDERING_LARGER;
  if (is_another && !watch->is_descending && is_numeric(column))
    gtk_column_view_sort_by_column(watch->view, column, GTK_SORT_DESCENDING);
  else
    watch->func(watch->owner, position, watch->is_descending);
}

void
tf_column_sort_choose(GtkColumnView *view, guint position)
{
  Watch *watch = g_object_get_data(G_OBJECT(view), WATCH_KEY);
  GtkColumnViewColumn *column = get_column(view, position);
  GtkColumnViewColumn *earlier = get_column(view, watch->column);

  gtk_column_view_sort_by_column(view, NULL, GTK_SORT_ASCENDING);
  /* Without this, GTK 4.8 leaves the arrow in the earlier column's title. */
  if (earlier) {
    g_autoptr(GtkSorter) sorter = g_object_ref(gtk_column_view_column_get_sorter(earlier));
    gtk_column_view_column_set_sorter(earlier, NULL);
    gtk_column_view_column_set_sorter(earlier, sorter);
  }
  if (!column)
    watch->column = TF_UNSORTED;
  else if (column == earlier ? !watch->is_descending : is_numeric(column))
    gtk_column_view_sort_by_column(view, column, GTK_SORT_DESCENDING);
  else
    gtk_column_view_sort_by_column(view, column, GTK_SORT_ASCENDING);
}

void
tf_column_sort_watch(GtkColumnView *view, TfColumnSortFunc func, gpointer owner)
{
  for (guint i = 0; get_column(view, i); i++) {
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(tag_item, GUINT_TO_POINTER(i), NULL);
    gtk_column_view_column_set_sorter(get_column(view, i), GTK_SORTER(sorter));
  }
  Watch *watch = g_memdup2(&(Watch){view, func, owner, TF_UNSORTED, FALSE}, sizeof(Watch));
  GClosure *closure = g_cclosure_new(G_CALLBACK(on_changed), watch, NULL);
  g_object_set_data_full(G_OBJECT(view), WATCH_KEY, watch, g_free);
  g_object_watch_closure(owner, closure);
  g_signal_connect_closure(gtk_column_view_get_sorter(view), "changed", closure, FALSE);
}

static void
on_chosen(GtkColumnView *view, GVariant *position)
{
  tf_column_sort_choose(view, g_variant_get_uint32(position));
}

void
tf_column_sort_attach_menu(GtkColumnView *view, GtkMenuButton *button)
{
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_autoptr(GSimpleAction) action = g_simple_action_new("by", G_VARIANT_TYPE_UINT32);
  g_autoptr(GMenu) menu = g_menu_new();

  g_signal_connect_object(action, "activate", G_CALLBACK(on_chosen), view, G_CONNECT_SWAPPED);
  g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(action));
  gtk_widget_insert_action_group(GTK_WIDGET(button), "sort", G_ACTION_GROUP(actions));
  for (guint i = 0; get_column(view, i); i++) {
    g_autoptr(GString) label = g_string_new(gtk_column_view_column_get_title(get_column(view, i)));
    g_autofree char *detailed = g_strdup_printf("sort.by(uint32 %u)", i);

    g_string_replace(label, "_", "__", 0); /* the user's underscore marks no mnemonic */
    if (gtk_column_view_column_get_visible(get_column(view, i)))
      g_menu_append(menu, label->str, detailed);
  }
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}
