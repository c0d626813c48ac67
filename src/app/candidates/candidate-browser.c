#include "app/candidates/candidate-browser.h"

#include "app/candidates/candidate-table.h"
#include "app/candidates/copy-candidates.h"
#include "app/candidates/evidence-pane.h"
#include "app/candidates/export-dialog.h"
#include "app/candidates/filter-bar.h"
#include "app/candidates/list-overview.h"
#include "app/candidates/object-list.h"
#include "app/candidates/shortlist.h"
#include "app/candidates/table-footer.h"
#include "app/core/job.h"
#include "platform/keys.h"

struct _TfCandidateBrowser {
  AdwBin parent_instance;

  GtkWidget *shows_objects;
  TfFilterBar *filter_bar;
  TfObjectList *objects;
  GtkStack *stack;
  TfCandidateTable *table;
  TfTableFooter *footer;
  GtkWidget *shows_overview;
  TfListOverview *overview;
  TfEvidencePane *evidence;

  TfWorkspace *workspace;
  TfResults *results;    /* or NULL */
  TfQuality *quality;    /* likewise */
  TfCandidateView *view; /* what the table shows; of earlier results while a job is under way */
  TfJob *job;
  gboolean starts_over; /* the filter or run changed, so the next view is shown from its top */
  guint star_digest;
  gboolean awaits_focus; /* the table was to get the focus before it had its rows */
};

G_DEFINE_FINAL_TYPE(TfCandidateBrowser, tf_candidate_browser, ADW_TYPE_BIN)

typedef struct {
  TfResults *results;
  TfStudy *shortlist;
  TfCandidateFilter filter;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_results_unref(request->results);
  tf_study_unref(request->shortlist);
  g_free((char *)request->filter.search);
  g_free(request);
}

static gpointer
make_view(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Request *request = input;

  return tf_candidate_view_new(request->results, request->shortlist, &request->filter, progress,
                               error);
}

static TfStudy *
get_study(TfCandidateBrowser *self)
{
  return tf_document_get_study(tf_workspace_get_document(self->workspace));
}

/* Returns the first selected pair, or NULL. */
static const TfCandidate *
get_selected(TfCandidateBrowser *self)
{
  guint position = tf_candidate_table_get_selected(self->table);

  return self->view && position < self->view->count ? tf_candidate_view_get(self->view, position)
                                                    : NULL;
}

static void
on_selection_changed(TfCandidateBrowser *self)
{
  static const char *const for_selection[] = {"predictions.copy", "predictions.copy-ids",
                                              "predictions.star", "predictions.note"};
  GtkWidget *widget = GTK_WIDGET(self);
  gboolean has_pair = get_selected(self) != NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(for_selection); i++)
    gtk_widget_action_set_enabled(widget, for_selection[i], has_pair);
  gtk_widget_action_set_enabled(widget, "predictions.focus",
                                has_pair && gtk_widget_get_visible(self->shows_objects));
  gtk_widget_action_set_enabled(widget, "predictions.export", self->view && self->view->count > 0);
  if (self->view)
    tf_table_footer_describe(self->footer, self->view,
                             tf_candidate_table_count_selected(self->table));
  tf_evidence_pane_show(self->evidence, self->view,
                        has_pair ? tf_candidate_table_get_selected(self->table) : TF_NONE,
                        has_pair && self->view->results == self->results ? self->quality : NULL);
  tf_list_overview_mark(self->overview, has_pair ? get_selected(self)->row : TF_NONE);
}

/* A pair that the table does not list, such as a member, is explained all the same. */
static void
on_pair_activated(TfCandidateBrowser *self, guint row, guint column)
{
  gboolean is_current = self->view && self->view->results == self->results;
  guint position = is_current ? tf_candidate_view_find(self->view, row, column) : TF_NONE;

  gtk_widget_set_visible(GTK_WIDGET(self->evidence), TRUE);
  if (position != TF_NONE) {
    tf_candidate_table_select(self->table, position);
    return;
  }

  TfCandidateFilter filter = {row, column, .show = TF_SHOW_ALL};
  g_autoptr(TfCandidateView) pair =
      tf_candidate_view_new(self->results, get_study(self), &filter, NULL, NULL);
  tf_candidate_table_unselect(self->table);
  tf_evidence_pane_show(self->evidence, pair, pair->count > 0 ? 0 : TF_NONE, self->quality);
  tf_list_overview_mark(self->overview, row);
}

static gboolean
is_all_measured(const TfCandidates *candidates)
{
  if (candidates->question != TF_QUESTION_MEASUREMENTS)
    return FALSE;
  for (gsize i = 0; i < candidates->count; i++)
    if (tf_candidate_is_new(&candidates->items[i]))
      return FALSE;
  return TRUE;
}

static const char *
choose_stack_page(const TfCandidateView *view)
{
  if (view->count > 0)
    return "table";
  if (view->filter.only_starred)
    return view->candidates->count == 0 ? "no-stars" : "no-match";
  return view->filter.show == TF_SHOW_NEW && is_all_measured(view->results->candidates)
             ? "all-measured"
             : "no-match";
}

/* Returns the position to select in `view`, or TF_NONE if the selection needs no change. The
 * selection follows its pair, or keeps its position if that pair is gone. */
static guint
follow_selection(TfCandidateBrowser *self, const TfCandidateView *view)
{
  const TfCandidate *item = get_selected(self);
  guint position = tf_candidate_table_get_selected(self->table);

  if (self->starts_over || !item)
    return 0;

  guint found = tf_candidate_view_find(view, item->row, item->column);
  if (found == TF_NONE)
    return MIN(position, view->count - 1);
  return found == position ? TF_NONE : found;
}

/* Until the first rows are there, the bare headings and the hint to select a pair would flash. */
static void
reveal_table(TfCandidateBrowser *self, gboolean is_revealed)
{
  gtk_widget_set_opacity(GTK_WIDGET(self->stack), is_revealed);
  gtk_widget_set_opacity(GTK_WIDGET(self->evidence), is_revealed);
}

/* The focus stays where it is if the user has moved it or left the page in the meantime. */
static void
pass_focus_to_table(TfCandidateBrowser *self)
{
  GtkWidget *widget = GTK_WIDGET(self);

  if (self->awaits_focus && gtk_widget_get_mapped(widget) &&
      !gtk_root_get_focus(gtk_widget_get_root(widget)) && !tf_candidate_browser_focus_table(self))
    gtk_widget_child_focus(widget, GTK_DIR_TAB_FORWARD);
  self->awaits_focus = FALSE;
}

static void
show_view(gpointer owner, gpointer result, const GError *error)
{
  TfCandidateBrowser *self = owner;

  g_clear_object(&self->job);
  tf_table_footer_set_busy(self->footer, FALSE);
  if (!result)
    return;

  guint position = follow_selection(self, result);
  if (self->starts_over)
    tf_candidate_table_scroll_to_top(self->table);
  self->starts_over = FALSE;
  tf_job_free_in_background(self->view, (GDestroyNotify)tf_candidate_view_unref);
  self->view = tf_candidate_view_ref(result);
  tf_candidate_table_set_view(self->table, self->view);
  tf_candidate_table_select(self->table, position);
  gtk_stack_set_visible_child_name(self->stack, choose_stack_page(self->view));
  on_selection_changed(self);
  reveal_table(self, TRUE);
  pass_focus_to_table(self);
}

static TfCandidateFilter
get_filter(TfCandidateBrowser *self)
{
  TfCandidateFilter filter = TF_CANDIDATE_FILTER_DEFAULT;

  tf_object_list_apply(self->objects, &filter);
  tf_filter_bar_apply(self->filter_bar, &filter);
  tf_candidate_table_apply(self->table, &filter);
  return filter;
}

static gboolean
are_lists(const TfResults *results)
{
  return results && results->candidates->question == TF_QUESTION_LIST;
}

static void
update_overview(TfCandidateBrowser *self)
{
  if (!are_lists(self->results))
    tf_list_overview_set_list(self->overview, NULL, TF_NONE);
  else
    tf_list_overview_set_list(
        self->overview, self->results,
        tf_candidates_are_one_list(self->results->candidates) ? 0 : get_filter(self).column);
}

/* It opens by itself only where the list of objects and a query leave it the room. After that, the
 * user's choice holds for as long as there are lists. */
static void
offer_overview(TfCandidateBrowser *self)
{
  const TfResults *results = self->results;

  if (are_lists(results) == gtk_widget_get_visible(self->shows_overview))
    return;
  gtk_widget_set_visible(self->shows_overview, are_lists(results));
  gtk_widget_set_visible(GTK_WIDGET(self->overview),
                         tf_candidates_are_one_list(results->candidates) &&
                             !results->star_relation);
}

static void
refresh(TfCandidateBrowser *self)
{
  static const TfJobKind kind = {make_view, free_request, (GDestroyNotify)tf_candidate_view_unref,
                                 show_view};

  tf_job_abandon(&self->job);
  update_overview(self);
  if (!self->results)
    return;

  Request *request = g_new(Request, 1);
  *request =
      (Request){tf_results_ref(self->results), tf_study_ref(get_study(self)), get_filter(self)};
  request->filter.search = g_strdup(request->filter.search);
  self->job = tf_job_start(&kind, request, self);
  tf_table_footer_set_busy(self->footer, TRUE);
}

static void
on_query_changed(TfCandidateBrowser *self)
{
  self->starts_over = TRUE;
  gtk_widget_set_sensitive(GTK_WIDGET(self->objects), !get_filter(self).only_starred);
  refresh(self);
}

/* Updates the count of stars, and returns whether the set of starred pairs has changed. */
static gboolean
count_stars(TfCandidateBrowser *self)
{
  guint earlier = self->star_digest;

  tf_filter_bar_set_star_count(
      self->filter_bar, tf_shortlist_count(self->workspace, self->results, &self->star_digest));
  return self->star_digest != earlier;
}

static void
on_document_changed(TfCandidateBrowser *self)
{
  if (self->results && count_stars(self) &&
      (get_filter(self).only_starred || get_filter(self).sort == TF_COLUMN_STAR))
    refresh(self);
}

static void
drop_view(TfCandidateBrowser *self)
{
  tf_job_free_in_background(g_steal_pointer(&self->view), (GDestroyNotify)tf_candidate_view_unref);
  tf_candidate_table_set_view(self->table, NULL);
  reveal_table(self, FALSE);
  on_selection_changed(self);
}

void
tf_candidate_browser_set_results(TfCandidateBrowser *self, TfResults *results, TfQuality *quality)
{
  gboolean is_another =
      !results || !self->results || self->results->candidates != results->candidates;

  tf_job_free_in_background(self->results, (GDestroyNotify)tf_results_unref);
  g_clear_pointer(&self->quality, tf_quality_unref);
  self->results = results ? tf_results_ref(results) : NULL;
  self->quality = quality ? tf_quality_ref(quality) : NULL;
  if (results) {
    tf_table_footer_set_results(self->footer, results, quality);
    tf_object_list_set_results(self->objects, results);
  } else {
    drop_view(self);
  }
  if (results && is_another) {
    self->starts_over = TRUE;
    offer_overview(self);
    gtk_widget_set_visible(self->shows_objects, !tf_candidates_are_one_list(results->candidates));
    tf_filter_bar_set_results(self->filter_bar, results);
    count_stars(self);
  }
  refresh(self);
}

static void
copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfCandidateBrowser *self = TF_CANDIDATE_BROWSER(widget);
  g_autoptr(TfCandidateView) selected = tf_candidate_table_pick_selected(self->table);

  tf_copy_pairs(self->workspace, selected,
                g_str_has_suffix(action, "ids") ? TF_EXPORT_LIST : TF_EXPORT_TSV);
}

static void
star(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfCandidateBrowser *self = TF_CANDIDATE_BROWSER(widget);
  g_autoptr(TfCandidateView) selected = tf_candidate_table_pick_selected(self->table);

  tf_shortlist_toggle(self->workspace, selected);
}

static void
write_note(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfEvidencePane *evidence = TF_CANDIDATE_BROWSER(widget)->evidence;

  gtk_widget_set_visible(GTK_WIDGET(evidence), TRUE);
  tf_evidence_pane_focus_note(evidence);
}

/* Lists everything about the selected pair's row, or about its column. */
static void
focus_on(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfCandidateBrowser *self = TF_CANDIDATE_BROWSER(widget);
  gboolean is_row = g_str_equal(g_variant_get_string(parameter, NULL), "row");
  const TfCandidates *shown = self->view->candidates;
  const TfCandidates *current = self->results->candidates;
  TfCandidate item = tf_candidate_view_orient(self->view, get_selected(self));
  guint object =
      is_row
          ? tf_ids_find(current->row_type.ids, tf_ids_get(shown->row_type.ids, item.row))
          : tf_ids_find(current->column_type.ids, tf_ids_get(shown->column_type.ids, item.column));

  tf_filter_bar_leave_shortlist(self->filter_bar);
  tf_object_list_choose(self->objects, is_row, object);
}

static void export(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfCandidateBrowser *self = TF_CANDIDATE_BROWSER(widget);
  g_autoptr(TfCandidateView) shown =
      tf_candidate_view_pick(self->view, get_study(self), NULL, self->view->count);
  g_autoptr(TfCandidateView) selected = tf_candidate_table_pick_selected(self->table);

  tf_export_dialog_show(widget, self->workspace, shown, selected);
}

static void
search(GtkWidget *widget, const char *action, GVariant *parameter)
{
  tf_filter_bar_focus_search(TF_CANDIDATE_BROWSER(widget)->filter_bar);
}

static void
clear_filters(GtkWidget *widget, const char *action, GVariant *parameter)
{
  tf_filter_bar_reset(TF_CANDIDATE_BROWSER(widget)->filter_bar);
}

gboolean
tf_candidate_browser_focus_table(TfCandidateBrowser *self)
{
  if (!self->view && self->job && gtk_widget_get_mapped(GTK_WIDGET(self))) {
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    self->awaits_focus = TRUE;
    return TRUE;
  }
  return self->view && self->view->count > 0 && tf_candidate_table_focus(self->table);
}

static void
tf_candidate_browser_dispose(GObject *object)
{
  TfCandidateBrowser *self = TF_CANDIDATE_BROWSER(object);

  tf_job_abandon(&self->job);
  if (self->workspace) {
    g_signal_handlers_disconnect_by_data(tf_workspace_get_document(self->workspace), self);
    g_signal_handlers_disconnect_by_data(self->table, self);
  }
  tf_job_free_in_background(g_steal_pointer(&self->view), (GDestroyNotify)tf_candidate_view_unref);
  tf_job_free_in_background(g_steal_pointer(&self->results), (GDestroyNotify)tf_results_unref);
  g_clear_pointer(&self->quality, tf_quality_unref);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_candidate_browser_parent_class)->dispose(object);
}

static void
tf_candidate_browser_class_init(TfCandidateBrowserClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_candidate_browser_dispose;

  g_type_ensure(TF_TYPE_CANDIDATE_TABLE);
  g_type_ensure(TF_TYPE_EVIDENCE_PANE);
  g_type_ensure(TF_TYPE_FILTER_BAR);
  g_type_ensure(TF_TYPE_LIST_OVERVIEW);
  g_type_ensure(TF_TYPE_OBJECT_LIST);
  g_type_ensure(TF_TYPE_TABLE_FOOTER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/candidate-browser.ui");
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, shows_objects);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, filter_bar);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, objects);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, stack);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, table);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, footer);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, shows_overview);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, overview);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateBrowser, evidence);
  gtk_widget_class_bind_template_callback(widget_class, on_pair_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);

  gtk_widget_class_install_action(widget_class, "predictions.clear-filters", NULL, clear_filters);
  gtk_widget_class_install_action(widget_class, "predictions.copy", NULL, copy);
  gtk_widget_class_install_action(widget_class, "predictions.copy-ids", NULL, copy);
  gtk_widget_class_install_action(widget_class, "predictions.export", NULL, export);
  gtk_widget_class_install_action(widget_class, "predictions.focus", "s", focus_on);
  gtk_widget_class_install_action(widget_class, "predictions.note", NULL, write_note);
  gtk_widget_class_install_action(widget_class, "predictions.search", NULL, search);
  gtk_widget_class_install_action(widget_class, "predictions.star", NULL, star);
}

static void
tf_candidate_browser_init(TfCandidateBrowser *self)
{
  static const char *const keys[][2] = {
      {TF_PRIMARY "f", "predictions.search"},
      {TF_PRIMARY "e", "predictions.export"},
      {TF_PRIMARY "d", "predictions.star"},
      {TF_PRIMARY "<Shift>c", "predictions.copy-ids"},
      {"F2", "predictions.note"},
  };
  GtkShortcutController *shortcuts = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_shortcut_controller_set_scope(shortcuts, GTK_SHORTCUT_SCOPE_MANAGED);
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
    gtk_shortcut_controller_add_shortcut(
        shortcuts, gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                                    gtk_named_action_new(keys[i][1])));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(shortcuts));
}

void
tf_candidate_browser_set_workspace(TfCandidateBrowser *self, TfWorkspace *workspace)
{
  self->workspace = g_object_ref(workspace);
  tf_candidate_table_set_workspace(self->table, workspace);
  tf_evidence_pane_set_workspace(self->evidence, workspace);
  g_signal_connect_swapped(tf_workspace_get_document(workspace), "changed",
                           G_CALLBACK(on_document_changed), self);
  drop_view(self);
}
