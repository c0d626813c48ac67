#include "config.h"

#include "app/pages/graph/import/proposal-row.h"

#include "app/pages/graph/import/import-dialog.h"
#include "app/pages/graph/import/proposal-readings.h"
#include "app/widgets/accessible.h"
#include "app/widgets/drop-down.h"
#include "base/inflect.h"
#include "base/text.h"
#include "study/question.h"

#include <glib/gi18n.h>

#define TYPE_CHARS 14
#define FURTHER_INDENT 55 /* pixels: a step beyond the text of the file's own row */

struct _TfProposalRow {
  GtkListBoxRow parent_instance;

  GtkCheckButton *chosen;
  GtkWidget *fault;
  GtkBox *body;
  GtkLabel *file;
  GtkLabel *reason;
  GtkWidget *warning_box;
  GtkLabel *warnings;
  GtkWidget *controls;
  GtkBox *ends;
  GtkLabel *arrow;
  GtkCheckButton *target;
  GtkLabel *role;
  GtkLabel *question;
  GtkWidget *preview;

  GtkDropDown *rows;
  GtkDropDown *columns;
  TfProposalReadings *readings; /* or NULL */
  TfImportPreview *import_preview;
  TfProposal *proposal;
  TfStudy *earlier;
  char *source;
  TfStudy *as_proposed; /* the study when the row was made */
  guint n_further;      /* rows below it with further sources from its file */
  gboolean is_further;  /* its check box is in the row of its file */
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(TfProposalRow, tf_proposal_row, GTK_TYPE_LIST_BOX_ROW)

static guint busy_changed_signal;

static TfStudy *
get_study(TfProposalRow *self)
{
  return tf_document_get_study(tf_import_preview_get_document(self->import_preview));
}

/* Lists the types of the study, followed by an item that adds a new type, and selects `name`. */
static void
show_type(GtkDropDown *drop_down, const TfStudy *study, const char *name)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  guint selected = 0;

  for (guint t = 0; t < study->types->len; t++)
    g_ptr_array_add(items, ((TfStudyType *)study->types->pdata[t])->name);
  g_ptr_array_find_with_equal_func(items, name, g_str_equal, &selected);
  g_ptr_array_add(items, _("New Type"));
  tf_drop_down_set_items(drop_down, (const char *const *)items->pdata);
  gtk_drop_down_set_selected(drop_down, selected);
}

static gboolean
is_as_proposed(TfProposalRow *self, const TfStudySource *source)
{
  const TfStudySource *proposed = tf_study_find_source(self->as_proposed, self->source);

  return g_str_equal(source->rows, proposed->rows) &&
         g_str_equal(source->columns, proposed->columns) &&
         g_strcmp0(source->row_ids, proposed->row_ids) == 0 &&
         g_strcmp0(source->column_ids, proposed->column_ids) == 0 &&
         tf_read_options_equal(&source->read, &proposed->read);
}

/* Returns the latest load if that has read the source's file, or NULL. */
static const TfLoadedStudy *
get_loaded(TfProposalRow *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);
  const TfSourceFacts *facts =
      result ? tf_loaded_study_find_source(result->loaded, self->source) : NULL;

  return facts && facts->was_read ? result->loaded : NULL;
}

static char *
describe_changes(TfProposalRow *self, const TfStudySource *source)
{
  const TfLoadedStudy *loaded = get_loaded(self);

  if (!loaded || tf_import_preview_is_busy(self->import_preview) || tf_study_source_is_loop(source))
    return g_strdup(_("With your changes."));

  const TfSourceFacts *facts = tf_loaded_study_find_source(loaded, self->source);
  g_autofree char *rows = tf_inflect(source->rows, facts->rows);
  g_autofree char *columns = tf_inflect(source->columns, facts->columns);
  /* Translators: twice a number and the name of a type, as in "425 genes". */
  return g_strdup_printf(_("With your changes, it has %s %s and %s %s."),
                         tf_text_count(facts->rows).text, rows, tf_text_count(facts->columns).text,
                         columns);
}

/* The proposal's warnings stand in until the study has been loaded. */
static void
show_warnings(TfProposalRow *self, const TfStudySource *source)
{
  const TfProposal *proposal = self->proposal;
  const TfLoadedStudy *loaded = get_loaded(self);
  gboolean is_unchanged = is_as_proposed(self, source);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint f = 0; loaded && f < loaded->findings->len; f++)
    if (tf_proposal_row_shows(self, loaded->findings->pdata[f]))
      g_string_append_printf(text, "\n%s", ((TfFinding *)loaded->findings->pdata[f])->message);
  for (guint w = 0; !loaded && is_unchanged && w < proposal->warnings->len; w++)
    g_string_append_printf(text, "\n%s", (char *)proposal->warnings->pdata[w]);
  if (proposal->doubt && is_unchanged)
    g_string_append_printf(text, "\n%s", proposal->doubt);
  if (text->len && proposal->is_passed_over && !get_study(self)->target)
    tf_text_add_sentence(text, _("For that reason, “Predict this” is not ticked."));
  gtk_label_set_text(self->warnings, text->str + (text->len > 0));
  gtk_widget_set_visible(self->warning_box, text->len > 0 && source->enabled);
}

static void
show_question(TfProposalRow *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);
  const TfProblem *problem = result ? result->loaded->problem : NULL;
  gboolean is_shown = problem && g_strcmp0(result->loaded->study->target, self->source) == 0 &&
                      g_strcmp0(get_study(self)->target, self->source) == 0;
  g_autofree char *sentence = is_shown ? tf_question_describe(problem) : g_strdup("");

  gtk_label_set_text(self->question, sentence);
  gtk_widget_set_visible(GTK_WIDGET(self->question), is_shown);
}

static void
show_sentences(TfProposalRow *self)
{
  const TfStudySource *source = tf_study_find_source(get_study(self), self->source);
  gboolean is_unchanged = is_as_proposed(self, source);
  g_autofree char *reason =
      is_unchanged ? g_strdup(self->proposal->reason) : describe_changes(self, source);

  gtk_label_set_text(self->reason, reason);
  tf_accessible_set_description(self->chosen, reason);
  gtk_widget_set_visible(self->fault, is_unchanged && self->proposal->role == TF_ROLE_UNUSABLE &&
                                          !self->proposal->needs_species &&
                                          !self->proposal->is_id_table);
  gtk_button_set_label(GTK_BUTTON(self->preview), is_unchanged && self->proposal->needs_species
                                                      ? _("Choose Species…")
                                                      : _("Preview…"));
  show_warnings(self, source);
  show_question(self);
}

static void
show(TfProposalRow *self)
{
  const TfStudy *study = get_study(self);
  const TfStudySource *source = tf_study_find_source(study, self->source);

  self->is_showing = TRUE;
  gtk_widget_set_visible(GTK_WIDGET(self), source->enabled || !self->is_further);
  gtk_check_button_set_active(self->chosen, source->enabled);
  show_type(self->rows, study, source->rows);
  show_type(self->columns, study, source->columns);
  gtk_widget_set_visible(self->controls, source->enabled);
  gtk_label_set_text(self->arrow, tf_study_source_has_direction(source) ? "→" : "↔");
  gtk_widget_set_visible(GTK_WIDGET(self->role), source->is_constraint);
  gtk_widget_set_visible(GTK_WIDGET(self->target),
                         !self->proposal->is_ontology || !source->is_constraint);
  gtk_check_button_set_active(self->target, g_strcmp0(study->target, source->name) == 0);
  (source->enabled ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(GTK_WIDGET(self->file),
                                                                             "dim-label");
  show_sentences(self);
  self->is_showing = FALSE;
}

static void
store_type(TfStudy *study, GtkDropDown *drop_down, char **type_name, const char *new_name)
{
  guint selected = gtk_drop_down_get_selected(drop_down);
  gboolean is_new = selected + 1 == g_list_model_get_n_items(gtk_drop_down_get_model(drop_down));
  const TfStudyType *type =
      is_new ? tf_study_add_type(study, new_name) : study->types->pdata[selected];

  g_free(*type_name);
  *type_name = g_strdup(type->name);
}

/* A proposed loop is a constraint unless it is the target. */
static void
settle_roles(TfProposalRow *self, TfStudy *study)
{
  for (guint s = self->earlier->sources->len; s < study->sources->len; s++) {
    TfStudySource *source = study->sources->pdata[s];

    source->is_constraint =
        tf_study_source_is_loop(source) && g_strcmp0(source->name, study->target) != 0;
  }
}

static gboolean
is_doubtful(TfProposalRow *self, const char *source)
{
  GtkListBox *list = GTK_LIST_BOX(gtk_widget_get_parent(GTK_WIDGET(self)));
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(list, i)); i++)
    if (g_strcmp0(TF_PROPOSAL_ROW(row)->source, source) == 0)
      return TF_PROPOSAL_ROW(row)->proposal->is_doubtful;
  return FALSE;
}

/* The first enabled relation that is not in doubt replaces a target that was left out. */
static void
replace_target(TfProposalRow *self, TfStudy *study)
{
  g_clear_pointer(&study->target, g_free);
  settle_roles(self, study);
  for (guint s = 0; s < study->sources->len && !study->target; s++) {
    const TfStudySource *source = study->sources->pdata[s];

    if (source->enabled && !source->is_constraint && !is_doubtful(self, source->name))
      study->target = g_strdup(source->name);
  }
}

static void
store_source(TfProposalRow *self, TfStudy *study, TfStudySource *source)
{
  gboolean was_enabled = source->enabled;
  gboolean was_target = g_strcmp0(source->name, study->target) == 0;
  gboolean is_target = gtk_check_button_get_active(self->target);

  source->enabled = gtk_check_button_get_active(self->chosen);
  store_type(study, self->rows, &source->rows, _("Type"));
  store_type(study, self->columns, &source->columns, source->name);
  if (source->enabled && is_target)
    tf_study_set_target(study, source);
  else if (was_target && tf_study_source_is_loop(source))
    tf_study_make_constraint(study, source);
  if ((was_target && !(source->enabled && study->target)) ||
      (source->enabled && !was_enabled && !study->target))
    replace_target(self, study);
  settle_roles(self, study);
}

static void
store(TfProposalRow *self)
{
  if (self->is_showing)
    return;

  g_autoptr(TfStudy) study = tf_study_copy(get_study(self));
  if (self->source)
    store_source(self, study, tf_study_find_source(study, self->source));
  else if (gtk_check_button_get_active(self->chosen))
    tf_proposal_apply(self->proposal, study);
  else
    tf_proposal_withdraw(self->proposal, study, self->earlier);
  tf_document_amend(tf_import_preview_get_document(self->import_preview), study);
}

static void
on_source_added(TfProposalRow *self, TfProposal *proposal, const char *source)
{
  TfProposalRow *row =
      TF_PROPOSAL_ROW(tf_proposal_row_new(self->import_preview, proposal, source, self->earlier));

  row->is_further = TRUE;
  gtk_label_set_text(row->file, source);
  tf_accessible_set_name(row, source);
  gtk_widget_set_visible(GTK_WIDGET(row->chosen), FALSE);
  gtk_widget_set_margin_start(GTK_WIDGET(row->body), FURTHER_INDENT);
  show(row);
  gtk_list_box_insert(GTK_LIST_BOX(gtk_widget_get_parent(GTK_WIDGET(self))), GTK_WIDGET(row),
                      gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(self)) + (int)++self->n_further);
}

static void
on_busy_changed(TfProposalRow *self)
{
  g_signal_emit(self, busy_changed_signal, 0);
}

static void
on_preview_clicked(TfProposalRow *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);

  tf_import_dialog_show(GTK_WIDGET(self), tf_import_preview_get_document(self->import_preview),
                        tf_import_preview_get_cache(self->import_preview),
                        result ? result->loaded : NULL, self->source, self->proposal->path);
}

static void
tf_proposal_row_finalize(GObject *object)
{
  TfProposalRow *self = TF_PROPOSAL_ROW(object);

  g_object_unref(self->import_preview);
  g_free(self->source);
  tf_proposal_unref(self->proposal);
  tf_study_unref(self->earlier);
  tf_study_unref(self->as_proposed);
  G_OBJECT_CLASS(tf_proposal_row_parent_class)->finalize(object);
}

static void
tf_proposal_row_class_init(TfProposalRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_proposal_row_finalize;
  busy_changed_signal = g_signal_new("busy-changed", TF_TYPE_PROPOSAL_ROW, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/proposal-row.ui");
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, chosen);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, fault);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, file);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, reason);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, body);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, warning_box);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, warnings);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, controls);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, ends);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, arrow);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, target);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, role);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, question);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, preview);
  gtk_widget_class_bind_template_callback(widget_class, on_preview_clicked);
  gtk_widget_class_bind_template_callback(widget_class, store);
}

static GtkDropDown *
make_type_drop_down(TfProposalRow *self, const char *name)
{
  GtkDropDown *drop_down = tf_drop_down_new(TYPE_CHARS);

  tf_accessible_set_name(drop_down, name);
  g_signal_connect_object(drop_down, "notify::selected", G_CALLBACK(store), self,
                          G_CONNECT_SWAPPED);
  return drop_down;
}

static void
tf_proposal_row_init(TfProposalRow *self)
{
  self->is_showing = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  self->rows = make_type_drop_down(self, _("First type"));
  self->columns = make_type_drop_down(self, _("Second type"));
  gtk_box_prepend(self->ends, GTK_WIDGET(self->rows));
  gtk_box_append(self->ends, GTK_WIDGET(self->columns));
  self->is_showing = FALSE;
}

static void
offer_readings(TfProposalRow *self)
{
  GtkWidget *readings =
      tf_proposal_readings_new(self->import_preview, self->proposal, self->source);

  self->readings = TF_PROPOSAL_READINGS(readings);
  gtk_box_append(self->body, readings);
  g_signal_connect_object(readings, "source-added", G_CALLBACK(on_source_added), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(readings, "busy-changed", G_CALLBACK(on_busy_changed), self,
                          G_CONNECT_SWAPPED);
}

GtkWidget *
tf_proposal_row_new(TfImportPreview *import_preview, TfProposal *proposal, const char *source,
                    TfStudy *earlier)
{
  TfProposalRow *self = g_object_new(TF_TYPE_PROPOSAL_ROW, NULL);
  g_autofree char *name = g_filename_display_basename(proposal->path);
  g_autofree char *add = g_strdup_printf(_("Add “%s”"), name);

  self->import_preview = g_object_ref(import_preview);
  self->proposal = tf_proposal_ref(proposal);
  self->earlier = tf_study_ref(earlier);
  self->as_proposed = tf_study_ref(get_study(self));
  self->source = g_strdup(source);
  gtk_label_set_text(self->file, name);
  gtk_label_set_text(self->reason, proposal->reason);
  tf_accessible_set_name(self, name);
  tf_accessible_set_name(self->chosen, add);
  tf_accessible_set_description(self->chosen, proposal->reason);
  gtk_widget_set_visible(self->preview, source != NULL);
  if (!source)
    return GTK_WIDGET(self);
  if (proposal->readings->len > 1)
    offer_readings(self);
  g_signal_connect_object(tf_import_preview_get_document(import_preview), "changed",
                          G_CALLBACK(show), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(import_preview, "changed", G_CALLBACK(show_sentences), self,
                          G_CONNECT_SWAPPED);
  show(self);
  return GTK_WIDGET(self);
}

gboolean
tf_proposal_row_is_busy(TfProposalRow *self)
{
  return self->readings && tf_proposal_readings_is_busy(self->readings);
}

/* An error, and a warning with a button to fix it, stand above the rows. */
gboolean
tf_proposal_row_shows(TfProposalRow *self, const TfFinding *finding)
{
  return self->source && g_strcmp0(finding->source, self->source) == 0 &&
         finding->severity == TF_SEVERITY_WARNING && finding->remedy < TF_REMEDY_TRANSPOSE;
}

gboolean
tf_proposal_row_is_chosen(TfProposalRow *self)
{
  if (self->source)
    return tf_study_find_source(get_study(self), self->source)->enabled;
  return gtk_check_button_get_active(self->chosen);
}
