#include "config.h"

#include "app/pages/graph/guide.h"

#include "app/pages/graph/inspector/remedies.h"

#include <glib/gi18n.h>

struct _TfGuide {
  GtkBox parent_instance;

  GtkSpinner *spinner;
  GtkImage *icon;
  GtkLabel *text;
  GtkWidget *show_button;

  TfWorkspace *workspace;
  TfSelection *selection;
};

G_DEFINE_FINAL_TYPE(TfGuide, tf_guide, GTK_TYPE_BOX)

static const TfFinding *
find_worst_fault(TfGuide *self)
{
  TfLoadedStudy *loaded = tf_study_loader_get_loaded(tf_workspace_get_loader(self->workspace));
  if (!loaded || loaded->findings->len == 0)
    return NULL;
  const TfFinding *worst = g_ptr_array_index(loaded->findings, 0);
  return worst->severity > TF_SEVERITY_NOTE ? worst : NULL;
}

/* Returns the next step in drawing a new graph, or NULL once there is a source with a file. Until
 * then the study's errors are only steps that the user has yet to take. */
static const char *
find_next_step(const TfStudy *study)
{
  if (study->types->len < 2 && study->sources->len == 0)
    return _("Double-click an empty spot to add a second type, such as the terms to predict.");
  if (study->sources->len == 0)
    return _("Drag from the plus of one type to another type to relate them.");
  for (guint i = 0; i < study->sources->len; i++)
    if (((const TfStudySource *)g_ptr_array_index(study->sources, i))->file)
      return NULL;
  return _("Drop a file on the dashed edge, or double-click the edge to choose one.");
}

static const char *
find_tip(TfGuide *self)
{
  const TfStudySource *source = tf_selection_get_source(self->selection);
  if (tf_selection_get_object_type(self->selection))
    return _("Drag its plus to another type for a relation, or back to itself for a constraint.");
  if (source && source->is_constraint)
    return _("Make a loop the target to predict its missing links. Right-click for more.");
  if (source)
    return _("Drop a file on an edge to attach it. Right-click for more.");
  if (tf_workspace_get_source_values(self->workspace))
    return _("The thicker a line, the more its source helped when sources were last compared.");
  if (tf_runner_is_running(tf_workspace_get_runner(self->workspace)))
    return _("Running. The starred relation is the one that is being predicted.");
  if (!tf_runner_get_run(tf_workspace_get_runner(self->workspace)))
    return _("Ready to run. The starred relation is the one that will be predicted.");
  return _("Drop files on an empty spot to add more sources.");
}

/* A run reports its progress many times a second, and setting a tooltip alone asks the display
 * server where the pointer is. The style always goes with the icon. */
static void
show(TfGuide *self, const char *icon, const char *style, const char *text)
{
  if (g_strcmp0(icon, gtk_image_get_icon_name(self->icon)) == 0 &&
      g_str_equal(text, gtk_label_get_text(self->text)))
    return;
  gtk_widget_set_visible(GTK_WIDGET(self->spinner), icon == NULL);
  gtk_spinner_set_spinning(self->spinner, icon == NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->icon), icon != NULL);
  gtk_image_set_from_icon_name(self->icon, icon);
  gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){style, NULL});
  gtk_label_set_text(self->text, text);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->text), text);
}

static void
update(TfGuide *self)
{
  TfStudyLoader *loader = tf_workspace_get_loader(self->workspace);
  const char *step =
      find_next_step(tf_document_get_study(tf_workspace_get_document(self->workspace)));
  gboolean is_busy = tf_study_loader_is_busy(loader);
  const TfFinding *fault = step || is_busy ? NULL : find_worst_fault(self);

  if (step) {
    show(self, "go-next-symbolic", "accent", step);
  } else if (is_busy) {
    const char *stage = tf_study_loader_get_stage(loader);
    show(self, NULL, NULL, stage && *stage ? stage : _("Reading…"));
  } else if (fault && fault->severity == TF_SEVERITY_ERROR) {
    show(self, "dialog-error-symbolic", "error", fault->message);
  } else if (fault) {
    g_autofree char *described = tf_finding_describe(fault);
    show(self, "dialog-warning-symbolic", "warning", described);
  } else {
    show(self, "dialog-information-symbolic", "dim-label", find_tip(self));
  }
  gtk_widget_set_visible(self->show_button, fault && (fault->type || fault->source));
}

static void
on_show_clicked(TfGuide *self)
{
  const TfFinding *fault = find_worst_fault(self);
  if (fault)
    tf_finding_select(fault, self->selection);
}

static void
tf_guide_finalize(GObject *object)
{
  TfGuide *self = TF_GUIDE(object);
  g_clear_object(&self->selection);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_guide_parent_class)->finalize(object);
}

static void
tf_guide_class_init(TfGuideClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = tf_guide_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/guide.ui");
  gtk_widget_class_bind_template_child(widget_class, TfGuide, spinner);
  gtk_widget_class_bind_template_child(widget_class, TfGuide, icon);
  gtk_widget_class_bind_template_child(widget_class, TfGuide, text);
  gtk_widget_class_bind_template_child(widget_class, TfGuide, show_button);
  gtk_widget_class_bind_template_callback(widget_class, on_show_clicked);
}

static void
tf_guide_init(TfGuide *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void
follow(TfGuide *self, gpointer object, const char *signal)
{
  g_signal_connect_object(object, signal, G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

void
tf_guide_set_canvas(TfGuide *self, TfCanvas *canvas)
{
  self->workspace = g_object_ref(tf_canvas_get_workspace(canvas));
  self->selection = g_object_ref(tf_canvas_get_selection(canvas));
  follow(self, self->selection, "changed");
  follow(self, self->workspace, "notify::source-values");
  follow(self, tf_workspace_get_document(self->workspace), "changed");
  follow(self, tf_workspace_get_runner(self->workspace), "run-changed");
  follow(self, tf_workspace_get_runner(self->workspace), "state-changed");
  follow(self, tf_workspace_get_loader(self->workspace), "changed");
  follow(self, tf_workspace_get_loader(self->workspace), "progress");
  update(self);
}
