/* The formats that link genes to terms. */

#include "io/ontology.h"
#include "support/reading.h"
#include "support/scratch.h"

#define GAF                                                                                        \
  "DB\tP1\tabc\tenables\tGO:0000001\tREF\tIDA\t\tF\t\t\tgene\ttaxon:9606\t2020\tDB\n"              \
  "DB\tP1\tabc\t\tGO:0000002\tREF\tIEA\t\tP\t\t\tgene\ttaxon:9606\t2020\tDB\n"                     \
  "DB\tP2\txyz\tNOT|enables\tGO:0000003\tREF\tIDA\t\tP\t\t\tgene\ttaxon:9606\t2020\tDB\n"          \
  "DB\tP3\tnd\t\tGO:0008150\tREF\tND\t\tP\t\t\tgene\ttaxon:9606\t2020\tDB\n"                       \
  "DB\tP4\tdef\t\tGO:0000002\tREF\tIMP\t\tP\t\t\tgene\ttaxon:10090|taxon:1\t2020\tDB\n"

#define OF_COMPLEX                                                                                 \
  "UniProtKB\tP1\tabc\t\tGO:0000001\tREF\tIDA\t\tP\t\t\tprotein\ttaxon:9606\t20200101\tDB\n"       \
  "ComplexPortal\tCPX-1\tc\t\tGO:0000001\tREF\tIDA\t\tP\t\t\tcomplex\ttaxon:9606\t20200101\tDB\n"

#define GPAD                                                                                       \
  "UniProtKB:P1\t\tRO:0002327\tGO:0000001\tR\tECO:0000314\n"                                       \
  "MGI:MGI:2\t\tRO:0002331\tGO:0000002\tR\tECO:0000315\n"                                          \
  "MGI:3\t\tRO:0001025\tGO:0000003\tR\tECO:0000256\n"                                              \
  "RGD:4\t\tRO:0001025\tGO:0000003\tR\tECO:0009999\n"

#define OBO                                                                                        \
  "format-version: 1.2\n"                                                                          \
  "\n"                                                                                             \
  "[Term]\n"                                                                                       \
  "id: T:1\n"                                                                                      \
  "name: root ! top\n"                                                                             \
  "\n"                                                                                             \
  "[Term]\n"                                                                                       \
  "id: T:2\n"                                                                                      \
  "name: a\\, b {x=\"y\"}\n"                                                                       \
  "is_a: T:1 ! root\n"                                                                             \
  "\n"                                                                                             \
  "[Term]\n"                                                                                       \
  "id: T:3\n"                                                                                      \
  "relationship: part_of T:2\n"                                                                    \
  "relationship: regulates T:1\n"                                                                  \
  "is_a: X:9\n"                                                                                    \
  "\n"                                                                                             \
  "[Term]\n"                                                                                       \
  "id: T:4\n"                                                                                      \
  "is_obsolete: true\n"                                                                            \
  "\n"                                                                                             \
  "[Typedef]\n"                                                                                    \
  "id: part_of\n"

static const TfReadingCase gaf[] = {
    {"version-2", "!gaf-version: 2.2\n" GAF,
     "gaf: P1<abc> GO:0000001=1 GO:0000002=1; P4<def> GO:0000002=1", "NOT hold", NULL},
    {"bare", GAF, "gaf: P1<abc> GO:0000001=1 GO:0000002=1; P4<def> GO:0000002=1", "(ND)", NULL},
    {"symbols", GAF, "gaf: abc GO:0000001=1 GO:0000002=1; def GO:0000002=1", "several species",
     "'naming': 'symbol'"},
    {"evidence", GAF, "gaf: P1<abc> GO:0000001=1; P4<def> GO:0000002=1", "filters",
     "'evidence': ['IDA', 'IMP', 'ND']"},
    {"branch-and-species", GAF, "gaf: P1<abc> GO:0000002=1", NULL,
     "'aspects': ['P'], 'species': ['9606']"},
    {"cut-off", GAF "DB\tP5\tq\t\tGO:00000",
     "gaf: P1<abc> GO:0000001=1 GO:0000002=1; P4<def> GO:0000002=1", "line 6", NULL},
    {"complexes", OF_COMPLEX, "gaf: P1<abc> GO:0000001=1; CPX-1<c> GO:0000001=1", "protein complex",
     NULL},
    {"without-complexes", OF_COMPLEX, "gaf: P1<abc> GO:0000001=1", NULL,
     "'where': ['1=UniProtKB']"},
    {"no-lines", "!gaf-version: 2.1\n", "!no values", NULL, NULL},
    {"gpad-1",
     "!gpa-version: 1.1\n"
     "DB\tP1\tenables\tGO:0000001\tR\tECO:0000314\n"
     "DB\tP2\tNOT|enables\tGO:0000001\tR\tECO:0000314\n",
     "gaf: P1 GO:0000001=1", "NOT", NULL},
    {"gpad-2",
     "DB:P1\t\tRO:1\tGO:0000001\tR\tECO:0000314\n"
     "DB:P2\t\tRO:1\tGO:0008150\tR\tECO:0000307\n",
     "gaf: P1 GO:0000001=1", "(ND)", NULL},
    {"gpad-codes", GPAD, "gaf: P1 GO:0000001=1; MGI:2 GO:0000002=1", "(ECO:0009999) has no GO",
     "'evidence': ['IDA', 'IMP']"},
    {"gpad-stated-code",
     "DB\tP1\tenables\tGO:0000001\tR\tECO:0009999\t\t\t\tDB\t\ta=b|go_evidence=IDA|c=d\n",
     "gaf: P1 GO:0000001=1", "", "'evidence': ['IDA']"},
    {"gpad-terms", GPAD, "gaf: MGI:3 GO:0000003=1; 4 GO:0000003=1", NULL,
     "'evidence': ['ECO:0000256', 'ECO:0009999']"},
    {"gpad-branch", GPAD, "gaf: MGI:2 GO:0000002=1", NULL, "'aspects': ['P']"},
    {"gaf-with-terms",
     "!gaf-version: "
     "2.0\nDB\tP1\ta\t\tWB:0000001\tR\tECO:0000315\t\tP\nDB\tP2\tb\t\tWB:0000001\tR\tECO:"
     "0000307\t\tP\n",
     "gaf: P1<a> WB:0000001=1", "(ND)", "'evidence': ['IMP']"},
    {"two-columns", "!gaf-version: 2.2\nP1\tGO:0000001\nP1\tGO:0000002\nP2\tGO:0000001\n",
     "edge-list: P1 GO:0000001=1 GO:0000002=1; P2 GO:0000001=1", NULL, NULL},
    {0},
};

static const TfReadingCase gene2go[] = {
    {"header",
     "#tax_id\tGeneID\tGO_ID\tEvidence\tQualifier\tGO_term\tPubMed\tCategory\n"
     "9606\t1\tGO:0000001\tIDA\tenables\tbinding\t-\tFunction\n"
     "9606\t2\tGO:0000001\tIDA\tNOT enables\tbinding\t-\tFunction\n",
     "gene2go: 1 GO:0000001<binding>=1", "NOT", NULL},
    {"reformatted-taxon", "9,606\t1\tGO:0000001\tIDA\t-\ta\t-\tProcess\n",
     "gene2go: 1 GO:0000001<a>=1", "", NULL},
    {"species",
     "9606\t1\tGO:0000001\tIDA\t-\ta\t-\tProcess\n"
     "10090\t2\tGO:0000002\tIDA\t-\tb\t-\tProcess\n",
     "gene2go: 2 GO:0000002<b>=1", NULL, "'species': ['10090']"},
    {0},
};

static const TfReadingCase reactome[] = {
    {"pathways",
     "P1\tR-HSA-1\thttps://reactome.org/1\tRepair\tTAS\tHomo sapiens\n"
     "P2\tR-MMU-1\thttps://reactome.org/2\tRepair\tIEA\tMus musculus\n",
     "reactome: P1 R-HSA-1<Repair>=1", NULL, "'species': ['Homo sapiens']"},
    {"entities",
     "7157\tR-HSA-9\tTP53 [cytosol]\tR-HSA-1\thttps://reactome.org/1\tRepair\tTAS\tHomo sapiens\n",
     "reactome: 7157 R-HSA-1<Repair>=1", "", NULL},
    {"cut-off", "P1\tR-HSA-1\thttps://reactome.org/1\tRepair\tTAS\tHomo sapiens\nP2\tR-H",
     "reactome: P1 R-HSA-1<Repair>=1", "Is the file complete?", NULL},
    {0},
};

static const TfReadingCase gmt[] = {
    {"sets.gmt", "S1\tabout\ta\t\tb\t\nS2\t\tb\n", "gmt: a S1=1; b S1=1 S2=1", "", NULL},
    {"addresses", "S1\thttp://example.org\t7157\t472\nS2\thttp://example.org\t472\t11\n",
     "gmt: 7157 S1=1; 472 S1=1 S2=1; 11 S2=1", "", NULL},
    {"ragged", "GO:1\tcell death\ta\nGO:2\trepair\ta\tb\tc\n",
     "gmt: a GO:1<cell death>=1 GO:2=1; b GO:2=1; c GO:2=1", "", NULL},
    {"enrichr", "S1\t\tTP53,0.5\tATM,1.0\n", "gmt: TP53 S1=0.5; ATM S1=1", "", NULL},
    {0},
};

static const TfReadingCase obo[] = {
    {"two-hops", OBO,
     "obo: T:1<root> T:2=0.8 T:3=0.64; T:2<a, b> T:1=0.8 T:3=0.8; T:3 T:1=0.64 T:2=0.8", "2 steps",
     "'network': 1"},
    {"one-hop", OBO, "obo: T:1<root> T:2=0.8; T:2<a, b> T:1=0.8 T:3=0.8; T:3 T:2=0.8", NULL,
     "'network': 1, 'hops': 1"},
    {"comments-and-modifiers",
     "[Term]\nid: T:1!x\nname: Hey! a\\!{b=\"c\"}\n"
     "[Term]\nid: T\\:2{a=\"b\"}\nname: poly{A}\nis_a: T:1! root\n"
     "[Term]\nid: T:3\n! is_a: T:1\nrelationship: part_of T:2{a=\"!\"} ! x\n"
     "[Term]\nid: T:4\nis_obsolete: true! gone\n",
     "obo: T:1<Hey! a!> T:2=0.8; T:2<poly{A}> T:1=0.8 T:3=0.8; T:3 T:2=0.8", NULL,
     "'network': 1, 'hops': 1"},
    {"cut-off", "[Term]\nid: T:1\n[Term]\nid: T:2\nis_a: T:1\nis_a: T:9\nis_a: X:9\n",
     "obo: T:1 T:2=0.8; T:2 T:1=0.8", "1 link leads to a term that the ontology lacks",
     "'network': 1"},
    {"no-terms", "format-version: 1.4\n", "!no terms", NULL, NULL},
    {0},
};

static void
test_obsolete_terms(void)
{
  g_autofree char *path = tf_test_write("obsolete.obo", OBO);
  g_autoptr(TfOntology) ontology = tf_ontology_read(path, NULL, NULL);

  g_assert_cmpuint(tf_ids_count(ontology->obsolete), ==, 1);
  g_assert_cmpstr(tf_ids_get(ontology->obsolete, 0), ==, "T:4");
  g_assert_cmpstr(ontology->file_name, ==, "obsolete.obo");
}

static void
test_numbering(void)
{
  static const struct {
    const char *text;
    TfNumbering numbering;
  } files[] = {
      {GAF, TF_NUMBERING_UNKNOWN},
      {"RGD\t12\tabc\t\tGO:0000001\tREF\tIDA\t\tF\t\t\tgene\ttaxon:10116\n", TF_NUMBERING_RGD},
      {GPAD, TF_NUMBERING_RGD},
      {"10116\t12\tGO:0000001\tIDA\t-\ta\t-\tProcess\n", TF_NUMBERING_ENTREZ},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = tf_test_write("numbers", files[i].text);
    g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);

    g_assert_cmpint(table->numbering, ==, files[i].numbering);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("gaf", gaf);
  tf_test_add_readings("gene2go", gene2go);
  tf_test_add_readings("reactome", reactome);
  tf_test_add_readings("gmt", gmt);
  tf_test_add_readings("obo", obo);
  g_test_add_func("/io/obo/obsolete-terms", test_obsolete_terms);
  g_test_add_func("/io/gaf/numbering", test_numbering);
  return g_test_run();
}
