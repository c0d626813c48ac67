#include "config.h"

#include "app/pages/explore/score-new-view.h"

#include "app/pages/explore/query-pane.h"
#include "app/pages/explore/result-table-view.h"
#include "app/widgets/accessible.h"
#include "app/widgets/chooser.h"
#include "base/error.h"
#include "base/inflect.h"
#include "explore/score-new.h"

#include <glib/gi18n.h>

#define SOURCE_KEY "tf-source"

struct _TfArrivalsView {
  AdwBin parent_instance;

  TfModelQuestion *question;
  GtkListBox *sources;
  GtkSpinButton *top;
  TfListingView *table;

  GHashTable *paths; /* by the name of the source, so that they outlast a run */
};

G_DEFINE_FINAL_TYPE(TfArrivalsView, tf_arrivals_view, ADW_TYPE_BIN)

typedef struct {
  TfRun *run;
  GPtrArray *paths; /* per facet */
  guint n_files;
  guint top;
} Request;

static void
free_request(gpointer data)
{
  Request *request = data;

  tf_run_unref(request->run);
  g_ptr_array_unref(request->paths);
  g_free(request);
}

static gpointer
score(TfJob *job, gpointer input, const TfWork *work, GError **error)
{
  const Request *request = input;
  const TfRun *run = request->run;
  TfWork reading = tf_work_part(work, 0, 0.5);
  TfWork scoring = tf_work_part(work, 0.5, 1);

  if (request->n_files == 0) {
    tf_fail(error, TF_ERROR_REQUEST, _("Attach a file to at least one source."));
    return NULL;
  }

  g_autoptr(TfArrivals) arrivals = tf_arrivals_read(
      run->study, run->model->setup, (const char *const *)request->paths->pdata, &reading, error);
  if (!arrivals)
    return NULL;
  return tf_arrivals_score(arrivals, run->model, run->quality ? &run->quality->calibration : NULL,
                           request->top, &scoring, error);
}

static const char *
get_source_name(const TfSetup *setup, guint facet)
{
  return setup->problem->sources[tf_setup_get_facet(setup, facet)->source].name;
}

static void
on_asked(TfArrivalsView *self)
{
  static const TfJobKind kind = {score, free_request, (GDestroyNotify)tf_listing_unref,
                                 tf_model_question_finish};
  TfRun *run = tf_model_question_get_run(self->question);
  Request *request = g_new(Request, 1);

  gtk_spin_button_update(self->top);
  *request = (Request){tf_run_ref(run), g_ptr_array_new_with_free_func(g_free), 0,
                       gtk_spin_button_get_value_as_int(self->top)};
  for (guint f = 0; f < run->model->setup->n_facets; f++) {
    const char *path = g_hash_table_lookup(self->paths, get_source_name(run->model->setup, f));

    g_ptr_array_add(request->paths, g_strdup(path));
    request->n_files += path != NULL;
  }
  tf_model_question_start(self->question, &kind, request);
}

static void
on_answered(TfArrivalsView *self, TfListing *listing)
{
  tf_listing_view_show(self->table, listing);
}

static void
show_file(TfArrivalsView *self, AdwActionRow *row)
{
  const char *source = g_object_get_data(G_OBJECT(row), SOURCE_KEY);
  const char *path = g_hash_table_lookup(self->paths, source);
  g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup(_("No file"));
  g_autofree char *markup = g_markup_escape_text(name, -1);
  g_autofree char *action =
      g_strdup_printf(path ? _("Remove the File for “%s”") : _("Attach a File for “%s”"), source);
  GtkWidget *button = adw_action_row_get_activatable_widget(row);

  adw_action_row_set_subtitle(row, markup);
  gtk_button_set_icon_name(GTK_BUTTON(button),
                           path ? "edit-clear-symbolic" : "document-open-symbolic");
  gtk_widget_set_tooltip_text(button, action);
  /* The row's title would otherwise stand in for the button's own name. */
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  tf_accessible_set_name(button, action);
}

static void
show_files(TfArrivalsView *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->sources, i)); i++)
    show_file(self, ADW_ACTION_ROW(row));
  tf_model_question_change(self->question);
}

static void
on_file_chosen(GtkWidget *owner, const char *const *paths, gpointer source)
{
  TfArrivalsView *self = TF_ARRIVALS_VIEW(owner);

  g_hash_table_insert(self->paths, g_strdup(source), g_strdup(paths[0]));
  show_files(self);
}

static void
on_file_clicked(TfArrivalsView *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor(button, ADW_TYPE_ACTION_ROW);
  const char *source = g_object_get_data(G_OBJECT(row), SOURCE_KEY);
  g_autofree char *title = g_strdup_printf(_("Attach a File for “%s”"), source);
  TfChooser chooser = {TF_CHOOSE_FILE, TF_PURPOSE_DATA, .title = title};

  if (g_hash_table_remove(self->paths, source))
    show_files(self);
  else
    tf_chooser_show(self, &chooser, on_file_chosen, g_strdup(source), g_free);
}

static void
add_source(TfArrivalsView *self, const char *source)
{
  g_autofree char *title = g_markup_escape_text(source, -1);
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "title-lines", 1,
                                   "subtitle-lines", 1, "focusable", FALSE, NULL);

  g_object_set_data_full(G_OBJECT(row), SOURCE_KEY, g_strdup(source), g_free);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_file_clicked), self);
  adw_action_row_add_suffix(row, button);
  adw_action_row_set_activatable_widget(row, button);
  gtk_list_box_append(self->sources, GTK_WIDGET(row));
}

static void
on_model_changed(TfArrivalsView *self)
{
  const TfSetup *setup = tf_model_question_get_run(self->question)->model->setup;
  g_autofree char *noun = tf_noun(setup->problem->types[setup->target->near].name, TF_MANY);
  g_autofree char *title = g_strdup_printf(_("Predict for new %s"), noun);

  tf_model_question_invite(
      self->question, "list-add-symbolic", title,
      setup->n_facets > 0
          ? _("Attach files that describe them as the study’s sources describe the others. They "
              "get their predictions without a new fit.")
          : _("This study has no source besides the target that could describe them."));
  for (GtkListBoxRow *old; (old = gtk_list_box_get_row_at_index(self->sources, 0));)
    gtk_list_box_remove(self->sources, GTK_WIDGET(old));
  for (guint f = 0; f < setup->n_facets; f++)
    add_source(self, get_source_name(setup, f));
  show_files(self);
}

static void
tf_arrivals_view_finalize(GObject *object)
{
  g_hash_table_unref(TF_ARRIVALS_VIEW(object)->paths);
  G_OBJECT_CLASS(tf_arrivals_view_parent_class)->finalize(object);
}

static void
tf_arrivals_view_class_init(TfArrivalsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_arrivals_view_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/explore-score-new.ui");
  gtk_widget_class_bind_template_child(widget_class, TfArrivalsView, question);
  gtk_widget_class_bind_template_child(widget_class, TfArrivalsView, sources);
  gtk_widget_class_bind_template_child(widget_class, TfArrivalsView, top);
  gtk_widget_class_bind_template_child(widget_class, TfArrivalsView, table);
  gtk_widget_class_bind_template_callback(widget_class, on_asked);
  gtk_widget_class_bind_template_callback(widget_class, on_answered);
  gtk_widget_class_bind_template_callback(widget_class, on_model_changed);
  gtk_widget_class_bind_template_callback(widget_class, tf_model_question_change);
}

static void
tf_arrivals_view_init(TfArrivalsView *self)
{
  self->paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_spin_button_set_value(self->top, TF_ARRIVALS_DEFAULT_TOP);
  tf_accessible_set_name(self->top, _("Predictions for each"));
}

GtkWidget *
tf_arrivals_view_new(TfWorkspace *workspace)
{
  TfArrivalsView *self = g_object_new(TF_TYPE_ARRIVALS_VIEW, NULL);

  tf_model_question_set_workspace(self->question, workspace);
  return GTK_WIDGET(self);
}
