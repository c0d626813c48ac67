#include "config.h"

#include "app/pages/explore/modules-view.h"

#include "app/pages/explore/picker.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "app/widgets/export-file.h"
#include "app/widgets/index-list.h"
#include "app/widgets/tab-stop.h"
#include "app/widgets/text-cell.h"
#include "explore/module-search.h"
#include "explore/module-tables.h"
#include "predict/modules/module-text.h"

#include <glib/gi18n.h>

/* A listing is a request for the modules that match a search, and then its answer. */
typedef struct {
  TfRun *run; /* dropped from the answer, which may outlast the run */
  guint type;
  char *search;
  TfModules *modules;
  GArray *matches; /* of guint */
} Listing;

struct _TfModulesView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkDropDown *type;
  GtkEditable *search;
  GtkListView *list_view;
  GtkLabel *help;
  GtkWidget *export;
  GtkStack *states;
  AdwStatusPage *absence;
  GtkLabel *title;
  GtkLabel *description;
  TfResultTableView *enrichments;
  TfResultTableView *objects;

  TfIndexList *list;
  GtkSingleSelection *selection;
  Listing *shown;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(TfModulesView, tf_modules_view, ADW_TYPE_BIN)

static void
clear_listing(gpointer data)
{
  Listing *listing = data;

  g_clear_pointer(&listing->run, tf_run_unref);
  g_free(listing->search);
  g_clear_pointer(&listing->modules, tf_modules_unref);
  g_clear_pointer(&listing->matches, g_array_unref);
}

static void
release_listing(gpointer listing)
{
  g_atomic_rc_box_release_full(listing, clear_listing);
}

static gpointer
find_modules(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Listing *listing = input;

  listing->modules = tf_module_cache_get(listing->run->modules, listing->run->model, listing->type,
                                         progress, error);
  g_clear_pointer(&listing->run, tf_run_unref);
  if (!listing->modules)
    return NULL;
  listing->matches = tf_modules_search(listing->modules, listing->search);
  return g_atomic_rc_box_acquire(listing);
}

static void
on_asked(TfModulesView *self)
{
  static const TfJobKind kind = {find_modules, release_listing, release_listing,
                                 tf_query_pane_finish};
  Listing *listing = g_atomic_rc_box_new0(Listing);

  listing->run = tf_run_ref(tf_query_pane_get_run(self->pane));
  listing->type = gtk_drop_down_get_selected(self->type);
  listing->search = g_strdup(gtk_editable_get_text(self->search));
  tf_query_pane_start(self->pane, &kind, listing);
}

static const TfModule *
get_module(TfModulesView *self, guint position)
{
  return &self->shown->modules->items[g_array_index(self->shown->matches, guint, position)];
}

static void
show_selected(TfModulesView *self)
{
  guint position = gtk_single_selection_get_selected(self->selection);

  if (self->is_updating || !self->shown || position >= self->shown->matches->len)
    return;

  const TfModules *modules = self->shown->modules;
  const TfModule *module = get_module(self, position);
  g_autofree char *title = tf_module_format_title(module);
  g_autofree char *description = tf_module_describe(modules, module);
  g_autoptr(TfResultTable) enrichments = tf_module_tabulate_enrichments(modules, module);
  g_autoptr(TfResultTable) objects = tf_module_tabulate_objects(modules, module);
  gtk_label_set_text(self->title, title);
  gtk_label_set_text(self->description, description);
  tf_result_table_view_show(self->enrichments, enrichments);
  tf_result_table_view_show(self->objects, objects);
  gtk_widget_set_visible(GTK_WIDGET(self->enrichments), enrichments->count > 0);
}

static void
explain_absence(TfModulesView *self, const TfModules *modules)
{
  g_autofree char *reason = tf_modules_explain_absence(modules);
  g_autofree char *markup = g_markup_escape_text(reason, -1);

  adw_status_page_set_description(self->absence, markup);
}

/* Shows `listing`, which may be NULL, and takes ownership of it. */
static void
set_listing(TfModulesView *self, Listing *listing)
{
  gboolean has_modules = listing && listing->modules->count > 0;
  g_autofree char *help = has_modules ? tf_modules_explain(listing->modules) : NULL;

  tf_job_free_in_background(self->shown, release_listing);
  self->shown = listing;
  self->is_updating = TRUE;
  tf_index_list_show_gradually(self->list, listing ? listing->matches->len : 0);
  gtk_single_selection_set_selected(self->selection, 0);
  self->is_updating = FALSE;
  gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->list_view)), 0);
  gtk_label_set_text(self->help, help);
  gtk_widget_set_sensitive(self->export, has_modules);
  show_selected(self);
}

static void
on_answered(TfModulesView *self, Listing *listing)
{
  const char *state = listing->matches->len > 0 ? "module" : "no-match";

  set_listing(self, g_atomic_rc_box_acquire(listing));
  if (listing->modules->count == 0)
    explain_absence(self, listing->modules);
  gtk_stack_set_visible_child_name(self->states, listing->modules->count > 0 ? state : "none");
}

static void
on_model_changed(TfModulesView *self)
{
  set_listing(self, NULL);
  tf_picker_fill_types(self->type, tf_query_pane_get_run(self->pane)->model->problem);
}

static GtkWidget *
create_entry(gpointer owner, guint part)
{
  return tf_text_cell_new_with_detail();
}

static void
fill_entry(gpointer owner, guint part, GtkWidget *cell, guint position)
{
  TfModulesView *self = owner;
  const TfModule *module = get_module(self, position);
  g_autofree char *summary = tf_module_summarize(self->shown->modules, module);
  g_autofree char *detail = g_strjoin(" · ", module->id, summary, NULL);

  tf_text_cell_fill_with_detail(cell, module->name, detail);
}

static gboolean
write_gene_sets(gpointer modules, const char *path, const TfProgress *progress, GError **error)
{
  return tf_modules_write_gmt(modules, path, error);
}

static void
on_export(TfModulesView *self)
{
  TfModules *modules = self->shown->modules;
  g_autofree char *title = tf_modules_format_title(modules);
  g_autofree char *name = g_strconcat(title, ".gmt", NULL);
  TfChooser chooser = {.mode = TF_CHOOSE_SAVE,
                       .purpose = TF_PURPOSE_EXPORT,
                       .title = _("Export Modules"),
                       .name = name,
                       .filters = &(TfChooserFilter){_("GMT gene sets"), "gmt"},
                       .n_filters = 1};

  tf_file_export_ask(self, &chooser,
                     (TfFileExport){write_gene_sets, tf_modules_ref(modules),
                                    (GDestroyNotify)tf_modules_unref,
                                    _("Could Not Export the Modules")});
}

static void
tf_modules_view_dispose(GObject *object)
{
  TfModulesView *self = TF_MODULES_VIEW(object);

  self->is_updating = TRUE;
  if (self->list)
    tf_index_list_show(self->list, 0);
  g_clear_object(&self->list);
  g_clear_object(&self->selection);
  tf_job_free_in_background(g_steal_pointer(&self->shown), release_listing);
  G_OBJECT_CLASS(tf_modules_view_parent_class)->dispose(object);
}

static void
tf_modules_view_class_init(TfModulesViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = tf_modules_view_dispose;
  g_type_ensure(TF_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-modules.ui");
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, type);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, search);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, list_view);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, help);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, export);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, states);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, absence);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, title);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, description);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, enrichments);
  gtk_widget_class_bind_template_child(widget_class, TfModulesView, objects);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, tf_query_pane_change);
}

static void
tf_modules_view_init(TfModulesView *self)
{
  static const TfCellKind entries = {create_entry, fill_entry};

  gtk_widget_init_template(GTK_WIDGET(self));
  self->list = tf_index_list_new(&entries, self, self->list_view);
  self->selection = gtk_single_selection_new(G_LIST_MODEL(g_object_ref(self->list)));

  g_autoptr(GtkListItemFactory) factory = tf_index_list_new_factory(self->list, 0);
  gtk_list_view_set_factory(self->list_view, factory);
  gtk_list_view_set_model(self->list_view, GTK_SELECTION_MODEL(self->selection));
  g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(show_selected), self,
                          G_CONNECT_SWAPPED);
  tf_accessible_set_name(self->type, _("Modules of"));
  tf_result_table_view_hide_search(self->enrichments);
  tf_result_table_view_hide_search(self->objects);
  tf_query_pane_invite(self->pane, "content-loading-symbolic", _("Finding the Modules"), "");
}

GtkWidget *
tf_modules_view_new(TfWorkspace *workspace)
{
  TfModulesView *self = g_object_new(TF_TYPE_MODULES_VIEW, NULL);

  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
