#include "app/candidates/pane-parts.h"

#include "predict/candidate-text.h"

/* GTK finds a label's least width by wrapping its text at this many characters. Without a number it
 * would shape the text anew for every letter. */
#define LEAST_CHARS 18

GtkBox *
tf_pane_add_box(GtkBox *box, GtkOrientation orientation, int spacing)
{
  GtkWidget *inner = gtk_box_new(orientation, spacing);

  gtk_box_append(box, inner);
  return GTK_BOX(inner);
}

GtkBox *
tf_pane_add_section(GtkBox *box, const char *heading)
{
  GtkBox *section = tf_pane_add_box(box, GTK_ORIENTATION_VERTICAL, TF_PANE_SPACING);

  tf_pane_add_text(section, heading, "heading");
  return section;
}

GtkWidget *
tf_pane_add_text(GtkBox *box, const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                   PANGO_WRAP_WORD_CHAR, "width-chars", LEAST_CHARS, "hexpand", TRUE, NULL);

  if (style)
    gtk_widget_add_css_class(label, style);
  gtk_box_append(box, label);
  return label;
}

void
tf_pane_add_help(GtkBox *box, const char *text)
{
  gtk_widget_add_css_class(tf_pane_add_text(box, text, "caption"), "dim-label");
}

void
tf_pane_add_object(GtkBox *box, const TfProblemType *type, guint object)
{
  g_autofree char *markup = tf_format_link_and_label(type, object);

  gtk_label_set_markup(GTK_LABEL(tf_pane_add_text(box, NULL, NULL)), markup);
}

GtkWidget *
tf_pane_new_number(const char *text)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0, "valign", GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class(label, "numeric");
  return label;
}
