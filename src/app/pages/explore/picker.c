#include "app/pages/explore/picker.h"

#include "app/widgets/drop-down.h"

#define BUTTON_CHARS 10

void
tf_picker_fill(GtkDropDown *picker, const GPtrArray *names, guint fallback)
{
  GtkStringObject *chosen = gtk_drop_down_get_selected_item(picker);
  g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
  guint choice = fallback;

  for (guint i = 0; i < names->len; i++) {
    gtk_string_list_append(list, names->pdata[i]);
    if (chosen && g_str_equal(gtk_string_object_get_string(chosen), names->pdata[i]))
      choice = i;
  }
  g_object_freeze_notify(G_OBJECT(picker));
  if (!gtk_drop_down_get_list_factory(picker))
    tf_drop_down_shorten(picker, BUTTON_CHARS);
  gtk_drop_down_set_model(picker, G_LIST_MODEL(list));
  gtk_drop_down_set_selected(picker, choice);
  g_object_notify(G_OBJECT(picker), "selected");
  g_object_thaw_notify(G_OBJECT(picker));
}

void
tf_picker_fill_types(GtkDropDown *picker, const TfProblem *problem)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (guint t = 0; t < problem->n_types; t++)
    g_ptr_array_add(names, problem->types[t].name);
  tf_picker_fill(picker, names, tf_problem_get_target(problem)->rows);
}
