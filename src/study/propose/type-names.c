#include "config.h"

#include "study/propose/type-names-private.h"

#include "io/vocabulary/vocabulary.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

#define LONGEST_TYPE_NAME 24

const char *
tf_name_by_ids(const TfIds *ids)
{
  const char *type = tf_ids_find_type(ids);

  return type ? _(type) : NULL;
}

static const char *
name_by_layout(TfLayout layout, gboolean is_columns)
{
  switch (layout) {
  case TF_LAYOUT_GAF:
  case TF_LAYOUT_GENE2GO:
    return is_columns ? NULL : _("Gene");
  case TF_LAYOUT_ID_LIST:
    return is_columns ? _("List") : NULL;
  case TF_LAYOUT_GMT:
    return is_columns ? _("Gene set") : _("Gene");
  case TF_LAYOUT_REACTOME:
    return is_columns ? _("Pathway") : NULL;
  case TF_LAYOUT_FEATURE_COUNTS:
    return is_columns ? _("Sample") : _("Gene");
  default:
    return NULL;
  }
}

const char *
tf_name_partners_by_layout(TfLayout layout)
{
  if (layout == TF_LAYOUT_GAF || layout == TF_LAYOUT_GENE2GO)
    return _("GO term");
  return name_by_layout(layout, TRUE);
}

/* Turns "gene_id" into "Gene" and "Protein A" into "Protein". Returns NULL for a heading that is
 * too vague or too long. */
static char *
name_by_heading(const char *heading)
{
  g_autofree char *valid = g_utf8_make_valid(heading ? heading : "", -1);
  g_autofree char *name = tf_heading_strip_filler(valid);
  const char *type = tf_heading_find_type(valid);

  if (type)
    return g_strdup(_(type));
  if (!name || !*name || g_utf8_strlen(name, -1) > LONGEST_TYPE_NAME)
    return NULL;
  name[0] = g_ascii_toupper(name[0]);

  /* A type is named in the singular: "processes" and "tissues", but not "class" or "status". */
  g_autoptr(GRegex) plural = g_regex_new("(?<=ss)es$|(?<=..[^siu])(?<!ie)s$", 0, 0, NULL);
  return g_regex_replace_literal(plural, g_strdelimit(name, "_", ' '), -1, 0, "", 0, NULL);
}

char *
tf_name_type_by_file(const char *path, gboolean is_columns)
{
  g_autofree char *stem = tf_name_source(path);
  g_auto(GStrv) words = g_strsplit_set(stem, "-_. ", -1);
  guint count = g_strv_length(words);

  return count > 0 ? name_by_heading(words[is_columns ? count - 1 : 0]) : NULL;
}

char *
tf_name_type(const TfTable *table, gboolean is_columns, gboolean is_feature, const char *path)
{
  const char *known = name_by_layout(table->layout, is_columns);

  if (known)
    return g_strdup(known);

  const char *heading = is_columns ? table->column_kind : table->row_kind;
  const char *by_ids = tf_name_by_ids(is_columns ? table->columns : table->rows);
  /* MeSH's IDs serve diseases and drugs alike, so there the heading says more. */
  gboolean is_broad = g_strcmp0(by_ids, _("Term")) == 0 || g_strcmp0(by_ids, _("Chemical")) == 0;
  if (by_ids && !(is_broad && heading && tf_heading_find_type(heading)))
    return g_strdup(by_ids);

  /* "TF" and "bait" name only one end of a network's links. */
  if (table->suggests_network && heading && !tf_heading_find_type(heading) &&
      tf_heading_classify(heading).entity == TF_ENTITY_GENE)
    return g_strdup(_("Gene"));

  char *name = name_by_heading(heading);
  if (name)
    return name;
  if (table->layout == TF_LAYOUT_OBO)
    return g_strdup(_("Term"));
  if (!is_feature)
    return g_strdup(_("Gene"));
  if (is_columns &&
      tf_heading_classify(tf_ids_get(table->columns, 0)).meaning == TF_HEADING_FOLD_CHANGE)
    return g_strdup(_("Contrast"));
  if (is_columns && table->row_kind &&
      tf_heading_classify(table->row_kind).entity == TF_ENTITY_SAMPLE)
    return g_strdup(_("Feature"));
  if (tf_values_are_measurements(table->values) ||
      (tf_layout_is_grid(table->layout) && tf_values_range(table->values).highest > 1))
    return g_strdup(_("Sample"));
  name = tf_name_type_by_file(path, TRUE);
  return name ? name : g_strdup(_("Feature"));
}

char *
tf_name_source(const char *path)
{
  g_autoptr(GRegex) extensions = g_regex_new(
      "(?<=.)(\\.[a-z][a-z\\d]{1,5})?(\\.(gz|bz2|xz|zst|zip))?$", G_REGEX_CASELESS, 0, NULL);
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *folder = g_path_get_dirname(path);

  /* Every 10x matrix has this name; its folder tells them apart. */
  if (g_str_has_prefix(name, "matrix.mtx"))
    return g_filename_display_basename(folder);
  return g_regex_replace_literal(extensions, name, -1, 0, "", 0, NULL);
}
