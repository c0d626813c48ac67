#include "config.h"

#include "study/propose/type-names-private.h"

#include "study/align/transform.h"

#include <glib/gi18n.h>

#define SAMPLED_IDS 40
#define LONGEST_TYPE_NAME 24

#define SOME_DRUGS 0.15 /* of the names; the others are mostly the codes of their makers */
#define DRUG_ENDINGS                                                                               \
  "^[A-Za-z]{3,}(ib|mab|platin|taxel|mycin|rubicin|stat|tecan|abine|poside|limus|trexate)$"
#define SOME_CELL_LINES 2

static const char *const common_cell_lines[] = {
    "A549", "A375",  "MCF7",  "MCF-7", "HCT116", "HCT-116", "HT29", "HT-29",
    "K562", "K-562", "HeLa",  "HELA",  "HepG2",  "HEPG2",   "HL60", "HL-60",
    "T47D", "T-47D", "SW620", "U2OS",  "DU145",  "DU-145"};

static const struct {
  const char *pattern;
  const char *name;
} known_ids[] = {
    {"^GO:\\d{7}$", N_("GO term")},
    {"^(ENS[A-Z]*G\\d+|DDB_G\\d+|FBgn\\d+|WBGene\\d+|(MGI|HGNC|RGD):\\d+|ZDB-GENE-.+|AT[1-5CM]G\\d{"
     "5}|Y[A-P][LR]\\d{3}[CW](-[A-Z])?)(\\.\\d+)?$",
     N_("Gene")},
    {"^(ENS[A-Z]*T\\d+|[NX][MR]_\\d+)(\\.\\d+)?$", N_("Transcript")},
    {"^((\\d+\\.)?ENS[A-Z]*P\\d+|[NX]P_\\d+|[OPQ]\\d[A-Z\\d]{3}\\d|[A-NR-Z]\\d([A-Z][A-Z\\d]{2}\\d)"
     "{1,2})([-.]\\d+)?$",
     N_("Protein")},
    {"^(R-[A-Z]{3}-\\d+|(path:)?[a-z]{3}\\d{5}|WP\\d+)$", N_("Pathway")},
    {"^(PMID:?\\d+|PMC\\d+)$", N_("Publication")},
    {"^(PF\\d{5}|IPR\\d{6})(\\.\\d+)?$", N_("Domain")},
    {"^(HP|MP|DDPHENO|FYPO|WBPhenotype|APO):\\d+$", N_("Phenotype")},
    {"^(DOID|MONDO|OMIM|ORPHA):\\d+$", N_("Disease")},
    {"^(CID:?\\d+|CHEBI:\\d+|CHEMBL\\d+|DB\\d{5})$", N_("Chemical")},
    {"^D\\d{5}$", N_("Drug")},
    {"^(ACH-\\d{6}|SIDM\\d{5}|CVCL_\\w{4})$", N_("Cell line")},
    {"^(GSM|[SED]RR)\\d+", N_("Sample")},
    {"^[ACGT]{12,}(-\\d+)?$", N_("Cell")},
    {"(_at|^ILMN_\\d+)$", N_("Probe")},
};

/* Returns the share of a sample of `ids` that match `pattern`. */
static double
measure_matches(const TfIds *ids, const char *pattern)
{
  guint count = MIN(tf_ids_count(ids), SAMPLED_IDS);
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
  guint hits = 0;

  for (guint i = 0; i < count; i++)
    hits += g_regex_match(regex, tf_ids_get(ids, (gsize)i * tf_ids_count(ids) / count), 0, NULL);
  return (double)hits / MAX(count, 1);
}

const char *
tf_name_by_ids(const TfIds *ids)
{
  guint cell_lines = 0;

  for (gsize k = 0; k < G_N_ELEMENTS(known_ids); k++)
    if (2 * measure_matches(ids, known_ids[k].pattern) > 1)
      return _(known_ids[k].name);
  for (gsize k = 0; k < G_N_ELEMENTS(common_cell_lines); k++)
    cell_lines += tf_ids_find(ids, common_cell_lines[k]) != TF_NONE;
  if (cell_lines >= SOME_CELL_LINES)
    return _("Cell line");
  return measure_matches(ids, DRUG_ENDINGS) >= SOME_DRUGS ? _("Drug") : NULL;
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

/* Turns "gene_id" into "Gene" and "Protein A" into "Protein". Returns NULL for a heading that is
 * too vague or too long. */
static char *
name_by_heading(const char *heading)
{
  static const char *const vague[] = {"",        "id",    "ids", "name",  "names", "source",
                                      "target",  "from",  "to",  "node",  "row",   "column",
                                      "col",     "index", "key", "value", "x",     "v",
                                      "unnamed", "ref",   NULL};
  g_autoptr(GRegex) filler =
      g_regex_new("^[#\\s]+|([-_.:\\s]+(ids?|names?|symbols?|ref|[ab])|[-_.:\\s]*\\d+)+$",
                  G_REGEX_CASELESS, 0, NULL);
  g_autofree char *valid = g_utf8_make_valid(heading ? heading : "", -1);
  g_autofree char *name = g_regex_replace_literal(filler, valid, -1, 0, "", 0, NULL);
  g_autofree char *plain = g_ascii_strdown(name ? name : "", -1);

  if (!name || g_strv_contains(vague, plain) || g_utf8_strlen(name, -1) > LONGEST_TYPE_NAME)
    return NULL;
  if (g_str_equal(plain, "pmid") || g_str_equal(plain, "pubmed"))
    return g_strdup(_("Publication"));
  if (g_str_equal(plain, "symbol") || g_str_equal(plain, "geneid"))
    return g_strdup(_("Gene"));
  name[0] = g_ascii_toupper(name[0]);
  return g_strdelimit(g_steal_pointer(&name), "_", ' ');
}

char *
tf_name_type_by_file(const char *path, gboolean is_columns)
{
  g_autofree char *stem = tf_name_source(path);
  g_auto(GStrv) words = g_strsplit_set(stem, "-_. ", -1);
  guint count = g_strv_length(words);
  char *name = count > 0 ? name_by_heading(words[is_columns ? count - 1 : 0]) : NULL;

  if (!name)
    return NULL;

  /* A type is named in the singular: "processes" and "domains", but not "class" or "status". */
  g_autoptr(GRegex) plural = g_regex_new("(?<=ss)es$|(?<=..[^siu])(?<!ie)s$", 0, 0, NULL);
  g_autofree char *given = name;
  return g_regex_replace_literal(plural, given, -1, 0, "", 0, NULL);
}

char *
tf_name_type(const TfTable *table, gboolean is_columns, gboolean is_feature, const char *path)
{
  const char *known = name_by_layout(table->layout, is_columns);

  if (!known)
    known = tf_name_by_ids(is_columns ? table->columns : table->rows);
  if (known)
    return g_strdup(known);

  char *name = name_by_heading(is_columns ? table->column_kind : table->row_kind);
  if (name)
    return name;
  if (table->layout == TF_LAYOUT_OBO)
    return g_strdup(_("Term"));
  if (!is_feature)
    return g_strdup(_("Gene"));
  if (tf_values_are_measurements(table->values))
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
