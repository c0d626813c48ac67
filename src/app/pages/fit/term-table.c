#include "config.h"

#include "app/pages/fit/term-table.h"

#include "app/core/job.h"
#include "app/widgets/accessible.h"
#include "app/widgets/column-sort.h"
#include "app/widgets/export-file.h"
#include "app/widgets/index-list.h"
#include "app/widgets/tab-stop.h"
#include "base/inflect.h"
#include "base/text.h"
#include "evaluate/quality-table.h"
#include "evaluate/value-text.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_TEXT_CHARS 10
#define EXPORT_DIGITS 9

/* One column for each measure follows these columns. */
enum {
  COLUMN_ID,
  COLUMN_NAME,
  COLUMN_HIDDEN,
  FIRST_MEASURE
};

/* A query says which terms to list, and in what order. */
typedef struct {
  TfRun *run;
  TfRateBasis basis;
  TfHoldoutKind holdout_kind;
  guint column;
  gboolean is_descending;
  char *search;
} TermQuery;

struct _TfTermTable {
  AdwBin parent_instance;
  GtkLabel *title;
  GtkEditable *search;
  GtkColumnView *view;
  GtkWidget *nothing;
  GtkMenuButton *orders;

  GtkColumnViewColumn *name_column;
  GtkColumnViewColumn *count_column;
  GtkColumnViewColumn *measure_columns[TF_N_TERM_MEASURES];
  TermQuery wanted; /* without its search, which is read from the entry */
  TfJob *job;
  GArray *terms; /* of guint: the listed terms */
  TfIndexList *list;
};

G_DEFINE_FINAL_TYPE(TfTermTable, tf_term_table, ADW_TYPE_BIN)

static double
get_number(const TermQuery *query, guint term, guint column)
{
  TfColumnFigures figures =
      tf_quality_get_column(query->run->quality, query->basis, query->holdout_kind, term);
  return column == COLUMN_HIDDEN ? figures.hidden : figures.measures[column - FIRST_MEASURE];
}

/* Terms without a value come last in either direction. */
static int
compare_numbers(gconstpointer a, gconstpointer b, gpointer data)
{
  const TermQuery *query = data;
  double first = get_number(query, *(const guint *)a, query->column);
  double second = get_number(query, *(const guint *)b, query->column);
  if (isnan(first) || isnan(second))
    return (isnan(first) != 0) - (isnan(second) != 0);
  return ((first > second) - (first < second)) * (query->is_descending ? -1 : 1);
}

/* Returns a GArray of the terms' indices. */
static gpointer
list_terms(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const TermQuery *query = input;
  const TfProblemType *type = &query->run->candidates->column_type;
  guint count = tf_ids_count(type->ids);
  gboolean is_numeric = query->column >= COLUMN_HIDDEN;
  g_auto(GStrv) words = tf_names_split_search(query->search);
  g_autofree guint32 *matches = tf_names_match(type, words);
  g_autofree guint *by_name = tf_names_sort(type, query->column == COLUMN_NAME);

  GArray *terms = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < count; i++) {
    guint term = by_name[!is_numeric && query->is_descending ? count - 1 - i : i];
    if (get_number(query, term, COLUMN_HIDDEN) > 0 &&
        matches[term] == tf_names_get_full_mask(words))
      g_array_append_val(terms, term);
  }
  if (is_numeric)
    g_array_sort_with_data(terms, compare_numbers, input);
  return terms;
}

static void
free_query(gpointer data)
{
  TermQuery *query = data;
  tf_run_unref(query->run);
  g_free(query->search);
  g_free(query);
}

static TermQuery *
copy_query(const TermQuery *original, const char *search)
{
  TermQuery *query = g_memdup2(original, sizeof *query);
  query->run = tf_run_ref(original->run);
  query->search = g_strdup(search);
  return query;
}

static gboolean
write_terms(gpointer input, const char *path, const TfProgress *progress, GError **error)
{
  const TermQuery *query = input;
  const TfProblemType *type = &query->run->candidates->column_type;
  g_autoptr(GArray) terms = list_terms(NULL, input, progress, error);
  TfQualityTable table = {query->run->quality,     type,
                          query->holdout_kind,     terms,
                          .digits = EXPORT_DIGITS, .basis = query->basis};
  return tf_quality_table_write(&table, path, error);
}

static void
export_terms(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfTermTable *self = TF_TERM_TABLE(widget);
  if (!self->wanted.run)
    return;
  TermQuery *query = copy_query(&self->wanted, gtk_editable_get_text(self->search));
  tf_file_export_ask_for_table(self, gtk_label_get_text(self->title),
                               (TfFileExport){write_terms, query, free_query, NULL});
}

/* `terms` is NULL while there is no run or they are being listed. The rows then stay, blank, since
 * they are slow to remove and to make again. */
static void
set_terms(TfTermTable *self, GArray *terms)
{
  g_clear_pointer(&self->terms, g_array_unref);
  self->terms = terms ? g_array_ref(terms) : NULL;
  tf_index_list_show_gradually(
      self->list, terms ? terms->len : g_list_model_get_n_items(G_LIST_MODEL(self->list)));
  gtk_widget_set_visible(self->nothing, terms && terms->len == 0);
}

static void
on_listed(gpointer owner, gpointer terms, const GError *error)
{
  TfTermTable *self = owner;
  g_clear_object(&self->job);
  set_terms(self, terms);
  gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view)), 0);
}

static void
relist(TfTermTable *self)
{
  static const TfJobKind kind = {list_terms, free_query, (GDestroyNotify)g_array_unref, on_listed};
  tf_job_abandon(&self->job);
  if (!self->wanted.run)
    return;
  TermQuery *query = copy_query(&self->wanted, gtk_editable_get_text(self->search));
  self->job = tf_job_start(&kind, query, self);
}

static void
on_sorted(gpointer owner, guint column, gboolean is_descending)
{
  TfTermTable *self = owner;
  self->wanted.column = column;
  self->wanted.is_descending = is_descending;
  relist(self);
}

static const char *
name_count(TfQuestion question, TfRateBasis basis)
{
  gboolean is_added = basis == TF_RATE_FROM_TIME;
  switch (question) {
  case TF_QUESTION_LIST:
    return is_added ? _("Added members") : _("Hidden members");
  case TF_QUESTION_INTERACTIONS:
    return is_added ? _("Added links") : _("Hidden links");
  case TF_QUESTION_MEASUREMENTS:
    return _("Hidden values");
  default:
    return is_added ? _("Added associations") : _("Hidden associations");
  }
}

static void
show_headings(TfTermTable *self, const TfRun *run)
{
  const TfQuality *quality = run->quality;
  const TfProblemType *type = &run->candidates->column_type;
  g_autofree char *noun = tf_inflect(type->name, 1);
  /* Translators: %s is a kind of object, such as "GO term". */
  g_autofree char *title = g_strdup_printf(_("Quality for each %s"), noun);
  gboolean is_usual = quality->question == TF_QUESTION_ASSOCIATIONS;
  gtk_label_set_text(self->title, title);
  tf_accessible_set_name(GTK_WIDGET(self->view), is_usual ? _("Quality per term") : title);
  gtk_label_set_text(GTK_LABEL(self->nothing), is_usual
                                                   ? _("Nothing with hidden associations matches")
                                                   : _("Nothing that was checked matches"));
  gtk_column_view_column_set_visible(self->name_column, type->labels != NULL);
  gtk_column_view_column_set_title(self->count_column,
                                   name_count(quality->question, self->wanted.basis));
  for (guint i = 0; i < TF_N_TERM_MEASURES; i++) {
    const TfChoice *measure = tf_quality_get_column_measure(quality, i);
    gtk_column_view_column_set_visible(self->measure_columns[i], measure != NULL);
    gtk_column_view_column_set_title(self->measure_columns[i], measure ? _(measure->title) : "");
  }
  tf_column_sort_attach_menu(self->view, self->orders);
}

void
tf_term_table_show(TfTermTable *self, TfRun *run, TfRateBasis basis, TfHoldoutKind holdout_kind)
{
  TfRun *old = self->wanted.run;
  set_terms(self, NULL);
  self->wanted.run = run ? tf_run_ref(run) : NULL;
  self->wanted.basis = basis;
  self->wanted.holdout_kind = holdout_kind;
  tf_job_free_in_background(old, (GDestroyNotify)tf_run_unref);
  if (run)
    show_headings(self, run);
  relist(self);
}

static GtkWidget *
create_cell(gpointer owner, guint column)
{
  GtkWidget *label = gtk_label_new(NULL);
  gtk_label_set_xalign(GTK_LABEL(label), 0);
  if (column >= COLUMN_HIDDEN)
    gtk_widget_add_css_class(label, "numeric");
  else
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", LEAST_TEXT_CHARS, NULL);
  return label;
}

static TfText
format_measure(const TermQuery *query, guint term, guint column)
{
  double value = get_number(query, term, column);
  TfText text = tf_value_format(value);
  if (!query->run->quality->values && !isnan(value))
    g_snprintf(text.text, sizeof text.text, "%.2f", value);
  return text;
}

static void
fill_cell(gpointer owner, guint column, GtkWidget *cell, guint position)
{
  TfTermTable *self = owner;
  GtkLabel *label = GTK_LABEL(cell);
  if (!self->terms) {
    gtk_label_set_text(label, "");
    return;
  }
  const TfProblemType *type = &self->wanted.run->candidates->column_type;
  guint term = g_array_index(self->terms, guint, position);
  if (column == COLUMN_ID)
    gtk_label_set_text(label, tf_ids_get(type->ids, term));
  else if (column == COLUMN_NAME)
    gtk_label_set_text(label, tf_names_get_label(type, term) ?: "");
  else if (column == COLUMN_HIDDEN)
    gtk_label_set_text(label, tf_text_count((guint)get_number(&self->wanted, term, column)).text);
  else
    gtk_label_set_text(label, format_measure(&self->wanted, term, column).text);
}

/* Returns the new column, which the column view owns. */
static GtkColumnViewColumn *
add_column(TfTermTable *self, guint index, const char *title)
{
  GtkColumnViewColumn *column =
      gtk_column_view_column_new(title, tf_index_list_new_factory(self->list, index));
  gtk_column_view_column_set_expand(column, TRUE);
  gtk_column_view_column_set_resizable(column, TRUE);
  tf_column_sort_set_numeric(column, index >= COLUMN_HIDDEN);
  gtk_column_view_append_column(self->view, column);
  g_object_unref(column);
  return column;
}

static void
tf_term_table_dispose(GObject *object)
{
  TfTermTable *self = TF_TERM_TABLE(object);
  if (self->list) {
    tf_index_list_show(self->list, 0);
    tf_term_table_show(self, NULL, TF_RATE_FROM_HIDDEN, TF_HOLDOUT_PAIRS);
  }
  g_clear_object(&self->list);
  G_OBJECT_CLASS(tf_term_table_parent_class)->dispose(object);
}

static void
tf_term_table_class_init(TfTermTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = tf_term_table_dispose;
  g_type_ensure(TF_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/term-table.ui");
  gtk_widget_class_bind_template_child(widget_class, TfTermTable, title);
  gtk_widget_class_bind_template_child(widget_class, TfTermTable, search);
  gtk_widget_class_bind_template_child(widget_class, TfTermTable, view);
  gtk_widget_class_bind_template_child(widget_class, TfTermTable, nothing);
  gtk_widget_class_bind_template_child(widget_class, TfTermTable, orders);
  gtk_widget_class_bind_template_callback(widget_class, relist);
  gtk_widget_class_install_action(widget_class, "terms.export", NULL, export_terms);
}

static void
tf_term_table_init(TfTermTable *self)
{
  static const TfCellKind cells = {create_cell, fill_cell};
  gtk_widget_init_template(GTK_WIDGET(self));
  self->list = tf_index_list_new(&cells, self, self->view);
  gtk_no_selection_set_model(GTK_NO_SELECTION(gtk_column_view_get_model(self->view)),
                             G_LIST_MODEL(self->list));
  add_column(self, COLUMN_ID, _("ID"));
  self->name_column = add_column(self, COLUMN_NAME, _("Name"));
  self->count_column = add_column(self, COLUMN_HIDDEN, "");
  for (TfMeasure measure = 0; measure < TF_N_TERM_MEASURES; measure++)
    self->measure_columns[measure] = add_column(self, FIRST_MEASURE + measure, "");
  tf_column_sort_watch(self->view, on_sorted, self);
  /* The terms with the most hidden associations have the most reliable measures. */
  tf_column_sort_choose(self->view, COLUMN_HIDDEN);
}
