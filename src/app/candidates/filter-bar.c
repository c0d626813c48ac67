#include "config.h"

#include "app/candidates/filter-bar.h"

#include "app/widgets/accessible.h"
#include "predict/candidate-text.h"
#include "predict/column-text.h"

#include <glib/gi18n.h>

struct _TfFilterBar {
  AdwBin parent_instance;

  GtkEditable *search;
  GtkWidget *narrowing;
  GtkToggleButton *show_new;
  GtkToggleButton *show_known;
  GtkToggleButton *show_implied;
  GtkToggleButton *show_all;
  GtkMenuButton *filters;
  GtkCheckButton *unannotated;
  GtkCheckButton *new_columns;
  GtkCheckButton *little_studied;
  GtkCheckButton *collapse;
  GtkDropDown *filtered_out;
  GtkDropDown *negated;
  GtkSpinButton *votes;
  GtkLabel *votes_help;
  GtkDropDown *rule;
  GtkStringList *rule_names;
  GtkLabel *rule_help;
  GtkSpinButton *percentile;
  GtkLabel *percentile_help;
  GtkToggleButton *shortlist;
  AdwButtonContent *shortlist_content;

  TfCandidates *candidates;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(TfFilterBar, tf_filter_bar, ADW_TYPE_BIN)

static guint changed_signal;

static TfRule
get_rule(TfFilterBar *self)
{
  return MIN(gtk_drop_down_get_selected(self->rule), TF_RULE_BOTH);
}

static void
update_labels(TfFilterBar *self)
{
  guint in_use = gtk_check_button_get_active(self->unannotated) +
                 gtk_check_button_get_active(self->new_columns) +
                 gtk_check_button_get_active(self->little_studied) +
                 (gtk_drop_down_get_selected(self->filtered_out) != TF_FLAGGED_SHOW) +
                 (gtk_drop_down_get_selected(self->negated) != TF_FLAGGED_SHOW) +
                 (gtk_spin_button_get_value(self->votes) > 0) +
                 (gtk_spin_button_get_value(self->percentile) > 0);
  g_autofree char *label =
      in_use ? g_strdup_printf(_("Filters (%u)"), in_use) : g_strdup(_("Filters"));
  g_autofree char *help = tf_explain_rule(self->candidates, get_rule(self));

  gtk_menu_button_set_label(self->filters, label);
  tf_accessible_set_name(self->filters, label);
  gtk_label_set_text(self->rule_help, help);
  gtk_widget_set_sensitive(self->narrowing, !gtk_toggle_button_get_active(self->shortlist));
}

static void
on_changed(TfFilterBar *self)
{
  if (self->is_updating || !self->candidates)
    return;
  update_labels(self);
  g_signal_emit(self, changed_signal, 0);
}

static void
require_majority(TfFilterBar *self)
{
  gtk_spin_button_set_value(self->votes, tf_candidates_get_majority(self->candidates));
}

static void
clear_filters(TfFilterBar *self)
{
  gtk_check_button_set_active(self->unannotated, FALSE);
  gtk_check_button_set_active(self->new_columns, FALSE);
  gtk_check_button_set_active(self->little_studied, FALSE);
  gtk_drop_down_set_selected(self->filtered_out, TF_FLAGGED_SHOW);
  gtk_drop_down_set_selected(self->negated, TF_FLAGGED_SHOW);
  gtk_spin_button_set_value(self->votes, 0);
  gtk_spin_button_set_value(self->percentile, 0);
}

static void
clear_search(TfFilterBar *self)
{
  gtk_editable_set_text(self->search, "");
}

static void
tf_filter_bar_dispose(GObject *object)
{
  g_clear_pointer(&TF_FILTER_BAR(object)->candidates, tf_candidates_unref);
  G_OBJECT_CLASS(tf_filter_bar_parent_class)->dispose(object);
}

static void
tf_filter_bar_class_init(TfFilterBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_filter_bar_dispose;
  changed_signal = g_signal_new("changed", TF_TYPE_FILTER_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/filter-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, search);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, narrowing);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, show_new);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, show_known);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, filters);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, unannotated);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, new_columns);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, show_all);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, show_implied);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, little_studied);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, collapse);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, filtered_out);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, negated);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, votes);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, votes_help);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, rule);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, rule_names);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, rule_help);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, percentile);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, percentile_help);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, shortlist);
  gtk_widget_class_bind_template_child(widget_class, TfFilterBar, shortlist_content);
  gtk_widget_class_bind_template_callback(widget_class, on_changed);
  gtk_widget_class_bind_template_callback(widget_class, require_majority);
  gtk_widget_class_bind_template_callback(widget_class, clear_filters);
  gtk_widget_class_bind_template_callback(widget_class, clear_search);
}

static void
fill_flagged(GtkDropDown *drop_down, const char *name)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

  for (const TfChoice *choice = tf_flagged_choices; choice->key; choice++)
    gtk_string_list_append(titles, _(choice->title));
  gtk_drop_down_set_model(drop_down, G_LIST_MODEL(titles));
  tf_accessible_set_name(drop_down, name);
}

static void
tf_filter_bar_init(TfFilterBar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  fill_flagged(self->filtered_out, _("In the file, left out by a filter"));
  fill_flagged(self->negated, _("Marked NOT"));
  tf_accessible_set_name(self->votes, _("Fewest votes"));
  tf_accessible_set_name(self->rule, _("Voting rule"));
  tf_accessible_set_name(self->percentile, _("Lowest percentile"));
}

static void
explain(GtkLabel *label, const TfResults *results, TfCandidateColumn column)
{
  g_autofree char *help = tf_explain_candidate_column(results, column);

  gtk_label_set_text(label, help);
}

static gboolean
has_pairs(const TfSparse *pairs)
{
  return pairs && tf_sparse_count(pairs) > 0;
}

/* Shows or hides a control together with its label or help. */
static void
offer(gpointer control, gboolean is_offered)
{
  gtk_widget_set_visible(gtk_widget_get_parent(control), is_offered);
}

static void
offer_flagged(GtkDropDown *drop_down, const TfSparse *pairs)
{
  offer(drop_down, has_pairs(pairs));
  if (!has_pairs(pairs))
    gtk_drop_down_set_selected(drop_down, TF_FLAGGED_SHOW);
}

static void
offer_check(GtkCheckButton *check, gboolean is_offered)
{
  gtk_widget_set_visible(GTK_WIDGET(check), is_offered);
  if (!is_offered)
    gtk_check_button_set_active(check, FALSE);
}

/* A control shares a box with its label, and that box one with the help. */
static void
offer_with_help(gpointer control, gboolean is_offered)
{
  offer(gtk_widget_get_parent(control), is_offered);
}

/* The popover's box ends with the button that resets its other children. */
static gboolean
has_filters(TfFilterBar *self)
{
  GtkWidget *box = gtk_widget_get_parent(GTK_WIDGET(self->unannotated));

  for (GtkWidget *child = gtk_widget_get_first_child(box); child != gtk_widget_get_last_child(box);
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_visible(child))
      return TRUE;
  return FALSE;
}

/* A control that is hidden is also reset, or it would empty the table for no visible reason. */
static void
offer_what_applies(TfFilterBar *self, const TfResults *results)
{
  static const TfTargetContext none;
  const TfTargetContext *context = self->candidates->context ?: &none;
  gboolean has_votes = tf_candidate_column_applies(results, TF_COLUMN_VOTES);
  gboolean has_percentiles = tf_candidate_column_applies(results, TF_COLUMN_PERCENTILE);

  gtk_widget_set_visible(GTK_WIDGET(self->show_implied), has_pairs(context->annotations.implied));
  if (!has_pairs(context->annotations.implied) && gtk_toggle_button_get_active(self->show_implied))
    gtk_toggle_button_set_active(self->show_new, TRUE);
  offer(self->little_studied, context->is_little_studied != NULL);
  if (!context->is_little_studied)
    gtk_check_button_set_active(self->little_studied, FALSE);
  offer(self->collapse, tf_collapse_is_possible(self->candidates));
  offer_flagged(self->filtered_out, context->annotations.filtered_out);
  offer_flagged(self->negated, context->annotations.negated);
  offer_check(self->unannotated, self->candidates->question == TF_QUESTION_ASSOCIATIONS ||
                                     (!tf_candidates_are_one_list(self->candidates) &&
                                      tf_candidates_have_new_objects(self->candidates, TF_ROWS)));
  offer_check(self->new_columns, tf_candidates_have_new_objects(self->candidates, TF_COLUMNS));
  offer_with_help(self->votes, has_votes);
  offer_with_help(self->rule, has_votes);
  gtk_spin_button_set_range(self->votes, 0, has_votes ? self->candidates->n_members : 0);
  offer_with_help(self->percentile, has_percentiles);
  if (!has_percentiles)
    gtk_spin_button_set_value(self->percentile, 0);
  gtk_widget_set_visible(GTK_WIDGET(self->filters), has_filters(self));
}

static void
word_button(GtkToggleButton *button, const char *label, const char *tooltip)
{
  gtk_button_set_label(GTK_BUTTON(button), label);
  gtk_widget_set_tooltip_text(GTK_WIDGET(button), tooltip);
}

static void
word_kinds(TfFilterBar *self)
{
  if (tf_candidates_are_measurements(self->candidates)) {
    word_button(self->show_new, C_("of a cell", "Missing"),
                _("Cells that have no value in your data"));
    word_button(self->show_known, C_("of a cell", "Measured"),
                _("Cells that have a value in your data"));
    word_button(self->show_all, _("All"), _("Missing and measured cells together"));
  } else if (self->candidates->question == TF_QUESTION_LIST) {
    word_button(self->show_new, _("New"), _("Those that are not on the list yet"));
    word_button(self->show_known, _("Listed"), _("Those that are on the list"));
    word_button(self->show_all, _("All"), _("New and listed ones together"));
  } else {
    word_button(self->show_new, _("New"), _("Pairs that your data does not have yet"));
    word_button(self->show_known, _("Known"), _("Pairs that your data already has"));
    word_button(self->show_all, _("All"), _("Every kind of pair together"));
  }
}

/* Returns the label of the filter for the objects on `side` that have no known pair. */
static char *
name_new_objects(const TfCandidates *candidates, guint side)
{
  g_auto(TfNouns) nouns = tf_nouns_make_from(candidates, side);

  if (candidates->question == TF_QUESTION_INTERACTIONS)
    return g_strdup_printf(_("Only pairs where one %s has no known partner"), nouns.row);
  if (candidates->question == TF_QUESTION_LIST && side == TF_ROWS)
    return g_strdup_printf(_("Only %s that are on no list"), nouns.rows);
  if (!tf_candidates_are_measurements(candidates))
    return g_strdup_printf(_("Only %s with no known %s"), nouns.rows, nouns.column);
  if (tf_candidates_have_one_type(candidates) && !candidates->is_symmetric)
    return g_strdup(side == TF_ROWS ? _("Only rows with no measurement")
                                    : _("Only columns with no measurement"));
  return g_strdup_printf(_("Only %s with no measurement"), nouns.rows);
}

void
tf_filter_bar_set_results(TfFilterBar *self, const TfResults *results)
{
  TfCandidates *candidates = results->candidates;
  g_auto(TfNouns) nouns = tf_nouns_make(candidates);
  g_autofree char *search =
      tf_candidates_are_one_list(candidates) || tf_candidates_have_one_type(candidates)
          ? g_strdup_printf(_("Search %s"), nouns.rows)
          : g_strdup_printf(_("Search %s and %s"), nouns.rows, nouns.columns);
  g_autofree char *unannotated = name_new_objects(candidates, TF_ROWS);
  g_autofree char *new_columns = name_new_objects(candidates, TF_COLUMNS);
  g_autofree char *little_studied = g_strdup_printf(_("Only little-studied %s"), nouns.rows);
  g_autofree char *by_row = g_strdup_printf(_("By %s"), nouns.row);
  g_autofree char *by_column = g_strdup_printf(_("By %s"), nouns.column);
  TfRule rule = self->candidates ? get_rule(self) : TF_RULE_ROW;

  tf_candidates_ref(candidates);
  g_clear_pointer(&self->candidates, tf_candidates_unref);
  self->candidates = candidates;

  self->is_updating = TRUE;
  g_object_set(self->search, "placeholder-text", search, NULL);
  gtk_check_button_set_label(self->unannotated, unannotated);
  gtk_check_button_set_label(self->little_studied, little_studied);
  gtk_check_button_set_label(self->new_columns, new_columns);
  word_kinds(self);
  offer_what_applies(self, results);
  gtk_string_list_splice(self->rule_names, 0,
                         g_list_model_get_n_items(G_LIST_MODEL(self->rule_names)),
                         (const char *[]){by_row, by_column, _("By both"), NULL});
  gtk_drop_down_set_selected(self->rule, rule);
  self->is_updating = FALSE;

  explain(self->votes_help, results, TF_COLUMN_VOTES);
  explain(self->percentile_help, results, TF_COLUMN_PERCENTILE);
  update_labels(self);
}

void
tf_filter_bar_set_star_count(TfFilterBar *self, guint count)
{
  g_autofree char *label =
      count ? g_strdup_printf(_("Shortlist (%u)"), count) : g_strdup(_("Shortlist"));

  adw_button_content_set_label(self->shortlist_content, label);
}

void
tf_filter_bar_leave_shortlist(TfFilterBar *self)
{
  gtk_toggle_button_set_active(self->shortlist, FALSE);
}

void
tf_filter_bar_reset(TfFilterBar *self)
{
  clear_search(self);
  clear_filters(self);
  gtk_toggle_button_set_active(self->show_new, TRUE);
  tf_filter_bar_leave_shortlist(self);
}

void
tf_filter_bar_apply(TfFilterBar *self, TfCandidateFilter *filter)
{
  filter->search = gtk_editable_get_text(self->search);
  filter->rule = get_rule(self);
  filter->only_starred = gtk_toggle_button_get_active(self->shortlist);
  filter->show = TF_SHOW_ALL;
  if (filter->only_starred) {
    filter->row = filter->column = TF_NONE;
    return;
  }
  if (gtk_toggle_button_get_active(self->show_new))
    filter->show = TF_SHOW_NEW;
  else if (gtk_toggle_button_get_active(self->show_known))
    filter->show = TF_SHOW_KNOWN;
  else if (gtk_toggle_button_get_active(self->show_implied))
    filter->show = TF_SHOW_IMPLIED;
  filter->min_votes = gtk_spin_button_get_value_as_int(self->votes);
  filter->min_percentile = gtk_spin_button_get_value(self->percentile);
  filter->only_unannotated = gtk_check_button_get_active(self->unannotated);
  filter->only_new_columns = gtk_check_button_get_active(self->new_columns);
  filter->only_little_studied = gtk_check_button_get_active(self->little_studied);
  filter->filtered_out = gtk_drop_down_get_selected(self->filtered_out);
  filter->negated = gtk_drop_down_get_selected(self->negated);
  filter->collapse = gtk_check_button_get_active(self->collapse);
}

void
tf_filter_bar_focus_search(TfFilterBar *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
}
