/* Text is a GtkInscription: its size does not depend on its text, so filling the two hundred rows
 * that GTK keeps ready measures nothing. */

#include "app/widgets/text-cell.h"

#define SHORTEST_ID 6
#define LONGEST_ID 16
#define RARE_SHARE 0.02 /* a few long IDs should not take the room of all names */
#define NUMBER_LENGTH 5

static gboolean
show_whole_text(GtkInscription *cell, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const char *text = gtk_inscription_get_text(cell);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(cell), text);
  int width;

  pango_layout_get_pixel_size(layout, &width, NULL);
  gtk_tooltip_set_text(tooltip, text);
  return width > gtk_widget_get_width(GTK_WIDGET(cell));
}

GtkWidget *
tf_text_cell_new(void)
{
  GtkWidget *cell = g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow",
                                 GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "min-chars", NUMBER_LENGTH,
                                 "valign", GTK_ALIGN_CENTER, "has-tooltip", TRUE, NULL);

  g_signal_connect(cell, "query-tooltip", G_CALLBACK(show_whole_text), NULL);
  return cell;
}

GtkWidget *
tf_text_cell_new_with_detail(void)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

  for (guint line = 0; line < 2; line++)
    gtk_box_append(GTK_BOX(box), tf_text_cell_new());
  gtk_widget_add_css_class(gtk_widget_get_last_child(box), "caption");
  gtk_widget_add_css_class(gtk_widget_get_last_child(box), "dim-label");
  return box;
}

void
tf_text_cell_fill_with_detail(GtkWidget *cell, const char *text, const char *detail)
{
  gtk_inscription_set_text(GTK_INSCRIPTION(gtk_widget_get_first_child(cell)), text);
  gtk_inscription_set_text(GTK_INSCRIPTION(gtk_widget_get_last_child(cell)), detail);
}

guint
tf_text_cell_measure_ids(const TfIds *ids)
{
  guint with_length[LONGEST_ID + 1] = {0};
  guint length = LONGEST_ID;

  for (guint i = 0; i < tf_ids_count(ids); i++)
    with_length[MIN(g_utf8_strlen(tf_ids_get(ids, i), -1), LONGEST_ID)]++;
  for (guint cut = with_length[length];
       length > SHORTEST_ID && cut <= RARE_SHARE * tf_ids_count(ids);)
    cut += with_length[--length];
  return MIN(length + 1, LONGEST_ID); /* capitals are wider than the average character */
}
