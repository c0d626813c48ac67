#include "config.h"

#include "io/species.h"

#include <glib/gi18n.h>

const TfOrganism tf_organisms[] = {
    {"Homo sapiens", N_("human"), {9606}},
    {"Mus musculus", N_("mouse"), {10090}},
    {"Rattus norvegicus", N_("rat"), {10116}},
    {"Danio rerio", N_("zebrafish"), {7955}},
    {"Drosophila melanogaster", N_("fruit fly"), {7227}},
    {"Caenorhabditis elegans", N_("worm"), {6239}},
    {"Saccharomyces cerevisiae", N_("yeast"), {559292, 4932}},
    {"Schizosaccharomyces pombe", N_("fission yeast"), {284812, 4896}},
    {"Arabidopsis thaliana", NULL, {3702}},
    {"Dictyostelium discoideum", NULL, {352472, 44689}},
    {"Escherichia coli", NULL, {511145, 83333, 562}},
    {"Bos taurus", N_("cattle"), {9913}},
    {"Canis familiaris", N_("dog"), {9615}},
    {"Gallus gallus", N_("chicken"), {9031}},
    {"Sus scrofa", N_("pig"), {9823}},
    {"Macaca mulatta", NULL, {9544}},
    {"Xenopus laevis", NULL, {8355}},
    {"Xenopus tropicalis", NULL, {8364}},
    {"Oryza sativa", N_("rice"), {39947, 4530}},
    {"Zea mays", N_("maize"), {4577}},
    {"Plasmodium falciparum", NULL, {36329, 5833}},
    {"Mycobacterium tuberculosis", NULL, {83332, 1773}},
    {0},
};

/* Returns the number in "9606", "taxon:9606", "NCBITaxon_9606" and the like, or 0. */
static guint64
parse_taxon(const char *text)
{
  static const char *const prefixes[] = {"NCBITaxon", "taxon", "taxid", "txid"};
  guint64 taxon = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++)
    if (g_ascii_strncasecmp(text, prefixes[i], strlen(prefixes[i])) == 0)
      text += strlen(prefixes[i]);
  g_ascii_string_to_unsigned(text + strspn(text, ":_ "), 10, 1, G_MAXUINT, &taxon, NULL);
  return taxon;
}

/* A translated name does not count, since a study must read the same in every language. */
static gboolean
has_name(const TfOrganism *organism, const char *text)
{
  const char *common = organism->common_name;

  return g_ascii_strcasecmp(text, organism->name) == 0 ||
         (common && g_ascii_strcasecmp(text, common) == 0);
}

const TfOrganism *
tf_organism_find(const char *text)
{
  guint64 taxon = parse_taxon(text);

  for (const TfOrganism *organism = tf_organisms; organism->name; organism++) {
    if (!taxon && has_name(organism, text))
      return organism;
    for (const guint *own = organism->taxa; *own; own++)
      if (*own == taxon)
        return organism;
  }
  return NULL;
}

gboolean
tf_species_matches(const char *wanted, const char *const *given)
{
  const TfOrganism *organism = tf_organism_find(wanted);
  guint64 taxon = parse_taxon(wanted);
  gboolean has_match = FALSE;

  for (; *given; given++) {
    if (taxon && parse_taxon(*given))
      return taxon == parse_taxon(*given);
    has_match |= g_ascii_strcasecmp(wanted, *given) == 0 ||
                 (organism && organism == tf_organism_find(*given));
  }
  return has_match;
}

char *
tf_species_describe(const char *species)
{
  const TfOrganism *organism = parse_taxon(species) ? tf_organism_find(species) : NULL;

  return organism ? g_strdup_printf("%s (%s)", organism->name, species) : g_strdup(species);
}
