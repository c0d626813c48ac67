#include "config.h"

#include "app/pages/explore/result-table-view.h"

#include "app/core/job.h"
#include "app/widgets/column-sort.h"
#include "app/widgets/export-file.h"
#include "app/widgets/index-list.h"
#include "app/widgets/tab-stop.h"
#include "app/widgets/text-cell.h"
#include "predict/candidate-text.h"

#include <glib/gi18n.h>

#define NUMBER_CHARS 8
#define COUNT_CHARS 5
#define SHORT_TABLE 500 /* lines */
#define LARGEST_PLAIN 1e6

/* An arrangement says which lines of a table are shown, and in what order. */
typedef struct {
  TfResultTable *table;
  char *search;
  guint column;
  gboolean is_descending;
  GArray *lines;
  guint widths[TF_RESULT_TABLE_MOST_COLUMNS]; /* minimum widths, in characters */
} Arrangement;

struct _TfResultTableView {
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *help;
  GtkWidget *notes_area;
  GtkLabel *notes;
  GtkEditable *search;
  GtkMenuButton *orders;
  GtkWidget *export;
  GtkColumnView *view;
  GtkWidget *nothing;

  GtkColumnViewColumn *columns[TF_RESULT_TABLE_MOST_COLUMNS];
  TfIndexList *list;
  TfResultTable *table; /* the latest table, which `shown` has once it is arranged */
  guint sort_column;
  gboolean is_descending;
  TfJob *job;
  Arrangement *shown;
};

G_DEFINE_FINAL_TYPE(TfResultTableView, tf_result_table_view, GTK_TYPE_BOX)

static void
clear_arrangement(gpointer data)
{
  Arrangement *arrangement = data;

  tf_result_table_unref(arrangement->table);
  g_free(arrangement->search);
  g_clear_pointer(&arrangement->lines, g_array_unref);
}

static void
release_arrangement(gpointer arrangement)
{
  g_atomic_rc_box_release_full(arrangement, clear_arrangement);
}

/* A short table is measured by its own IDs, since those that matter may be among the longest of
 * their type. */
static guint
measure_ids(const TfResultTable *table, guint column)
{
  g_autoptr(TfIds) listed = table->count <= SHORT_TABLE ? tf_ids_new() : NULL;

  for (guint line = 0; listed && line < table->count; line++)
    tf_ids_add(listed, tf_result_table_get_text(table, line, column) ?: "");
  return tf_text_cell_measure_ids(listed ? listed : table->columns[column].type.ids);
}

static gpointer
arrange(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Arrangement *wanted = input;

  wanted->lines =
      tf_result_table_arrange(wanted->table, wanted->search, wanted->column, wanted->is_descending);
  for (guint c = 0; c < wanted->table->n_columns; c++) {
    const TfResultColumn *column = &wanted->table->columns[c];

    wanted->widths[c] =
        column->kind == TF_RESULT_ID || (column->kind == TF_RESULT_TEXT && !column->is_wide)
            ? measure_ids(wanted->table, c)
        : column->kind == TF_RESULT_COUNT ? COUNT_CHARS
                                          : NUMBER_CHARS;
  }
  return g_atomic_rc_box_acquire(wanted);
}

static void
show_headings(TfResultTableView *self, const TfResultTable *table)
{
  g_autoptr(GString) notes = g_string_new(NULL);

  for (guint i = 0; i < table->notes->len; i++)
    g_string_append_printf(notes, "%s%s", i > 0 ? "\n" : "", (char *)table->notes->pdata[i]);
  gtk_label_set_text(self->title, table->title);
  gtk_label_set_text(self->help, table->help);
  gtk_label_set_text(self->notes, notes->str);
  gtk_widget_set_visible(self->notes_area, notes->len > 0);
  for (guint c = 0; c < TF_RESULT_TABLE_MOST_COLUMNS; c++) {
    gtk_column_view_column_set_visible(self->columns[c],
                                       c < table->n_columns && !table->columns[c].is_hidden);
    gtk_column_view_column_set_title(self->columns[c], table->columns[c].title);
    gtk_column_view_column_set_expand(self->columns[c], table->columns[c].is_wide);
    tf_column_sort_set_numeric(self->columns[c], table->columns[c].kind >= TF_RESULT_NUMBER);
  }
  tf_column_sort_attach_menu(self->view, self->orders);
}

static void
on_arranged(gpointer owner, gpointer result, const GError *error)
{
  TfResultTableView *self = owner;

  g_clear_object(&self->job);
  if (!result)
    return;
  Arrangement *earlier = g_steal_pointer(&self->shown);
  self->shown = g_atomic_rc_box_acquire(result);
  tf_index_list_show_gradually(self->list, self->shown->lines->len);
  if (!earlier || earlier->table != self->shown->table)
    show_headings(self, self->shown->table);
  g_clear_pointer(&earlier, release_arrangement);
  gtk_widget_set_visible(self->nothing, self->shown->lines->len == 0);
  gtk_widget_set_sensitive(self->export, self->shown->lines->len > 0);
  gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view)), 0);
}

static void
rearrange(TfResultTableView *self)
{
  static const TfJobKind kind = {arrange, release_arrangement, release_arrangement, on_arranged};

  if (!self->table)
    return;

  Arrangement *wanted = g_atomic_rc_box_new(Arrangement);
  *wanted =
      (Arrangement){tf_result_table_ref(self->table), g_strdup(gtk_editable_get_text(self->search)),
                    self->sort_column, self->is_descending, .lines = NULL};
  tf_job_abandon(&self->job);
  self->job = tf_job_start(&kind, wanted, self);
}

static void
on_sorted(gpointer owner, guint column, gboolean is_descending)
{
  TfResultTableView *self = owner;

  self->sort_column = column;
  self->is_descending = is_descending;
  rearrange(self);
}

void
tf_result_table_view_show(TfResultTableView *self, TfResultTable *table)
{
  g_clear_pointer(&self->table, tf_result_table_unref);
  tf_column_sort_choose(self->view, TF_UNSORTED);
  gtk_editable_set_text(self->search, "");
  self->table = tf_result_table_ref(table);
  on_sorted(self, TF_NONE, FALSE);
}

void
tf_result_table_view_hide_search(TfResultTableView *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self->search), FALSE);
}

static gboolean
write_arrangement(gpointer data, const char *path, const TfProgress *progress, GError **error)
{
  const Arrangement *arrangement = data;

  return tf_result_table_write(arrangement->table, arrangement->lines, path, progress, error);
}

static void
on_export(TfResultTableView *self)
{
  tf_file_export_ask_for_table(self, self->shown->table->title,
                               (TfFileExport){write_arrangement,
                                              g_atomic_rc_box_acquire(self->shown),
                                              .free_data = release_arrangement});
}

static TfText
format_number(TfResultKind kind, double value)
{
  TfText text = {"–"};

  if (kind == TF_RESULT_COUNT)
    return tf_text_count((guint64)value);
  if (kind == TF_RESULT_SHARE)
    return tf_format_percent(value);
  if (value == round(value) && fabs(value) < LARGEST_PLAIN)
    g_snprintf(text.text, sizeof text.text, "%.0f", value);
  else if (fabs(value) < TF_RESULT_SMALLEST_PLAIN || fabs(value) >= LARGEST_PLAIN)
    g_snprintf(text.text, sizeof text.text, "%.1e", value);
  else if (!isnan(value))
    g_snprintf(text.text, sizeof text.text, "%.*f", fabs(value) < 100 ? 3 : 0, value);
  return text;
}

static GtkWidget *
create_cell(gpointer owner, guint column)
{
  GtkWidget *cell = tf_text_cell_new();

  gtk_widget_add_css_class(cell, "numeric");
  return cell;
}

static void
fill_cell(gpointer owner, guint column, GtkWidget *widget, guint position)
{
  const Arrangement *shown = TF_RESULT_TABLE_VIEW(owner)->shown;
  const TfResultTable *table = shown->table;
  GtkInscription *cell = GTK_INSCRIPTION(widget);
  guint line = g_array_index(shown->lines, guint, position);

  if (column >= table->n_columns)
    return;

  gtk_inscription_set_min_chars(cell, shown->widths[column]);
  if (tf_result_table_is_text(table, column))
    gtk_inscription_set_text(cell, tf_result_table_get_text(table, line, column) ?: "");
  else
    gtk_inscription_set_text(cell, format_number(table->columns[column].kind,
                                                 tf_result_table_get_number(table, line, column))
                                       .text);
}

static void
tf_result_table_view_dispose(GObject *object)
{
  TfResultTableView *self = TF_RESULT_TABLE_VIEW(object);

  if (self->list)
    tf_index_list_show(self->list, 0);
  tf_job_abandon(&self->job);
  g_clear_object(&self->list);
  g_clear_pointer(&self->table, tf_result_table_unref);
  g_clear_pointer(&self->shown, release_arrangement);
  G_OBJECT_CLASS(tf_result_table_view_parent_class)->dispose(object);
}

static void
tf_result_table_view_class_init(TfResultTableViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_result_table_view_dispose;
  g_type_ensure(TF_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/result-table.ui");
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, title);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, help);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, notes);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, notes_area);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, search);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, orders);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, export);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, view);
  gtk_widget_class_bind_template_child(widget_class, TfResultTableView, nothing);
  gtk_widget_class_bind_template_callback(widget_class, rearrange);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
}

static void
tf_result_table_view_init(TfResultTableView *self)
{
  static const TfCellKind cells = {create_cell, fill_cell};

  gtk_widget_init_template(GTK_WIDGET(self));
  self->list = tf_index_list_new(&cells, self, self->view);
  gtk_no_selection_set_model(GTK_NO_SELECTION(gtk_column_view_get_model(self->view)),
                             G_LIST_MODEL(self->list));
  for (guint c = 0; c < TF_RESULT_TABLE_MOST_COLUMNS; c++) {
    self->columns[c] = gtk_column_view_column_new(NULL, tf_index_list_new_factory(self->list, c));
    gtk_column_view_column_set_resizable(self->columns[c], TRUE);
    gtk_column_view_column_set_visible(self->columns[c], FALSE);
    gtk_column_view_append_column(self->view, self->columns[c]);
    g_object_unref(self->columns[c]);
  }
  tf_column_sort_watch(self->view, on_sorted, self);
}
