#include "config.h"

#include "app/pages/graph/inspector/inspector.h"

#include "app/pages/graph/inspector/choice-row.h"
#include "app/pages/graph/inspector/file-row.h"
#include "app/pages/graph/inspector/finding-row.h"
#include "app/pages/graph/inspector/number-row.h"
#include "app/pages/graph/inspector/remedies.h"
#include "app/pages/graph/inspector/source-pane.h"
#include "app/pages/graph/inspector/study-pane.h"
#include "app/pages/graph/inspector/switch-row.h"
#include "app/pages/graph/inspector/type-pane.h"
#include "base/inflect.h"
#include "base/text.h"
#include "evaluate/time-estimate.h"

#include <glib/gi18n.h>

struct _TfInspector {
  AdwBin parent_instance;

  GtkWidget *back_button;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkWidget *item_buttons;
  GtkScrolledWindow *scroller;
  GtkListBox *faults;
  TfStudyPane *study_pane; /* each pane is made when it is first needed */
  TfTypePane *type_pane;
  TfSourcePane *source_pane;
  GtkWidget *notes_group;
  GtkListBox *notes;

  TfWorkspace *workspace;
  TfSelection *selection;
};

G_DEFINE_FINAL_TYPE(TfInspector, tf_inspector, ADW_TYPE_BIN)

static char *
describe_study(const TfInspection *inspection)
{
  if (inspection->study->types->len == 0)
    return g_strdup(_("No data yet"));
  if (!inspection->loaded)
    return g_strdup(_("Reading…"));
  return g_strdup(inspection->loaded->problem ? _("Ready to run") : _("Cannot run yet"));
}

static char *
describe_type(const TfInspection *inspection)
{
  const TfLoadedStudy *loaded = inspection->loaded;
  guint index = loaded ? tf_problem_find_type(loaded->whole, inspection->type->name) : TF_NONE;

  if (index == TF_NONE || loaded->sizes[index] == 0)
    return g_strdup(_("Type"));

  g_autofree char *noun = tf_inflect(inspection->type->name, loaded->sizes[index]);
  /* Translators: a number and the name of a type, as in "Type with 1,219 genes". */
  return g_strdup_printf(_("Type with %s %s"), tf_text_count(loaded->sizes[index]).text, noun);
}

static void
show_heading(TfInspector *self, const TfInspection *inspection)
{
  const char *name = inspection->type     ? inspection->type->name
                     : inspection->source ? inspection->source->name
                                          : NULL;
  g_autofree char *subtitle =
      inspection->type ? describe_type(inspection)
      : inspection->source
          ? tf_source_describe_role(inspection->source,
                                    g_strcmp0(name, inspection->study->target) == 0)
          : describe_study(inspection);

  gtk_label_set_text(self->title, name ? name : _("Study"));
  gtk_label_set_text(self->subtitle, subtitle);
  gtk_widget_set_visible(self->back_button, name != NULL);
  gtk_widget_set_visible(self->item_buttons, name != NULL);
}

/* Rows are reused rather than replaced, so that a focused button stays focused. */
static TfFindingRow *
get_next_row(GtkListBox *list, guint *used)
{
  if (!gtk_list_box_get_row_at_index(list, (int)*used))
    gtk_list_box_append(list, g_object_new(TF_TYPE_FINDING_ROW, NULL));
  return TF_FINDING_ROW(gtk_list_box_get_row_at_index(list, (int)(*used)++));
}

static void
drop_spare_rows(TfInspector *self, GtkListBox *list, guint used)
{
  GtkWidget *row;

  while ((row = GTK_WIDGET(gtk_list_box_get_row_at_index(list, (int)used)))) {
    if (gtk_widget_get_focus_child(GTK_WIDGET(list)) == row)
      gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
    gtk_list_box_remove(list, row);
  }
}

/* Returns whether to list `finding`. An empty study lists none, since the canvas already says what
 * to do. */
static gboolean
concerns(const TfFinding *finding, const TfInspection *inspection)
{
  if (inspection->type)
    return g_strcmp0(finding->type, inspection->type->name) == 0;
  if (inspection->source)
    return g_strcmp0(finding->source, inspection->source->name) == 0;
  return inspection->study->types->len > 0;
}

static void
show_findings(TfInspector *self, const TfInspection *inspection)
{
  gboolean is_study = !inspection->type && !inspection->source;
  guint faults = 0;
  guint notes = 0;
  g_autofree char *duration =
      is_study && inspection->plan
          ? tf_run_describe_duration(inspection->loaded->problem, inspection->plan)
          : NULL;

  /* It stands above the settings, where it is seen before Run is clicked. */
  if (duration)
    tf_finding_row_show(get_next_row(self->faults, &faults), &(TfFinding){.message = duration},
                        TF_NONE, FALSE);
  for (guint f = 0; inspection->loaded && f < inspection->loaded->findings->len; f++) {
    const TfFinding *finding = g_ptr_array_index(inspection->loaded->findings, f);

    if (concerns(finding, inspection))
      tf_finding_row_show(finding->severity == TF_SEVERITY_NOTE
                              ? get_next_row(self->notes, &notes)
                              : get_next_row(self->faults, &faults),
                          finding, f, is_study);
  }
  for (guint n = 0; is_study && inspection->plan && n < inspection->plan->notes->len; n++)
    tf_finding_row_show(get_next_row(self->notes, &notes),
                        &(TfFinding){.message = inspection->plan->notes->pdata[n]}, TF_NONE, FALSE);
  drop_spare_rows(self, self->faults, faults);
  drop_spare_rows(self, self->notes, notes);
  gtk_widget_set_visible(GTK_WIDGET(self->faults), faults > 0);
  gtk_widget_set_visible(self->notes_group, notes > 0);
}

/* Returns `pane`, which is made now if it is NULL and is to be shown. */
static gpointer
reveal_pane(TfInspector *self, gpointer pane, GType type, gboolean is_shown)
{
  GtkWidget *sibling = GTK_WIDGET(self->faults);

  if (!pane && is_shown) {
    pane = g_object_new(type, NULL);
    gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(sibling)), pane, sibling);
    tf_setting_rows_bind(pane, self->selection);
  }
  if (pane)
    gtk_widget_set_visible(pane, is_shown);
  return pane;
}

static void
show(TfInspector *self, gboolean is_new_item)
{
  TfInspection inspection = tf_inspection_make(self->workspace, self->selection);

  inspection.is_new_item = is_new_item;
  show_heading(self, &inspection);
  show_findings(self, &inspection);
  self->type_pane = reveal_pane(self, self->type_pane, TF_TYPE_TYPE_PANE, inspection.type != NULL);
  self->source_pane =
      reveal_pane(self, self->source_pane, TF_TYPE_SOURCE_PANE, inspection.source != NULL);
  self->study_pane = reveal_pane(self, self->study_pane, TF_TYPE_STUDY_PANE,
                                 !inspection.type && !inspection.source);
  if (self->source_pane && !inspection.source)
    tf_source_pane_follow(self->source_pane, inspection.loaded);
  if (inspection.type)
    tf_type_pane_show(self->type_pane, &inspection);
  else if (inspection.source)
    tf_source_pane_show(self->source_pane, &inspection);
  else
    tf_study_pane_show(self->study_pane, &inspection);
}

/* The first pane is made in an idle callback, since it takes as long to make as the rest of the
 * page. */
static gboolean
show_first(gpointer self)
{
  if (gtk_widget_get_root(self))
    show(self, FALSE);
  return G_SOURCE_REMOVE;
}

static void
on_facts_changed(TfInspector *self)
{
  show(self, FALSE);
}

static void
on_selection_changed(TfInspector *self)
{
  /* The focus must not stay behind in a part that is about to be hidden. */
  if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
  show(self, TRUE);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void
on_back_clicked(TfInspector *self)
{
  tf_selection_clear(self->selection);
}

static void
on_finding_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
  TfInspector *self = TF_INSPECTOR(widget);
  const TfLoadedStudy *loaded =
      tf_study_loader_get_loaded(tf_workspace_get_loader(self->workspace));
  guint index = g_variant_get_uint32(parameter);

  if (!loaded || index >= loaded->findings->len)
    return;

  const TfFinding *finding = g_ptr_array_index(loaded->findings, index);
  if (g_str_equal(action, "inspector.show"))
    tf_finding_select(finding, self->selection);
  else if (finding->remedy == TF_REMEDY_CHOOSE_TARGET)
    tf_study_pane_choose_target(self->study_pane);
  else
    tf_finding_apply_remedy(finding, widget, self->workspace, self->selection);
}

static void
tf_inspector_finalize(GObject *object)
{
  TfInspector *self = TF_INSPECTOR(object);

  g_clear_object(&self->selection);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(tf_inspector_parent_class)->finalize(object);
}

static void
tf_inspector_class_init(TfInspectorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  GType parts[] = {TF_TYPE_CHOICE_ROW, TF_TYPE_FILE_ROW,  TF_TYPE_NUMBER_ROW, TF_TYPE_SWITCH_ROW,
                   TF_TYPE_STUDY_PANE, TF_TYPE_TYPE_PANE, TF_TYPE_SOURCE_PANE};

  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_type_ensure(parts[i]);
  G_OBJECT_CLASS(class)->finalize = tf_inspector_finalize;
  gtk_widget_class_set_css_name(widget_class, "inspector");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_install_action(widget_class, "inspector.fix", "u", on_finding_action);
  gtk_widget_class_install_action(widget_class, "inspector.show", "u", on_finding_action);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/inspector.ui");
  gtk_widget_class_bind_template_child(widget_class, TfInspector, back_button);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, title);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, subtitle);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, item_buttons);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, scroller);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, faults);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, notes_group);
  gtk_widget_class_bind_template_child(widget_class, TfInspector, notes);
  gtk_widget_class_bind_template_callback(widget_class, on_back_clicked);
}

static void
tf_inspector_init(TfInspector *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *
tf_inspector_new(TfWorkspace *workspace, TfSelection *selection)
{
  TfInspector *self = g_object_new(TF_TYPE_INSPECTOR, NULL);

  self->workspace = g_object_ref(workspace);
  self->selection = g_object_ref(selection);
  g_signal_connect_object(selection, "changed", G_CALLBACK(on_selection_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_workspace_get_document(workspace), "changed",
                          G_CALLBACK(on_facts_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(tf_workspace_get_loader(workspace), "changed",
                          G_CALLBACK(on_facts_changed), self, G_CONNECT_SWAPPED);
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_first, g_object_ref(self), g_object_unref);
  return GTK_WIDGET(self);
}
