#include "config.h"

#include "app/pages/graph/import/import-dialog.h"

#include "app/pages/graph/import/condition-list.h"
#include "app/pages/graph/import/excerpt.h"
#include "app/pages/graph/import/file-table.h"
#include "app/pages/graph/import/finding-list.h"
#include "app/pages/graph/import/import-filters.h"
#include "app/pages/graph/import/import-options.h"
#include "app/pages/graph/import/import.h"
#include "app/pages/graph/import/option-row.h"
#include "app/pages/graph/import/reading-choice.h"
#include "app/pages/graph/inspector/file-row.h"
#include "app/pages/graph/inspector/match-row.h"
#include "app/pages/graph/inspector/setting-row.h"
#include "app/pages/graph/inspector/source-pane.h"
#include "app/pages/graph/inspector/type-pane.h"
#include "base/error.h"
#include "base/inflect.h"
#include "base/text.h"
#include "io/species.h"

#include <glib/gi18n.h>

struct _TfImportDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkButton *accept;
  GtkToggleButton *options_button;
  GtkProgressBar *progress;
  GtkStack *stack;
  GtkLabel *format;
  GtkLabel *shape;
  GtkWidget *view_buttons;
  GtkToggleButton *raw_button;
  GtkWidget *excerpt_card;
  GtkGrid *excerpt;
  GtkWidget *sheet_card;
  TfOptionRow *sheet;
  TfReadingChoice *readings;
  TfFileTable *file_table;
  TfConditionList *conditions;
  GtkListBox *faults;
  GtkWidget *id_lists;
  GtkWidget *column_ids;
  GtkWidget *matches;
  TfMatchRow *row_match;
  TfMatchRow *column_match;
  TfImportFilters *filters;
  GtkListBox *notes;
  TfImportOptions *options;
  TfSourcePane *source_pane;
  GtkLabel *row_title;
  TfTypePane *row_pane;
  GtkLabel *column_title;
  TfTypePane *column_pane;

  TfDocument *document;
  TfLoadedStudy *earlier;
  TfImportPreview *import_preview;
  TfSelection *source; /* these three select in the document of `import_preview` */
  TfSelection *row_type;
  TfSelection *column_type;
  gboolean is_new_file;
  gboolean has_shown;
  gboolean accepts_when_loaded;
};

G_DEFINE_FINAL_TYPE(TfImportDialog, tf_import_dialog, ADW_TYPE_WINDOW)

/* Returns the source as it was when the latest result was loaded. */
static const TfStudySource *
get_loaded_source(TfImportDialog *self)
{
  return tf_study_find_source(tf_import_preview_get_result(self->import_preview)->loaded->study,
                              tf_selection_get_source(self->source)->name);
}

static gboolean
lacks_ids(const TfPreviewResult *result)
{
  return g_error_matches(result->content->error, TF_ERROR, TF_ERROR_NO_IDS);
}

static gboolean
lacks_species(const TfPreviewResult *result)
{
  return g_error_matches(result->content->error, TF_ERROR, TF_ERROR_SPECIES);
}

static void
show_excerpt(TfImportDialog *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);
  gboolean has_table = result->content->table != NULL;
  gboolean shows_values = has_table && !gtk_toggle_button_get_active(self->raw_button);

  gtk_widget_set_visible(self->view_buttons, has_table);
  gtk_widget_set_visible(self->excerpt_card, shows_values);
  gtk_widget_set_visible(GTK_WIDGET(self->file_table), !shows_values && !lacks_species(result) &&
                                                           result->preview->lines->len > 0);
  if (shows_values)
    tf_excerpt_show_table(self->excerpt, get_loaded_source(self), result);
}

static void
show_id_lists(TfImportDialog *self, const TfPreviewResult *result)
{
  const TfStudySource *source = get_loaded_source(self);

  gtk_widget_set_visible(self->id_lists,
                         lacks_ids(result) || source->row_ids || source->column_ids);
  gtk_widget_set_visible(self->column_ids, !tf_study_source_is_loop(source) || source->column_ids);
}

static char *
describe_shape(const TfStudySource *source, const TfSourceFacts *facts)
{
  g_autofree char *rows = tf_inflect(source->rows, facts->rows);
  g_autofree char *columns = tf_inflect(source->columns, facts->columns);

  if (tf_study_source_is_loop(source))
    /* Translators: as in "45,959 values among 1,219 genes". */
    return g_strdup_printf(
        ngettext("%s value among %s %s", "%s values among %s %s", facts->nonzeros),
        tf_text_count(facts->nonzeros).text, tf_text_count(facts->rows).text, rows);
  /* Translators: as in "1,565 values for 425 genes and 839 GO terms". */
  return g_strdup_printf(
      ngettext("%s value for %s %s and %s %s", "%s values for %s %s and %s %s", facts->nonzeros),
      tf_text_count(facts->nonzeros).text, tf_text_count(facts->rows).text, rows,
      tf_text_count(facts->columns).text, columns);
}

/* Returns whether the row is shown. It is hidden for a type that no other file has, where it would
 * only repeat the count of IDs. */
static gboolean
show_match(TfMatchRow *row, const TfMatchStats *match, const char *type, gboolean applies)
{
  gboolean is_shown = applies && match->matched != TF_NONE;

  tf_match_row_show(row, is_shown ? match : NULL, type);
  return is_shown;
}

/* Says what to do about a file that cannot be read. */
static void
show_next_step(TfImportDialog *self, const TfPreviewResult *result)
{
  const char *title = _("This file cannot be read yet");
  const char *step = _("Change the options, or correct the file.");

  if (lacks_species(result)) {
    title = _("Choose a species");
    step = _("Only its lines will be read.");
  } else if (lacks_ids(result)) {
    step = _("Attach lists of its IDs below.");
  } else if (tf_layout_has_roles(result->preview->settled.layout)) {
    step = _("Change the roles or the options, or correct the file.");
  }
  gtk_label_set_text(self->format, title);
  gtk_label_set_text(self->shape, step);
}

static void
show_facts(TfImportDialog *self, const TfPreviewResult *result)
{
  const TfStudySource *source = get_loaded_source(self);
  const TfSourceFacts *facts = tf_loaded_study_find_source(result->loaded, source->name);
  g_autofree char *shape = facts->was_read ? describe_shape(source, facts) : NULL;
  gboolean has_matches =
      show_match(self->row_match, &facts->row_match, source->rows, facts->was_read);

  has_matches |= show_match(self->column_match, &facts->column_match, source->columns,
                            facts->was_read && !tf_study_source_is_loop(source));
  gtk_widget_set_visible(self->matches, has_matches);
  if (shape) {
    gtk_label_set_text(self->format, tf_layout_get_title(facts->layout));
    gtk_label_set_text(self->shape, shape);
  } else {
    show_next_step(self, result);
  }
}

static void
show_findings(TfImportDialog *self, const TfLoadedStudy *loaded)
{
  const char *name = tf_selection_get_source(self->source)->name;

  tf_finding_list_clear(self->faults);
  tf_finding_list_clear(self->notes);
  for (guint f = 0; f < loaded->findings->len; f++) {
    const TfFinding *finding = loaded->findings->pdata[f];
    gboolean is_own = g_strcmp0(finding->source, name) == 0;
    gboolean is_note = finding->severity == TF_SEVERITY_NOTE;

    if (is_own || (self->earlier && tf_finding_is_news(finding, self->earlier)))
      tf_finding_list_add(is_note ? self->notes : self->faults, loaded, f, !is_own);
  }
}

static void
offer_sheets(TfImportDialog *self, const TfPreview *preview)
{
  g_auto(TfOffer) sheets = tf_offer_make();

  for (guint i = 0; i < preview->sheets->len; i++)
    tf_offer_add(&sheets, preview->sheets->pdata[i], preview->sheets->pdata[i]);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->sheet),
                                preview->is_workbook ? _("Sheet") : _("File in the archive"));
  tf_option_row_offer(self->sheet, &sheets, NULL, &preview->settled);
  gtk_widget_set_visible(self->sheet_card, preview->sheets->len > 1);
}

static void
show_settings(TfImportDialog *self, const TfPreviewResult *result)
{
  TfInspection inspection = {
      .study = tf_document_get_study(tf_import_preview_get_document(self->import_preview)),
      .source = tf_selection_get_source(self->source),
      .loaded = result->loaded,
      .is_new_item = !self->has_shown,
      .is_import = TRUE,
  };

  offer_sheets(self, result->preview);
  tf_import_filters_show(self->filters, result);
  tf_import_options_show(self->options, inspection.source, result);
  tf_source_pane_show(self->source_pane, &inspection);
  inspection.source = NULL;
  inspection.type = tf_selection_get_object_type(self->row_type);
  tf_type_pane_show(self->row_pane, &inspection);
  inspection.type = tf_selection_get_object_type(self->column_type);
  tf_type_pane_show(self->column_pane, &inspection);
}

static void
on_progress(TfImportDialog *self)
{
  gtk_progress_bar_set_fraction(self->progress,
                                tf_import_preview_get_fraction(self->import_preview));
}

/* Returns whether applying `study` would do more than write down a reading that is not in doubt,
 * which alone is not worth an undo step and a run that is out of date. */
static gboolean
is_worth_applying(TfImportDialog *self, const TfStudy *study, const TfPreviewResult *result)
{
  g_autofree char *before = tf_study_fingerprint_loading(tf_document_get_study(self->document));
  g_autofree char *after = tf_study_fingerprint_loading(study);
  gboolean is_guessed =
      result->preview->saved.roles && !tf_selection_get_source(self->source)->read.roles;
  gboolean is_in_doubt =
      result->preview->readings->len > 1 || result->content->table->n_warnings > 0;

  return !g_str_equal(before, after) || (is_guessed && is_in_doubt);
}

static void
on_accept_clicked(TfImportDialog *self)
{
  /* The reading to save is not known until the latest options have been tried. */
  self->accepts_when_loaded = tf_import_preview_is_busy(self->import_preview);
  if (self->accepts_when_loaded)
    return;

  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);
  TfStudy *study = tf_document_get_study(tf_import_preview_get_document(self->import_preview));

  if (is_worth_applying(self, study, result)) {
    g_autoptr(TfStudy) edited = tf_study_copy(study);
    TfReadOptions *read =
        &tf_study_find_source(edited, tf_selection_get_source(self->source)->name)->read;

    tf_read_options_clear(read);
    tf_read_options_copy(read, &result->preview->saved);
    /* With its layout saved, a large file that was read whole would begin to ask for a species. */
    if (!get_loaded_source(self)->read.layout && !read->species &&
        tf_ids_count(result->content->table->species) > 1)
      tf_read_options_set(read, "species", TF_ALL_SPECIES, NULL);
    tf_document_edit(self->document, edited,
                     self->is_new_file ? _("Attach File") : _("Change Import"), NULL);
  }
  gtk_window_destroy(GTK_WINDOW(self));
}

static void
on_preview_changed(TfImportDialog *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);

  on_progress(self);
  if (tf_import_preview_is_busy(self->import_preview) || !result)
    return;

  gboolean was_read = result->content->table != NULL;
  if (was_read && self->accepts_when_loaded) {
    on_accept_clicked(self);
    return;
  }
  self->accepts_when_loaded = FALSE;
  if (!self->has_shown && tf_layout_has_roles(result->preview->settled.layout))
    gtk_toggle_button_set_active(self->raw_button, TRUE);
  show_facts(self, result);
  show_excerpt(self);
  show_id_lists(self, result);
  show_findings(self, result->loaded);
  show_settings(self, result);
  gtk_stack_set_visible_child_name(self->stack, "preview");
  gtk_widget_set_sensitive(GTK_WIDGET(self->options_button), TRUE);
  if (!was_read && !self->has_shown && result->preview->lines->len > 0 && !lacks_ids(result) &&
      !lacks_species(result))
    gtk_toggle_button_set_active(self->options_button, TRUE);
  if (!was_read && gtk_widget_is_focus(GTK_WIDGET(self->accept)))
    gtk_widget_grab_focus(GTK_WIDGET(self->options_button));
  gtk_widget_set_sensitive(GTK_WIDGET(self->accept), was_read);
  if (was_read && !self->has_shown)
    gtk_widget_grab_focus(GTK_WIDGET(self->accept));
  self->has_shown = TRUE;
}

static void
on_fix(GtkWidget *widget, const char *action, GVariant *index)
{
  tf_import_preview_apply_remedy(TF_IMPORT_DIALOG(widget)->import_preview,
                                 g_variant_get_uint32(index));
}

static void
tf_import_dialog_unrealize(GtkWidget *widget)
{
  tf_import_preview_stop(TF_IMPORT_DIALOG(widget)->import_preview);
  GTK_WIDGET_CLASS(tf_import_dialog_parent_class)->unrealize(widget);
}

static void
tf_import_dialog_finalize(GObject *object)
{
  TfImportDialog *self = TF_IMPORT_DIALOG(object);

  g_object_unref(self->source);
  g_object_unref(self->row_type);
  g_object_unref(self->column_type);
  g_object_unref(self->import_preview);
  g_object_unref(self->document);
  g_clear_pointer(&self->earlier, tf_loaded_study_unref);
  G_OBJECT_CLASS(tf_import_dialog_parent_class)->finalize(object);
}

static void
tf_import_dialog_class_init(TfImportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_import_dialog_finalize;
  widget_class->unrealize = tf_import_dialog_unrealize;
  g_type_ensure(TF_TYPE_OPTION_ROW);
  g_type_ensure(TF_TYPE_CONDITION_LIST);
  g_type_ensure(TF_TYPE_FILE_ROW);
  g_type_ensure(TF_TYPE_FILE_TABLE);
  g_type_ensure(TF_TYPE_READING_CHOICE);
  g_type_ensure(TF_TYPE_IMPORT_FILTERS);
  g_type_ensure(TF_TYPE_IMPORT_OPTIONS);
  g_type_ensure(TF_TYPE_MATCH_ROW);
  gtk_widget_class_install_action(widget_class, "inspector.fix", "u", on_fix);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/import-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, heading);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, options_button);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, stack);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, shape);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, view_buttons);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, raw_button);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, faults);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, sheet_card);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, sheet);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, readings);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, file_table);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, conditions);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, id_lists);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, column_ids);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, excerpt_card);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, excerpt);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, matches);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, row_match);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, column_match);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, filters);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, notes);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, options);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, source_pane);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, row_title);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, row_pane);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, column_title);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, column_pane);
  gtk_widget_class_bind_template_child(widget_class, TfImportDialog, progress);
  gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
  gtk_widget_class_bind_template_callback(widget_class, show_excerpt);
}

static void
tf_import_dialog_init(TfImportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_window_set_default_widget(GTK_WINDOW(self), GTK_WIDGET(self->accept));
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->accept));
}

static TfSelection *
bind_type(TfImportDialog *self, TfTypePane *pane, GtkLabel *title, const char *type)
{
  TfSelection *selection = tf_selection_new(tf_import_preview_get_document(self->import_preview));

  tf_selection_select_type(selection, type);
  tf_setting_rows_bind(GTK_WIDGET(pane), selection);
  gtk_label_set_text(title, type);
  return selection;
}

static void
bind(TfImportDialog *self, const TfStudySource *source)
{
  g_autofree char *name = g_filename_display_basename(source->file);
  g_autofree char *title = g_strdup_printf(_("Import “%s”"), name);
  g_autofree char *role = tf_source_describe_role(source, FALSE);

  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_window_title_set_title(self->heading, title);
  adw_window_title_set_subtitle(self->heading, role);
  gtk_button_set_label(self->accept, self->is_new_file ? _("_Attach") : _("_Apply"));

  self->source = tf_selection_new(tf_import_preview_get_document(self->import_preview));
  tf_selection_select_source(self->source, source->name);
  tf_reading_choice_bind(self->readings, self->import_preview);
  tf_file_table_bind(self->file_table, self->import_preview);
  tf_condition_list_bind(self->conditions, self->import_preview);
  tf_setting_rows_bind(self->sheet_card, self->source);
  tf_setting_rows_bind(self->id_lists, self->source);
  tf_import_filters_bind(self->filters, self->source);
  tf_setting_rows_bind(GTK_WIDGET(self->options), self->source);
  tf_setting_rows_bind(GTK_WIDGET(self->source_pane), self->source);
  self->row_type = bind_type(self, self->row_pane, self->row_title, source->rows);
  self->column_type = bind_type(self, self->column_pane, self->column_title, source->columns);
  gtk_widget_set_visible(GTK_WIDGET(self->column_title), !tf_study_source_is_loop(source));
  gtk_widget_set_visible(GTK_WIDGET(self->column_pane), !tf_study_source_is_loop(source));
}

void
tf_import_dialog_show(GtkWidget *parent, TfDocument *document, TfFileCache *cache,
                      TfLoadedStudy *earlier, const char *name, const char *path)
{
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  TfStudySource *source = tf_study_find_source(study, name);

  if (!source)
    return;

  TfImportDialog *self =
      g_object_new(TF_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);
  self->is_new_file = g_strcmp0(source->file, path) != 0;
  if (self->is_new_file) {
    g_free(source->file);
    source->file = g_strdup(path);
    tf_read_options_clear(&source->read);
    g_clear_pointer(&source->row_ids, g_free);
    g_clear_pointer(&source->column_ids, g_free);
  }
  source->enabled = TRUE;
  self->document = g_object_ref(document);
  self->earlier = earlier ? tf_loaded_study_ref(earlier) : NULL;
  /* A file with no saved reading is shown as its study has been reading it. */
  self->import_preview = self->is_new_file || source->read.roles
                             ? tf_import_preview_new_guessing(study, name, cache)
                             : tf_import_preview_new(study, name, cache);
  bind(self, source);
  g_signal_connect_object(self->import_preview, "changed", G_CALLBACK(on_preview_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->import_preview, "progress", G_CALLBACK(on_progress), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(self));
}

void
tf_import_attach(GtkWidget *parent, TfWorkspace *workspace, const char *source, const char *path)
{
  TfStudyLoader *loader = tf_workspace_get_loader(workspace);

  tf_import_dialog_show(parent, tf_workspace_get_document(workspace),
                        tf_study_loader_get_cache(loader), tf_study_loader_get_loaded(loader),
                        source, path);
}
