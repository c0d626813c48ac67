#include "config.h"

#include "app/pages/compare/result-grid.h"

#include "base/text.h"

#include <glib/gi18n.h>
#include <math.h>

/* These widths are in characters. Titles wrap early, so that the figures below need not. */
#define LONGEST_NAME 28
#define LONGEST_TITLE 10

struct _TfResultGrid {
  GtkBox parent_instance;

  GtkGrid *grid; /* its row 0 holds the titles */
  GtkBox *notes; /* a label for each column, which is empty if that has no help */
  guint n_columns;
  guint n_shown; /* of the columns */
  guint n_rows;
};

G_DEFINE_FINAL_TYPE(TfResultGrid, tf_result_grid, GTK_TYPE_BOX)

static GtkLabel *
get_label(TfResultGrid *self, guint grid_row, guint column)
{
  return GTK_LABEL(gtk_grid_get_child_at(self->grid, (int)column, (int)grid_row));
}

static void
on_copy_clicked(TfResultGrid *self)
{
  g_autoptr(GString) text = g_string_new(NULL);
  guint n_columns = self->n_shown;
  for (guint row = 0; row <= self->n_rows; row++) {
    for (guint column = 0; column < n_columns; column++) {
      g_autofree char *cell = g_strdup(gtk_label_get_text(get_label(self, row, column)));
      /* A spreadsheet would read any of these characters as the start of a formula. */
      if (*cell && strchr("=+-@", *cell))
        g_string_append_c(text, '\'');
      g_string_append(text, g_strdelimit(cell, "\t\r\n", ' '));
      g_string_append_c(text, column + 1 < n_columns ? '\t' : '\n');
    }
  }
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
}

static void
tf_result_grid_class_init(TfResultGridClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/result-grid.ui");
  gtk_widget_class_bind_template_child(widget_class, TfResultGrid, grid);
  gtk_widget_class_bind_template_child(widget_class, TfResultGrid, notes);
  gtk_widget_class_bind_template_callback(widget_class, on_copy_clicked);
}

static void
tf_result_grid_init(TfResultGrid *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkLabel *
add_label(TfResultGrid *self, guint grid_row, guint column, const char *style)
{
  int width = grid_row == 0 && column > 0 ? LONGEST_TITLE : LONGEST_NAME;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", column > 0 ? 1.0 : 0.0,
                                  "justify", column > 0 ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT,
                                  "wrap", TRUE, "max-width-chars", width, NULL);
  gtk_widget_add_css_class(label, style);
  gtk_grid_attach(self->grid, label, (int)column, (int)grid_row, 1, 1);
  return GTK_LABEL(label);
}

static GtkWidget *
get_note(TfResultGrid *self, guint column)
{
  GtkWidget *note = gtk_widget_get_first_child(GTK_WIDGET(self->notes));

  for (guint i = 0; i < column; i++)
    note = gtk_widget_get_next_sibling(note);
  return note;
}

void
tf_result_grid_rename_column(TfResultGrid *self, guint column, const char *title, const char *help)
{
  g_autofree char *markup = help ? g_markup_printf_escaped("<b>%s</b>  %s", title, help) : NULL;

  gtk_label_set_text(get_label(self, 0, column), title);
  gtk_label_set_markup(GTK_LABEL(get_note(self, column)), markup ? markup : "");
}

void
tf_result_grid_add_column(TfResultGrid *self, const char *title, const char *help)
{
  add_label(self, 0, self->n_columns, "heading");
  gtk_box_append(self->notes, g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, "visible",
                                           help != NULL, NULL));
  tf_result_grid_rename_column(self, self->n_columns, title, help);
  self->n_shown = ++self->n_columns;
}

void
tf_result_grid_set_row_count(TfResultGrid *self, guint count)
{
  for (; self->n_rows > count; self->n_rows--)
    gtk_grid_remove_row(self->grid, (int)self->n_rows);
  for (; self->n_rows < count; self->n_rows++) {
    gtk_label_set_wrap_mode(add_label(self, self->n_rows + 1, 0, "body"), PANGO_WRAP_WORD_CHAR);
    for (guint column = 1; column < self->n_columns; column++)
      add_label(self, self->n_rows + 1, column, "numeric");
  }
}

void
tf_result_grid_show_columns(TfResultGrid *self, guint count)
{
  self->n_shown = count;
  for (guint column = 0; column < self->n_columns; column++) {
    GtkWidget *note = get_note(self, column);

    for (guint row = 0; row <= self->n_rows; row++)
      gtk_widget_set_visible(GTK_WIDGET(get_label(self, row, column)), column < count);
    gtk_widget_set_visible(note, column < count && *gtk_label_get_text(GTK_LABEL(note)));
  }
}

GtkWidget *
tf_result_grid_set_text(TfResultGrid *self, guint row, guint column, const char *text)
{
  GtkLabel *label = get_label(self, row + 1, column);
  gtk_label_set_text(label, text);
  return GTK_WIDGET(label);
}

void
tf_result_grid_set_estimate(TfResultGrid *self, guint row, guint column, const TfRepeatStats *stats,
                            gboolean with_sign)
{
  g_autoptr(GString) text = g_string_new(NULL);
  double size = fabs(stats->mean);
  int decimals = size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.01 || with_sign ? 3 : 5;

  if (stats->count == 0) {
    g_string_append(text, "–");
  } else {
    g_string_append(text, stats->mean < 0 ? "−" : with_sign ? "+" : "");
    if (decimals == 0)
      g_string_append(text, tf_text_count((guint64)llround(size)).text);
    else
      g_string_append_printf(text, "%.*f", decimals, size);
    if (stats->spread > 0)
      g_string_append_printf(text, " ± %.*f", decimals, stats->spread);
  }
  tf_result_grid_set_text(self, row, column, text->str);
}
