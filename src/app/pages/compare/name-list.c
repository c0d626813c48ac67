#include "app/pages/compare/name-list.h"

gboolean
tf_name_list_assign(GtkStringList *list, const GPtrArray *names)
{
  guint count = g_list_model_get_n_items(G_LIST_MODEL(list));
  guint same = 0;
  while (same < MIN(count, names->len) &&
         g_str_equal(gtk_string_list_get_string(list, same), g_ptr_array_index(names, same)))
    same++;

  if (same < count)
    gtk_string_list_splice(list, same, count - same, NULL);
  for (guint i = same; i < names->len; i++)
    gtk_string_list_append(list, g_ptr_array_index(names, i));
  return same < MAX(count, names->len);
}
