#include "app/pages/graph/import/column-strip.h"

#include "app/pages/graph/import/file-column.h"
#include "app/pages/graph/import/reading-edits.h"

#define COLUMNS_PER_TURN 16
#define REVEAL_MARGIN 48 /* pixels of the neighbours that show that there are more */

struct _TfColumnStrip {
  GtkBox parent_instance;

  GtkLabel *numbers;
  GPtrArray *columns; /* of TfFileColumn: those that have been built */

  TfImportPreview *import_preview;
  char *text; /* to look for, case-folded */
  gboolean is_used_only;
  guint current; /* the column that has the focus, or had it last */
  guint build_source;
};

G_DEFINE_FINAL_TYPE(TfColumnStrip, tf_column_strip, GTK_TYPE_BOX)

static const TfPreview *
get_preview(TfColumnStrip *self)
{
  return tf_import_preview_get_file(self->import_preview);
}

static guint
count_columns(TfColumnStrip *self)
{
  return MIN(get_preview(self)->columns->len, TF_PREVIEW_HEADINGS);
}

static gboolean
is_filtered(const TfPreview *preview, guint column)
{
  g_autoptr(GArray) conditions = tf_reading_list_conditions(&preview->saved);

  for (guint i = 0; i < conditions->len; i++)
    if (tf_reading_find_column(preview, &g_array_index(conditions, TfCondition, i)) == column)
      return TRUE;
  return FALSE;
}

static gboolean
is_wanted(TfColumnStrip *self, guint index)
{
  const TfPreview *preview = get_preview(self);
  const TfPreviewColumn *column = &g_array_index(preview->columns, TfPreviewColumn, index);
  g_autofree char *words = g_strjoin("\n", preview->headings[index], column->content, NULL);
  g_autofree char *folded = g_utf8_casefold(words, -1);

  if (self->is_used_only && tf_layout_has_roles(preview->settled.layout) &&
      column->role == TF_COLUMN_ANNOTATION && !is_filtered(preview, index))
    return FALSE;
  return !self->text || strstr(folded, self->text);
}

static void
build_through(TfColumnStrip *self, guint last)
{
  const TfPreview *preview = get_preview(self);

  for (guint c = self->columns->len; c <= last && c < count_columns(self); c++) {
    TfFileColumn *column = tf_file_column_new(c);

    tf_file_column_show(column, preview, is_filtered(preview, c));
    gtk_widget_set_visible(GTK_WIDGET(column), is_wanted(self, c));
    g_ptr_array_add(self->columns, column);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(column));
  }
}

static gboolean
build_more(gpointer data)
{
  TfColumnStrip *self = data;

  build_through(self, self->columns->len + COLUMNS_PER_TURN - 1);
  if (self->columns->len < count_columns(self))
    return G_SOURCE_CONTINUE;
  self->build_source = 0;
  return G_SOURCE_REMOVE;
}

static void
show_numbers(TfColumnStrip *self, const TfPreview *preview)
{
  g_autoptr(GString) numbers = g_string_new(NULL);

  for (guint i = 0; i < preview->lines->len; i++)
    g_string_append_printf(numbers, "%s%u", i > 0 ? "\n" : "",
                           g_array_index(preview->lines, TfPreviewLine, i).number);
  gtk_label_set_text(self->numbers, numbers->str);
}

void
tf_column_strip_show(TfColumnStrip *self, TfImportPreview *import_preview)
{
  const TfPreview *preview = tf_import_preview_get_file(import_preview);

  g_set_object(&self->import_preview, import_preview);
  show_numbers(self, preview);
  while (self->columns->len > count_columns(self))
    gtk_box_remove(GTK_BOX(self), g_ptr_array_steal_index(self->columns, self->columns->len - 1));
  for (guint c = 0; c < self->columns->len; c++) {
    GtkWidget *column = self->columns->pdata[c];

    tf_file_column_show(TF_FILE_COLUMN(column), preview, is_filtered(preview, c));
    /* The column that was just left out stays, since it has the focus. */
    if (c != self->current || is_wanted(self, c))
      gtk_widget_set_visible(column, is_wanted(self, c));
  }
  g_clear_handle_id(&self->build_source, g_source_remove);
  if (build_more(self))
    self->build_source = g_idle_add(build_more, self);
}

void
tf_column_strip_narrow(TfColumnStrip *self, const char *text, gboolean is_used_only)
{
  g_free(self->text);
  self->text = *text ? g_utf8_casefold(text, -1) : NULL;
  self->is_used_only = is_used_only;
  for (guint c = 0; c < self->columns->len; c++)
    gtk_widget_set_visible(self->columns->pdata[c], is_wanted(self, c));
}

guint
tf_column_strip_count_shown(TfColumnStrip *self)
{
  guint count = 0;

  for (guint c = 0; c < count_columns(self); c++)
    count += is_wanted(self, c);
  return count;
}

GtkWidget *
tf_column_strip_get_button(TfColumnStrip *self, guint column)
{
  return tf_file_column_get_button(self->columns->pdata[column]);
}

/* A column that has just been built or shown has no place until the layout that follows. */
static void
on_laid_out(TfColumnStrip *self, GdkFrameClock *clock)
{
  GtkWidget *viewport = gtk_widget_get_parent(GTK_WIDGET(self));
  graphene_rect_t bounds;

  g_signal_handlers_disconnect_by_data(clock, self);
  if (self->current < self->columns->len &&
      gtk_widget_compute_bounds(self->columns->pdata[self->current], GTK_WIDGET(self), &bounds))
    gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(viewport)),
                              bounds.origin.x - REVEAL_MARGIN,
                              bounds.origin.x + bounds.size.width + REVEAL_MARGIN);
}

void
tf_column_strip_reveal(TfColumnStrip *self, guint column)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(self));

  build_through(self, column);
  if (column >= self->columns->len || !clock)
    return;
  gtk_widget_set_visible(self->columns->pdata[column], TRUE);
  gtk_widget_grab_focus(tf_column_strip_get_button(self, column));
  g_signal_handlers_disconnect_by_data(clock, self);
  g_signal_connect_object(clock, "after-paint", G_CALLBACK(on_laid_out), self, G_CONNECT_SWAPPED);
  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
}

/* Reveals the first visible column from `start` on, in steps of 1 or -1, if there is one. */
static gboolean
reveal_next(TfColumnStrip *self, guint start, int step)
{
  for (guint c = start; c < self->columns->len; c += step)
    if (gtk_widget_get_visible(self->columns->pdata[c])) {
      tf_column_strip_reveal(self, c);
      return TRUE;
    }
  return FALSE;
}

static gboolean
tf_column_strip_focus(GtkWidget *widget, GtkDirectionType direction)
{
  TfColumnStrip *self = TF_COLUMN_STRIP(widget);
  int step = (direction == GTK_DIR_RIGHT) == (gtk_widget_get_direction(widget) == GTK_TEXT_DIR_LTR)
                 ? 1
                 : -1;

  if (!gtk_widget_get_focus_child(widget))
    return reveal_next(self, self->current, 1) || reveal_next(self, 0, 1);
  if (direction != GTK_DIR_LEFT && direction != GTK_DIR_RIGHT)
    return FALSE;
  reveal_next(self, self->current + step, step);
  return TRUE;
}

static gboolean
on_end_key(GtkWidget *widget, GVariant *arguments, gpointer data)
{
  TfColumnStrip *self = TF_COLUMN_STRIP(widget);

  if (!g_variant_get_boolean(arguments))
    return reveal_next(self, 0, 1);
  build_through(self, TF_PREVIEW_HEADINGS);
  return reveal_next(self, self->columns->len - 1, -1);
}

static void
tf_column_strip_set_focus_child(GtkWidget *widget, GtkWidget *child)
{
  TfColumnStrip *self = TF_COLUMN_STRIP(widget);
  guint index;

  if (child && g_ptr_array_find(self->columns, child, &index))
    self->current = index;
  GTK_WIDGET_CLASS(tf_column_strip_parent_class)->set_focus_child(widget, child);
}

static void
tf_column_strip_finalize(GObject *object)
{
  TfColumnStrip *self = TF_COLUMN_STRIP(object);

  g_clear_handle_id(&self->build_source, g_source_remove);
  g_ptr_array_unref(self->columns);
  g_clear_object(&self->import_preview);
  g_free(self->text);
  G_OBJECT_CLASS(tf_column_strip_parent_class)->finalize(object);
}

static void
tf_column_strip_class_init(TfColumnStripClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_column_strip_finalize;
  widget_class->focus = tf_column_strip_focus;
  widget_class->set_focus_child = tf_column_strip_set_focus_child;
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Home, 0, on_end_key, "b", FALSE);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_End, 0, on_end_key, "b", TRUE);
}

static void
tf_column_strip_init(TfColumnStrip *self)
{
  self->columns = g_ptr_array_new();
  self->numbers =
      g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_END, "justify", GTK_JUSTIFY_RIGHT, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->numbers), "file-cells");
  gtk_widget_add_css_class(GTK_WIDGET(self->numbers), "dim-label");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->numbers));
}
