#include "app/candidates/candidate-table.h"

#include "app/candidates/candidate-cells.h"
#include "app/candidates/shortlist.h"
#include "app/candidates/table-menu.h"
#include "app/core/job.h"
#include "app/widgets/column-sort.h"
#include "app/widgets/index-list.h"
#include "app/widgets/tab-stop.h"
#include "app/widgets/text-cell.h"
#include "platform/keys.h"
#include "predict/column-text.h"

#define WIDE_WIDTH 1000 /* pixels from which the second ID has a column too */
#define ROOMY_WIDTH 700 /* pixels from which the names of a single list have room to spare */
#define LIST_ID_ROOM 3  /* characters that the IDs of a single list get beyond the usual */

static const TfCandidateColumn column_order[TF_N_CANDIDATE_COLUMNS] = {
    TF_COLUMN_STAR,       TF_COLUMN_RANK,         TF_COLUMN_ROW_ID,    TF_COLUMN_ROW_LABEL,
    TF_COLUMN_PARTNER_ID, TF_COLUMN_COLUMN_LABEL, TF_COLUMN_COLUMN_ID, TF_COLUMN_SCORE,
    TF_COLUMN_MARGIN,     TF_COLUMN_MEASURED,     TF_COLUMN_HIT_RATE,  TF_COLUMN_VOTES,
    TF_COLUMN_PERCENTILE, TF_COLUMN_STATUS,
};

struct _TfCandidateTable {
  AdwBin parent_instance;

  GtkScrolledWindow *scroller;
  GtkColumnView *columns_view;
  GtkPopover *menu;

  TfWorkspace *workspace;
  TfIndexList *list;
  GtkSelectionModel *selection;
  GtkColumnViewColumn *columns[TF_N_CANDIDATE_COLUMNS];
  TfCandidateView *view;
  guint id_lengths[TF_N_CANDIDATE_COLUMNS];
  TfCandidateColumn sort;
  gboolean ascending;
  guint arranging; /* idle source */
};

G_DEFINE_FINAL_TYPE(TfCandidateTable, tf_candidate_table, ADW_TYPE_BIN)

static guint sort_changed_signal;
static guint selection_changed_signal;

static TfCandidateView *
pick(TfCandidateTable *self, const guint *positions, gsize count)
{
  TfStudy *study = tf_document_get_study(tf_workspace_get_document(self->workspace));

  return tf_candidate_view_pick(self->view, study, positions, count);
}

static void
on_star_clicked(GtkWidget *button, TfCandidateTable *self)
{
  guint position = tf_index_list_locate(self->list, button);

  if (self->view && position < self->view->count) {
    g_autoptr(TfCandidateView) pair = pick(self, &position, 1);

    tf_shortlist_toggle(self->workspace, pair);
  }
}

static GtkWidget *
create_cell(gpointer self, guint column)
{
  GtkWidget *cell = tf_candidate_cell_new(column);

  if (column == TF_COLUMN_STAR)
    g_signal_connect(cell, "clicked", G_CALLBACK(on_star_clicked), self);
  return cell;
}

static void
fill_cell(gpointer owner, guint column, GtkWidget *cell, guint position)
{
  TfCandidateTable *self = owner;
  const TfCandidate *item = tf_candidate_view_get(self->view, position);

  if (column == TF_COLUMN_STAR)
    tf_candidate_cell_fill_star(cell, tf_shortlist_find(self->workspace, self->view, item) != NULL);
  else
    tf_candidate_cell_fill_text(cell, column, self->view, item, self->id_lengths[column]);
}

static void
refill(TfCandidateTable *self)
{
  guint count = self->view ? self->view->count : 0;

  /* A visible table that has rows gets all the new ones at once, since the selection may be about
   * to follow its pair to any row. */
  if (g_list_model_get_n_items(G_LIST_MODEL(self->list)) == 0 ||
      !gtk_widget_get_mapped(GTK_WIDGET(self)))
    tf_index_list_show_gradually(self->list, count);
  else
    tf_index_list_show(self->list, count);
}

static void
on_sorted(gpointer owner, guint column, gboolean is_descending)
{
  TfCandidateTable *self = owner;

  self->sort = column_order[column];
  self->ascending = !is_descending;
  g_signal_emit(self, sort_changed_signal, 0);
}

static void
choose_sort(TfCandidateTable *self, TfCandidateColumn column)
{
  for (guint i = 0; i < TF_N_CANDIDATE_COLUMNS; i++)
    if (column_order[i] == column)
      tf_column_sort_choose(self->columns_view, i);
}

/* Known and implied pairs have no hit rate, and need the room to name what implies them. */
static gboolean
names_implying(const TfCandidateView *view)
{
  return view->filter.show != TF_SHOW_NEW && tf_collapse_is_possible(view->candidates);
}

/* A short list never gets hit rates, and its evidence says why. */
static gboolean
is_list_without_rates(const TfCandidateView *view)
{
  const TfCalibration *calibration = &view->results->calibration;

  return view->candidates->question == TF_QUESTION_LIST && calibration->annotated.count == 0 &&
         calibration->unannotated.count == 0;
}

/* Returns whether a column that applies to the results is worth its room in `view`. */
static gboolean
is_needed(const TfCandidateView *view, TfCandidateColumn column, gboolean is_wide)
{
  TfShow show = view->filter.show;

  switch (column) {
  case TF_COLUMN_ROW_LABEL:
    return is_wide || view->filter.row == TF_NONE ||
           (tf_candidates_have_one_type(view->candidates) && !view->candidates->is_symmetric);
  case TF_COLUMN_COLUMN_ID:
    return is_wide;
  case TF_COLUMN_HIT_RATE:
    return !is_list_without_rates(view) && (!names_implying(view) || show == TF_SHOW_ALL);
  case TF_COLUMN_VOTES:
    return show != TF_SHOW_IMPLIED;
  case TF_COLUMN_RANK:
  case TF_COLUMN_MARGIN:
    return show == TF_SHOW_NEW || show == TF_SHOW_ALL;
  case TF_COLUMN_MEASURED:
    return show != TF_SHOW_NEW;
  case TF_COLUMN_STATUS:
    return !tf_candidates_are_measurements(view->candidates);
  default:
    return TRUE;
  }
}

static gboolean
arrange_columns(gpointer data)
{
  TfCandidateTable *self = data;
  const TfCandidateView *view = self->view;

  g_clear_handle_id(&self->arranging, g_source_remove);
  if (!view)
    return G_SOURCE_REMOVE;

  gboolean is_wide = gtk_widget_get_width(GTK_WIDGET(self)) >= WIDE_WIDTH;
  gboolean is_one_list = tf_candidates_are_one_list(view->candidates);
  gboolean is_roomy_list = is_one_list && gtk_widget_get_width(GTK_WIDGET(self)) >= ROOMY_WIDTH;
  gboolean has_names =
      view->candidates->row_type.labels || (view->candidates->column_type.labels && !is_one_list);
  for (TfCandidateColumn column = 0; column < TF_N_CANDIDATE_COLUMNS; column++) {
    gboolean is_name = column == TF_COLUMN_ROW_LABEL || column == TF_COLUMN_COLUMN_LABEL ||
                       (column == TF_COLUMN_STATUS && (names_implying(view) || is_roomy_list));

    gtk_column_view_column_set_visible(self->columns[column],
                                       tf_candidate_column_applies(view->results, column) &&
                                           is_needed(view, column, is_wide));
    /* Columns of names get the spare width, of which a single list can have so much that its status
     * takes a part. Without any, all columns but the first two share it, so that no wide gap
     * separates the IDs from their numbers. */
    gtk_column_view_column_set_expand(
        self->columns[column],
        has_names ? is_name : column != TF_COLUMN_STAR && column != TF_COLUMN_RANK);
  }
  return G_SOURCE_REMOVE;
}

/* Columns cannot come or go while the table is being laid out. */
static void
on_resized(TfCandidateTable *self)
{
  if (!self->arranging)
    self->arranging = g_idle_add(arrange_columns, self);
}

static void
set_results(TfCandidateTable *self, const TfResults *results)
{
  const TfCandidates *candidates = results->candidates;
  /* A title has no API for a tooltip yet. The titles are the children of the first child. */
  GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(self->columns_view));
  GtkWidget *heading = gtk_widget_get_first_child(header);
  g_autoptr(GMenuModel) menu = tf_table_menu_new(results);

  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), menu);
  self->id_lengths[TF_COLUMN_ROW_ID] = tf_text_cell_measure_ids(candidates->row_type.ids) +
                                       (tf_candidates_are_one_list(candidates) ? LIST_ID_ROOM : 0);
  self->id_lengths[TF_COLUMN_COLUMN_ID] = tf_text_cell_measure_ids(candidates->column_type.ids);
  self->id_lengths[TF_COLUMN_PARTNER_ID] = self->id_lengths[TF_COLUMN_COLUMN_ID];
  for (guint i = 0; i < TF_N_CANDIDATE_COLUMNS && heading; i++) {
    g_autofree char *title = tf_candidate_column_get_title(candidates, column_order[i]);
    g_autofree char *help = tf_explain_candidate_column(results, column_order[i]);

    gtk_column_view_column_set_title(self->columns[column_order[i]], title);
    gtk_widget_set_tooltip_text(heading, help);
    heading = gtk_widget_get_next_sibling(heading);
  }
}

static void
show_menu_at(TfCandidateTable *self, double x, double y)
{
  gtk_popover_set_pointing_to(self->menu, &(GdkRectangle){(int)x, (int)y, 1, 1});
  gtk_popover_popup(self->menu);
}

static void
on_secondary_click(GtkGesture *gesture, int presses, double x, double y, TfCandidateTable *self)
{
  GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
  guint position = tf_index_list_locate(self->list, picked);

  if (position == GTK_INVALID_LIST_POSITION)
    return;
  if (!gtk_selection_model_is_selected(self->selection, position))
    tf_candidate_table_select(self, position);
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  show_menu_at(self, x, y);
}

static void
show_menu(GtkWidget *widget, const char *action, GVariant *parameter)
{
  GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
  graphene_rect_t row;

  if (focus && gtk_widget_compute_bounds(focus, widget, &row))
    show_menu_at(TF_CANDIDATE_TABLE(widget), row.origin.x + row.size.width / 4,
                 row.origin.y + row.size.height);
}

/* This action sorts from the keyboard, since the column titles cannot be focused. */
static void
sort_by(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfCandidateTable *self = TF_CANDIDATE_TABLE(widget);

  choose_sort(self, g_variant_get_uint32(parameter));
  tf_candidate_table_focus(self); /* GTK 4.8 leaves the focus in the closed submenu */
}

static void
on_selection_changed(TfCandidateTable *self)
{
  g_signal_emit(self, selection_changed_signal, 0);
}

static void
tf_candidate_table_dispose(GObject *object)
{
  TfCandidateTable *self = TF_CANDIDATE_TABLE(object);

  if (self->list) {
    g_signal_handlers_disconnect_by_data(self->selection, self);
    tf_candidate_table_set_view(self, NULL);
    gtk_widget_unparent(GTK_WIDGET(self->menu));
  }
  g_clear_handle_id(&self->arranging, g_source_remove);
  g_clear_object(&self->list);
  g_clear_object(&self->selection);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_candidate_table_parent_class)->dispose(object);
}

static void
tf_candidate_table_class_init(TfCandidateTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_candidate_table_dispose;
  sort_changed_signal = g_signal_new("sort-changed", TF_TYPE_CANDIDATE_TABLE, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
  selection_changed_signal = g_signal_new("selection-changed", TF_TYPE_CANDIDATE_TABLE,
                                          G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure(TF_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/candidate-table.ui");
  gtk_widget_class_bind_template_child(widget_class, TfCandidateTable, scroller);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateTable, columns_view);
  gtk_widget_class_bind_template_child(widget_class, TfCandidateTable, menu);
  gtk_widget_class_bind_template_callback(widget_class, on_secondary_click);
  gtk_widget_class_install_action(widget_class, "table.menu", NULL, show_menu);
  gtk_widget_class_install_action(widget_class, "table.sort", "u", sort_by);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Menu, 0, "table.menu", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "table.menu",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, TF_PRIMARY_MASK, "predictions.copy",
                                      NULL);
}

static void
add_column(TfCandidateTable *self, TfCandidateColumn column)
{
  g_autoptr(GtkColumnViewColumn) widget =
      gtk_column_view_column_new(NULL, tf_index_list_new_factory(self->list, column));

  self->columns[column] = widget;
  gtk_column_view_column_set_resizable(widget, tf_candidate_column_is_text(column));
  tf_column_sort_set_numeric(widget,
                             !tf_candidate_column_is_text(column) && column != TF_COLUMN_RANK);
  gtk_column_view_append_column(self->columns_view, widget);
}

static void
tf_candidate_table_init(TfCandidateTable *self)
{
  static const TfCellKind cells = {create_cell, fill_cell};

  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_parent(GTK_WIDGET(self->menu), GTK_WIDGET(self));
  self->list = tf_index_list_new(&cells, self, self->columns_view);
  self->selection =
      GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(g_object_ref(self->list))));
  for (guint i = 0; i < TF_N_CANDIDATE_COLUMNS; i++)
    add_column(self, column_order[i]);
  tf_column_sort_watch(self->columns_view, on_sorted, self);
  gtk_column_view_set_model(self->columns_view, self->selection);
  gtk_column_view_sort_by_column(self->columns_view, self->columns[TF_COLUMN_SCORE],
                                 GTK_SORT_DESCENDING);

  g_signal_connect_object(gtk_scrolled_window_get_hadjustment(self->scroller), "notify::page-size",
                          G_CALLBACK(on_resized), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->selection, "selection-changed", G_CALLBACK(on_selection_changed),
                           self);
}

void
tf_candidate_table_set_workspace(TfCandidateTable *self, TfWorkspace *workspace)
{
  g_set_object(&self->workspace, workspace);
  g_signal_connect_object(tf_workspace_get_document(workspace), "changed", G_CALLBACK(refill), self,
                          G_CONNECT_SWAPPED);
}

void
tf_candidate_table_set_view(TfCandidateTable *self, TfCandidateView *view)
{
  TfCandidateView *earlier = self->view;

  self->view = view ? tf_candidate_view_ref(view) : NULL;
  if (view && (!earlier || earlier->results != view->results))
    set_results(self, view->results);
  refill(self); /* must come first, as a column that appears fills its cells at once */
  arrange_columns(self);
  tf_job_free_in_background(earlier, (GDestroyNotify)tf_candidate_view_unref);
  /* A run that answers another question may lack the column that the table was sorted by. */
  if (view && !tf_candidate_column_applies(view->results, self->sort))
    choose_sort(self, TF_COLUMN_SCORE);
}

void
tf_candidate_table_scroll_to_top(TfCandidateTable *self)
{
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

gboolean
tf_candidate_table_focus(TfCandidateTable *self)
{
  return gtk_widget_grab_focus(adw_bin_get_child(ADW_BIN(self)));
}

void
tf_candidate_table_unselect(TfCandidateTable *self)
{
  gtk_selection_model_unselect_all(self->selection);
}

void
tf_candidate_table_select(TfCandidateTable *self, guint position)
{
  if (!self->view || position >= self->view->count)
    return;
  gtk_selection_model_select_item(self->selection, position, TRUE);
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->columns_view)))
    tf_candidate_table_focus(self);
}

void
tf_candidate_table_apply(TfCandidateTable *self, TfCandidateFilter *filter)
{
  filter->sort = self->sort;
  filter->ascending = self->ascending;
}

guint
tf_candidate_table_count_selected(TfCandidateTable *self)
{
  g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);

  return gtk_bitset_get_size(selected);
}

guint
tf_candidate_table_get_selected(TfCandidateTable *self)
{
  g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);

  return gtk_bitset_is_empty(selected) ? TF_NONE : gtk_bitset_get_minimum(selected);
}

TfCandidateView *
tf_candidate_table_pick_selected(TfCandidateTable *self)
{
  g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);
  g_autofree guint *positions = g_new(guint, gtk_bitset_get_size(selected) + 1);
  GtkBitsetIter iterator;
  gsize count = 0;

  for (gboolean has_more = gtk_bitset_iter_init_first(&iterator, selected, positions); has_more;)
    has_more = gtk_bitset_iter_next(&iterator, &positions[++count]);
  return pick(self, positions, count);
}
