#include "config.h"

#include "app/pages/graph/import/proposal-dialog.h"

#include "app/core/job.h"
#include "app/core/load-request.h"
#include "app/pages/graph/import/finding-list.h"
#include "app/pages/graph/import/import.h"
#include "app/pages/graph/import/proposal-row.h"

#include <glib/gi18n.h>

struct _TfProposalDialog {
  AdwWindow parent_instance;

  GtkWidget *accept;
  GtkProgressBar *progress;
  GtkStack *stack;
  GtkListBox *files;
  GtkListBox *faults;

  TfWorkspace *workspace;
  TfLoadedStudy *earlier;
  TfJob *job;
  TfImportPreview *import_preview; /* NULL until the files have been read */
  guint old_types;                 /* how many the document has; the proposed ones follow them */
  guint old_sources;
};

G_DEFINE_FINAL_TYPE(TfProposalDialog, tf_proposal_dialog, ADW_TYPE_WINDOW)

static gpointer
propose(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const TfLoadRequest *request = input;

  return tf_proposals_new(request->study, (const char *const *)request->paths, request->cache,
                          progress, error);
}

static gboolean
is_used(const TfStudy *study, const char *type)
{
  for (guint s = 0; s < study->sources->len; s++) {
    const TfStudySource *source = study->sources->pdata[s];

    if (g_str_equal(source->rows, type) || g_str_equal(source->columns, type))
      return TRUE;
  }
  return FALSE;
}

/* Takes out the files that were not chosen, and the new types that only they would have had. */
static void
drop_unchosen(TfProposalDialog *self, TfStudy *study)
{
  for (guint s = study->sources->len; s-- > self->old_sources;)
    if (!((TfStudySource *)study->sources->pdata[s])->enabled)
      tf_study_remove_source(study, study->sources->pdata[s]);
  for (guint t = study->types->len; t-- > self->old_types;)
    if (!is_used(study, ((TfStudyType *)study->types->pdata[t])->name))
      tf_study_remove_type(study, study->types->pdata[t]);
}

static guint
count_chosen(TfProposalDialog *self)
{
  guint count = 0;
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->files, i)); i++)
    count += tf_proposal_row_is_chosen(TF_PROPOSAL_ROW(row));
  return count;
}

static gboolean
is_any_row_busy(TfProposalDialog *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->files, i)); i++)
    if (tf_proposal_row_is_busy(TF_PROPOSAL_ROW(row)))
      return TRUE;
  return FALSE;
}

static gboolean
is_shown_in_row(TfProposalDialog *self, const TfFinding *finding)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->files, i)); i++)
    if (tf_proposal_row_shows(TF_PROPOSAL_ROW(row), finding))
      return TRUE;
  return FALSE;
}

static void
on_accept_clicked(TfProposalDialog *self)
{
  g_autoptr(TfStudy) study =
      tf_study_copy(tf_document_get_study(tf_import_preview_get_document(self->import_preview)));

  drop_unchosen(self, study);
  tf_document_edit(tf_workspace_get_document(self->workspace), study,
                   ngettext("Add File", "Add Files", count_chosen(self)), NULL);
  gtk_window_destroy(GTK_WINDOW(self));
}

/* Lists the new errors and warnings that adding the chosen files would cause. */
static void
on_preview_changed(TfProposalDialog *self)
{
  const TfPreviewResult *result = tf_import_preview_get_result(self->import_preview);

  gtk_widget_set_sensitive(self->accept, count_chosen(self) > 0 && !is_any_row_busy(self));
  if (tf_import_preview_is_busy(self->import_preview) || !result)
    return;

  g_autoptr(TfStudy) chosen = tf_study_copy(result->loaded->study);
  drop_unchosen(self, chosen);
  tf_finding_list_clear(self->faults);
  for (guint f = 0; f < result->loaded->findings->len && count_chosen(self) > 0; f++) {
    const TfFinding *finding = result->loaded->findings->pdata[f];

    if (finding->severity != TF_SEVERITY_NOTE && tf_finding_is_news(finding, self->earlier) &&
        !is_shown_in_row(self, finding) &&
        (!finding->type || tf_study_find_type(chosen, finding->type)) &&
        (!finding->source || tf_study_find_source(chosen, finding->source)))
      tf_finding_list_add(self->faults, result->loaded, f, TRUE);
  }
}

static const char *
ensure_type(TfStudy *study, const char *name)
{
  const TfStudyType *type = tf_study_find_type(study, name);

  return (type ? type : tf_study_add_type(study, name))->name;
}

/* A file that cannot be read gets a source too, though a disabled one, so that the user can correct
 * its options in the import preview. It is the target only if it is the study's first source. */
static TfStudySource *
add_unusable(TfStudy *study, const TfProposal *proposal)
{
  const TfStudySource *target = tf_study_find_source(study, study->target);
  const char *rows = ensure_type(study, proposal->rows ? proposal->rows
                                        : target       ? target->rows
                                                       : _("Gene"));
  const char *columns = proposal->columns ? ensure_type(study, proposal->columns)
                                          : tf_study_add_type(study, proposal->name)->name;
  TfStudySource *source = tf_study_add_source(study, proposal->name, rows, columns);

  source->file = g_strdup(proposal->path);
  if (proposal->needs_species)
    source->read.layout = proposal->read.layout;
  source->row_ids = g_strdup(proposal->read.row_ids);
  source->column_ids = g_strdup(proposal->read.column_ids);
  source->enabled = FALSE;
  if (!target && study->sources->len > 1)
    g_clear_pointer(&study->target, g_free);
  return source;
}

static void
on_proposed(gpointer owner, gpointer result, const GError *error)
{
  TfProposalDialog *self = owner;
  const GPtrArray *proposals = result;

  g_clear_object(&self->job);
  gtk_progress_bar_set_fraction(self->progress, 0);
  if (!proposals)
    return;

  TfStudy *earlier = tf_document_get_study(tf_workspace_get_document(self->workspace));
  g_autoptr(TfStudy) study = tf_study_copy(earlier);
  g_autofree const char **names = g_new(const char *, proposals->len);
  self->old_types = study->types->len;
  self->old_sources = study->sources->len;
  for (guint p = 0; p < proposals->len; p++) {
    const TfProposal *proposal = proposals->pdata[p];
    const TfStudySource *source = proposal->role == TF_ROLE_UNUSABLE
                                      ? add_unusable(study, proposal)
                                      : tf_proposal_apply(proposal, study);

    names[p] = source ? source->name : NULL;
  }

  self->import_preview = tf_import_preview_new(
      study, NULL, tf_study_loader_get_cache(tf_workspace_get_loader(self->workspace)));
  for (guint p = 0; p < proposals->len; p++) {
    GtkWidget *row =
        tf_proposal_row_new(self->import_preview, proposals->pdata[p], names[p], earlier);

    gtk_list_box_append(self->files, row);
    g_signal_connect_object(row, "busy-changed", G_CALLBACK(on_preview_changed), self,
                            G_CONNECT_SWAPPED);
  }
  g_signal_connect_object(self->import_preview, "changed", G_CALLBACK(on_preview_changed), self,
                          G_CONNECT_SWAPPED);
  on_preview_changed(self);
  gtk_stack_set_visible_child_name(self->stack, "proposals");
  gtk_widget_grab_focus(self->accept);
}

static void
on_progress(TfProposalDialog *self, TfJob *job)
{
  gtk_progress_bar_set_fraction(self->progress, tf_job_get_fraction(job));
}

static void
on_fix(GtkWidget *widget, const char *action, GVariant *index)
{
  tf_import_preview_apply_remedy(TF_PROPOSAL_DIALOG(widget)->import_preview,
                                 g_variant_get_uint32(index));
}

static void
tf_proposal_dialog_unrealize(GtkWidget *widget)
{
  TfProposalDialog *self = TF_PROPOSAL_DIALOG(widget);

  tf_job_abandon(&self->job);
  if (self->import_preview)
    tf_import_preview_stop(self->import_preview);
  GTK_WIDGET_CLASS(tf_proposal_dialog_parent_class)->unrealize(widget);
}

static void
tf_proposal_dialog_finalize(GObject *object)
{
  TfProposalDialog *self = TF_PROPOSAL_DIALOG(object);

  g_clear_object(&self->import_preview);
  g_clear_object(&self->workspace);
  g_clear_pointer(&self->earlier, tf_loaded_study_unref);
  G_OBJECT_CLASS(tf_proposal_dialog_parent_class)->finalize(object);
}

static void
tf_proposal_dialog_class_init(TfProposalDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_proposal_dialog_finalize;
  widget_class->unrealize = tf_proposal_dialog_unrealize;
  gtk_widget_class_install_action(widget_class, "inspector.fix", "u", on_fix);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/proposal-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, TfProposalDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, TfProposalDialog, stack);
  gtk_widget_class_bind_template_child(widget_class, TfProposalDialog, faults);
  gtk_widget_class_bind_template_child(widget_class, TfProposalDialog, files);
  gtk_widget_class_bind_template_child(widget_class, TfProposalDialog, progress);
  gtk_widget_class_bind_template_callback(widget_class, on_accept_clicked);
}

static void
tf_proposal_dialog_init(TfProposalDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_window_set_default_widget(GTK_WINDOW(self), self->accept);
}

void
tf_import_propose(GtkWidget *parent, TfWorkspace *workspace, const char *const *paths)
{
  static const TfJobKind kind = {propose, tf_load_request_free, (GDestroyNotify)g_ptr_array_unref,
                                 on_proposed};
  TfProposalDialog *self =
      g_object_new(TF_TYPE_PROPOSAL_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);
  TfStudyLoader *loader = tf_workspace_get_loader(workspace);
  TfLoadedStudy *earlier = tf_study_loader_get_loaded(loader);
  TfLoadRequest *request =
      tf_load_request_new(tf_document_get_study(tf_workspace_get_document(workspace)),
                          tf_study_loader_get_cache(loader));

  request->paths = g_strdupv((char **)paths);
  self->workspace = g_object_ref(workspace);
  self->earlier = earlier ? tf_loaded_study_ref(earlier) : NULL;
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(self));
}
