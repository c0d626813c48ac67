#include "config.h"

#include "app/candidates/evidence-pane.h"

#include "app/candidates/candidate-cells.h"
#include "app/candidates/evidence-sections.h"
#include "app/candidates/shortlist.h"
#include "app/core/job.h"
#include "predict/candidate-text.h"
#include "predict/column-text.h"
#include "predict/id-urls.h"

#include <glib/gi18n.h>

struct _TfEvidencePane {
  AdwBin parent_instance;

  GtkStack *stack;
  GtkLabel *row_id;
  GtkLabel *row_label;
  GtkLabel *aliases;
  GtkLabel *column;
  GtkWidget *star;
  GtkEditable *note;
  GtkLabel *rate;
  GtkLabel *verdict;
  GtkLabel *verdict_help;
  GtkLabel *no_model;
  AdwBin *sections;

  TfWorkspace *workspace;
  TfCandidateView *pair; /* a view of the one pair that is shown, or NULL */
  TfQuality *quality;
  TfJob *job;
  TfJob *modules_job; /* outlasts the pair, so that a change of pair does not start it over */
  gboolean is_gathering_due; /* the pair changed while the pane was hidden */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(TfEvidencePane, tf_evidence_pane, ADW_TYPE_BIN)

static const TfCandidate *
get_item(TfEvidencePane *self)
{
  return tf_candidate_view_get(self->pair, 0);
}

static gpointer
gather_evidence(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const TfCandidateView *pair = input;

  if (!tf_progress_check(progress, error))
    return NULL;

  TfCandidate shown = tf_candidate_view_orient(pair, tf_candidate_view_get(pair, 0));
  return tf_evidence_new(pair->results, shown.row, shown.column);
}

static void start_gathering(TfEvidencePane *self);

static gpointer
find_modules(TfJob *job, gpointer results, const TfProgress *progress, GError **error)
{
  return tf_results_find_modules(results, progress, error) ? tf_results_ref(results) : NULL;
}

static void
on_modules_found(gpointer owner, gpointer results, const GError *error)
{
  TfEvidencePane *self = owner;

  g_clear_object(&self->modules_job);
  if (results && self->pair)
    start_gathering(self);
}

/* The evidence does not wait for the run's modules. It is gathered again once they are found. */
static void
start_finding_modules(TfEvidencePane *self)
{
  static const TfJobKind kind = {find_modules, (GDestroyNotify)tf_results_unref,
                                 (GDestroyNotify)tf_results_unref, on_modules_found};

  if (!self->modules_job)
    self->modules_job = tf_job_start(&kind, tf_results_ref(self->pair->results), self);
}

static void
show_evidence(gpointer owner, gpointer evidence, const GError *error)
{
  TfEvidencePane *self = owner;

  g_clear_object(&self->job);
  adw_bin_set_child(self->sections,
                    evidence ? tf_evidence_sections_new(evidence, self->pair, self->quality)
                             : NULL);
  gtk_widget_remove_css_class(GTK_WIDGET(self->sections), "stale");
  if (evidence && ((const TfEvidence *)evidence)->lacks_modules)
    start_finding_modules(self);
}

static void
start_gathering(TfEvidencePane *self)
{
  static const TfJobKind kind = {gather_evidence, (GDestroyNotify)tf_candidate_view_unref,
                                 (GDestroyNotify)tf_evidence_unref, show_evidence};

  tf_job_abandon(&self->job);
  self->is_gathering_due = !gtk_widget_get_mapped(GTK_WIDGET(self));
  if (self->is_gathering_due)
    adw_bin_set_child(self->sections, NULL);
  else
    self->job = tf_job_start(&kind, tf_candidate_view_ref(self->pair), self);
}

static void
on_mapped(TfEvidencePane *self)
{
  if (self->is_gathering_due && self->pair)
    start_gathering(self);
}

static void
update_star(TfEvidencePane *self)
{
  if (!self->pair)
    return;

  const TfStar *star = tf_shortlist_find(self->workspace, self->pair, get_item(self));
  const char *note = star && star->note ? star->note : "";
  tf_candidate_cell_fill_star(self->star, star != NULL);
  self->is_updating = TRUE;
  if (!g_str_equal(gtk_editable_get_text(self->note), note))
    gtk_editable_set_text(self->note, note);
  self->is_updating = FALSE;
}

static void
set_verdict(TfEvidencePane *self, const char *rate, const char *verdict, const char *help)
{
  gtk_label_set_text(self->rate, rate);
  gtk_widget_set_visible(GTK_WIDGET(self->rate), rate != NULL);
  gtk_label_set_text(self->verdict, verdict);
  gtk_label_set_text(self->verdict_help, help);
}

static void
set_hit_rate(TfEvidencePane *self, double rate)
{
  const TfResults *results = self->pair->results;
  guint side = tf_find_rate_footnote(results, get_item(self));
  g_autofree char *meaning =
      tf_explain_rates(results, tf_results_get_curve(results, get_item(self)), FALSE);
  g_autofree char *separate = side != TF_NONE ? tf_explain_separate_rate(results, side) : NULL;
  g_autofree char *help = g_strjoin(" ", meaning, separate, NULL);

  set_verdict(self, tf_format_percent(rate).text, _("Expected hit rate"), help);
}

/* The results need not be those of the workspace's run, of which alone the runner's state tells. */
static TfRunner *
get_runner(TfEvidencePane *self)
{
  TfRunner *runner = tf_workspace_get_runner(self->workspace);
  const TfRun *run = tf_runner_get_run(runner);

  return run && run->candidates == self->pair->results->candidates ? runner : NULL;
}

static gboolean
is_checking(TfEvidencePane *self)
{
  return !self->quality && get_runner(self) &&
         tf_runner_get_state(get_runner(self)) == TF_RUNNER_CHECKING;
}

/* Says why a new pair has no hit rate or margin, when no check is under way. */
static const char *
explain_unchecked(TfEvidencePane *self)
{
  if (!tf_results_get_curve(self->pair->results, get_item(self)))
    return _("Your data has nothing on either of the two, and no check covers that.");
  if (!self->quality && get_runner(self))
    return _("This run has not been checked. The Fit page can do that.");
  /* Only the answers of Like These have stars of their own. */
  if (self->pair->results->star_relation && !self->quality)
    return _("A hit rate takes ten seeds or more, and a ranking that does not rest on what they "
             "all share.");
  if (self->pair->candidates->question == TF_QUESTION_LIST)
    return _("The list is too short to measure a hit rate.");
  return tf_candidates_are_measurements(self->pair->candidates)
             ? _("Too few cells of this kind could be hidden to measure a margin.")
             : _("Too few pairs of this kind could be hidden to measure one.");
}

static void
set_value(TfEvidencePane *self)
{
  const TfResults *results = self->pair->results;
  const TfCandidate *item = get_item(self);
  TfText predicted = tf_candidate_column_format(self->pair, TF_COLUMN_SCORE, item);
  g_autofree char *help = NULL;

  if (item->is_known) {
    help = g_strdup_printf(_("The model gives %s, but the fit saw this value, so that is no test."),
                           predicted.text);
    set_verdict(self, tf_candidate_column_format(self->pair, TF_COLUMN_MEASURED, item).text,
                C_("of a cell", "Measured"), help);
  } else if (isnan(tf_results_get_margin(results, item))) {
    set_verdict(self, predicted.text, _("Predicted"),
                is_checking(self) ? _("Its margin appears as soon as the check ends.")
                                  : explain_unchecked(self));
  } else {
    g_autofree char *margin = g_strdup_printf(
        _("Predicted, ± %s"), tf_candidate_column_format(self->pair, TF_COLUMN_MARGIN, item).text);

    help = tf_explain_candidate_column(results, TF_COLUMN_MARGIN);
    set_verdict(self, predicted.text, margin, help);
  }
}

static void
explain_missing_model(TfEvidencePane *self)
{
  const TfResults *results = self->pair->results;
  g_autofree char *other_scorer =
      results->has_other_scorer ? tf_explain_other_scorer(results) : NULL;
  TfRunner *runner = get_runner(self);
  const char *fault = runner ? tf_runner_get_model_fault(runner) : NULL;
  g_autofree char *gone =
      g_strjoin(" ",
                _("The evidence needs this run’s model, which is no longer at hand. "
                  "Run again to see it."),
                fault, NULL);
  const char *absence =
      runner && tf_runner_is_restoring(runner) ? _("Opening this run’s model…") : gone;

  gtk_widget_set_visible(GTK_WIDGET(self->no_model), !results->model);
  gtk_label_set_text(self->no_model, other_scorer ?: absence);
}

static void
update_verdict(TfEvidencePane *self)
{
  if (!self->pair)
    return;

  const TfCandidate *item = get_item(self);
  double rate = tf_results_get_hit_rate(self->pair->results, item);
  if (isnan(item->score))
    set_verdict(self, NULL, _("Not scored"),
                _("This run has no score for the pair, but it stays on your shortlist."));
  else if (tf_candidates_are_measurements(self->pair->candidates))
    set_value(self);
  else if (item->is_known && self->pair->candidates->question == TF_QUESTION_LIST)
    set_verdict(self, NULL, _("Already listed"), _("It is on your list, so it is no candidate."));
  else if (item->is_known)
    set_verdict(self, NULL, _("Already known"), _("Your data has this pair."));
  else if (item->is_implied)
    set_verdict(self, NULL, _("Implied by your data"),
                _("It follows from what is known through the ontology, so it is no candidate."));
  else if (!isnan(rate))
    set_hit_rate(self, rate);
  else if (is_checking(self))
    set_verdict(self, NULL, _("Measuring the expected hit rate…"),
                _("It appears as soon as the check ends."));
  else
    set_verdict(self, NULL, _("No expected hit rate"), explain_unchecked(self));
  explain_missing_model(self);
}

static void
update_names(TfEvidencePane *self)
{
  const TfCandidates *candidates = self->pair->candidates;
  TfCandidate item = tf_candidate_view_orient(self->pair, get_item(self));
  const char *label = tf_get_distinct_label(&candidates->row_type, item.row);
  TfProblemType row_type = tf_get_linked_type(self->pair->results, candidates, TF_ROWS);
  TfProblemType column_type = tf_get_linked_type(self->pair->results, candidates, TF_COLUMNS);
  g_autofree char *row = tf_format_link(&row_type, item.row);
  g_autofree char *aliases = tf_describe_aliases(&row_type, item.row);
  g_autofree char *column = tf_format_link_and_label(&column_type, item.column);
  gboolean is_directed = tf_candidates_have_one_type(candidates) && !candidates->is_symmetric;
  g_autofree char *directed = is_directed ? g_strconcat("→ ", column, NULL) : NULL;

  gtk_label_set_markup(self->row_id, row);
  gtk_label_set_text(self->row_label, label);
  gtk_widget_set_visible(GTK_WIDGET(self->row_label), label != NULL);
  gtk_label_set_text(self->aliases, aliases);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->aliases), aliases);
  gtk_widget_set_visible(GTK_WIDGET(self->aliases), aliases != NULL);
  gtk_label_set_markup(self->column, directed ?: column);
  gtk_widget_set_visible(GTK_WIDGET(self->column), !tf_candidates_are_one_list(candidates));
}

static void
on_star_clicked(TfEvidencePane *self)
{
  g_autoptr(TfCandidateView) pair = tf_candidate_view_ref(self->pair);

  tf_shortlist_toggle(self->workspace, pair);
}

static void
on_note_changed(TfEvidencePane *self)
{
  if (self->pair && !self->is_updating)
    tf_shortlist_set_note(self->workspace, self->pair, get_item(self),
                          gtk_editable_get_text(self->note));
}

static void
tf_evidence_pane_dispose(GObject *object)
{
  TfEvidencePane *self = TF_EVIDENCE_PANE(object);

  tf_job_abandon(&self->job);
  tf_job_abandon(&self->modules_job);
  g_clear_pointer(&self->pair, tf_candidate_view_unref);
  g_clear_pointer(&self->quality, tf_quality_unref);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_evidence_pane_parent_class)->dispose(object);
}

static void
tf_evidence_pane_class_init(TfEvidencePaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_evidence_pane_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/evidence-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, stack);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, row_id);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, row_label);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, aliases);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, column);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, star);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, note);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, rate);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, verdict);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, verdict_help);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, no_model);
  gtk_widget_class_bind_template_child(widget_class, TfEvidencePane, sections);
  gtk_widget_class_bind_template_callback(widget_class, on_star_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_note_changed);
}

static void
tf_evidence_pane_init(TfEvidencePane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect(self, "map", G_CALLBACK(on_mapped), NULL);
}

void
tf_evidence_pane_set_workspace(TfEvidencePane *self, TfWorkspace *workspace)
{
  g_set_object(&self->workspace, workspace);
  g_signal_connect_object(tf_workspace_get_document(workspace), "changed", G_CALLBACK(update_star),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_workspace_get_runner(workspace), "state-changed",
                          G_CALLBACK(update_verdict), self, G_CONNECT_SWAPPED);
}

static gboolean
is_showing(TfEvidencePane *self, const TfCandidateView *view, guint position)
{
  return self->pair && position != TF_NONE && self->pair->results == view->results &&
         self->pair->filter.rule == view->filter.rule && self->pair->collapse == view->collapse &&
         !isnan(get_item(self)->score) &&
         tf_candidate_view_orient(self->pair, get_item(self)).row ==
             tf_candidate_view_orient(view, tf_candidate_view_get(view, position)).row &&
         get_item(self)->row == tf_candidate_view_get(view, position)->row &&
         get_item(self)->column == tf_candidate_view_get(view, position)->column;
}

void
tf_evidence_pane_show(TfEvidencePane *self, const TfCandidateView *view, guint position,
                      TfQuality *quality)
{
  if (is_showing(self, view, position))
    return;
  tf_job_abandon(&self->job);
  tf_job_free_in_background(g_steal_pointer(&self->pair), (GDestroyNotify)tf_candidate_view_unref);
  g_clear_pointer(&self->quality, tf_quality_unref);
  gtk_stack_set_visible_child_name(self->stack, position == TF_NONE ? "nothing" : "pair");
  if (position == TF_NONE)
    return;

  self->pair = tf_candidate_view_pick(view, view->study, &position, 1);
  self->quality = quality ? tf_quality_ref(quality) : NULL;
  update_names(self);
  update_star(self);
  update_verdict(self);

  /* The previous pair's evidence fades rather than vanishes, so that the pane does not jump at
   * every step. */
  gtk_widget_add_css_class(GTK_WIDGET(self->sections), "stale");
  start_gathering(self);
}

void
tf_evidence_pane_focus_note(TfEvidencePane *self)
{
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->note));
}
