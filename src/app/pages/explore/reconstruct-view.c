#include "config.h"

#include "app/pages/explore/reconstruct-view.h"

#include "app/pages/explore/picker.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "base/error.h"
#include "base/inflect.h"
#include "explore/reconstruct.h"

#include <glib/gi18n.h>

#define MOST_LISTED 50000

struct _TfReconstructView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkDropDown *from;
  GtkDropDown *to;
  GtkEditable *from_search;
  GtkEditable *to_search;
  GtkCheckButton *only_new;
  TfResultTableView *table;

  GPtrArray *meta_paths; /* the choices of `to` */
};

G_DEFINE_FINAL_TYPE(TfReconstructView, tf_reconstruct_view, ADW_TYPE_BIN)

typedef struct {
  TfModel *model;
  TfMetaPath *meta_path; /* NULL if there is none */
  char *from_search;
  char *to_search;
  gboolean only_new;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_model_unref(request->model);
  g_clear_pointer(&request->meta_path, tf_meta_path_free);
  g_free(request->from_search);
  g_free(request->to_search);
  g_free(request);
}

static gpointer
reconstruct(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  TfReconstructOptions options = {request->meta_path, request->from_search, request->to_search,
                                  request->only_new, MOST_LISTED};

  if (request->meta_path)
    return tf_reconstruct_top_pairs(request->model, &options, progress, error);
  tf_fail(error, TF_ERROR_REQUEST, _("No source with a weight above zero touches this type."));
  return NULL;
}

static const TfMetaPath *
get_meta_path(TfReconstructView *self)
{
  guint choice = gtk_drop_down_get_selected(self->to);

  return choice < self->meta_paths->len ? self->meta_paths->pdata[choice] : NULL;
}

static void
on_asked(TfReconstructView *self)
{
  static const TfJobKind kind = {reconstruct, free_request, (GDestroyNotify)tf_result_table_unref,
                                 tf_query_pane_finish};
  const TfMetaPath *meta_path = get_meta_path(self);
  Request *request = g_new(Request, 1);

  *request = (Request){tf_model_ref(tf_query_pane_get_run(self->pane)->model),
                       meta_path ? tf_meta_path_copy(meta_path) : NULL,
                       g_strdup(gtk_editable_get_text(self->from_search)),
                       g_strdup(gtk_editable_get_text(self->to_search)),
                       gtk_check_button_get_active(self->only_new)};
  tf_query_pane_start(self->pane, &kind, request);
}

static void
on_answered(TfReconstructView *self, TfResultTable *table)
{
  tf_result_table_view_show(self->table, table);
}

/* Clears the search when its type changes, since words meant for another type would match
 * nothing. */
static void
set_search_type(GtkEditable *search, const TfProblemType *type)
{
  g_autofree char *noun = tf_inflect(type->name, TF_MANY);
  /* Translators: %s is a kind of object, such as "genes". */
  g_autofree char *prompt = g_strdup_printf(_("Search %s"), noun);
  g_autofree char *earlier = NULL;

  g_object_get(search, "placeholder-text", &earlier, NULL);
  if (g_strcmp0(earlier, prompt) != 0)
    g_object_set(search, "placeholder-text", prompt, "text", "", NULL);
  tf_accessible_set_name(search, prompt);
}

static void
on_to_changed(TfReconstructView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  const TfMetaPath *meta_path = get_meta_path(self);

  if (run && meta_path) {
    set_search_type(self->from_search, &run->model->problem->types[meta_path->from]);
    set_search_type(self->to_search, tf_meta_path_get_end(meta_path, run->model->scaled_problem));
    gtk_widget_set_sensitive(GTK_WIDGET(self->only_new), meta_path->length == 1);
  }
  tf_query_pane_change(self->pane);
}

static void
on_from_changed(TfReconstructView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  guint type = gtk_drop_down_get_selected(self->from);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

  if (!run || type >= run->model->problem->n_types)
    return;
  g_ptr_array_unref(self->meta_paths);
  self->meta_paths = tf_meta_paths_find(run->model->scaled_problem, type);
  for (guint i = 0; i < self->meta_paths->len; i++) {
    const TfMetaPath *meta_path = self->meta_paths->pdata[i];

    /* Translators: a type, and the sources that lead to it. */
    g_ptr_array_add(
        names, g_strdup_printf(_("%s, by %s"),
                               tf_meta_path_get_end(meta_path, run->model->scaled_problem)->name,
                               meta_path->name));
  }
  tf_picker_fill(self->to, names, 0);
}

static void
on_model_changed(TfReconstructView *self)
{
  tf_picker_fill_types(self->from, tf_query_pane_get_run(self->pane)->model->problem);
}

static void
tf_reconstruct_view_finalize(GObject *object)
{
  g_ptr_array_unref(TF_RECONSTRUCT_VIEW(object)->meta_paths);
  G_OBJECT_CLASS(tf_reconstruct_view_parent_class)->finalize(object);
}

static void
tf_reconstruct_view_class_init(TfReconstructViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_reconstruct_view_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-reconstruct.ui");
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, from);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, to);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, from_search);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, to_search);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, only_new);
  gtk_widget_class_bind_template_child(widget_class, TfReconstructView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_from_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_to_changed);
  gtk_widget_class_bind_template_callback(widget_class, tf_query_pane_change);
}

static void
tf_reconstruct_view_init(TfReconstructView *self)
{
  self->meta_paths = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->from, _("From"));
  tf_accessible_set_name(self->to, _("To"));
  tf_result_table_view_hide_search(self->table);
  tf_query_pane_invite(self->pane, "content-loading-symbolic", _("Completing the Values"), "");
}

GtkWidget *
tf_reconstruct_view_new(TfWorkspace *workspace)
{
  TfReconstructView *self = g_object_new(TF_TYPE_RECONSTRUCT_VIEW, NULL);

  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
