#include "config.h"

#include "app/pages/graph/import/import-options.h"

#include "app/pages/graph/import/option-list.h"
#include "app/pages/graph/import/reading-edits.h"
#include "app/pages/graph/inspector/number-row.h"
#include "io/parse/cell-lists.h"
#include "io/parse/clean-text.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

struct _TfImportOptions {
  GtkBox parent_instance;

  TfOptionRow *layout;
  GtkWidget *transposed;
  TfOptionRow *header;
  TfOptionRow *header_lines;
  TfOptionRow *id_column;
  TfOptionRow *partner_split;
  TfOptionRow *id_split;
  TfOptionList *columns;
  TfOptionList *evidence;
  GtkWidget *min_score;
  TfOptionRow *blanks;
  TfOptionRow *separator;
  TfOptionRow *decimal;
  TfOptionRow *encoding;
  TfNumberRow *first_line;
};

G_DEFINE_FINAL_TYPE(TfImportOptions, tf_import_options, GTK_TYPE_BOX)

/* Each array holds pairs of a value and its untranslated title, and ends with NULL. */
static const char *const headers[] = {"present", N_("Yes"), "absent", N_("No"), NULL};
static const char *const header_lines[] = {
    "1", N_("One"), "2", N_("Two"), "3", N_("Three"), "4", N_("Four"), "5", N_("Five"), NULL,
};
static const char *const splits[] = {
    TF_SPLIT_NONE,
    N_("Keep whole"),
    TF_SPLIT_FIRST,
    N_("Take the first"),
    ";",
    N_("At semicolons"),
    ",",
    N_("At commas"),
    "|",
    N_("At bars"),
    "/",
    N_("At slashes"),
    " ",
    N_("At spaces"),
    NULL,
};
static const char *const blanks[] = {"zero", N_("Zero"), "missing", N_("Missing"), NULL};
static const char *const decimals[] = {"point", N_("Point: 1.5"), "comma", N_("Comma: 1,5"), NULL};
static const char *const separators[] = {
    "tab", N_("Tab"),          "comma",  N_("Comma"),  "semicolon", N_("Semicolon"),
    "bar", N_("Vertical bar"), "spaces", N_("Spaces"), NULL,
};
static const char *const encodings[] = {
    "UTF-8",        N_("Unicode (UTF-8)"),
    "UTF-16LE",     N_("Unicode (UTF-16)"),
    "windows-1252", N_("Western European"),
    "macintosh",    N_("Western European (Mac)"),
    "windows-1250", N_("Central European"),
    "windows-1251", N_("Cyrillic"),
    "windows-1253", N_("Greek"),
    "windows-1254", N_("Turkish"),
    "GB18030",      N_("Chinese, simplified"),
    "BIG5",         N_("Chinese, traditional"),
    "CP932",        N_("Japanese"),
    "CP949",        N_("Korean"),
    NULL,
};

static void
offer_fixed(TfOptionRow *row, const char *const *pairs, const TfPreview *preview, gboolean applies)
{
  g_auto(TfOffer) offer = tf_offer_make();

  for (; *pairs; pairs += 2)
    tf_offer_add(&offer, pairs[0], _(pairs[1]));
  tf_option_row_offer(row, &offer, NULL, &preview->settled);
  gtk_widget_set_visible(GTK_WIDGET(row), applies);
}

static void
offer_layouts(TfImportOptions *self, const TfPreview *preview)
{
  g_auto(TfOffer) offer = tf_offer_make();

  for (TfLayout layout = TF_LAYOUT_MATRIX; layout < TF_N_LAYOUTS; layout++)
    tf_offer_add(&offer, tf_layout_get_key(layout), tf_layout_get_title(layout));
  tf_option_row_offer(self->layout, &offer, NULL, &preview->settled);
}

static void
offer_split(TfOffer *offer, const char *split)
{
  if (!split || g_ptr_array_find_with_equal_func(offer->values, split, g_str_equal, NULL))
    return;

  const TfIdKind *kind = tf_id_kind_lookup(split);
  g_autofree char *title =
      /* Translators: %s is a kind of ID, such as "GO terms". */
      kind ? g_strdup_printf(_("Pick out %s"), _(kind->title))
           /* Translators: %s is a few marks, such as ",;". */
           : g_strdup_printf(_("At any of %s"), split);
  tf_offer_add(offer, split, title);
}

/* Offers the ways to split the cells of the column with `role`, among them the kinds of accession
 * that it holds. `present` is the way that is in force. */
static void
offer_splits(TfOptionRow *row, const TfPreview *preview, TfColumnRole role, const char *present)
{
  g_auto(TfOffer) offer = tf_offer_make();
  const TfPreviewColumn *column = tf_reading_find_role(preview, role);

  for (const char *const *pair = splits; *pair; pair += 2)
    tf_offer_add(&offer, pair[0], _(pair[1]));
  offer_split(&offer, TF_SPLIT_PUNCTUATION);
  offer_split(&offer, present);
  for (guint v = 0; column && column->values && column->values[v]; v++) {
    const TfIdKind *kind = tf_id_kind_find_within(column->values[v]);

    offer_split(&offer, kind ? kind->key : NULL);
  }
  tf_option_row_offer(row, &offer, NULL, &preview->settled);
  gtk_widget_set_visible(GTK_WIDGET(row), column != NULL);
}

/* `type` names the objects whose IDs the column holds. */
static void
offer_id_columns(TfOptionRow *row, const TfPreview *preview, const char *type)
{
  g_auto(TfOffer) offer = tf_offer_make();
  gboolean applies = preview->settled.layout == TF_LAYOUT_ORANGE;
  /* Translators: %s is the name of a type, as in "Gene IDs". */
  g_autofree char *row_title = g_strdup_printf(_("%s IDs"), type);

  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), row_title);
  for (guint c = 0; applies && c < TF_PREVIEW_HEADINGS && preview->headings[c]; c++) {
    g_autofree char *number = g_strdup_printf("%u", c + 1);
    g_autofree char *name = tf_clean_excerpt(preview->headings[c]);
    g_autofree char *title =
        *name ? g_strdup_printf("%u: %s", c + 1, name) : g_strdup_printf(_("Column %u"), c + 1);

    tf_offer_add(&offer, number, title);
  }
  tf_option_row_offer(row, &offer, NULL, &preview->settled);
  gtk_widget_set_visible(GTK_WIDGET(row), applies);
}

static void
offer_lists(TfImportOptions *self, const TfPreviewResult *result, gboolean lists_columns)
{
  const TfPreview *preview = result->preview;
  const TfTable *table = result->content->table;
  g_auto(TfOffer) columns = tf_offer_make();
  g_auto(TfOffer) codes = tf_offer_make();

  for (guint c = 0; lists_columns && c < TF_PREVIEW_HEADINGS && preview->headings[c]; c++) {
    g_autofree char *name = tf_clean_excerpt(preview->headings[c]);

    if (*name && c + 1 != MAX(preview->settled.id_column, 1) &&
        !g_ptr_array_find_with_equal_func(columns.values, preview->headings[c], g_str_equal, NULL))
      tf_offer_add(&columns, preview->headings[c], name);
  }
  tf_option_list_offer(self->columns, &columns);

  /* If the evidence filter left no values, its list stays as it is so that the user can undo it. */
  if (!table && preview->settled.evidence)
    return;

  g_autoptr(TfIds) sorted = table ? tf_ids_sorted(table->evidence) : tf_ids_new();
  for (guint i = 0; i < MIN(tf_ids_count(sorted), TF_PREVIEW_HEADINGS); i++)
    tf_offer_add(&codes, tf_ids_get(sorted, i), tf_ids_get(sorted, i));
  tf_option_list_offer(self->evidence, &codes);
}

void
tf_import_options_show(TfImportOptions *self, const TfStudySource *source,
                       const TfPreviewResult *result)
{
  const TfPreview *preview = result->preview;
  TfLayout layout = preview->settled.layout;
  gboolean is_pairs = layout == TF_LAYOUT_EDGE_LIST;
  gboolean is_plain = layout <= TF_LAYOUT_ID_LIST;
  gboolean is_grid = tf_layout_is_grid(layout);

  offer_layouts(self, preview);
  gtk_widget_set_visible(self->transposed, tf_study_source_has_direction(source));
  offer_fixed(self->header, headers, preview, is_plain);
  offer_fixed(self->header_lines, header_lines, preview,
              is_plain && preview->settled.header != TF_HEADER_ABSENT);
  offer_id_columns(self->id_column, preview,
                   source->read.transposed ? source->columns : source->rows);
  offer_splits(self->id_split, preview, TF_COLUMN_ID, preview->settled.id_split);
  offer_splits(self->partner_split, preview, TF_COLUMN_PARTNER_LIST,
               preview->settled.partner_split);
  offer_lists(self, result, is_grid && !is_plain);
  gtk_widget_set_visible(
      self->min_score,
      is_pairs && (tf_reading_find_role(preview, TF_COLUMN_VALUE) || source->read.min_score != 0));
  offer_fixed(self->blanks, blanks, preview, is_grid);
  offer_fixed(self->separator, separators, preview,
              !preview->is_workbook && layout != TF_LAYOUT_OBO);
  offer_fixed(self->decimal, decimals, preview, is_plain || is_grid || layout == TF_LAYOUT_STRING);
  offer_fixed(self->encoding, encodings, preview, !preview->is_workbook);
  tf_number_row_set_chosen(self->first_line, preview->settled.first_line && !source->read.first_line
                                                 ? preview->settled.first_line
                                                 : TF_AUTOMATIC);
}

static void
tf_import_options_class_init(TfImportOptionsClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  g_type_ensure(TF_TYPE_OPTION_LIST);
  g_type_ensure(TF_TYPE_OPTION_ROW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/trifuse/Trifuse/ui/import-options.ui");
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, layout);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, transposed);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, header);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, id_column);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, partner_split);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, id_split);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, header_lines);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, columns);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, evidence);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, min_score);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, blanks);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, separator);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, decimal);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, encoding);
  gtk_widget_class_bind_template_child(widget_class, TfImportOptions, first_line);
}

static void
tf_import_options_init(TfImportOptions *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
