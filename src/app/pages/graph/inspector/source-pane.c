#include "config.h"

#include "app/pages/graph/inspector/source-pane.h"

#include "app/pages/graph/inspector/choice-row.h"
#include "app/pages/graph/inspector/mapping-rows.h"
#include "app/pages/graph/inspector/match-row.h"
#include "app/pages/graph/inspector/number-row.h"
#include "base/text.h"

#include <glib/gi18n.h>

struct _TfSourcePane {
  GtkBox parent_instance;

  GtkWidget *question_card;
  TfChoiceRow *question_row;
  GtkWidget *file_card;
  GtkLabel *file_label;
  GtkLabel *shape_label;
  TfMatchRow *row_match;
  TfMatchRow *column_match;
  GtkWidget *enabled_row;
  GtkWidget *directed_row;
  GtkWidget *meaning_row;
  TfSettingRow *transform_row;
  TfNumberRow *threshold_row;
  TfNumberRow *weight_row;
  GtkWidget *later_release_row;
  AdwExpanderRow *mapping_section;
  TfMappingRows mappings[TF_N_SIDES];
  GtkWidget *role_buttons;
  GtkWidget *target_button;
  GtkWidget *constraint_button;
  GtkWidget *swap_button;
};

G_DEFINE_FINAL_TYPE(TfSourcePane, tf_source_pane, GTK_TYPE_BOX)

/* Returns NULL unless the loaded study has read the very file that the source has now. */
static const TfSourceFacts *
find_facts(const TfInspection *inspection)
{
  const TfLoadedStudy *loaded = inspection->loaded;
  const TfStudySource *loaded_source =
      loaded ? tf_study_find_source(loaded->study, inspection->source->name) : NULL;

  if (!loaded_source || g_strcmp0(loaded_source->file, inspection->source->file) != 0)
    return NULL;

  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, loaded_source->name);
  return facts->was_read ? facts : NULL;
}

static char *
describe_shape(const TfSourceFacts *facts)
{
  double percent = 100 * (double)facts->nonzeros / MAX((double)facts->rows * facts->columns, 1);
  GString *text = g_string_new(NULL);

  g_string_append_printf(text, "%s, %s × %s\n", tf_layout_get_title(facts->layout),
                         tf_text_count(facts->rows).text, tf_text_count(facts->columns).text);
  g_string_append_printf(
      text, ngettext("%s value, %.*f%% full", "%s values, %.*f%% full", facts->nonzeros),
      tf_text_count(facts->nonzeros).text,
      percent >= 10     ? 0
      : percent >= 1    ? 1
      : percent >= 0.01 ? 2
                        : 4,
      percent);
  if (facts->missing > 0)
    g_string_append_printf(g_string_append_c(text, '\n'),
                           ngettext("%s missing value", "%s missing values", facts->missing),
                           tf_text_count(facts->missing).text);
  if (facts->days.first)
    /* Translators: the first and the last date of a file's annotations, as in 2015-01-31. */
    g_string_append_printf(g_string_append_c(text, '\n'), _("Dated %s to %s"),
                           tf_day_format(facts->days.first).text,
                           tf_day_format(facts->days.last).text);
  return g_string_free(text, FALSE);
}

static void
show_file(TfSourcePane *self, const TfInspection *inspection, const TfSourceFacts *facts)
{
  const TfStudySource *source = inspection->source;

  gtk_widget_set_visible(self->file_card, source->file && !inspection->is_import);
  if (!source->file)
    return;

  g_autofree char *name = g_filename_display_basename(source->file);
  g_autofree char *whole = g_filename_display_name(source->file);
  g_autofree char *shape = facts ? describe_shape(facts) : NULL;
  const char *state = !source->enabled      ? _("Not read while it is disabled")
                      : inspection->is_busy ? _("Reading…")
                                            : _("Could not be read");

  gtk_label_set_text(self->file_label, name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->file_label), whole);
  gtk_label_set_text(self->shape_label, shape ? shape : state);
  tf_match_row_show(self->row_match, facts ? &facts->row_match : NULL, source->rows);
  tf_match_row_show(self->column_match,
                    facts && !tf_study_source_is_loop(source) ? &facts->column_match : NULL,
                    source->columns);
}

static void
show_values(TfSourcePane *self, const TfInspection *inspection, const TfSourceFacts *facts)
{
  guint planned = tf_inspection_find_planned(inspection);
  const char *scaling = planned == TF_NONE ? NULL : inspection->plan->scalings[planned];
  /* Translators: %s says how a source's values are scaled. */
  g_autofree char *outcome = scaling ? g_strdup_printf(_("In the fit: %s"), scaling) : NULL;

  tf_setting_row_set_outcome(self->transform_row, outcome);
  gtk_widget_set_visible(GTK_WIDGET(self->threshold_row),
                         inspection->source->transform == TF_TRANSFORM_THRESHOLD);
  tf_number_row_set_chosen(self->threshold_row, facts ? facts->threshold : TF_AUTOMATIC);
  tf_number_row_set_chosen(self->weight_row,
                           planned == TF_NONE ? TF_AUTOMATIC : inspection->plan->weights[planned]);
}

void
tf_source_pane_follow(TfSourcePane *self, const TfLoadedStudy *loaded)
{
  for (guint side = 0; side < TF_N_SIDES; side++)
    tf_mapping_rows_save_columns(&self->mappings[side], loaded);
}

void
tf_source_pane_show(TfSourcePane *self, const TfInspection *inspection)
{
  const TfStudySource *source = inspection->source;
  const TfSourceFacts *facts = find_facts(inspection);
  gboolean is_target = g_strcmp0(source->name, inspection->study->target) == 0;
  gboolean is_loop = tf_study_source_is_loop(source);
  gboolean has_later_use = is_target && !(facts && facts->is_measured);

  gtk_widget_set_visible(self->question_card, is_target);
  tf_inspection_show_question(inspection, self->question_row);
  show_file(self, inspection, facts);
  show_values(self, inspection, facts);
  for (guint side = 0; side < TF_N_SIDES; side++)
    tf_mapping_rows_show(&self->mappings[side], inspection, facts);
  tf_source_pane_follow(self, inspection->loaded);
  gtk_widget_set_visible(self->enabled_row,
                         (!is_target || !source->enabled) && !inspection->is_import);
  gtk_widget_set_visible(GTK_WIDGET(self->weight_row), !inspection->is_import);
  gtk_widget_set_visible(self->later_release_row,
                         (has_later_use || source->later_release) && !inspection->is_import);
  gtk_widget_set_visible(self->meaning_row, source->is_constraint);
  gtk_widget_set_visible(self->directed_row, is_loop && !source->is_constraint);
  gtk_widget_set_visible(self->role_buttons, !inspection->is_import);
  gtk_widget_set_visible(self->constraint_button, is_loop && !source->is_constraint);
  gtk_widget_set_visible(self->swap_button, !is_loop);
  gtk_widget_set_visible(self->target_button, !is_target);
  tf_inspection_show_section(inspection, self->mapping_section,
                             _("For a file with another kind of ID"));
}

static void
bind_mapping(GtkWidgetClass *class, guint side, const char *file, const char *from, const char *to)
{
  gssize start = (gssize)(offsetof(TfSourcePane, mappings) + side * sizeof(TfMappingRows));

  gtk_widget_class_bind_template_child_full(class, file, FALSE,
                                            start + G_STRUCT_OFFSET(TfMappingRows, file_row));
  gtk_widget_class_bind_template_child_full(class, from, FALSE,
                                            start + G_STRUCT_OFFSET(TfMappingRows, from_row));
  gtk_widget_class_bind_template_child_full(class, to, FALSE,
                                            start + G_STRUCT_OFFSET(TfMappingRows, to_row));
}

static void
tf_source_pane_dispose(GObject *object)
{
  for (guint side = 0; side < TF_N_SIDES; side++)
    tf_mapping_rows_clear(&TF_SOURCE_PANE(object)->mappings[side]);
  G_OBJECT_CLASS(tf_source_pane_parent_class)->dispose(object);
}

static void
tf_source_pane_class_init(TfSourcePaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_source_pane_dispose;
  g_type_ensure(TF_TYPE_MATCH_ROW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/source-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, file_card);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, file_label);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, shape_label);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, row_match);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, column_match);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, enabled_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, meaning_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, transform_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, threshold_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, weight_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, later_release_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, mapping_section);
  bind_mapping(widget_class, TF_ROWS, "row_mapping_row", "row_from_row", "row_to_row");
  bind_mapping(widget_class, TF_COLUMNS, "column_mapping_row", "column_from_row", "column_to_row");
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, role_buttons);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, constraint_button);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, swap_button);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, question_card);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, question_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, directed_row);
  gtk_widget_class_bind_template_child(widget_class, TfSourcePane, target_button);
}

static void
tf_source_pane_init(TfSourcePane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint side = 0; side < TF_N_SIDES; side++)
    tf_mapping_rows_init(&self->mappings[side], side);
}
