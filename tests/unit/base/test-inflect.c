#include "base/inflect.h"
#include "support/scratch.h"

static void
test_inflects(void)
{
  static const char *const cases[][3] = {
      {"Gene", "gene", "genes"},
      {"GO term", "GO term", "GO terms"},
      {"Biological process", "biological process", "biological processes"},
      {"Category", "category", "categories"},
      {"Pathway", "pathway", "pathways"},
      {"Genes", "genes", "genes"},
      {"PMID", "PMID", "PMIDs"},
      {"Bacteria", "bacteria", "bacteria"},
      {"Analysis", "analysis", "analyses"},
      {"Type 2", "type 2", "type 2"},
      {"A", "A", "A"},
      {"", "", ""},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *one = tf_inflect(cases[i][0], 1);
    g_autofree char *many = tf_inflect(cases[i][0], TF_MANY);

    g_assert_cmpstr(one, ==, cases[i][1]);
    g_assert_cmpstr(many, ==, cases[i][2]);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/inflect/inflects", test_inflects);
  return g_test_run();
}
