#include "config.h"

#include "app/pages/graph/inspector/choice-row.h"

#include "app/widgets/drop-down.h"

#include <glib/gi18n.h>

#define NAME_CHARS 18

struct _TfChoiceRow {
  TfSettingRow parent_instance;

  GtkDropDown *drop_down;
  GStrv names;
  GStrv titles; /* in step with them */
  char *default_name;
  gboolean is_choosing; /* the drop-down is reporting a choice, so its list must not be replaced */
};

G_DEFINE_FINAL_TYPE(TfChoiceRow, tf_choice_row, TF_TYPE_SETTING_ROW)

static void
on_selected(TfChoiceRow *self)
{
  TfSettingRow *row = TF_SETTING_ROW(self);
  guint selected = gtk_drop_down_get_selected(self->drop_down);
  g_autofree char *name =
      self->names && selected < g_strv_length(self->names) ? g_strdup(self->names[selected]) : NULL;

  self->is_choosing = TRUE;
  if (tf_setting_row_get_field(row)->choices)
    tf_setting_row_store(row, &selected, NULL);
  else if (name)
    tf_setting_row_store(row, &name, NULL);
  self->is_choosing = FALSE;
}

static void
show_choice(TfChoiceRow *self, const TfChoice *choices, guint selected)
{
  g_autoptr(GPtrArray) titles = g_ptr_array_new();

  for (const TfChoice *choice = choices; choice->key; choice++)
    g_ptr_array_add(titles, _(choice->title));
  g_ptr_array_add(titles, NULL);
  tf_drop_down_set_items(self->drop_down, (const char *const *)titles->pdata);
  gtk_drop_down_set_selected(self->drop_down, selected);
  tf_setting_row_set_help(TF_SETTING_ROW(self), _(choices[selected].help));
}

/* A drop-down always shows an item, so a value that is not in the list is appended to it. */
static void
show_name(TfChoiceRow *self, const char *name)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new();
  guint selected = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; self->names && self->names[i]; i++) {
    g_ptr_array_add(items, self->titles[i]);
    if (g_strcmp0(self->names[i], name) == 0)
      selected = i;
  }
  if (selected == GTK_INVALID_LIST_POSITION) {
    selected = items->len;
    g_ptr_array_add(items, name ? (gpointer)name : _("None"));
  }
  g_ptr_array_add(items, NULL);
  tf_drop_down_set_items(self->drop_down, (const char *const *)items->pdata);
  gtk_drop_down_set_selected(self->drop_down, selected);
}

static gboolean
refresh_later(gpointer row)
{
  if (gtk_widget_get_root(row))
    tf_setting_row_refresh(row);
  return G_SOURCE_REMOVE;
}

static void
tf_choice_row_show_value(TfSettingRow *row, gconstpointer value, gboolean is_new_item)
{
  TfChoiceRow *self = TF_CHOICE_ROW(row);
  const TfChoice *choices = tf_setting_row_get_field(row)->choices;

  if (choices)
    show_choice(self, choices, *(const guint *)value);
  else if (self->is_choosing)
    g_idle_add_full(G_PRIORITY_DEFAULT, refresh_later, g_object_ref(self), g_object_unref);
  else
    show_name(self, *(char *const *)value ? *(char *const *)value : self->default_name);
}

void
tf_choice_row_offer(TfChoiceRow *self, const char *const *names, const char *default_name)
{
  tf_choice_row_offer_titled(self, names, names, default_name);
}

void
tf_choice_row_offer_titled(TfChoiceRow *self, const char *const *names, const char *const *titles,
                           const char *default_name)
{
  g_strfreev(self->names);
  g_strfreev(self->titles);
  g_free(self->default_name);
  self->names = g_strdupv((char **)names);
  self->titles = g_strdupv((char **)titles);
  self->default_name = g_strdup(default_name);
  tf_setting_row_refresh(TF_SETTING_ROW(self));
}

void
tf_choice_row_set_chosen(TfChoiceRow *self, const char *chosen)
{
  /* Translators: %s is what an automatic setting became, such as "Random Acol". */
  g_autofree char *text = chosen ? g_strdup_printf(_("Chosen: %s"), chosen) : NULL;

  tf_setting_row_set_outcome(TF_SETTING_ROW(self), text);
}

void
tf_choice_row_open(TfChoiceRow *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self));
  gtk_widget_activate(GTK_WIDGET(self->drop_down));
}

static void
tf_choice_row_finalize(GObject *object)
{
  TfChoiceRow *self = TF_CHOICE_ROW(object);

  g_strfreev(self->names);
  g_strfreev(self->titles);
  g_free(self->default_name);
  G_OBJECT_CLASS(tf_choice_row_parent_class)->finalize(object);
}

static void
tf_choice_row_class_init(TfChoiceRowClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_choice_row_finalize;
  TF_SETTING_ROW_CLASS(class)->show_value = tf_choice_row_show_value;
}

static void
tf_choice_row_init(TfChoiceRow *self)
{
  self->drop_down = tf_drop_down_new(NAME_CHARS);
  g_signal_connect_object(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
  tf_setting_row_add_control(TF_SETTING_ROW(self), GTK_WIDGET(self->drop_down));
}
