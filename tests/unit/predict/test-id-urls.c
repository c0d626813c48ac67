#include "predict/id-urls.h"

#define RGD "https://rgd.mcw.edu/rgdweb/report/gene/main.html?id="

static char *
find(const char *type_name, TfNumbering numbering, const char *id, const char **site)
{
  return tf_id_url_find(&(TfProblemType){.name = (char *)type_name, .numbering = numbering}, id,
                        site);
}

static void
test_recognized(void)
{
  static const char *const cases[][3] = {
      {"x", "GO:0006915", "https://amigo.geneontology.org/amigo/term/GO:0006915"},
      {"x", "PMID:11436125", "https://pubmed.ncbi.nlm.nih.gov/11436125"},
      {"Publication", "8120068", "https://pubmed.ncbi.nlm.nih.gov/8120068"},
      {"Entrez gene", "7157", "https://www.ncbi.nlm.nih.gov/gene/7157"},
      {"x", "GeneID:7157", "https://www.ncbi.nlm.nih.gov/gene/7157"},
      {"x", "ENSG00000141510.18", "https://www.ensembl.org/id/ENSG00000141510"},
      {"x", "9606.ENSP00000269305", "https://www.ensembl.org/id/ENSP00000269305"},
      {"x", "ENSMUSG00000059552", "https://www.ensembl.org/id/ENSMUSG00000059552"},
      {"x", "P04637", "https://www.uniprot.org/uniprotkb/P04637"},
      {"x", "UniProtKB:A0A024R161-2", "https://www.uniprot.org/uniprotkb/A0A024R161"},
      {"x", "GO_0006915", "https://amigo.geneontology.org/amigo/term/GO:0006915"},
      {"x", "MGI:MGI:98834", "https://www.informatics.jax.org/accession/MGI:98834"},
      {"x", "path:hsa04110", "https://www.kegg.jp/entry/hsa04110"},
      {"x", "CID2244", "https://pubchem.ncbi.nlm.nih.gov/compound/2244"},
      {"x", "RGD:3889", RGD "3889"},
      {"RGD gene", "3889", RGD "3889"},
      {"x", "DDB_G0292732", "http://dictybase.org/gene/DDB_G0292732"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *site = NULL;
    g_autofree char *address = find(cases[i][0], TF_NUMBERING_UNKNOWN, cases[i][1], &site);

    g_assert_cmpstr(address, ==, cases[i][2]);
    g_assert_nonnull(site);
  }
}

static void
test_unrecognized(void)
{
  static const char *const cases[][2] = {
      {"Sample", "7157"},     {"Gene set", "12"},   {"Gene", "TP53"},      {"Gene", "P2RY12"},
      {"Gene", "B3GAT1"},     {"Term", "GO:12345"}, {"x", "GO:0006915\n"}, {"x", "GO:0006915/../x"},
      {"Publication", "007"}, {"\xff", "\xff"},     {"Gene", ""},          {"Gene", "H2BC21"},
      {"Gene", "H2AC20"},     {"Gene", "N6AMT1"},   {"Gene", "R3HDM2"},    {"Gene", "3889"},
      {"x", "HGNC:5"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *address = find(cases[i][0], TF_NUMBERING_UNKNOWN, cases[i][1], NULL);

    g_assert_cmpstr(address, ==, NULL);
  }
}

static void
test_numbering(void)
{
  g_autofree char *entrez = find("Gene", TF_NUMBERING_ENTREZ, "3889", NULL);
  g_autofree char *rgd = find("Gene", TF_NUMBERING_RGD, "3889", NULL);

  g_assert_cmpstr(entrez, ==, "https://www.ncbi.nlm.nih.gov/gene/3889");
  g_assert_cmpstr(rgd, ==, RGD "3889");
  g_assert_null(find("Gene", TF_NUMBERING_ENTREZ | TF_NUMBERING_RGD, "3889", NULL));
}

static void
test_symbol_among_symbols(void)
{
  g_autoptr(TfIds) ids = tf_ids_new();
  TfProblemType type = {.name = (char *)"Gene", .ids = ids};

  tf_ids_add(ids, "C3CER1");
  for (int i = 0; i < 20; i++) {
    g_autofree char *symbol = g_strdup_printf("ZNF%d", i);

    tf_ids_add(ids, symbol);
  }
  g_assert_null(tf_id_url_find(&type, "C3CER1", NULL));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/id-urls/recognized", test_recognized);
  g_test_add_func("/id-urls/unrecognized", test_unrecognized);
  g_test_add_func("/id-urls/numbering", test_numbering);
  g_test_add_func("/id-urls/symbol-among-symbols", test_symbol_among_symbols);
  return g_test_run();
}
