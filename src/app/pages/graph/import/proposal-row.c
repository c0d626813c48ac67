#include "config.h"

#include "app/pages/graph/import/proposal-row.h"

#include "app/pages/graph/import/import-dialog.h"
#include "app/widgets/accessible.h"
#include "app/widgets/drop-down.h"
#include "study/question.h"

#include <glib/gi18n.h>

#define TYPE_CHARS 14

struct _TfProposalRow {
  GtkListBoxRow parent_instance;

  GtkCheckButton *chosen;
  GtkWidget *fault;
  GtkLabel *file;
  GtkLabel *reason;
  GtkWidget *controls;
  GtkBox *ends;
  GtkLabel *arrow;
  GtkCheckButton *target;
  GtkLabel *role;
  GtkLabel *question;
  GtkWidget *preview;

  GtkDropDown *rows;
  GtkDropDown *columns;
  TfImportPreview *import_preview;
  char *source;
  char *path;
  char *named_type;      /* for a table of names */
  char *proposed_reason; /* shown until the user changes the source */
  TfStudySource as_proposed;
  guint old_sources;
  gboolean was_unusable;
  gboolean is_ontology;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(TfProposalRow, tf_proposal_row, GTK_TYPE_LIST_BOX_ROW)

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
  return g_str_equal(source->rows, self->as_proposed.rows) &&
         g_str_equal(source->columns, self->as_proposed.columns) &&
         tf_read_options_equal(&source->read, &self->as_proposed.read);
}

static void
show(TfProposalRow *self)
{
  const TfStudy *study = get_study(self);
  const TfStudySource *source = tf_study_find_source(study, self->source);

  if (!source)
    return;
  self->is_showing = TRUE;
  gtk_check_button_set_active(self->chosen, source->enabled);
  show_type(self->rows, study, source->rows);
  show_type(self->columns, study, source->columns);
  gtk_widget_set_visible(self->controls, source->enabled);
  gtk_label_set_text(self->arrow, tf_study_source_has_direction(source) ? "→" : "↔");
  gtk_widget_set_visible(GTK_WIDGET(self->role), source->is_constraint);
  gtk_widget_set_visible(GTK_WIDGET(self->target), !self->is_ontology || !source->is_constraint);
  gtk_check_button_set_active(self->target, g_strcmp0(study->target, source->name) == 0);
  (source->enabled ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(GTK_WIDGET(self->file),
                                                                             "dim-label");
  gtk_label_set_text(self->reason, is_as_proposed(self, source) ? self->proposed_reason
                                                                : _("With your changes."));
  gtk_widget_set_visible(self->fault, self->was_unusable && is_as_proposed(self, source));
  tf_accessible_set_description(self->chosen, gtk_label_get_text(self->reason));
  self->is_showing = FALSE;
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
store_type(TfStudy *study, GtkDropDown *drop_down, char **type_name, const char *new_name)
{
  guint selected = gtk_drop_down_get_selected(drop_down);
  gboolean is_new = selected + 1 == g_list_model_get_n_items(gtk_drop_down_get_model(drop_down));
  const TfStudyType *type =
      is_new ? tf_study_add_type(study, new_name) : study->types->pdata[selected];

  g_free(*type_name);
  *type_name = g_strdup(type->name);
}

/* A proposed loop is a constraint unless it is the target. If the target is left out, the first
 * enabled relation replaces it. */
static void
settle_roles(TfStudy *study, guint old_sources)
{
  const TfStudySource *target = tf_study_find_source(study, study->target);

  if (!target || !target->enabled)
    g_clear_pointer(&study->target, g_free);
  for (guint s = old_sources; s < study->sources->len; s++) {
    TfStudySource *source = study->sources->pdata[s];

    source->is_constraint =
        tf_study_source_is_loop(source) && g_strcmp0(source->name, study->target) != 0;
  }
  for (guint s = 0; s < study->sources->len && !study->target; s++) {
    const TfStudySource *source = study->sources->pdata[s];

    if (source->enabled && !source->is_constraint)
      study->target = g_strdup(source->name);
  }
}

static void
store(TfProposalRow *self)
{
  if (self->is_showing)
    return;

  g_autoptr(TfStudy) study = tf_study_copy(get_study(self));
  TfStudySource *source = tf_study_find_source(study, self->source);
  gboolean is_chosen = gtk_check_button_get_active(self->chosen);
  if (source) {
    source->enabled = is_chosen;
    store_type(study, self->rows, &source->rows, _("Type"));
    store_type(study, self->columns, &source->columns, source->name);
    if (gtk_check_button_get_active(self->target))
      tf_study_set_target(study, source);
    else if (tf_study_source_is_loop(source) && g_strcmp0(source->name, study->target) == 0)
      tf_study_make_constraint(study, source);
    settle_roles(study, self->old_sources);
  } else {
    TfStudyType *type = tf_study_find_type(study, self->named_type);

    g_free(type->labels);
    type->labels = is_chosen ? g_strdup(self->path) : NULL;
  }
  tf_document_amend(tf_import_preview_get_document(self->import_preview), study);
}

static void
on_preview_clicked(TfProposalRow *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);

  tf_import_dialog_show(GTK_WIDGET(self), tf_import_preview_get_document(self->import_preview),
                        tf_import_preview_get_cache(self->import_preview),
                        result ? result->loaded : NULL, self->source, self->path);
}

static void
tf_proposal_row_finalize(GObject *object)
{
  TfProposalRow *self = TF_PROPOSAL_ROW(object);

  g_object_unref(self->import_preview);
  g_free(self->source);
  g_free(self->path);
  g_free(self->named_type);
  g_free(self->proposed_reason);
  g_free(self->as_proposed.rows);
  g_free(self->as_proposed.columns);
  G_OBJECT_CLASS(tf_proposal_row_parent_class)->finalize(object);
}

static void
tf_proposal_row_class_init(TfProposalRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_proposal_row_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/proposal-row.ui");
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, chosen);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, fault);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, file);
  gtk_widget_class_bind_template_child(widget_class, TfProposalRow, reason);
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

GtkWidget *
tf_proposal_row_new(TfImportPreview *import_preview, const TfProposal *proposal, const char *source,
                    guint old_sources)
{
  TfProposalRow *self = g_object_new(TF_TYPE_PROPOSAL_ROW, NULL);
  g_autofree char *name = g_filename_display_basename(proposal->path);
  g_autofree char *add = g_strdup_printf(_("Add “%s”"), name);

  self->import_preview = g_object_ref(import_preview);
  self->source = g_strdup(source);
  self->path = g_strdup(proposal->path);
  self->named_type = g_strdup(proposal->rows);
  self->proposed_reason = g_strdup(proposal->reason);
  self->old_sources = old_sources;
  self->is_ontology = proposal->is_ontology;
  self->was_unusable = proposal->role == TF_ROLE_UNUSABLE;
  gtk_label_set_text(self->file, name);
  gtk_label_set_text(self->reason, proposal->reason);
  tf_accessible_set_name(self, name);
  tf_accessible_set_name(self->chosen, add);
  tf_accessible_set_description(self->chosen, proposal->reason);
  gtk_widget_set_visible(self->preview, source != NULL);
  if (source) {
    const TfStudySource *added = tf_study_find_source(get_study(self), source);

    self->as_proposed = (TfStudySource){.rows = g_strdup(added->rows),
                                        .columns = g_strdup(added->columns),
                                        .read.transposed = added->read.transposed};
  }
  g_signal_connect_object(tf_import_preview_get_document(import_preview), "changed",
                          G_CALLBACK(show), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(import_preview, "changed", G_CALLBACK(show_question), self,
                          G_CONNECT_SWAPPED);
  show(self);
  return GTK_WIDGET(self);
}

gboolean
tf_proposal_row_is_chosen(TfProposalRow *self)
{
  return gtk_check_button_get_active(self->chosen);
}
