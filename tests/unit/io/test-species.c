/* The species filter of every format that has one. */

#include "base/error.h"
#include "io/species.h"
#include "support/reading.h"
#include "support/scratch.h"

#define HUMAN_LINE "9606\t1\tGO:0000001\tIDA\t-\ta\t-\tProcess\n"
#define MOUSE_LINE "10090\t2\tGO:0000001\tIDA\t-\ta\t-\tProcess\n"
#define GENE2GO HUMAN_LINE MOUSE_LINE

#define BIOGRID                                                                                    \
  "#ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\tOrganism ID Interactor A\t"    \
  "Organism ID Interactor B\tOrganism Name Interactor A\tOrganism Name Interactor B\n"             \
  "1\ta\tb\t9606\t9606\tHomo sapiens\tHomo sapiens\n"                                              \
  "2\ta\tc\t9606\t123\tHomo sapiens\tSome virus\n"                                                 \
  "3\tc\td\t123\t123\tSome virus\tSome virus\n"

#define MITAB_LINE(a, b, taxon)                                                                    \
  "db:" a "\tdb:" b "\t-\t-\t-\t-\t-\t-\t-\t" taxon "\t" taxon "\t-\t-\t-\t-\n"
#define MITAB                                                                                      \
  MITAB_LINE("a", "b", "taxid:9606(human)")                                                        \
  MITAB_LINE("c", "d", "taxid:123(somev)|taxid:123(\"Some virus (A)\")")

static const TfReadingCase cases[] = {
    {"biogrid-number", BIOGRID, "biogrid: c d=1", NULL, "'species': ['123']"},
    {"biogrid-name", BIOGRID, "biogrid: c d=1", NULL, "'species': ['some virus']"},
    {"mitab-name", MITAB, "mitab: c d=1", NULL, "'species': ['Some virus (A)']"},
    {"absent", GENE2GO, "!“7227”. Choose one that it has: Homo sapiens (9606), Mus", NULL,
     "'species': ['7227']"},
    {"one-absent", GENE2GO, "gene2go: 1 GO:0000001<a>=1", "no line of the species “7227”",
     "'species': ['9606', '7227']"},
    {"skipped-lines",
     MOUSE_LINE MOUSE_LINE "\n" MOUSE_LINE
                           "1009\t3\tGO:0000001\tIDA\t-\ta\t-\tProcess\n" MOUSE_LINE,
     "gene2go: 3 GO:0000001<a>=1", "left out 4 lines", "'species': ['1009']"},
    {"all", GENE2GO, "gene2go: 1 GO:0000001<a>=1; 2 GO:0000001<a>=1", "", "'species': ['all']"},
    {"not-named", "DB\tP1\tenables\tGO:0000001\tR\tECO:0000314\n", "!name no species", NULL,
     "'species': ['9606']"},
    {0},
};

static void
test_spellings(void)
{
  static const char *const spellings[] = {"9606",           "taxon:9606",   "taxid:9606",
                                          "NCBITaxon:9606", "homo sapiens", "Human"};
  static const char *const files[][2] = {
      {GENE2GO, "gene2go: 1 GO:0000001<a>=1"},
      {BIOGRID, "biogrid: a b=1"},
      {MITAB, "mitab: a b=1"},
      {"9606.a 9606.b 900\n10090.c 10090.d 900\n", "string: 9606.a 9606.b=900"},
      {"a\tR-HSA-1\thttps://reactome.org/1\tx\tTAS\tHomo sapiens\n"
       "b\tR-MMU-1\thttps://reactome.org/2\tx\tIEA\tMus musculus\n",
       "reactome: a R-HSA-1<x>=1"},
      {"DB\ta\ta\t\tGO:0000001\tR\tIDA\t\tP\t\t\tgene\ttaxon:9606\n"
       "DB\tb\tb\t\tGO:0000001\tR\tIDA\t\tP\t\t\tgene\ttaxon:10090|taxon:9606\n",
       "gaf: a GO:0000001=1"},
  };

  for (gsize f = 0; f < G_N_ELEMENTS(files); f++) {
    g_autofree char *path = tf_test_write("spellings", files[f][0]);

    for (gsize s = 0; s < G_N_ELEMENTS(spellings); s++) {
      g_autofree char *options = g_strdup_printf("'species': ['%s']", spellings[s]);

      tf_test_check_reading(path, &(TfReadingCase){.expected = files[f][1], .options = options});
    }
  }
}

static void
test_strains(void)
{
  const char *const strain[] = {"Saccharomyces cerevisiae", "559292", NULL};

  g_assert_true(tf_species_matches("yeast", strain));
  g_assert_true(tf_species_matches("559292", strain));
  g_assert_false(tf_species_matches("4932", strain));
  g_assert_true(tf_species_matches("4932", (const char *const[]){strain[0], NULL}));
}

/* Empty lines make a file long at little cost. */
static void
test_large_file(void)
{
  g_autofree char *gap = g_strnfill(10000000, '\n');
  g_autofree char *text = g_strconcat(HUMAN_LINE, gap, MOUSE_LINE, NULL);
  g_autofree char *path = tf_test_write("gene2go", text);
  g_autoptr(GError) error = NULL;

  g_assert_null(tf_table_read(path, NULL, NULL, &error));
  g_assert_error(error, TF_ERROR, TF_ERROR_SPECIES);
  tf_test_check_reading(path, &(TfReadingCase){.expected = "gene2go: 2 GO:0000001<a>=1",
                                               .options = "'species': ['mouse']"});

  g_autoptr(TfTable) whole =
      tf_table_read(path, &(TfReadOptions){.never_asks_species = TRUE}, NULL, NULL);
  g_assert_cmpuint(tf_ids_count(whole->species), ==, 2);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("species", cases);
  g_test_add_func("/io/species/spellings", test_spellings);
  g_test_add_func("/io/species/strains", test_strains);
  g_test_add_func("/io/species/large-file", test_large_file);
  return g_test_run();
}
