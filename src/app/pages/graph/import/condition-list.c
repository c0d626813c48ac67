#include "config.h"

#include "app/pages/graph/import/condition-list.h"

#include "app/pages/graph/import/reading-edits.h"
#include "app/widgets/accessible.h"
#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

struct _TfConditionList {
  GtkBox parent_instance;

  TfImportPreview *import_preview;
  char *shown; /* tells whether the lines need to be made anew */
};

G_DEFINE_FINAL_TYPE(TfConditionList, tf_condition_list, GTK_TYPE_BOX)

/* The conditions that make one comparison on one column share a line. */
typedef struct {
  guint column;
  TfOperator comparison;
  char *sentence;
} Line;

static char *
describe(const char *column, TfOperator comparison, const char *values)
{
  switch (comparison) {
  case TF_OPERATOR_EQUAL:
    /* Translators: here and below, a column's heading and then values in it. */
    return g_strdup_printf(_("Keeps only lines where “%s” is %s."), column, values);
  case TF_OPERATOR_UNEQUAL:
    return g_strdup_printf(_("Leaves out lines where “%s” is %s."), column, values);
  case TF_OPERATOR_BELOW:
    return g_strdup_printf(_("Keeps only lines where “%s” is below %s."), column, values);
  case TF_OPERATOR_AT_MOST:
    return g_strdup_printf(_("Keeps only lines where “%s” is at most %s."), column, values);
  case TF_OPERATOR_ABOVE:
    return g_strdup_printf(_("Keeps only lines where “%s” is above %s."), column, values);
  default:
    return g_strdup_printf(_("Keeps only lines where “%s” is at least %s."), column, values);
  }
}

static char *
describe_value(const TfCondition *condition)
{
  g_autofree char *value = tf_clean_excerpt(condition->value);

  if (condition->comparison >= TF_OPERATOR_BELOW)
    return g_steal_pointer(&value);
  /* Translators: as in: Leaves out lines where “Gene” is empty. */
  return *value ? g_strdup_printf(_("“%s”"), value) : g_strdup(_("empty"));
}

/* Returns the line of the condition at `first`, and takes the later ones of that line away. */
static Line
take_line(const TfPreview *preview, GArray *conditions, guint first)
{
  const TfCondition *condition = &g_array_index(conditions, TfCondition, first);
  Line line = {tf_reading_find_column(preview, condition), condition->comparison, NULL};
  g_autofree char *title = line.column == TF_NONE ? tf_clean_excerpt(condition->column)
                                                  : tf_reading_title_column(preview, line.column);
  g_autofree char *values = describe_value(condition);

  for (guint i = first + 1; line.comparison < TF_OPERATOR_BELOW && i < conditions->len;) {
    const TfCondition *other = &g_array_index(conditions, TfCondition, i);

    if (other->comparison != line.comparison ||
        g_ascii_strcasecmp(other->column, condition->column) != 0) {
      i++;
      continue;
    }

    g_autofree char *earlier = values;
    g_autofree char *value = describe_value(other);
    /* Translators: two values of a column, as in “Human” or “Mouse”. */
    values = g_strdup_printf(_("%s or %s"), earlier, value);
    g_array_remove_index(conditions, i);
  }
  line.sentence = describe(title, line.comparison, values);
  return line;
}

static void
append_line(TfConditionList *self, const Line *line)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                   "valign", GTK_ALIGN_CENTER, "tooltip-text", _("Remove Filter"), NULL);

  tf_accessible_set_name(button, _("Remove Filter"));
  tf_accessible_set_description(button, line->sentence);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(uu)", line->column, line->comparison);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "conditions.remove");
  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_LABEL, "label", line->sentence, "xalign", 0.0, "hexpand",
                              TRUE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  gtk_box_append(GTK_BOX(box), button);
  gtk_box_append(GTK_BOX(self), box);
}

static void
on_previewed(TfConditionList *self)
{
  const TfPreview *preview = tf_import_preview_get_file(self->import_preview);
  g_autoptr(GArray) conditions = tf_reading_list_conditions(&preview->saved);
  g_autofree char *where = tf_read_options_get(&preview->saved, "where");
  g_autofree char *headings = g_strjoinv("\t", preview->headings);
  g_autofree char *state = g_strjoin("\n", headings, where, NULL);
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
  gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
  GtkWidget *child;

  if (g_strcmp0(state, self->shown) == 0)
    return;
  g_free(self->shown);
  self->shown = g_steal_pointer(&state);
  if (had_focus)
    gtk_window_set_focus(window, gtk_window_get_default_widget(window));
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(self))))
    gtk_box_remove(GTK_BOX(self), child);
  for (guint i = 0; i < conditions->len; i++) {
    Line line = take_line(preview, conditions, i);

    append_line(self, &line);
    g_free(line.sentence);
  }
  gtk_widget_set_visible(GTK_WIDGET(self), conditions->len > 0);
  if (had_focus)
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

static void
on_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfImportPreview *import_preview = TF_CONDITION_LIST(widget)->import_preview;
  g_auto(TfReadOptions) options = {0};
  guint column;
  guint comparison;

  g_variant_get(parameter, "(uu)", &column, &comparison);
  tf_read_options_copy(&options, tf_import_preview_get_reading(import_preview));
  tf_reading_remove_conditions(tf_import_preview_get_file(import_preview), column, comparison,
                               &options);
  tf_import_preview_set_reading(import_preview, &options);
}

void
tf_condition_list_bind(TfConditionList *self, TfImportPreview *import_preview)
{
  self->import_preview = import_preview;
  g_signal_connect_object(import_preview, "previewed", G_CALLBACK(on_previewed), self,
                          G_CONNECT_SWAPPED);
}

static void
tf_condition_list_finalize(GObject *object)
{
  g_free(TF_CONDITION_LIST(object)->shown);
  G_OBJECT_CLASS(tf_condition_list_parent_class)->finalize(object);
}

static void
tf_condition_list_class_init(TfConditionListClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_condition_list_finalize;
  gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "conditions.remove", "(uu)", on_remove);
}

static void
tf_condition_list_init(TfConditionList *self)
{
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "card");
  gtk_widget_add_css_class(GTK_WIDGET(self), "condition-list");
}
