#include "config.h"

#include "app/candidates/object-list.h"

#include "app/core/job.h"
#include "app/widgets/accessible.h"
#include "app/widgets/index-list.h"
#include "app/widgets/tab-stop.h"
#include "app/widgets/text-cell.h"
#include "base/inflect.h"
#include "base/text.h"
#include "predict/candidate-text.h"
#include "predict/id-urls.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>

/* These are the objects that match a search. In the list they follow the entry that chooses all. */
typedef struct {
  TfCandidates *candidates;
  TfSynonyms *synonyms; /* or NULL */
  gboolean of_rows;
  char *search;
  gboolean by_id;
  guint count;
  guint *objects;
  guint *known; /* per object of the type, the number of its known pairs */
} Matches;

struct _TfObjectList {
  AdwBin parent_instance;

  GtkToggleButton *columns_button;
  GtkToggleButton *rows_button;
  GtkEditable *search;
  GtkListView *list_view;
  GtkWidget *no_match;

  TfIndexList *list;
  GtkSingleSelection *selection;
  TfCandidates *candidates;
  Matches *matches;
  TfSynonyms *synonyms[TF_N_SIDES]; /* a stored run has them only once its model is open */
  TfJob *job;
  gboolean of_rows;
  guint chosen; /* or TF_NONE */
  gboolean is_updating;
  gboolean wants_first; /* Enter was pressed before the matches were there */
};

G_DEFINE_FINAL_TYPE(TfObjectList, tf_object_list, ADW_TYPE_BIN)

static guint changed_signal;

static const TfProblemType *
get_side(const TfCandidates *candidates, gboolean of_rows)
{
  return of_rows ? &candidates->row_type : &candidates->column_type;
}

static void
clear_matches(gpointer data)
{
  Matches *matches = data;

  tf_candidates_unref(matches->candidates);
  g_clear_pointer(&matches->synonyms, tf_synonyms_unref);
  g_free(matches->search);
  g_free(matches->objects);
  g_free(matches->known);
}

static void
release_matches(gpointer matches)
{
  g_atomic_rc_box_release_full(matches, clear_matches);
}

static gpointer
find_matches(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Matches *matches = input;
  const TfCandidates *candidates = matches->candidates;
  const TfProblemType *type = get_side(candidates, matches->of_rows);
  g_auto(GStrv) words = tf_names_split_search(matches->search);
  g_autofree guint32 *masks = tf_names_match(
      &(TfProblemType){.ids = type->ids, .labels = type->labels, .synonyms = matches->synonyms},
      words);
  guint32 all_words = tf_names_get_full_mask(words);

  matches->by_id = tf_ids_are_symbols(type->ids);
  matches->objects = tf_names_sort(type, !matches->by_id);
  for (guint i = 0; i < tf_ids_count(type->ids); i++)
    if (masks[matches->objects[i]] == all_words)
      matches->objects[matches->count++] = matches->objects[i];

  matches->known = g_new0(guint, tf_ids_count(type->ids) + 1);
  for (gsize i = 0; i < candidates->count; i++) {
    const TfCandidate *item = &candidates->items[i];

    matches->known[matches->of_rows ? item->row : item->column] += item->is_known;
    if (tf_candidates_have_one_type(candidates))
      matches->known[matches->of_rows ? item->column : item->row] += item->is_known;
  }
  return g_atomic_rc_box_acquire(matches);
}

static guint
find_chosen(TfObjectList *self)
{
  if (self->chosen == TF_NONE)
    return 0;
  for (guint i = 0; i < self->matches->count; i++)
    if (self->matches->objects[i] == self->chosen)
      return i + 1;
  return GTK_INVALID_LIST_POSITION;
}

static void
choose_first(TfObjectList *self)
{
  self->wants_first = self->job != NULL;
  if (!self->job && self->matches && self->matches->count > 0)
    gtk_single_selection_set_selected(self->selection, 1);
}

static void
show_matches(gpointer owner, gpointer result, const GError *error)
{
  TfObjectList *self = owner;

  g_clear_object(&self->job);
  if (!result)
    return;
  tf_job_free_in_background(self->matches, release_matches);
  self->matches = g_atomic_rc_box_acquire(result);

  guint position = find_chosen(self);
  self->is_updating = TRUE;
  if (position == 0)
    tf_index_list_show_gradually(self->list, self->matches->count + 1);
  else
    tf_index_list_show(self->list, self->matches->count + 1);
  gtk_single_selection_set_selected(self->selection, position);
  self->is_updating = FALSE;
  gtk_widget_activate_action(GTK_WIDGET(self->list_view), "list.scroll-to-item", "u",
                             position == GTK_INVALID_LIST_POSITION ? 0 : position);
  gtk_widget_set_visible(self->no_match, self->matches->count == 0);
  if (self->wants_first)
    choose_first(self);
}

static void
update(TfObjectList *self)
{
  static const TfJobKind kind = {find_matches, release_matches, release_matches, show_matches};

  if (!self->candidates || self->is_updating)
    return;

  g_autofree char *plural = tf_inflect(get_side(self->candidates, self->of_rows)->name, TF_MANY);
  g_autofree char *prompt = g_strdup_printf(_("Find %s"), plural);
  g_object_set(self->search, "placeholder-text", prompt, NULL);
  tf_accessible_set_name(self->search, prompt);
  tf_accessible_set_name(self->list_view, plural);

  Matches *matches = g_atomic_rc_box_new0(Matches);
  TfSynonyms *synonyms = self->synonyms[self->of_rows ? TF_ROWS : TF_COLUMNS];
  matches->candidates = tf_candidates_ref(self->candidates);
  matches->synonyms = synonyms ? tf_synonyms_ref(synonyms) : NULL;
  matches->of_rows = self->of_rows;
  matches->search = g_strdup(gtk_editable_get_text(self->search));
  tf_job_abandon(&self->job);
  self->job = tf_job_start(&kind, matches, self);
}

static GtkWidget *
create_entry(gpointer owner, guint part)
{
  return tf_text_cell_new_with_detail();
}

static char *
count_known(const TfCandidates *candidates, gboolean of_rows, guint count)
{
  TfText number = tf_text_count(count);

  if (tf_candidates_are_measurements(candidates))
    return g_strdup_printf(ngettext("%s measured", "%s measured", count), number.text);
  if (candidates->question != TF_QUESTION_LIST)
    return g_strdup_printf(ngettext("%s known", "%s known", count), number.text);
  return g_strdup_printf(of_rows ? ngettext("on %s list", "on %s lists", count)
                                 : ngettext("%s listed", "%s listed", count),
                         number.text);
}

static void
fill_entry(gpointer owner, guint part, GtkWidget *box, guint position)
{
  const Matches *matches = TF_OBJECT_LIST(owner)->matches;
  const TfProblemType *type = get_side(matches->candidates, matches->of_rows);
  g_autofree char *title = NULL;
  g_autofree char *detail = NULL;

  if (position == 0) {
    g_autofree char *plural = tf_inflect(type->name, TF_MANY);

    title = g_strdup_printf(_("All %s"), plural);
    detail = g_strdup(tf_text_count(tf_ids_count(type->ids)).text);
  } else {
    guint object = matches->objects[position - 1];
    const char *id = tf_ids_get(type->ids, object);
    const char *label = tf_get_distinct_label(type, object);
    gboolean leads_with_id = matches->by_id || !label;
    g_autofree char *known =
        count_known(matches->candidates, matches->of_rows, matches->known[object]);

    title = g_strdup(leads_with_id ? id : label);
    detail = g_strjoin(" · ", known, leads_with_id ? label : id, NULL);
  }
  tf_text_cell_fill_with_detail(box, title, detail);
}

static void
set_chosen(TfObjectList *self, guint object)
{
  self->chosen = object;
  g_signal_emit(self, changed_signal, 0);
}

static void
on_selected(TfObjectList *self)
{
  const Matches *matches = self->matches;
  guint position = gtk_single_selection_get_selected(self->selection);

  if (self->is_updating || matches->candidates != self->candidates ||
      matches->of_rows != self->of_rows)
    return;
  set_chosen(self,
             position > 0 && position <= matches->count ? matches->objects[position - 1] : TF_NONE);
}

static void
on_side_toggled(TfObjectList *self)
{
  if (!self->is_updating)
    tf_object_list_choose(self, gtk_toggle_button_get_active(self->rows_button), TF_NONE);
}

static void
tf_object_list_dispose(GObject *object)
{
  TfObjectList *self = TF_OBJECT_LIST(object);

  self->is_updating = TRUE;
  tf_job_abandon(&self->job);
  if (self->list)
    tf_index_list_show(self->list, 0);
  g_clear_object(&self->list);
  g_clear_object(&self->selection);
  g_clear_pointer(&self->matches, release_matches);
  g_clear_pointer(&self->candidates, tf_candidates_unref);
  for (guint side = 0; side < TF_N_SIDES; side++)
    g_clear_pointer(&self->synonyms[side], tf_synonyms_unref);
  G_OBJECT_CLASS(tf_object_list_parent_class)->dispose(object);
}

static void
tf_object_list_class_init(TfObjectListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_object_list_dispose;
  changed_signal = g_signal_new("changed", TF_TYPE_OBJECT_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  g_type_ensure(TF_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/object-list.ui");
  gtk_widget_class_bind_template_child(widget_class, TfObjectList, columns_button);
  gtk_widget_class_bind_template_child(widget_class, TfObjectList, rows_button);
  gtk_widget_class_bind_template_child(widget_class, TfObjectList, search);
  gtk_widget_class_bind_template_child(widget_class, TfObjectList, list_view);
  gtk_widget_class_bind_template_child(widget_class, TfObjectList, no_match);
  gtk_widget_class_bind_template_callback(widget_class, on_side_toggled);
  gtk_widget_class_bind_template_callback(widget_class, choose_first);
  gtk_widget_class_bind_template_callback(widget_class, update);
}

static void
tf_object_list_init(TfObjectList *self)
{
  static const TfCellKind entries = {create_entry, fill_entry};

  gtk_widget_init_template(GTK_WIDGET(self));
  self->chosen = TF_NONE;
  self->list = tf_index_list_new(&entries, self, self->list_view);
  self->selection = g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect",
                                 TRUE, "model", self->list, NULL);

  g_autoptr(GtkListItemFactory) factory = tf_index_list_new_factory(self->list, 0);
  gtk_list_view_set_factory(self->list_view, factory);
  gtk_list_view_set_model(self->list_view, GTK_SELECTION_MODEL(self->selection));
  g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
}

static void
name_button(GtkToggleButton *button, const char *name)
{
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(button), name);
  tf_accessible_set_name(button, name);
}

void
tf_object_list_set_results(TfObjectList *self, const TfResults *results)
{
  TfCandidates *earlier = self->candidates;
  TfCandidates *candidates = results->candidates;

  for (guint side = 0; side < TF_N_SIDES; side++) {
    TfSynonyms *synonyms = tf_get_linked_type(results, candidates, side).synonyms;

    g_clear_pointer(&self->synonyms[side], tf_synonyms_unref);
    self->synonyms[side] = synonyms ? tf_synonyms_ref(synonyms) : NULL;
  }
  if (candidates == earlier)
    return;
  if (self->chosen != TF_NONE)
    self->chosen = tf_ids_find(get_side(candidates, self->of_rows)->ids,
                               tf_ids_get(get_side(earlier, self->of_rows)->ids, self->chosen));
  if (tf_candidates_are_one_list(candidates))
    self->chosen = TF_NONE;
  if (tf_candidates_are_one_list(candidates) != (earlier && tf_candidates_are_one_list(earlier)))
    gtk_widget_set_visible(GTK_WIDGET(self), !tf_candidates_are_one_list(candidates));
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->rows_button)),
                         !tf_candidates_have_one_type(candidates));
  self->candidates = tf_candidates_ref(candidates);
  tf_job_free_in_background(earlier, (GDestroyNotify)tf_candidates_unref);
  name_button(self->rows_button, candidates->row_type.name);
  name_button(self->columns_button, candidates->column_type.name);
  update(self);
}

void
tf_object_list_choose(TfObjectList *self, gboolean is_row, guint object)
{
  gboolean is_another = object != self->chosen || (object != TF_NONE && is_row != self->of_rows);

  self->of_rows = is_row;
  self->is_updating = TRUE;
  gtk_toggle_button_set_active(is_row ? self->rows_button : self->columns_button, TRUE);
  gtk_editable_set_text(self->search, "");
  self->is_updating = FALSE;
  update(self);
  if (is_another)
    set_chosen(self, object);
}

void
tf_object_list_apply(TfObjectList *self, TfCandidateFilter *filter)
{
  gboolean has_one_type = self->candidates && tf_candidates_have_one_type(self->candidates);

  filter->row = self->of_rows || has_one_type ? self->chosen : TF_NONE;
  filter->column = !self->of_rows || has_one_type ? self->chosen : TF_NONE;
}
