#include "predict/id-urls.h"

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
      {"x", "DDB_G0292732", "http://dictybase.org/gene/DDB_G0292732"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *site = NULL;
    g_autofree char *address = tf_id_url_find(cases[i][0], cases[i][1], &site);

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
      {"Publication", "007"}, {"\xff", "\xff"},     {"Gene", ""},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *address = tf_id_url_find(cases[i][0], cases[i][1], NULL);

    g_assert_cmpstr(address, ==, NULL);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/id-urls/recognized", test_recognized);
  g_test_add_func("/id-urls/unrecognized", test_unrecognized);
  return g_test_run();
}
