#include "config.h"

#include "app/pages/graph/inspector/type-pane.h"

#include "app/pages/graph/inspector/choice-row.h"
#include "app/pages/graph/inspector/number-row.h"
#include "app/pages/graph/inspector/switch-row.h"
#include "base/inflect.h"
#include "base/text.h"

#include <glib/gi18n.h>

struct _TfTypePane {
  GtkBox parent_instance;

  TfNumberRow *rank_row;
  TfSettingRow *labels_row;
  AdwExpanderRow *filters_section;
  TfSettingRow *min_links_row;
  TfSettingRow *max_links_row;
  AdwExpanderRow *normalizations_section;
  AdwExpanderRow *ontology_section;
  TfSettingRow *ontology_row;
  TfChoiceRow *subset_row;
  GtkWidget *slim_row;
  AdwExpanderRow *start_section;
};

G_DEFINE_FINAL_TYPE(TfTypePane, tf_type_pane, GTK_TYPE_BOX)

static void
show_rank(TfTypePane *self, const TfInspection *inspection)
{
  guint planned = tf_inspection_find_planned(inspection);
  guint asked = inspection->type->rank;
  g_autofree char *noun = tf_inflect(inspection->type->name, TF_MANY);
  g_autofree char *help =
      g_strdup_printf(_("How many patterns the model may use to describe the %s."), noun);
  g_autofree char *outcome = NULL;

  if (planned != TF_NONE && asked > inspection->plan->limits[planned])
    outcome = g_strdup_printf(_("Lowered to %u, the most that the data allows."),
                              inspection->plan->limits[planned]);
  tf_number_row_set_chosen(self->rank_row,
                           planned == TF_NONE ? TF_AUTOMATIC : inspection->plan->ranks[planned]);
  tf_setting_row_set_outcome(TF_SETTING_ROW(self->rank_row), outcome);
  tf_setting_row_set_help(TF_SETTING_ROW(self->rank_row), help);
}

static void
show_labels(TfTypePane *self, const TfProblemType *loaded_type)
{
  g_autofree char *outcome = NULL;
  guint named = 0;

  for (guint i = 0; loaded_type && loaded_type->labels && i < loaded_type->labels->len; i++)
    named += loaded_type->labels->pdata[i] != NULL;
  if (named > 0)
    outcome =
        g_strdup_printf(ngettext("%s of %s has a name.", "%s of %s have a name.", named),
                        tf_text_count(named).text, tf_text_count(loaded_type->labels->len).text);
  tf_setting_row_set_outcome(self->labels_row, outcome);
}

/* Words the help for the limits on links. For a type of the target, it names both of the target's
 * types, as in "GO terms with fewer genes". */
static void
show_link_limits(TfTypePane *self, const TfInspection *inspection)
{
  const char *name = inspection->type->name;
  const TfStudySource *target = tf_study_find_source(inspection->study, inspection->study->target);
  gboolean is_rows = target && g_str_equal(target->rows, name);
  gboolean is_in_target = is_rows || (target && g_str_equal(target->columns, name));
  g_autofree char *own = tf_inflect(name, TF_MANY);
  g_autofree char *other =
      is_in_target ? tf_inflect(is_rows ? target->columns : target->rows, TF_MANY) : NULL;
  /* Translators: the names of two types, as in "Leaves out GO terms with fewer genes…". */
  g_autofree char *fewest =
      other
          ? g_strdup_printf(_("Leaves out %s with fewer %s than this in the target."), own, other)
          : g_strdup_printf(_("Leaves out %s with fewer links than this in their relations."), own);
  g_autofree char *most =
      other
          ? g_strdup_printf(_("Leaves out %s with more %s than this in the target."), own, other)
          : g_strdup_printf(_("Leaves out %s with more links than this in their relations."), own);

  tf_setting_row_set_help(self->min_links_row, fewest);
  tf_setting_row_set_help(self->max_links_row, most);
}

static void
show_ontology(TfTypePane *self, const TfStudyType *type, const TfOntology *ontology)
{
  g_autoptr(GPtrArray) subsets = g_ptr_array_new();
  gboolean uses_slim = type->propagation == TF_PROPAGATION_SLIM;

  for (guint i = 0; ontology && i < tf_ids_count(ontology->subsets); i++)
    g_ptr_array_add(subsets, (gpointer)tf_ids_get(ontology->subsets, i));
  gtk_widget_set_visible(GTK_WIDGET(self->subset_row),
                         uses_slim && !type->slim && subsets->len > 0);
  gtk_widget_set_visible(self->slim_row, uses_slim);
  g_ptr_array_add(subsets, NULL);
  tf_choice_row_offer(self->subset_row, (const char *const *)subsets->pdata, TF_DEFAULT_SUBSET);
  tf_setting_row_set_outcome(
      self->ontology_row,
      ontology && !type->ontology ? _("The OBO file of this type’s constraint is used.") : NULL);
}

void
tf_type_pane_show(TfTypePane *self, const TfInspection *inspection)
{
  const TfLoadedStudy *loaded = inspection->loaded;
  guint index = loaded ? tf_problem_find_type(loaded->whole, inspection->type->name) : TF_NONE;

  gtk_widget_set_visible(GTK_WIDGET(self->rank_row), !inspection->is_import);
  gtk_widget_set_visible(GTK_WIDGET(self->start_section), !inspection->is_import);
  show_rank(self, inspection);
  show_labels(self, index == TF_NONE ? NULL : &loaded->whole->types[index]);
  show_link_limits(self, inspection);
  show_ontology(self, inspection->type, index == TF_NONE ? NULL : loaded->ontologies[index]);
  tf_inspection_show_section(inspection, self->filters_section, _("All are kept"));
  tf_inspection_show_section(inspection, self->normalizations_section,
                             _("IDs must be exactly the same"));
  tf_inspection_show_section(inspection, self->ontology_section, _("Term names and broader terms"));
  tf_inspection_show_section(inspection, self->start_section, _("As the fit settings say"));
}

static void
tf_type_pane_class_init(TfTypePaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  gtk_widget_class_set_template_from_resource(widget_class, "/org/trifuse/Trifuse/ui/type-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, rank_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, labels_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, filters_section);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, min_links_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, max_links_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, normalizations_section);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, ontology_section);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, ontology_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, subset_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, slim_row);
  gtk_widget_class_bind_template_child(widget_class, TfTypePane, start_section);
}

static void
tf_type_pane_init(TfTypePane *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (const TfChoice *normalization = tf_normalization_choices; normalization->key;
       normalization++) {
    g_autofree char *key = g_strconcat("type.mends.", normalization->key, NULL);

    adw_expander_row_add_row(self->normalizations_section,
                             g_object_new(TF_TYPE_SWITCH_ROW, "key", key, "title",
                                          _(normalization->title), "help", _(normalization->help),
                                          NULL));
  }
}
