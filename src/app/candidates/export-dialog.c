#include "config.h"

#include "app/candidates/export-dialog.h"

#include "app/core/job.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "predict/candidate-text.h"
#include "predict/export/export.h"

#include <glib/gi18n.h>

#define MOST_WITH_EVIDENCE 5000 /* pairs; more would take minutes */
#define FORMAT_KEY "tf-export-format"

struct _TfExportDialog {
  AdwWindow parent_instance;

  GtkWidget *export;
  GtkWidget *form;
  GtkWidget *what;
  AdwActionRow *format_row;
  GtkDropDown *format;
  GtkStringList *format_names;
  AdwActionRow *shown_row;
  GtkCheckButton *shown_choice;
  AdwActionRow *selected_row;
  GtkCheckButton *selected_choice;
  AdwActionRow *best_row;
  GtkCheckButton *best_choice;
  GtkSpinButton *best_count;
  AdwActionRow *evidence_row;
  GtkSwitch *evidence;
  GtkWidget *labels_row;
  GtkSwitch *labels;
  GtkProgressBar *progress;

  TfWorkspace *workspace;
  TfCandidateView *shown;
  TfCandidateView *selected;
  TfJob *job;
};

G_DEFINE_FINAL_TYPE(TfExportDialog, tf_export_dialog, ADW_TYPE_WINDOW)

typedef struct {
  TfCandidateView *view;
  guint per_column;
  TfExportOptions options;
  char *path;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_candidate_view_unref(request->view);
  g_free(request->path);
  g_free(request);
}

/* The best of each term are taken from all of its pairs, collapsed or not. */
static TfCandidateView *
choose_pairs(const Request *request, const TfProgress *progress, GError **error)
{
  TfCandidateView *shown = request->view;
  TfCandidateFilter filter = shown->filter;

  if (request->per_column == 0)
    return tf_candidate_view_ref(shown);
  filter.collapse = FALSE;

  g_autoptr(TfCandidateView) all =
      tf_candidate_view_new(shown->results, shown->study, &filter, progress, error);
  return all ? tf_candidate_view_limit(all, request->per_column, 0) : NULL;
}

/* Returns what to tell the user. */
static gpointer
write_file(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  g_autoptr(TfCandidateView) view = choose_pairs(request, progress, error);
  g_autofree char *name = g_filename_display_basename(request->path);

  if (!view || !tf_export(view, &request->options, request->path, progress, error))
    return NULL;
  if (request->options.format == TF_EXPORT_MATRIX)
    return g_strdup_printf(_("Exported the completed matrix to “%s”"), name);

  g_autofree char *count = tf_count_pairs(view->results->candidates, view->count);
  /* Translators: the first value is such as "120 pairs". */
  return g_strdup_printf(_("Exported %s to “%s”"), count, name);
}

static void
set_busy(TfExportDialog *self, gboolean is_busy)
{
  gtk_widget_set_sensitive(self->form, !is_busy);
  gtk_widget_set_sensitive(self->export, !is_busy);
  gtk_widget_set_visible(GTK_WIDGET(self->progress), is_busy);
}

static void
on_written(gpointer owner, gpointer message, const GError *error)
{
  TfExportDialog *self = owner;
  g_autoptr(TfWorkspace) workspace = g_object_ref(self->workspace);

  g_clear_object(&self->job);
  gtk_window_destroy(GTK_WINDOW(self));
  if (message)
    tf_workspace_toast(workspace, message);
  else
    tf_workspace_show_error(workspace, _("Could Not Export the Candidates"), error);
}

static void
on_progress(TfExportDialog *self, TfJob *job)
{
  gtk_progress_bar_set_fraction(self->progress, tf_job_get_fraction(job));
}

static TfCandidateView *
get_view(TfExportDialog *self)
{
  return gtk_check_button_get_active(self->selected_choice) ? self->selected : self->shown;
}

static guint
get_per_column(TfExportDialog *self)
{
  return gtk_check_button_get_active(self->best_choice)
             ? gtk_spin_button_get_value_as_int(self->best_count)
             : 0;
}

static gboolean
is_on(GtkSwitch *option)
{
  return gtk_switch_get_active(option) && gtk_widget_is_sensitive(GTK_WIDGET(option));
}

static void
on_chosen(GtkWidget *owner, const char *const *paths, gpointer data)
{
  static const TfJobKind kind = {write_file, free_request, g_free, on_written};
  TfExportDialog *self = TF_EXPORT_DIALOG(owner);
  TfExportFormat format = gtk_drop_down_get_selected(self->format);
  Request *request = g_new(Request, 1);

  *request = (Request){tf_candidate_view_ref(get_view(self)),
                       get_per_column(self),
                       {format, is_on(self->evidence), is_on(self->labels)},
                       g_strdup(paths[0])};
  g_object_set_data(G_OBJECT(self->workspace), FORMAT_KEY, GUINT_TO_POINTER(format));
  set_busy(self, TRUE);
  self->job = tf_job_start(&kind, request, self);
  g_signal_connect_object(self->job, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
}

static const char *
suggest_stem(const TfCandidateView *view, TfExportFormat format)
{
  if (format == TF_EXPORT_MATRIX)
    return _("completed");
  if (view->filter.only_starred)
    return _("shortlist");
  if (view->filter.column != TF_NONE && !tf_candidates_have_one_type(view->candidates))
    return tf_problem_type_get_label(&view->candidates->column_type, view->filter.column);
  if (view->filter.row != TF_NONE)
    return tf_ids_get(view->candidates->row_type.ids, view->filter.row);
  return _("candidates");
}

static void
choose_file(TfExportDialog *self)
{
  TfExportFormat format = gtk_drop_down_get_selected(self->format);
  TfChooserFilter filter = {_(tf_export_choices[format].title), tf_export_get_suffix(format)};
  g_autofree char *name = g_strjoin(".", suggest_stem(self->shown, format), filter.suffixes, NULL);
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = _("Export Candidates"),
                       .name = name,
                       .filters = &filter,
                       .n_filters = 1};

  gtk_spin_button_update(self->best_count);
  tf_chooser_show(self, &chooser, on_chosen, NULL, NULL);
}

static void
set_subtitle(AdwActionRow *row, const char *text)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);

  adw_action_row_set_subtitle(row, markup);
}

/* Returns NULL if the results have their model. */
static const char *
explain_missing_model(const TfResults *results)
{
  if (results->has_other_scorer)
    return _("An earlier version made this run: run again first.");
  return results->model ? NULL : _("This needs the run’s model: run again first.");
}

/* Returns a message that says why the evidence cannot be exported, or NULL if it can. */
static const char *
find_evidence_obstacle(TfExportDialog *self)
{
  const TfCandidateView *view = get_view(self);
  gsize columns =
      view->filter.column == TF_NONE ? tf_ids_count(view->candidates->column_type.ids) : 1;
  gsize most =
      get_per_column(self) ? MIN(view->count, get_per_column(self) * columns) : view->count;

  if (explain_missing_model(view->results))
    return explain_missing_model(view->results);
  return most > MOST_WITH_EVIDENCE ? _("This is for shorter lists: filter or select first.") : NULL;
}

static void
update(TfExportDialog *self)
{
  if (!self->shown)
    return;

  TfExportFormat format = gtk_drop_down_get_selected(self->format);
  gboolean is_table = tf_export_is_table(format);
  gboolean is_matrix = format == TF_EXPORT_MATRIX;
  const TfCandidates *candidates = self->shown->candidates;
  const char *no_model = is_matrix ? explain_missing_model(self->shown->results) : NULL;
  const char *obstacle = find_evidence_obstacle(self);
  const char *help = is_table ? _("Each source’s part of the score, and the facts behind it.")
                              : _("This format has no room for evidence and notes, so they go into "
                                  "a second file that ends in “-evidence.tsv”.");

  set_subtitle(self->format_row, no_model ?: tf_export_explain(format, candidates));
  gtk_widget_set_sensitive(self->export, !no_model);
  gtk_widget_set_sensitive(self->what, !is_matrix);
  gtk_widget_set_visible(GTK_WIDGET(self->evidence_row), !is_matrix);
  set_subtitle(self->evidence_row, obstacle ?: help);
  gtk_widget_set_sensitive(GTK_WIDGET(self->evidence), !obstacle);
  gtk_widget_set_sensitive(GTK_WIDGET(self->best_count), get_per_column(self) > 0);
  gtk_widget_set_visible(
      self->labels_row,
      !is_table && (candidates->row_type.labels || (is_matrix && candidates->column_type.labels)));
}

static void
tf_export_dialog_unrealize(GtkWidget *widget)
{
  tf_job_abandon(&TF_EXPORT_DIALOG(widget)->job);
  GTK_WIDGET_CLASS(tf_export_dialog_parent_class)->unrealize(widget);
}

static void
tf_export_dialog_dispose(GObject *object)
{
  TfExportDialog *self = TF_EXPORT_DIALOG(object);

  g_clear_pointer(&self->shown, tf_candidate_view_unref);
  g_clear_pointer(&self->selected, tf_candidate_view_unref);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_export_dialog_parent_class)->dispose(object);
}

static void
tf_export_dialog_class_init(TfExportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_export_dialog_dispose;
  widget_class->unrealize = tf_export_dialog_unrealize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, export);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, form);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, what);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, format_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, format_names);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, shown_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, shown_choice);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, selected_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, selected_choice);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, best_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, best_choice);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, best_count);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, evidence_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, evidence);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, labels_row);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, labels);
  gtk_widget_class_bind_template_child(widget_class, TfExportDialog, progress);
  gtk_widget_class_bind_template_callback(widget_class, choose_file);
  gtk_widget_class_bind_template_callback(widget_class, update);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tf_export_dialog_init(TfExportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_window_set_default_widget(GTK_WINDOW(self), GTK_WIDGET(self->export));
  tf_accessible_set_name(self->format, _("Format"));
}

static void
set_count(AdwActionRow *row, const TfCandidateView *view)
{
  g_autofree char *text = tf_count_pairs(view->results->candidates, view->count);

  set_subtitle(row, text);
  gtk_widget_set_sensitive(GTK_WIDGET(row), view->count > 0);
}

/* The completed matrix is the last of the formats. */
static void
offer_formats(TfExportDialog *self, const TfCandidates *candidates, TfExportFormat earlier)
{
  guint count = TF_EXPORT_MATRIX + tf_candidates_are_measurements(candidates);

  for (guint format = 0; format < count; format++)
    gtk_string_list_append(self->format_names, _(tf_export_choices[format].title));
  gtk_drop_down_set_selected(self->format, earlier < count ? earlier : TF_EXPORT_XLSX);
}

static void
offer_best(TfExportDialog *self, const TfCandidateView *shown)
{
  g_auto(TfNouns) nouns = tf_nouns_make(shown->candidates);
  gboolean is_one_list = tf_candidates_are_one_list(shown->results->candidates);
  g_autofree char *title = NULL;

  if (is_one_list)
    title = g_strdup(_("Only the best"));
  else if (!tf_candidates_are_measurements(shown->candidates))
    title = g_strdup_printf(_("The best of each %s"), nouns.column);
  else
    title = g_strdup_printf(tf_candidate_view_prefers_low(shown) ? _("The lowest of each %s")
                                                                 : _("The highest of each %s"),
                            nouns.column);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->best_row), title);
  tf_accessible_set_name(self->best_count, is_one_list ? _("How many") : _("How many of each"));
  if (tf_candidates_are_measurements(shown->candidates))
    set_subtitle(self->best_row,
                 _("Among those shown. Reverse the table’s order for the other end."));
  else if (is_one_list)
    set_subtitle(self->best_row, _("By score, among those shown"));
}

void
tf_export_dialog_show(GtkWidget *parent, TfWorkspace *workspace, TfCandidateView *shown,
                      TfCandidateView *selected)
{
  TfExportDialog *self =
      g_object_new(TF_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);

  offer_best(self, shown);
  set_count(self->shown_row, shown);
  set_count(self->selected_row, selected);
  gtk_check_button_set_active(selected->count > 1 ? self->selected_choice : self->shown_choice,
                              TRUE);
  gtk_switch_set_active(self->evidence, shown->filter.only_starred && shown->results->model);
  offer_formats(self, shown->candidates,
                GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(workspace), FORMAT_KEY)));

  self->workspace = g_object_ref(workspace);
  self->shown = tf_candidate_view_ref(shown);
  self->selected = tf_candidate_view_ref(selected);
  update(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(self->export);
}
