/* Mapping tables and tables of names that have more than two columns. */

#include "study/align/mapping-columns.h"
#include "study/document/study-file.h"
#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN "gene\tterm\nABL1\tx\nBRAF\ty\nCDK2\tx\n"
#define HEADER "gene\ts1\ts2\ts3\n"
#define SIDE(a, b, c) HEADER a "\t1\t2\t3\n" b "\t4\t5\t6\n" c "\t7\t8\t9\n"
#define NOMENCLATURE                                                                               \
  "hgnc_id\tsymbol\tname\tprev_symbol\tentrez_id\tuniprot_ids\n"                                   \
  "HGNC:11\tABL1\tBRAF binding kinase\t\"ABL|CDK2\"\t12\t\"Q00001|Q00009\"\n"                      \
  "HGNC:12\tBRAF\tsecond kinase\t\t70\tQ00002\n"                                                   \
  "HGNC:13\tCDK2\tthird kinase\tCDKN2\t71\tQ00003\n"                                               \
  "HGNC:14\tDLK1\tfourth kinase\t\t11\t\n"

static TfStudy *
make_study(const char *known, const char *side, const char *table)
{
  TfStudy *study = tf_test_study(known, side);

  tf_study_find_source(study, "side")->row_mapping = tf_test_write("map.tsv", table);
  return study;
}

/* Asserts that the side's three lines became those of ABL1, BRAF and CDK2. */
static void
assert_mapped(const TfLoadedStudy *loaded)
{
  tf_test_assert_ids(loaded, "Gene", "ABL1 BRAF CDK2");
  g_assert_cmpfloat(tf_test_value(loaded, "side", "ABL1", "s1"), ==, 1);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "BRAF", "s1"), ==, 4);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "CDK2", "s1"), ==, 7);
}

static void
test_finds_the_columns(void)
{
  const char *references = "#tax_id\tGeneID\tSymbol\tdbXrefs\n"
                           "9606\t12\tABL1\tMIM:2|HGNC:HGNC:11|Ensembl:ENSG01\n"
                           "9606\t70\tBRAF\tHGNC:HGNC:12|Ensembl:ENSG02\n"
                           "9606\t71\tCDK2\tMIM:1|Ensembl:ENSG03\n9606\t72\tDLK1\t-\n";
  const char *const cases[][3] = {
      {SIDE("12", "70", "71"), NOMENCLATURE, "from “entrez_id” to “symbol”"},
      {SIDE("Q00009", "Q00002", "Q00003"), NOMENCLATURE, "from “uniprot_ids” to “symbol”"},
      {SIDE("ABL", "BRAF", "CDK2"), NOMENCLATURE, "from “prev_symbol” to “symbol”"},
      {SIDE("ENSG01", "ENSG02", "ENSG03"), references, "from “dbXrefs: Ensembl” to “Symbol”"},
      {SIDE("12", "70", "71"),
       "#Format: tax_id GeneID Symbol (with "
       "tabs)\n9606\t12\tABL1\n9606\t70\tBRAF\n9606\t71\tCDK2\n",
       "from “GeneID” to “Symbol”"},
      {SIDE("1_at", "2_at", "3_at"),
       "^PLATFORM = GPL1\n!Platform_title = array\n#ID = "
       "probe\n!platform_table_begin\nID\tGB_ACC\tGene Symbol\n1_at\tU01\tMIR1 /// "
       "ABL1\n2_at\tU02\tBRAF\n3_at\tU03\tCDK2\n!platform_table_end\n",
       "from “ID” to “Gene Symbol”"},
      {SIDE("1", "2", "9"), ",symbol,name\n1,ABL1,one\n2,BRAF,two\n9,CDK2,nine\n",
       "from “column 1 (1)” to “symbol”"},
      {SIDE("2", "3", "1"), ",symbol,entrez,name\n1,ABL1,2,a\n2,BRAF,3,b\n3,CDK2,1,c\n",
       "from “entrez” to “symbol”"},
      {SIDE("Q00001", "Q00002", "Q00003"),
       "Entry\tProtein names\tGene Names\nQ00001\tCDK2 binding protein\tABL1 JTK7\n"
       "Q00002\tKinase\tBRAF\nQ00003\tKinase\tP33 CDK2\n",
       "from “Entry” to “Gene Names”"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = make_study(KNOWN, cases[i][0], cases[i][1]);
    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

    assert_mapped(loaded);
    tf_test_finding(loaded, TF_SEVERITY_NOTE, cases[i][2]);
    g_assert_cmpuint(loaded->problem->n_warnings, ==, 0);
  }
}

static void
test_many_aliases(void)
{
  const char *table = "protein\talias\np1\tq1\np1\tABL1\np1\tq2\np1\tq3\np2\tBRAF\np2\tq4\n"
                      "p3\tCDK2\np3\tq5\np3\tBRAF\n";
  g_autoptr(TfStudy) study = make_study(KNOWN, SIDE("p1", "p2", "p3"), table);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  tf_test_assert_ids(loaded, "Gene", "ABL1 BRAF CDK2 p3");
  g_assert_cmpfloat(tf_test_value(loaded, "side", "ABL1", "s1"), ==, 1);
  g_assert_cmpfloat(tf_test_value(loaded, "side", "BRAF", "s1"), ==, 4);
  tf_test_finding(loaded, TF_SEVERITY_WARNING, "left as it is (p3)");
}

static void
test_two_columns_as_in_release_1(void)
{
  g_autoptr(TfStudy) study =
      make_study(KNOWN, SIDE("p1", "p2", "p3"), "from\tto\np1\tABL1\np2\tBRAF\np3\tCDK2\np3\tq\n");
  g_autoptr(TfLoadedStudy) plain = tf_test_load(study);

  tf_test_assert_ids(plain, "Gene", "ABL1 BRAF CDK2 p3");
  tf_study_find_source(study, "side")->row_mapping_columns.to = g_strdup("to");
  g_autoptr(TfLoadedStudy) named = tf_test_load(study);
  assert_mapped(named);
}

/* The GI numbers of one protein are the gene numbers of the next. */
static void
test_long_table(void)
{
  static const char *const symbols[] = {"ABL1", "BRAF", "CDK2", "DLK1"};
  g_autoptr(GString) table = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(symbols); i++)
    g_string_append_printf(table, "Q0000%u\tGene_Name\t%s\nQ0000%u\tGI\t%u\nQ0000%u\tGeneID\t%u\n",
                           i, symbols[i], i, 11 + i, i, 10 + i);
  g_string_append(table, "Q00000\tGI\t99\n");

  g_autoptr(TfStudy) study = make_study(KNOWN, SIDE("10", "11", "12"), table->str);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  assert_mapped(loaded);
  tf_test_finding(loaded, TF_SEVERITY_NOTE, "from “GeneID” to “Gene_Name”");
}

static void
test_chosen_columns(void)
{
  g_autoptr(TfStudy) study = make_study(
      KNOWN, SIDE("1", "2", "3"), "symbol\tmim\tentrez\nABL1\t2\t1\nBRAF\t3\t2\nCDK2\t1\t3\n");
  g_autoptr(TfLoadedStudy) unsure = tf_test_load(study);
  TfMappingColumns *columns = &tf_study_find_source(study, "side")->row_mapping_columns;
  g_autofree char *path = tf_test_write("saved.trifuse", "");

  tf_test_finding(unsure, TF_SEVERITY_WARNING, "They fit “entrez” about as well");
  g_assert_false(tf_loaded_study_find_source(unsure, "side")->mappings[TF_ROWS].is_sure);

  *columns = (TfMappingColumns){g_strdup("entrez"), g_strdup("1")};
  g_assert_true(tf_study_save(study, path, NULL));
  g_autoptr(TfStudy) saved = tf_study_load(path, NULL);
  g_autoptr(TfLoadedStudy) chosen = tf_test_load(saved);
  assert_mapped(chosen);
  g_assert_cmpuint(chosen->problem->n_warnings, ==, 0);

  columns->from[0] = 'E';
  g_autoptr(TfLoadedStudy) lacking = tf_test_load(study);
  tf_test_finding(lacking, TF_SEVERITY_ERROR, "no column “Entrez”");
}

static void
test_with_fixes(void)
{
  const char *const cases[][2] = {
      {SIDE("Q00001.2", "Q00002.1", "Q00003.7"), "Drop version suffix"},
      {SIDE("12.0", "70.0", "71.0"), "Read whole numbers"},
      {SIDE("UniProtKB:Q00001", "UniProtKB:Q00002", "UniProtKB:Q00003"), "Ignore database prefix"},
      {SIDE("sp|Q00001|A", "sp|Q00002|B", "sp|Q00003|C"), "Split joined IDs"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = make_study(KNOWN, cases[i][0], NOMENCLATURE);
    g_autoptr(TfLoadedStudy) before = tf_test_load(study);
    g_autoptr(TfLoadedStudy) after = tf_test_apply_remedy(before, TF_SEVERITY_ERROR, cases[i][1]);

    assert_mapped(after);
  }
}

static void
test_names(void)
{
  const char *const cases[][2] = {
      {"gene\tterm\n12\tx\n70\ty\n71\tx\n", "ABL1"},
      {"gene\tterm\nQ00009\tx\nQ00012\ty\nQ00013\tx\n", "ABL1"},
      {KNOWN, "BRAF binding kinase"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_test_study(cases[i][0], NULL);

    tf_study_find_type(study, "Gene")->labels = tf_test_write("names.tsv", NOMENCLATURE);
    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[0], 0), ==, cases[i][1]);
    tf_test_finding(loaded, TF_SEVERITY_NOTE, "their names were taken from");
  }
}

/* Whichever two columns hold the two sets of IDs, in a table whose lines are in any order. */
static void
test_any_two_columns(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(15);

  for (guint trial = 0; trial < 20; trial++) {
    guint width = g_rand_int_range(random, 2, 7);
    guint from = g_rand_int_range(random, 0, (int)width);
    guint to = (from + g_rand_int_range(random, 1, (int)width)) % width;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(TfIds) ids = tf_ids_new();
    g_autoptr(TfIds) others = tf_ids_new();
    guint expected = 0;

    for (guint c = 0; c < width; c++)
      g_string_append_printf(text, "gene id %c%c", 'a' + c, c + 1 < width ? '\t' : '\n');
    for (guint r = 0; r < 30; r++) {
      guint given = r < 2 ? 3 : g_rand_int_range(random, 0, 4);

      for (guint c = 0; c < width; c++) {
        g_autofree char *id = g_strdup_printf("%c%u", 'K' + c, r * 7 % 30);

        if ((c == from && given & 1) || (c == to && given & 2))
          tf_ids_add(c == from ? ids : others, id);
        g_string_append_printf(text, "%s%s%c", g_rand_boolean(random) ? "Z1;" : "", id,
                               c + 1 < width ? '\t' : '\n');
      }
      expected += given == 3;
    }

    g_autofree char *path = tf_test_write("table.tsv", text->str);
    g_autoptr(TfIdTable) table = tf_id_table_read(path, NULL, NULL);
    g_auto(TfMappingColumns) columns = {0};
    g_autoptr(TfIds) reached = tf_id_table_translate(table, ids, others, &columns);
    g_assert_cmpuint(tf_ids_count(reached), ==, expected);
    g_assert_cmpuint(tf_id_table_find_column(table, columns.from), ==, from);
    g_assert_cmpuint(tf_id_table_find_column(table, columns.to), ==, to);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/id-tables/finds-the-columns", test_finds_the_columns);
  g_test_add_func("/id-tables/many-aliases", test_many_aliases);
  g_test_add_func("/id-tables/two-columns-as-in-release-1", test_two_columns_as_in_release_1);
  g_test_add_func("/id-tables/long-table", test_long_table);
  g_test_add_func("/id-tables/chosen-columns", test_chosen_columns);
  g_test_add_func("/id-tables/with-fixes", test_with_fixes);
  g_test_add_func("/id-tables/names", test_names);
  g_test_add_func("/id-tables/any-two-columns", test_any_two_columns);
  return g_test_run();
}
