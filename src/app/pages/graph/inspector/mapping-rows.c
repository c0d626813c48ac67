#include "config.h"

#include "app/pages/graph/inspector/mapping-rows.h"

#include <glib/gi18n.h>

/* Returns whether `source`, which may be NULL, has the table at `path` on that side. */
static gboolean
has_table(const TfStudySource *source, guint side, const char *path)
{
  return source && path &&
         g_strcmp0(side == TF_ROWS ? source->row_mapping : source->column_mapping, path) == 0;
}

static void
forget_attached(TfMappingRows *rows)
{
  g_clear_pointer(&rows->attached_source, g_free);
  g_clear_pointer(&rows->attached_path, g_free);
  tf_mapping_columns_clear(&rows->found);
  g_clear_handle_id(&rows->idle, g_source_remove);
}

static void
on_attached(TfMappingRows *rows, const char *path)
{
  const TfStudySource *source =
      tf_selection_get_source(tf_setting_row_get_selection(rows->file_row));

  forget_attached(rows);
  if (!source)
    return;
  rows->attached_source = g_strdup(source->name);
  rows->attached_path = g_strdup(path);
}

void
tf_mapping_rows_init(TfMappingRows *rows, guint side)
{
  rows->side = side;
  g_signal_connect_swapped(rows->file_row, "attached", G_CALLBACK(on_attached), rows);
}

void
tf_mapping_rows_clear(TfMappingRows *rows)
{
  forget_attached(rows);
}

static void
offer_columns(TfChoiceRow *row, const TfMappingFacts *facts, guint taken)
{
  gtk_widget_set_visible(GTK_WIDGET(row), facts != NULL);
  if (facts)
    tf_choice_row_offer_titled(row, (const char *const *)facts->names,
                               (const char *const *)facts->titles, facts->names[taken]);
}

void
tf_mapping_rows_show(TfMappingRows *rows, const TfInspection *inspection,
                     const TfSourceFacts *facts)
{
  const TfStudySource *source = inspection->source;
  gboolean is_rows = rows->side == TF_ROWS;
  /* Translators: %s is the name of a type, as in "Gene IDs". */
  g_autofree char *title = g_strdup_printf(_("%s IDs"), is_rows ? source->rows : source->columns);
  gboolean is_read = facts && facts->mappings[rows->side].names &&
                     has_table(tf_study_find_source(inspection->loaded->study, source->name),
                               rows->side, is_rows ? source->row_mapping : source->column_mapping);
  const TfMappingFacts *mapping = is_read ? &facts->mappings[rows->side] : NULL;

  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(rows->file_row), title);
  gtk_widget_set_visible(GTK_WIDGET(rows->file_row), is_rows || !tf_study_source_is_loop(source));
  offer_columns(rows->from_row, mapping, mapping ? mapping->from : 0);
  offer_columns(rows->to_row, mapping, mapping ? mapping->to : 0);
}

/* The path is the merge key of the edit that attached the table, so one undo takes back both. */
static gboolean
store_found(gpointer data)
{
  TfMappingRows *rows = data;
  TfDocument *document = tf_selection_get_document(tf_setting_row_get_selection(rows->file_row));
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  TfStudySource *source = tf_study_find_source(study, rows->attached_source);
  g_autofree char *path = g_steal_pointer(&rows->attached_path);
  TfMappingColumns *columns = !has_table(source, rows->side, path) ? NULL
                              : rows->side == TF_ROWS              ? &source->row_mapping_columns
                                                      : &source->column_mapping_columns;

  rows->idle = 0;
  if (columns && !columns->from && !columns->to) {
    *columns =
        (TfMappingColumns){g_steal_pointer(&rows->found.from), g_steal_pointer(&rows->found.to)};
    tf_document_edit(document, study, _("Attach Mapping Table"), path);
  }
  forget_attached(rows);
  return G_SOURCE_REMOVE;
}

/* The edit waits for an idle moment, since this runs while a change is being announced. */
void
tf_mapping_rows_save_columns(TfMappingRows *rows, const TfLoadedStudy *loaded)
{
  if (!loaded || !rows->attached_path || rows->idle ||
      !has_table(tf_study_find_source(loaded->study, rows->attached_source), rows->side,
                 rows->attached_path))
    return;

  const TfMappingFacts *facts =
      &tf_loaded_study_find_source(loaded, rows->attached_source)->mappings[rows->side];
  if (!facts->is_sure)
    return;
  rows->found =
      (TfMappingColumns){g_strdup(facts->names[facts->from]), g_strdup(facts->names[facts->to])};
  rows->idle = g_idle_add(store_found, rows);
}
