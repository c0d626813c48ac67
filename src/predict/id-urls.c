#include "predict/id-urls.h"

#define PUBMED "https://pubmed.ncbi.nlm.nih.gov/"
#define NCBI_GENE "https://www.ncbi.nlm.nih.gov/gene/"
#define UNIPROT_ACCESSION "[OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9](?:[A-Z][A-Z0-9]{2}[0-9]){1,2}"
#define NUMBER "([1-9][0-9]{0,8})"

/* Only the first group of `id` enters the address, and no group admits a character that would
 * need escaping. */
static const struct {
  const char *site;
  const char *address;
  const char *id;
  const char *type; /* what the type's name must contain, or NULL */
} patterns[] = {
    {"AmiGO", "https://amigo.geneontology.org/amigo/term/GO:", "GO[:_]([0-9]{7})", NULL},
    {"PubMed", PUBMED, "(?i:PMID|PubMed)[:_ ]?" NUMBER, NULL},
    {"PubMed", PUBMED, NUMBER, "pmid|pubmed|publi[ck]ation|paper|article"},
    {"NCBI Gene", NCBI_GENE, "(?i:GeneID|NCBI_?Gene|Entrez(?:Gene)?):" NUMBER, NULL},
    {"NCBI Gene", NCBI_GENE, NUMBER, "entrez|ncbi.?gene|gene.?id|^genes?$"},
    {"Ensembl", "https://www.ensembl.org/id/",
     "(?:[0-9]+\\.|(?i:Ensembl):)?(ENS[A-Z]{0,4}[GTP][0-9]{11})(?:\\.[0-9]+)?", NULL},
    {"dictyBase", "http://dictybase.org/gene/", "(?:dictyBase:)?(DDB_G[0-9]{7})", NULL},
    {"InterPro", "https://www.ebi.ac.uk/interpro/entry/pfam/", "(PF[0-9]{5})(?:\\.[0-9]+)?", NULL},
    {"InterPro", "https://www.ebi.ac.uk/interpro/entry/InterPro/", "(IPR[0-9]{6})", NULL},
    {"Reactome", "https://reactome.org/content/detail/", "(R-[A-Z]{3}-[0-9]+)", NULL},
    {"KEGG", "https://www.kegg.jp/entry/", "path:([a-z]{2,4}[0-9]{5})", NULL},
    {"PubChem", "https://pubchem.ncbi.nlm.nih.gov/compound/", "CID:?" NUMBER, NULL},
    {"MGI", "https://www.informatics.jax.org/accession/", "(?:MGI:)?(MGI:[0-9]+)", NULL},
    /* Two families of gene symbols, such as P2RY12 and B3GAT1, look like accessions. */
    {"UniProt", "https://www.uniprot.org/uniprotkb/",
     "(?!P2R[XY]|B[34]G[AN])(?:(?i:UniProt(?:KB)?):)?(" UNIPROT_ACCESSION ")(?:-[0-9]+)?", NULL},
};

static GRegex *const *
get_expressions(void)
{
  static GRegex *expressions[G_N_ELEMENTS(patterns)];
  static gsize is_ready;

  if (g_once_init_enter(&is_ready)) {
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
      g_autofree char *whole = g_strconcat("\\A(?:", patterns[i].id, ")\\z", NULL);

      expressions[i] = g_regex_new(whole, G_REGEX_RAW, 0, NULL);
    }
    g_once_init_leave(&is_ready, TRUE);
  }
  return expressions;
}

char *
tf_id_url_find(const char *type_name, const char *id, const char **site)
{
  for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
    g_autoptr(GMatchInfo) match = NULL;

    if (!g_regex_match(get_expressions()[i], id, 0, &match) ||
        (patterns[i].type &&
         !g_regex_match_simple(patterns[i].type, type_name, G_REGEX_CASELESS | G_REGEX_RAW, 0)))
      continue;

    g_autofree char *key = g_match_info_fetch(match, 1);
    if (site)
      *site = patterns[i].site;
    return g_strconcat(patterns[i].address, key, NULL);
  }
  return NULL;
}
