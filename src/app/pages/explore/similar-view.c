#include "config.h"

#include "app/pages/explore/similar-view.h"

#include "app/pages/explore/check-list.h"
#include "app/pages/explore/picker.h"
#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/similar-answer.h"
#include "app/pages/explore/starred-lists.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "app/widgets/message.h"
#include "base/inflect.h"
#include "explore/chaining.h"
#include "explore/like-these.h"
#include "explore/seed-problem.h"
#include "io/read-lists.h"

#include <glib/gi18n.h>

/* The choices of the drop-down. */
enum {
  METHOD_WEIGH,
  METHOD_CHAIN
};

struct _TfSimilarView {
  AdwBin parent_instance;

  TfQueryPane *pane;
  GtkMenuButton *starred_lists;
  GtkDropDown *type;
  GtkTextBuffer *seeds;
  GtkDropDown *method;
  TfCheckList *sources;
  TfCheckList *paths;
  GtkLabel *method_help;
  TfSimilarAnswer *answer;

  TfJob *load_job;
};

G_DEFINE_FINAL_TYPE(TfSimilarView, tf_similar_view, ADW_TYPE_BIN)

typedef struct {
  TfRun *run;
  guint type;
  char *text;
  gboolean chains;
  GStrv left_out; /* the names of paths if `chains`, and otherwise of sources */
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_run_unref(request->run);
  g_free(request->text);
  g_strfreev(request->left_out);
  g_free(request);
}

static gpointer
find_similar(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  const Request *request = input;
  const TfModel *model = request->run->model;
  const char *const *left_out = (const char *const *)request->left_out;
  g_autoptr(TfIds) names = tf_id_list_parse(request->text);
  g_autoptr(TfSeeds) seeds = tf_seeds_find(&model->problem->types[request->type], names, error);

  if (!seeds)
    return NULL;
  if (!request->chains)
    return tf_like_these(&(TfSeedQuery){request->run->study, model->problem, model->plan,
                                        request->type, seeds, left_out},
                         progress, error);

  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, request->type);
  for (guint i = paths->len; i-- > 0;)
    if (g_strv_contains(left_out, ((const TfMetaPath *)paths->pdata[i])->name))
      g_ptr_array_remove_index(paths, i);
  return tf_chain_seeds(model, seeds, paths, progress, error);
}

static gboolean
is_chaining(TfSimilarView *self)
{
  return gtk_drop_down_get_selected(self->method) == METHOD_CHAIN;
}

static void
on_asked(TfSimilarView *self)
{
  static const TfJobKind kind = {find_similar, free_request, (GDestroyNotify)tf_similar_free,
                                 tf_query_pane_finish};
  Request *request = g_new(Request, 1);

  *request =
      (Request){tf_run_ref(tf_query_pane_get_run(self->pane)),
                gtk_drop_down_get_selected(self->type), NULL, is_chaining(self),
                tf_check_list_get_unchecked(is_chaining(self) ? self->paths : self->sources)};
  g_object_get(self->seeds, "text", &request->text, NULL);
  tf_check_list_show_weights(self->sources, NULL);
  tf_query_pane_start(self->pane, &kind, request);
}

static void
on_answered(TfSimilarView *self, const TfSimilar *similar)
{
  tf_check_list_show_weights(self->sources, similar->weights);
  tf_similar_answer_show(self->answer, similar);
}

static void
on_method_changed(TfSimilarView *self)
{
  gtk_widget_set_visible(GTK_WIDGET(self->sources), !is_chaining(self));
  gtk_widget_set_visible(GTK_WIDGET(self->paths), is_chaining(self));
  gtk_label_set_text(self->method_help,
                     is_chaining(self)
                         ? _("Each path through the graph gives another view of what is alike, and "
                             "the chosen ones count equally.")
                         : _("A source weighs more where the seeds find each other through it."));
  tf_query_pane_change(self->pane);
}

static void
on_type_changed(TfSimilarView *self)
{
  const TfRun *run = tf_query_pane_get_run(self->pane);
  guint type = gtk_drop_down_get_selected(self->type);

  if (!run || type >= run->model->problem->n_types)
    return;

  const TfProblem *problem = run->model->problem;
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(run->model->scaled_problem, type);
  g_autofree char *noun = tf_inflect(problem->types[type].name, TF_MANY);
  g_autofree char *title = g_strdup_printf(_("Which %s are like yours?"), noun);
  tf_query_pane_invite(self->pane, "system-search-symbolic", title,
                       _("Name a few that share what you study. All others are ranked by how "
                         "alike they are, with each source weighted for your list."));
  tf_check_list_clear(self->sources);
  for (guint s = 0; s < problem->n_sources; s++)
    if (tf_seed_source_is_usable(problem, run->model->plan, s, type))
      tf_check_list_add(self->sources, problem->sources[s].name, TRUE);
  tf_check_list_clear(self->paths);
  for (guint i = 0; i < paths->len; i++) {
    const TfMetaPath *path = paths->pdata[i];

    tf_check_list_add(self->paths, path->name, path->length <= TF_META_PATH_USUAL_LENGTH);
  }
  tf_query_pane_change(self->pane);
}

static void
on_model_changed(TfSimilarView *self)
{
  tf_similar_answer_show(self->answer, NULL);
  tf_picker_fill_types(self->type, tf_query_pane_get_run(self->pane)->model->problem);
}

static gboolean
has_all(const TfProblemType *type, GStrv ids)
{
  while (*ids && tf_ids_find(type->ids, *ids) != TF_NONE)
    ids++;
  return *ids == NULL;
}

/* Asks again for the seeds under which stars were saved. */
static void
recall(GtkWidget *widget, const char *action, GVariant *relation)
{
  TfSimilarView *self = TF_SIMILAR_VIEW(widget);
  const TfRun *run = tf_query_pane_get_run(self->pane);
  g_auto(GStrv) ids = tf_seeds_parse_star_relation(g_variant_get_string(relation, NULL));

  if (!run || !ids)
    return;

  const TfProblem *problem = run->model->problem;
  g_autofree char *text = g_strjoinv("\n", ids);
  for (guint t = 0; t < problem->n_types; t++)
    if (has_all(&problem->types[t], ids) &&
        !has_all(&problem->types[gtk_drop_down_get_selected(self->type)], ids))
      gtk_drop_down_set_selected(self->type, t);
  gtk_drop_down_set_selected(self->method, METHOD_WEIGH);
  gtk_text_buffer_set_text(self->seeds, text, -1);
  tf_query_pane_ask(self->pane);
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
  g_clear_object(&TF_SIMILAR_VIEW(object)->load_job);
  G_OBJECT_CLASS(tf_similar_view_parent_class)->finalize(object);
}

static void
tf_similar_view_class_init(TfSimilarViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_similar_view_finalize;
  g_type_ensure(TF_TYPE_CHECK_LIST);
  g_type_ensure(TF_TYPE_SIMILAR_ANSWER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-similar.ui");
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, pane);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, starred_lists);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, type);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, seeds);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, method);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, sources);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, paths);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, method_help);
  gtk_widget_class_bind_template_child(widget_class, TfSimilarView, answer);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_type_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_method_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_load);
  gtk_widget_class_bind_template_callback(widget_class, tf_query_pane_change);
  gtk_widget_class_install_action(widget_class, TF_RECALL_ACTION, "s", recall);
}

static void
tf_similar_view_init(TfSimilarView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  tf_accessible_set_name(self->type, _("Type of the seeds"));
  tf_accessible_set_name(self->method, _("Way of ranking"));
  tf_query_pane_drop_padding(self->pane);
  on_method_changed(self);
}

GtkWidget *
tf_similar_view_new(TfWorkspace *workspace)
{
  TfSimilarView *self = g_object_new(TF_TYPE_SIMILAR_VIEW, NULL);

  tf_starred_lists_follow(self->starred_lists, tf_workspace_get_document(workspace));
  tf_similar_answer_set_workspace(self->answer, workspace);
  tf_query_pane_set_workspace(self->pane, workspace);
  return GTK_WIDGET(self);
}
