#include "config.h"

#include "app/pages/graph/import/import-filters.h"

#include "app/pages/graph/import/option-row.h"
#include "app/pages/graph/inspector/number-row.h"

#include <glib/gi18n.h>

struct _TfImportFilters {
  GtkBox parent_instance;

  GtkWidget *list;
  TfOptionRow *sheet;
  GtkWidget *experimental_row;
  GtkSwitch *experimental;
  TfOptionRow *aspects;
  TfOptionRow *species;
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
on_experimental_switched(TfImportFilters *self)
{
  TfDocument *document = tf_selection_get_document(self->selection);
  g_autoptr(TfStudy) study = tf_study_copy(tf_document_get_study(document));
  TfReadOptions *options =
      &tf_study_find_source(study, tf_selection_get_source(self->selection)->name)->read;
  gboolean is_on = gtk_switch_get_active(self->experimental);

  if (is_on == is_experimental_only(options))
    return;
  g_strfreev(options->evidence);
  options->evidence = is_on ? g_strdupv((char **)tf_experimental_evidence) : NULL;
  tf_document_amend(document, study);
}

static void
offer(TfOptionRow *row, const TfOffer *choices, const char *default_title,
      const TfPreviewResult *result)
{
  tf_option_row_offer(row, choices, default_title, &result->preview->settled);
  gtk_widget_set_visible(GTK_WIDGET(row), choices->values->len > 1);
}

static void
offer_sheets(TfImportFilters *self, const TfPreviewResult *result)
{
  const TfPreview *preview = result->preview;
  g_auto(TfOffer) sheets = tf_offer_make();

  for (guint i = 0; i < preview->sheets->len; i++)
    tf_offer_add(&sheets, preview->sheets->pdata[i], preview->sheets->pdata[i]);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->sheet),
                                preview->is_workbook ? _("Sheet") : _("File in the archive"));
  offer(self->sheet, &sheets, NULL, result);
}

/* Without a table the rows stay as they are, so that a filter that left nothing can be undone. */
static void
offer_subsets(TfImportFilters *self, const TfPreviewResult *result)
{
  static const char *const branches[][2] = {{"P", N_("Biological process")},
                                            {"F", N_("Molecular function")},
                                            {"C", N_("Cellular component")}};
  const TfTable *table = result->content->table;
  g_auto(TfOffer) aspects = tf_offer_make();
  g_auto(TfOffer) species = tf_offer_make();

  if (!table)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(branches); i++)
    if (tf_ids_find(table->aspects, branches[i][0]) != TF_NONE)
      tf_offer_add(&aspects, branches[i][0], _(branches[i][1]));
  for (guint i = 0; i < tf_ids_count(table->species); i++)
    tf_offer_add(&species, tf_ids_get(table->species, i), tf_ids_get(table->species, i));
  offer(self->aspects, &aspects, _("All three"), result);
  offer(self->species, &species, _("All"), result);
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

  offer_sheets(self, result);
  offer_subsets(self, result);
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
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, sheet);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, experimental_row);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, experimental);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, aspects);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, species);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, naming);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, min_score);
  gtk_widget_class_bind_template_child(widget_class, TfImportFilters, hops);
  gtk_widget_class_bind_template_callback(widget_class, on_experimental_switched);
}

static void
tf_import_filters_init(TfImportFilters *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
