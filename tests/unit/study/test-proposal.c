#include "io/read.h"
#include "study/propose/proposal.h"
#include "study/propose/type-names-private.h"
#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN "gene\tterm\nTP53\tx\nEGFR\ty\nMYC\tx\nTP53\ty\nKRAS\tx\n"

/* Applies the proposal for one file, and says what it was. */
static char *
drop(TfStudy *study, const char *name, const char *text)
{
  g_autofree char *path = tf_test_write(name, text);
  g_autoptr(GPtrArray) proposals =
      tf_proposals_new(study, (const char *[]){path, NULL}, NULL, NULL, NULL);
  const TfProposal *proposal = proposals->pdata[0];
  const char *roles[] = {"unusable", "relation", "constraint", "labels"};

  tf_proposal_apply(proposal, study);
  g_assert_cmpstr(proposal->reason, !=, "");
  if (proposal->role == TF_ROLE_UNUSABLE)
    return g_strdup(roles[proposal->role]);
  return g_strdup_printf("%s %s/%s%s", roles[proposal->role], proposal->rows, proposal->columns,
                         proposal->read.transposed ? " transposed" : "");
}

static void
test_files_find_their_place(void)
{
  const char *const cases[][3] = {
      {"expression.tsv", "id\ts1\ts2\ts3\nTP53\t1\t2\t3\nMYC\t4\t5\t6\n", "relation Gene/Sample"},
      {"gene-tissues.tsv", "id\tTp53\tMyc\tKras\nliver\t1\t2\t3\nlung\t4\t5\t6\n",
       "relation Gene/Tissue transposed"},
      {"papers.tsv", "gene_id\tpmid\nTP53\t11\nTP53\t12\nMYC\t11\n", "relation Gene/Publication"},
      {"pfam.tsv", "TP53\tPF00870\nTP53\tPF07710\nMYC\tPF00870\n", "relation Gene/Domain"},
      {"links.tsv", "gene_a\tgene_b\tscore\nTP53\tMYC\t-3\nMYC\tEGFR\t-1\nEGFR\tTP53\t-1\n",
       "constraint Gene/Gene"},
      {"names.tsv", "gene\tname\nTP53\ttumor protein\nEGFR\tgrowth receptor\nMYC\tmyc\n",
       "labels Gene/Gene"},
      {"empty.tsv", "", "unusable"},
  };
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *outcome = drop(study, cases[i][0], cases[i][1]);

    g_assert_cmpstr(outcome, ==, cases[i][2]);
  }

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_assert_cmpstr(study->target, ==, "known");
  tf_test_assert_ids(loaded, "Gene", "EGFR KRAS MYC TP53");
  g_assert_cmpfloat(tf_test_value(loaded, "gene-tissues", "MYC", "lung"), ==, 5);
  g_assert_cmpfloat(tf_test_value(loaded, "links", "MYC", "TP53"), ==, -3);
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[0], 3), ==, "tumor protein");
}

static void
test_foreign_ids_are_explained(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  g_autofree char *outcome =
      drop(study, "counts.tsv", "id\ts1\ts2\ts3\nENSG01\t1\t2\t3\nENSG02\t4\t5\t6\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpstr(outcome, ==, "relation Gene/Sample");
  tf_test_finding(loaded, TF_SEVERITY_ERROR, "mapping table");
}

#define GAF_LINE(id, symbol, term)                                                                 \
  "DB\t" id "\t" symbol "\t\t" term "\tREF\tIDA\t\tP\t\t\tprotein\ttaxon:1\t2020\tDB\n"

/* Each provider has its own kind of ID, and all know the symbols. */
static void
test_downloads_meet_in_their_symbols(void)
{
  g_auto(GStrv) paths = g_new0(char *, 5);
  g_autoptr(TfStudy) study = tf_test_try_study("{'trifuse': 1}", NULL);

  paths[0] = tf_test_write("protein.info.txt",
                           "#string_protein_id\tpreferred_name\tprotein_size\tannotation\n"
                           "1.ENSP1\tTP53\t393\tOne\n1.ENSP2\tMYC\t439\tTwo\n");
  paths[1] = tf_test_write("protein.links.txt", "protein1 protein2 combined_score\n"
                                                "1.ENSP1 1.ENSP2 900\n1.ENSP2 1.ENSP1 900\n");
  paths[2] = tf_test_write("tissues.gct", "#1.2\n4\t2\nName\tDescription\tliver\tlung\n"
                                          "ENSG1\tTP53\t1\t2\nENSG2\tMYC\t3\t4\n"
                                          "ENSG3\tTWIN\t5\t6\nENSG4\tTWIN\t7\t8\n");
  paths[3] = tf_test_write("genes.gaf", "!gaf-version: 2.2\n" GAF_LINE("P1", "TP53", "GO:0000001")
                                            GAF_LINE("P2", "MYC", "GO:0000002")
                                                GAF_LINE("P3", "TWIN", "GO:0000001"));

  g_autoptr(GPtrArray) proposals =
      tf_proposals_new(study, (const char *const *)paths, NULL, NULL, NULL);
  g_assert_cmpuint(proposals->len, ==, 3);
  for (guint p = 0; p < proposals->len; p++)
    tf_proposal_apply(proposals->pdata[p], study);

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Gene", "ENSG3 ENSG4 P1 P2 P3");
  g_assert_cmpfloat(tf_test_value(loaded, "tissues", "P2", "lung"), >, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "protein.links", "P1", "P2"), >, 0);
  tf_test_finding(loaded, TF_SEVERITY_WARNING, "ENSG3, ENSG4");
}

#define SERIES(first, second)                                                                      \
  "!Sample_title\t\"control\"\t\"treated\"\n!series_matrix_table_begin\n"                          \
  "\"ID_REF\"\t" first "\t" second "\nTP53\t1\t2\nMYC\t3\t4\n!series_matrix_table_end\n"

static void
test_samples_of_one_title_stay_apart(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  g_autofree char *first = drop(study, "one.txt", SERIES("GSM1", "GSM2"));
  g_autofree char *second = drop(study, "two.txt", SERIES("GSM3", "GSM4"));

  g_assert_cmpstr(first, ==, "relation Gene/Sample");
  g_assert_cmpstr(second, !=, first);
}

static void
test_names_from_files(void)
{
  const char *const cases[][3] = {
      {"/a/processes.tsv.gz", "processes", "Process"},
      {"/a/gene_domains.v2.txt", "gene_domains.v2", NULL},
      {"/a/pbmc/matrix.mtx.gz", "pbmc", "Pbmc"},
      {"/a/status", "status", "Status"},
      {"/a/.tsv", ".tsv", "Tsv"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *source = tf_name_source(cases[i][0]);
    g_autofree char *type = tf_name_type_by_file(cases[i][0], TRUE);

    g_assert_cmpstr(source, ==, cases[i][1]);
    g_assert_cmpstr(type, ==, cases[i][2]);
  }
}

static void
test_names_from_headings(void)
{
  const char *const cases[][2] = {
      {"Gene stable ID", "Gene"},
      {"Gene stable ID version", "Gene"},
      {"Hugo_Symbol", "Gene"},
      {"#GeneID", "Gene"},
      {"Entry", "Protein"},
      {"Protein A", "Protein"},
      {"diseaseId", "Disease"},
      {"GO term accession", "GO term"},
      {"gene_set", "Gene set"},
      {"PubMed_ID", "Publication"},
      {"ComplexName", "Complex"},
      {"tissueId", "Tissue"},
      {"brain_regions", "Brain region"},
      {"TF1", "TF"},
      {"node 2", "Feature"},
      {"ID_REF", "Feature"},
      {"Unnamed: 0", "Feature"},
  };
  g_autofree char *path = tf_test_write("1.tsv", KNOWN);
  g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_free(table->column_kind);
    table->column_kind = g_strdup(cases[i][0]);

    g_autofree char *name = tf_name_type(table, TRUE, TRUE, path);
    g_assert_cmpstr(name, ==, cases[i][1]);
  }
}

static void
test_one_is_singular(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  g_autofree char *path =
      tf_test_write("names.tsv", "gene\tname\nTP53\tp53 protein\nNO1\tan other\n");
  g_autoptr(GPtrArray) proposals =
      tf_proposals_new(study, (const char *[]){path, NULL}, NULL, NULL, NULL);

  g_assert_cmpstr(((TfProposal *)proposals->pdata[0])->reason, ==,
                  "Gives a name to 1 of the 4 genes.");
}

static void
test_a_single_list_is_the_target(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autofree char *known = tf_test_write("known.tsv", KNOWN);
  g_autofree char *hits = tf_test_write("hits.txt", "gene\nMYC\nKRAS\n");
  g_autoptr(GPtrArray) proposals =
      tf_proposals_new(study, (const char *[]){hits, known, NULL}, NULL, NULL, NULL);

  for (guint p = 0; p < proposals->len; p++)
    tf_proposal_apply(proposals->pdata[p], study);

  g_autofree char *outcome = drop(study, "more.txt", "gene\nMYC\nEGFR\n");
  g_assert_cmpstr(outcome, ==, "relation Gene/More");
  g_assert_cmpstr(study->target, ==, "hits");
}

static void
test_drug_screen_is_named(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autofree char *outcome = drop(
      study, "auc.tsv", "id\tErlotinib\tAZD6244\tPaclitaxel\nA549\t1.5\tNA\t3\nMCF7\t4\t5\t6\n");

  g_assert_cmpstr(outcome, ==, "relation Cell line/Drug");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/proposal/files-find-their-place", test_files_find_their_place);
  g_test_add_func("/proposal/foreign-ids-are-explained", test_foreign_ids_are_explained);
  g_test_add_func("/proposal/downloads-meet-in-their-symbols",
                  test_downloads_meet_in_their_symbols);
  g_test_add_func("/proposal/samples-of-one-title-stay-apart",
                  test_samples_of_one_title_stay_apart);
  g_test_add_func("/proposal/names-from-files", test_names_from_files);
  g_test_add_func("/proposal/names-from-headings", test_names_from_headings);
  g_test_add_func("/proposal/one-is-singular", test_one_is_singular);
  g_test_add_func("/proposal/a-single-list-is-the-target", test_a_single_list_is_the_target);
  g_test_add_func("/proposal/drug-screen-is-named", test_drug_screen_is_named);
  return g_test_run();
}
