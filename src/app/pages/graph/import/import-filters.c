#include "config.h"

#include "app/pages/graph/import/import-filters.h"

#include "app/pages/graph/import/option-row.h"
#include "app/pages/graph/inspector/number-row.h"
#include "base/error.h"
#include "base/text.h"
#include "io/species.h"

#include <glib/gi18n.h>

struct _TfImportFilters {
  GtkBox parent_instance;

  GtkWidget *list;
  GtkWidget *experimental_row;
  GtkSwitch *experimental;
  TfOptionRow *aspects;
  TfOptionRow *species;
  GtkWidget *other_species;
  TfOptionRow *naming;
  TfSettingRow *min_score;
  TfNumberRow *hops;

  TfSelection *selection;
};

G_DEFINE_FINAL_TYPE(TfImportFilters, tf_import_filters, GTK_TYPE_BOX)

static gboolean
is_experimental_only(const TfReadOptions *options)
{
  for (char **code = options->evidence; code && *code; code++)
    if (!g_strv_contains(tf_experimental_evidence, *code))
      return FALSE;
  return options->evidence && options->evidence[0];
}

static void
store_option(TfImportFilters *self, const char *key, const char *text)
{
  TfDocument *document = tf_selection_get_document(self->selection);
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  TfStudySource *source =
      tf_study_find_source(study, tf_selection_get_source(self->selection)->name);

  if (tf_read_options_set(&source->read, key, text, NULL))
    tf_document_amend(document, study);
}

static void
on_experimental_switched(TfImportFilters *self)
{
  gboolean is_on = gtk_switch_get_active(self->experimental);
  g_autofree char *codes = is_on ? g_strjoinv(",", (char **)tf_experimental_evidence) : NULL;

  if (is_on != is_experimental_only(&tf_selection_get_source(self->selection)->read))
    store_option(self, "evidence", codes);
}

static void
on_species_typed(TfImportFilters *self)
{
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->other_species)));

  if (*g_strstrip(text))
    store_option(self, "species", text);
}

static void
offer(TfOptionRow *row, const TfOffer *choices, const char *default_title,
      const TfPreviewResult *result)
{
  tf_option_row_offer(row, choices, default_title, &result->preview->settled);
  gtk_widget_set_visible(GTK_WIDGET(row), choices->values->len > 1);
}

/* Without a table the row stays as it is, so that a filter that left nothing can be undone. */
static void
offer_branches(TfImportFilters *self, const TfPreviewResult *result)
{
  static const char *const branches[][2] = {{"P", N_("Biological process")},
                                            {"F", N_("Molecular function")},
                                            {"C", N_("Cellular component")}};
  const TfTable *table = result->content->table;
  g_auto(TfOffer) aspects = tf_offer_make();

  if (!table)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(branches); i++)
    if (tf_ids_find(table->aspects, branches[i][0]) != TF_NONE)
      tf_offer_add(&aspects, branches[i][0], _(branches[i][1]));
  offer(self->aspects, &aspects, _("All three"), result);
}

static void
add_species(TfOffer *offer, const char *species)
{
  g_autofree char *title = tf_species_describe(species);

  tf_offer_add(offer, species, title);
}

/* A file that is too large to read whole has not told its species, so the usual ones are
 * offered. */
static void
offer_usual_species(TfImportFilters *self, const TfPreviewResult *result)
{
  g_auto(TfOffer) species = tf_offer_make();

  for (const TfOrganism *organism = tf_organisms; organism->name; organism++)
    add_species(&species, tf_text_number(organism->taxa[0], TF_ALL_DIGITS).text);
  tf_offer_add(&species, TF_ALL_SPECIES, _("All"));
  offer(self->species, &species, _("Choose…"), result);
}

/* The most studied organisms come first, since a file may have thousands of others. */
static void
offer_found_species(TfImportFilters *self, const TfPreviewResult *result)
{
  const TfIds *found = result->content->table->species;
  g_auto(TfOffer) species = tf_offer_make();
  g_autoptr(GPtrArray) organisms = g_ptr_array_new();

  for (guint i = 0; i < tf_ids_count(found); i++)
    g_ptr_array_add(organisms, (gpointer)tf_organism_find(tf_ids_get(found, i)));
  for (const TfOrganism *organism = tf_organisms; organism->name; organism++)
    for (guint i = 0; i < organisms->len; i++)
      if (organisms->pdata[i] == organism)
        add_species(&species, tf_ids_get(found, i));
  for (guint i = 0; i < organisms->len; i++)
    if (!organisms->pdata[i])
      tf_offer_add(&species, tf_ids_get(found, i), tf_ids_get(found, i));
  offer(self->species, &species, _("All"), result);
}

static void
offer_species(TfImportFilters *self, const TfPreviewResult *result)
{
  const TfContent *content = result->content;
  gboolean is_asked = g_error_matches(content->error, TF_ERROR, TF_ERROR_SPECIES);
  /* The chosen species may be why nothing was read, and must then be open to change. */
  gboolean is_open = is_asked || (!content->table && result->preview->settled.species);

  if (content->table)
    offer_found_species(self, result);
  else if (is_asked || (is_open && !gtk_widget_get_visible(GTK_WIDGET(self->species))))
    offer_usual_species(self, result);
  gtk_widget_set_visible(self->other_species, is_open);
}

static void
offer_namings(TfImportFilters *self, const TfPreviewResult *result)
{
  g_auto(TfOffer) namings = tf_offer_make();

  if (result->preview->settled.naming) {
    tf_offer_add(&namings, "id", _("ID"));
    tf_offer_add(&namings, "symbol", _("Symbol"));
  }
  offer(self->naming, &namings, NULL, result);
}

void
tf_import_filters_show(TfImportFilters *self, const TfPreviewResult *result)
{
  const TfReadOptions *settled = &result->preview->settled;
  gboolean has_rows = FALSE;

  offer_branches(self, result);
  offer_species(self, result);
  offer_namings(self, result);
  gtk_widget_set_visible(self->experimental_row,
                         settled->layout == TF_LAYOUT_GAF || settled->layout == TF_LAYOUT_GENE2GO);
  gtk_switch_set_active(self->experimental,
                        is_experimental_only(&tf_selection_get_source(self->selection)->read));
  gtk_widget_set_visible(GTK_WIDGET(self->min_score),
                         settled->layout == TF_LAYOUT_STRING || settled->layout == TF_LAYOUT_MITAB);
  tf_setting_row_set_help(
      self->min_score,
      settled->layout == TF_LAYOUT_STRING
          ? _("Leaves out weaker links. STRING calls 0.4 medium confidence and 0.7 high.")
          : _("Leaves out links whose confidence is lower. IntAct calls 0.45 medium."));
  gtk_widget_set_visible(GTK_WIDGET(self->hops), settled->layout == TF_LAYOUT_OBO);
  if (!tf_selection_get_source(self->selection)->read.hops)
    tf_number_row_set_chosen(self->hops, settled->hops);

  for (GtkWidget *row = gtk_widget_get_first_child(self->list); row;
       row = gtk_widget_get_next_sibling(row))
    has_rows |= gtk_widget_get_visible(row);
  gtk_widget_set_visible(GTK_WIDGET(self), has_rows);
}

void
tf_import_filters_bind(TfImportFilters *self, TfSelection *selection)
{
  self->selection = g_object_ref(selection);
  tf_setting_rows_bind(GTK_WIDGET(self), selection);
}

static void
tf_import_filters_finalize(GObject *object)
{
  g_clear_object(&TF_IMPORT_FILTERS(object)->selection);
  G_OBJECT_CLASS(tf_import_filters_parent_class)->finalize(object);
}

static void
tf_import_filters_class_init(TfImportFiltersClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = tf_import_filters_finalize;
  g_type_ensure(TF_TYPE_OPTION_ROW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/import-filters.ui");
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, list);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, experimental_row);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, experimental);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, aspects);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, species);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, other_species);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, naming);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, min_score);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, hops);
  gtk_widget_class_bind_template_callback(widget_class, on_experimental_switched);
  gtk_widget_class_bind_template_callback(widget_class, on_species_typed);
}

static void
tf_import_filters_init(TfImportFilters *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
