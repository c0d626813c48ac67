#include "config.h"

#include "app/pages/graph/import/column-filter.h"

#include "app/pages/graph/import/reading-edits.h"
#include "app/widgets/accessible.h"
#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

#define VALUE_KEY "tf-value"
#define VALUE_CHARS 26
#define MOST_CATEGORIES 12 /* numbers with more values than this are sizes rather than codes */

struct _TfColumnFilter {
  GtkBox parent_instance;

  GtkLabel *title;
  GtkGrid *comparisons;
  GtkEntry *entry;
  GtkLabel *complaint;
  GtkWidget *value_part;
  GtkBox *checks;

  GtkCheckButton *buttons[TF_N_OPERATORS];
  TfImportPreview *import_preview;
  guint column;
  char *name; /* of the column in a condition */
};

G_DEFINE_FINAL_TYPE(TfColumnFilter, tf_column_filter, GTK_TYPE_BOX)

/* Translators: each continues "Keep lines where “Organism”". */
static const char *const comparison_titles[TF_N_OPERATORS] = {
    N_("is"), N_("is not"), N_("is below"), N_("is at most"), N_("is above"), N_("is at least"),
};

static TfOperator
get_comparison(TfColumnFilter *self)
{
  TfOperator comparison = TF_N_OPERATORS - 1;

  while (comparison > 0 && !gtk_check_button_get_active(self->buttons[comparison]))
    comparison--;
  return comparison;
}

/* Fills `options` with the present ones, less the conditions on the column that the chosen
 * comparison replaces. Comparisons come in pairs, such as "below" and "at most". */
static void
start_edit(TfColumnFilter *self, TfReadOptions *options)
{
  const TfPreview *preview = tf_import_preview_get_file(self->import_preview);

  tf_read_options_copy(options, tf_import_preview_get_reading(self->import_preview));
  tf_reading_remove_conditions(preview, self->column, get_comparison(self), options);
  tf_reading_remove_conditions(preview, self->column, get_comparison(self) ^ 1U, options);
}

static gboolean
add_condition(TfColumnFilter *self, const char *value, TfReadOptions *options)
{
  g_autofree char *text = tf_condition_format(self->name, get_comparison(self), value);

  return tf_read_options_add_condition(options, text, NULL);
}

static void
store_values(TfColumnFilter *self)
{
  g_auto(TfReadOptions) options = {0};

  start_edit(self, &options);
  for (GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->checks)); check;
       check = gtk_widget_get_next_sibling(check))
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      add_condition(self, g_object_get_data(G_OBJECT(check), VALUE_KEY), &options);
  if (!tf_read_options_equal(&options, tf_import_preview_get_reading(self->import_preview)))
    tf_import_preview_set_reading(self->import_preview, &options);
}

static void
store_bound(TfColumnFilter *self, char *number)
{
  g_auto(TfReadOptions) options = {0};

  start_edit(self, &options);
  if (!add_condition(self, g_strdelimit(number, ",", '.'), &options)) {
    gtk_widget_set_visible(GTK_WIDGET(self->complaint), TRUE);
    tf_accessible_set_description(self->entry, gtk_label_get_text(self->complaint));
    return;
  }
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_native(GTK_WIDGET(self))));
  tf_import_preview_set_reading(self->import_preview, &options);
}

/* Returns the check button of `value`, which is added at the end if there is none. */
static GtkWidget *
ensure_check(TfColumnFilter *self, const char *value, gboolean is_ticked)
{
  GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->checks));

  while (check && !g_str_equal(g_object_get_data(G_OBJECT(check), VALUE_KEY), value))
    check = gtk_widget_get_next_sibling(check);
  if (check)
    return check;

  /* Translators: the value of a cell with nothing in it. */
  g_autofree char *title = *value ? tf_clean_excerpt(value) : g_strdup(_("(empty)"));
  check = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", is_ticked, "child",
                       g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_END, "max-width-chars", VALUE_CHARS, NULL),
                       NULL);
  tf_accessible_set_name(check, title);
  g_object_set_data_full(G_OBJECT(check), VALUE_KEY, g_strdup(value), g_free);
  g_signal_connect_swapped(check, "toggled", G_CALLBACK(store_values), self);
  gtk_box_append(self->checks, check);
  return check;
}

static void
on_entered(TfColumnFilter *self)
{
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));

  if (get_comparison(self) >= TF_OPERATOR_BELOW) {
    store_bound(self, text);
  } else if (*text) {
    GtkWidget *check = ensure_check(self, text, FALSE);

    gtk_box_reorder_child_after(self->checks, check, NULL);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), TRUE);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), "");
  }
}

static void
show_comparison(TfColumnFilter *self)
{
  gboolean is_bound = get_comparison(self) >= TF_OPERATOR_BELOW;
  const char *prompt = is_bound ? _("Number") : _("Another value");

  gtk_entry_set_placeholder_text(self->entry, prompt);
  tf_accessible_set_name(self->entry, prompt);
  tf_accessible_set_description(self->entry, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->complaint), FALSE);
  gtk_widget_set_visible(self->value_part, !is_bound);
}

static void
on_comparison_toggled(TfColumnFilter *self, GtkCheckButton *button)
{
  if (!gtk_check_button_get_active(button))
    return;
  show_comparison(self);
  if (get_comparison(self) < TF_OPERATOR_BELOW)
    store_values(self);
}

/* Shows the conditions on the column. Returns the comparison of the last, or else `fallback`. */
static TfOperator
show_conditions(TfColumnFilter *self, const TfPreview *preview, TfOperator fallback)
{
  g_autoptr(GArray) conditions =
      tf_reading_list_conditions(tf_import_preview_get_reading(self->import_preview));
  TfOperator comparison = fallback;

  for (guint i = 0; i < conditions->len; i++) {
    const TfCondition *condition = &g_array_index(conditions, TfCondition, i);
    gboolean is_bound = condition->comparison >= TF_OPERATOR_BELOW;

    if (tf_reading_find_column(preview, condition) != self->column)
      continue;
    comparison = condition->comparison;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), is_bound ? condition->value : "");
    if (!is_bound)
      ensure_check(self, condition->value, TRUE);
  }
  return comparison;
}

void
tf_column_filter_bind(TfColumnFilter *self, TfImportPreview *import_preview, guint column)
{
  const TfPreview *preview = tf_import_preview_get_file(import_preview);
  const TfPreviewColumn *facts = &g_array_index(preview->columns, TfPreviewColumn, column);
  guint n_values = facts->values ? g_strv_length(facts->values) : 0;
  gboolean holds_sizes = facts->is_numeric && (n_values == 0 || n_values > MOST_CATEGORIES);
  g_autofree char *name = tf_reading_title_column(preview, column);
  /* Translators: %s is a column's heading. Words such as "is" or "is below" follow. */
  g_autofree char *title = g_strdup_printf(_("Keep lines where “%s”"), name);

  self->import_preview = import_preview;
  self->column = column;
  self->name = tf_condition_name_column(preview->headings, column);
  gtk_label_set_text(self->title, title);

  TfOperator chosen =
      show_conditions(self, preview, holds_sizes ? TF_OPERATOR_BELOW : TF_OPERATOR_EQUAL);
  for (guint v = 0; v < n_values; v++)
    ensure_check(self, facts->values[v], FALSE);
  for (TfOperator i = 0; i < TF_N_OPERATORS; i++) {
    gboolean applies = i < TF_OPERATOR_BELOW || facts->is_numeric || chosen >= TF_OPERATOR_BELOW;

    self->buttons[i] =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(comparison_titles[i]), "visible", applies,
                     "group", i > 0 ? self->buttons[0] : NULL, "active", i == chosen, NULL);
    tf_accessible_set_description(self->buttons[i], title);
    gtk_grid_attach(self->comparisons, GTK_WIDGET(self->buttons[i]), (int)i % 2, (int)i / 2, 1, 1);
    g_signal_connect_swapped(self->buttons[i], "toggled", G_CALLBACK(on_comparison_toggled), self);
  }
  show_comparison(self);
}

static void
tf_column_filter_finalize(GObject *object)
{
  g_free(TF_COLUMN_FILTER(object)->name);
  G_OBJECT_CLASS(tf_column_filter_parent_class)->finalize(object);
}

static void
tf_column_filter_class_init(TfColumnFilterClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_column_filter_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/column-filter.ui");
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, title);
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, comparisons);
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, entry);
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, complaint);
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, value_part);
  gtk_widget_class_bind_template_child(widget_class, TfColumnFilter, checks);
  gtk_widget_class_bind_template_callback(widget_class, on_entered);
}

static void
tf_column_filter_init(TfColumnFilter *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
