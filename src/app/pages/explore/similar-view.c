#include "config.h"

#include "app/pages/explore/similar-view.h"

#include "app/pages/explore/picker.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "app/widgets/message.h"
#include "base/inflect.h"
#include "explore/similar.h"
#include "io/read-lists.h"

#include <glib/gi18n.h>

struct _TfSimilarView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkDropDown *type;
  GtkTextBuffer *seeds;
  GtkExpander *expander;
  GtkBox *paths; /* a check button for each of `meta_paths` */
  GtkLabel *verdict;
  GtkToggleButton *shows_seeds;
  TfResultTableView *table;

  GPtrArray *meta_paths;
  GHashTable *toggled; /* the names of the meta-paths that the user switched from their default */
  TfResultTable *ranking;
  TfResultTable *seed_ranks;
  TfJob *load_job;
};

G_DEFINE_FINAL_TYPE(TfSimilarView, tf_similar_view, ADW_TYPE_BIN)

typedef struct {
  TfModel *model;
  guint type;
  char *text;
  GPtrArray *meta_paths;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_model_unref(request->model);
  g_free(request->text);
  g_ptr_array_unref(request->meta_paths);
  g_free(request);
}

static gpointer
find_similar(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  g_autoptr(TfIds) names = tf_id_list_parse(request->text);
  g_autoptr(TfSeeds) seeds =
      tf_seeds_find(&request->model->problem->types[request->type], names, error);

  return seeds ? tf_similar_new(request->model, seeds, request->meta_paths, progress, error) : NULL;
}

static gboolean
is_chosen(TfSimilarView *self, const TfMetaPath *meta_path)
{
  return (meta_path->length <= TF_META_PATH_USUAL_LENGTH) !=
         g_hash_table_contains(self->toggled, meta_path->name);
}

static GPtrArray *
copy_chosen(TfSimilarView *self)
{
  GPtrArray *chosen = g_ptr_array_new_with_free_func((GDestroyNotify)tf_meta_path_free);

  for (guint i = 0; i < self->meta_paths->len; i++)
    if (is_chosen(self, self->meta_paths->pdata[i]))
      g_ptr_array_add(chosen, tf_meta_path_copy(self->meta_paths->pdata[i]));
  return chosen;
}

static void
on_asked(TfSimilarView *self)
{
  static const TfJobKind kind = {find_similar, free_request, (GDestroyNotify)tf_similar_free,
                                 tf_query_pane_finish};
  Request *request = g_new(Request, 1);

  *request = (Request){tf_model_ref(tf_query_pane_get_run(self->pane)->model),
                       gtk_drop_down_get_selected(self->type), NULL, copy_chosen(self)};
  g_object_get(self->seeds, "text", &request->text, NULL);
  tf_query_pane_start(self->pane, &kind, request);
}

static void
show_table(TfSimilarView *self)
{
  if (self->ranking)
    tf_result_table_view_show(self->table, gtk_toggle_button_get_active(self->shows_seeds)
                                               ? self->seed_ranks
                                               : self->ranking);
}

static void
forget_answer(TfSimilarView *self)
{
  g_clear_pointer(&self->ranking, tf_result_table_unref);
  g_clear_pointer(&self->seed_ranks, tf_result_table_unref);
}

static void
on_answered(TfSimilarView *self, const TfSimilar *similar)
{
  forget_answer(self);
  gtk_toggle_button_set_active(self->shows_seeds, FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self->shows_seeds), similar->left_out_seeds->count > 0);
  gtk_label_set_text(self->verdict, similar->verdict);
  self->ranking = tf_result_table_ref(similar->ranking);
  self->seed_ranks = tf_result_table_ref(similar->left_out_seeds);
  show_table(self);
}

static void
count_paths(TfSimilarView *self)
{
  g_autoptr(GPtrArray) chosen = copy_chosen(self);
  g_autofree char *label =
      g_strdup_printf(_("Paths: %u of %u"), chosen->len, self->meta_paths->len);

  gtk_expander_set_label(self->expander, label);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->expander), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 label, -1);
  tf_query_pane_change(self->pane);
}

static void
on_path_toggled(TfSimilarView *self, GtkCheckButton *button)
{
  const char *name = gtk_label_get_text(GTK_LABEL(gtk_check_button_get_child(button)));

  if (!g_hash_table_remove(self->toggled, name))
    g_hash_table_add(self->toggled, g_strdup(name));
  count_paths(self);
}

static void
add_path(TfSimilarView *self, const TfMetaPath *meta_path)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", meta_path->name, "xalign", 0.0, "wrap",
                                  TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                                  "hexpand", TRUE, "margin-start", 4, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "active",
                                   is_chosen(self, meta_path), NULL);

  tf_accessible_set_name(button, meta_path->name);
  g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_path_toggled), self);
  gtk_box_append(self->paths, button);
}

static void
on_type_changed(TfSimilarView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  guint type = gtk_drop_down_get_selected(self->type);

  if (!run || type >= run->model->problem->n_types)
    return;

  g_autofree char *noun = tf_inflect(run->model->problem->types[type].name, TF_MANY);
  g_autofree char *title = g_strdup_printf(_("Which %s are like yours?"), noun);
  tf_query_pane_invite(self->pane, "system-search-symbolic", title,
                       _("Name a few that share what you study. All others are ranked by how "
                         "alike the model finds them, over every source."));
  for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->paths)));)
    gtk_box_remove(self->paths, old);
  g_clear_pointer(&self->meta_paths, g_ptr_array_unref);
  self->meta_paths = tf_meta_paths_find(run->model->scaled_problem, type);
  for (guint i = 0; i < self->meta_paths->len; i++)
    add_path(self, self->meta_paths->pdata[i]);
  count_paths(self);
}

static void
on_model_changed(TfSimilarView *self)
{
  forget_answer(self);
  tf_picker_fill_types(self->type, tf_query_pane_get_run(self->pane)->model->problem);
}

/* Returns the seeds as text, one on each line. */
static gpointer
read_seeds(TfJob *job, gpointer path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfIds) names = tf_id_list_read(path, progress, error);

  if (!names)
    return NULL;

  GString *text = g_string_new(NULL);
  for (guint i = 0; i < tf_ids_count(names); i++)
    g_string_append_printf(text, "%s\n", tf_ids_get(names, i));
  return g_string_free(text, FALSE);
}

static void
on_seeds_read(gpointer owner, gpointer text, const GError *error)
{
  TfSimilarView *self = owner;

  g_clear_object(&self->load_job);
  if (error)
    tf_message_show(self, _("Could Not Read the Seeds"), error->message);
  else
    gtk_text_buffer_set_text(self->seeds, text, -1);
}

static void
on_file_chosen(GtkWidget *owner, const char *const *paths, gpointer data)
{
  static const TfJobKind kind = {read_seeds, g_free, g_free, on_seeds_read};
  TfSimilarView *self = TF_SIMILAR_VIEW(owner);

  tf_job_abandon(&self->load_job);
  self->load_job = tf_job_start(&kind, g_strdup(paths[0]), self);
}

static void
on_load(TfSimilarView *self)
{
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA, .title = _("Load Seeds")};

  tf_chooser_show(self, &chooser, on_file_chosen, NULL, NULL);
}

static void
tf_similar_view_finalize(GObject *object)
{
  TfSimilarView *self = TF_SIMILAR_VIEW(object);

  forget_answer(self);
  g_clear_object(&self->load_job);
  g_clear_pointer(&self->meta_paths, g_ptr_array_unref);
  g_hash_table_unref(self->toggled);
  G_OBJECT_CLASS(tf_similar_view_parent_class)->finalize(object);
}

static void
tf_similar_view_class_init(TfSimilarViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_similar_view_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-similar.ui");
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, type);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, seeds);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, expander);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, paths);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, verdict);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, shows_seeds);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_type_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_load);
  gtk_widget_class_bind_template_callback(widget_class, show_table);
  gtk_widget_class_bind_template_callback(widget_class, tf_query_pane_change);
}

static void
tf_similar_view_init(TfSimilarView *self)
{
  self->toggled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->type, _("Type of the seeds"));
}

GtkWidget *
tf_similar_view_new(TfWorkspace *workspace)
{
  TfSimilarView *self = g_object_new(TF_TYPE_SIMILAR_VIEW, NULL);

  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
