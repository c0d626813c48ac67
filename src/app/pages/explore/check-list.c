#include "config.h"

#include "app/pages/explore/check-list.h"

#include "app/widgets/accessible.h"

#include <glib/gi18n.h>

#define BAR_WIDTH 56

typedef struct {
  GtkCheckButton *button;
  GtkLabel *name;
  GtkProgressBar *bar;
  GtkLabel *percent;
} Line;

struct _TfCheckList {
  GtkBox parent_instance;

  GArray *lines;
  GHashTable *switched; /* the names that the user has switched from their usual state */
};

G_DEFINE_FINAL_TYPE(TfCheckList, tf_check_list, GTK_TYPE_BOX)

static guint changed_signal;

static void
on_toggled(TfCheckList *self, GtkCheckButton *button)
{
  const char *name = gtk_label_get_text(GTK_LABEL(gtk_check_button_get_child(button)));

  if (!g_hash_table_remove(self->switched, name))
    g_hash_table_add(self->switched, g_strdup(name));
  g_signal_emit(self, changed_signal, 0);
}

void
tf_check_list_clear(TfCheckList *self)
{
  g_array_set_size(self->lines, 0);
  for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_box_remove(GTK_BOX(self), old);
}

void
tf_check_list_add(TfCheckList *self, const char *name, gboolean is_usual)
{
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  g_autofree char *bar_name = g_strdup_printf(_("Weight of %s"), name);
  Line line = {
      .name = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                           PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE,
                           "margin-start", 4, NULL),
      .bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, "width-request",
                          BAR_WIDTH, "visible", FALSE, NULL),
      .percent =
          g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "width-chars", 4, "visible", FALSE, NULL),
  };

  line.button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", line.name, "hexpand", TRUE, "active",
                             is_usual != g_hash_table_contains(self->switched, name), NULL);
  tf_accessible_set_name(line.button, name);
  tf_accessible_set_name(line.bar, bar_name);
  gtk_widget_add_css_class(GTK_WIDGET(line.bar), "source-weight");
  gtk_widget_add_css_class(GTK_WIDGET(line.percent), "numeric");
  g_signal_connect_swapped(line.button, "toggled", G_CALLBACK(on_toggled), self);
  gtk_box_append(box, GTK_WIDGET(line.button));
  gtk_box_append(box, GTK_WIDGET(line.bar));
  gtk_box_append(box, GTK_WIDGET(line.percent));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(box));
  g_array_append_val(self->lines, line);
}

GStrv
tf_check_list_get_unchecked(TfCheckList *self)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  for (guint i = 0; i < self->lines->len; i++) {
    const Line *line = &g_array_index(self->lines, Line, i);

    if (!gtk_check_button_get_active(line->button))
      g_strv_builder_add(names, gtk_label_get_text(line->name));
  }
  return g_strv_builder_end(names);
}

static double
find_weight(const TfResultTable *weights, const char *name)
{
  for (guint i = 0; weights && i < weights->count; i++)
    if (g_str_equal(tf_result_table_get_text(weights, i, 0), name))
      return tf_result_table_get_number(weights, i, 1);
  return NAN;
}

void
tf_check_list_show_weights(TfCheckList *self, const TfResultTable *weights)
{
  for (guint i = 0; i < self->lines->len; i++) {
    const Line *line = &g_array_index(self->lines, Line, i);
    double weight = find_weight(weights, gtk_label_get_text(line->name));
    g_autofree char *percent = g_strdup_printf(_("%.0f%%"), 100 * weight);

    gtk_widget_set_visible(GTK_WIDGET(line->bar), !isnan(weight));
    gtk_widget_set_visible(GTK_WIDGET(line->percent), !isnan(weight));
    gtk_progress_bar_set_fraction(line->bar, fmax(weight, 0));
    gtk_label_set_text(line->percent, percent);
  }
}

static void
tf_check_list_finalize(GObject *object)
{
  TfCheckList *self = TF_CHECK_LIST(object);

  g_array_unref(self->lines);
  g_hash_table_unref(self->switched);
  G_OBJECT_CLASS(tf_check_list_parent_class)->finalize(object);
}

static void
tf_check_list_class_init(TfCheckListClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_check_list_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_CHECK_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
tf_check_list_init(TfCheckList *self)
{
  self->lines = g_array_new(FALSE, FALSE, sizeof(Line));
  self->switched = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
