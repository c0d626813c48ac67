/* Tests how a drop saves readings, attaches lists and tables of IDs, and chooses the target. */

#include "study/propose/proposal.h"
#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN "gene\tterm\nTP53\tx\nEGFR\ty\nMYC\tx\nTP53\ty\nKRAS\tx\n"
#define EXPRESSION "gene\ts1\ts2\ts3\nTP53\t1\t2\t3\nMYC\t4\t5\t6\nEGFR\t7\t8\t9\n"
#define BY_ENSEMBL                                                                                 \
  "gene\ts1\ts2\ts3\nENSG00000000001\t1\t2\t3\nENSG00000000002\t4\t5\t6\n"                         \
  "ENSG00000000003\t7\t8\t9\n"
#define NETWORK "gene_a\tgene_b\nTP53\tMYC\nTP53\tEGFR\nEGFR\tMYC\nEGFR\tKRAS\nMYC\tKRAS\n"
#define EXPORT                                                                                     \
  "Entry\tGene Ontology IDs\tPfam\n"                                                               \
  "P00001\tGO:0000001; GO:0000002\tPF00001;PF00002\nP00002\tGO:0000002\tPF00002\n"                 \
  "P00003\tGO:0000001; GO:0000003\tPF00001\nP00004\tGO:0000003\tPF00001;PF00002\n"
#define ID_TABLE                                                                                   \
  "hgnc_id\tsymbol\tname\tlocus_group\talias_symbol\tentrez_id\tensembl_gene_id\n"                 \
  "HGNC:1\tTP53\ttumor protein\tprotein-coding gene\tp53|LFS1\t71\tENSG00000000001\n"              \
  "HGNC:2\tMYC\tproto-oncogene\tprotein-coding gene\tc-Myc\t46\tENSG00000000002\n"                 \
  "HGNC:3\tEGFR\tgrowth receptor\tprotein-coding gene\t\t19\tENSG00000000003\n"                    \
  "HGNC:4\tKRAS\tsmall GTPase\tprotein-coding gene\tRASK2\t38\tENSG00000000004\n"                  \
  "HGNC:5\tXIST\tinactive transcript\tnon-coding RNA\t\t75\tENSG00000000005\n"

/* Drops files, given as pairs of a name and a text, and applies all proposals. */
static GPtrArray *
drop(TfStudy *study, TfFileCache *cache, const char *const *files)
{
  g_autoptr(GPtrArray) paths = g_ptr_array_new_null_terminated(1, g_free, TRUE);

  for (; *files; files += 2)
    g_ptr_array_add(paths, tf_test_write(files[0], files[1]));

  GPtrArray *proposals =
      tf_proposals_new(study, (const char *const *)paths->pdata, cache, NULL, NULL);
  for (guint p = 0; p < proposals->len; p++)
    tf_proposal_apply(proposals->pdata[p], study);
  return proposals;
}

#define DROP(study, ...) drop(study, NULL, (const char *const[]){__VA_ARGS__, NULL})

static void
test_the_study_chooses_the_ids(void)
{
  const char *pathways = "GeneID\tSymbol\tPathway\n71\tTP53\tWP1\n71\tTP53\tWP2\n46\tMYC\tWP1\n"
                         "19\tEGFR\tWP2\n19\tEGFR\tWP3\n";
  const char *const cases[][2] = {
      {KNOWN, "MYC"},
      {"gene\tterm\n71\tx\n19\ty\n46\tx\n71\ty\n38\tx\n", "46"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_study_new();
    G_GNUC_UNUSED g_autoptr(GPtrArray) proposals =
        DROP(study, "pathways.tsv", pathways, "known.tsv", cases[i][0]);
    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

    g_assert_nonnull(tf_study_find_source(study, "pathways")->read.roles);
    g_assert_false(tf_study_find_type(study, "Gene")->normalizations[TF_NORMALIZE_NAMES]);
    g_assert_cmpfloat(tf_test_value(loaded, "pathways", cases[i][1], "WP1"), ==, 1);
  }
}

static void
test_loading_finds_the_file_in_the_cache(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(TfFileCache) cache = tf_file_cache_new();
  G_GNUC_UNUSED g_autoptr(GPtrArray) proposals =
      drop(study, cache, (const char *[]){"a.tsv", EXPORT, NULL});
  const TfStudySource *source = study->sources->pdata[0];
  TfReadOptions options = tf_study_source_get_read_options(source);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  TfProgress stopped = tf_progress_make(cancellable, NULL, NULL);

  g_cancellable_cancel(cancellable);

  g_autoptr(TfContent) content =
      tf_file_cache_read(cache, TF_CONTENT_TABLE, source->file, &options, &stopped);
  g_assert_no_error(content->error);
}

static void
test_two_relations_from_one_file(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals = DROP(study, "export.tsv", EXPORT);
  const TfProposal *first = proposals->pdata[0];

  g_assert_cmpuint(first->readings->len, ==, 2);

  g_autoptr(TfProposal) second = tf_proposal_new_for_reading(study, first, 1, NULL, NULL, NULL);
  const TfStudySource *source = tf_proposal_apply(second, study);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpstr(study->target, ==, "export");
  g_assert_cmpstr(source->name, ==, "export Pfam");
  g_assert_cmpstr(source->rows, ==, "Protein");
  tf_test_assert_ids(loaded, "GO term", "GO:0000001 GO:0000002 GO:0000003");
  tf_test_assert_ids(loaded, "Domain", "PF00001 PF00002");
  g_assert_cmpuint(tf_proposal_find_reading(first, source), ==, 1);
}

static void
test_a_doubtful_file_is_no_target(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals =
      DROP(study, "expression.tsv", EXPRESSION, "terms.tsv",
           "gene\tterm\nTP53\tGO:0000001\nTP53\tGO:0000002\nTP53\tGO:0000003\n");
  const TfProposal *terms = proposals->pdata[0];

  g_assert_cmpstr(terms->name, ==, "terms");
  g_assert_cmpuint(terms->warnings->len, >, 0);
  g_assert_true(terms->is_passed_over);
  g_assert_null(study->target);
}

static void
test_a_mere_guess_is_said(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals =
      DROP(study, "tests.tsv",
           "gene\tpvalue\tpadj\nTP53\t0.001\t0.01\nMYC\t0.002\t0.02\nEGFR\t0.5\t0.7\n");

  g_assert_nonnull(strstr(((TfProposal *)proposals->pdata[0])->doubt, "only a guess"));
  g_assert_null(study->target);
}

static void
test_the_target_has_unknown_pairs(void)
{
  const char *screen = "gene\td1\td2\td3\nTP53\t1.5\tNA\t3\nMYC\t4\t5\t6\nEGFR\t7\t8\tNA\n";
  const char *const cases[][6] = {
      {"links", "a.tsv", EXPRESSION, "links.tsv", NETWORK},
      {"screen", "a.tsv", EXPRESSION, "screen.tsv", screen},
      {"screen", "links.tsv", NETWORK, "screen.tsv", screen},
      {"terms", "links.tsv", NETWORK, "terms.tsv", KNOWN},
      {"a", "a.tsv", EXPRESSION, "similar.tsv", "gene\tTP53\tMYC\nTP53\t1\t0.5\nMYC\t0.5\t1\n"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_study_new();
    G_GNUC_UNUSED g_autoptr(GPtrArray) proposals = drop(study, NULL, cases[i] + 1);

    g_assert_cmpstr(study->target, ==, cases[i][0]);
    g_assert_false(tf_study_find_source(study, study->target)->is_constraint);
  }
}

static void
test_a_table_of_ids_maps_a_dropped_file(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  g_autoptr(GPtrArray) proposals = DROP(study, "ids.txt", ID_TABLE, "counts.tsv", BY_ENSEMBL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpuint(proposals->len, ==, 1);
  g_assert_cmpstr(tf_study_find_source(study, "counts")->row_mapping_columns.to, ==, "symbol");
  tf_test_assert_ids(loaded, "Gene", "EGFR KRAS MYC TP53");
}

static void
test_versions_do_not_hide_a_mapping(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  G_GNUC_UNUSED g_autoptr(GPtrArray) proposals =
      DROP(study, "ids.txt", ID_TABLE, "counts.tsv",
           "gene\ts1\ts2\nENSG00000000001.7\t1\t2\nENSG00000000002.12\t4\t5\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  tf_test_assert_ids(loaded, "Gene", "EGFR KRAS MYC TP53");
}

static void
test_a_table_of_ids_maps_an_earlier_source(void)
{
  g_autoptr(TfStudy) earlier = tf_test_study(KNOWN, BY_ENSEMBL);
  g_autoptr(TfStudy) study = tf_study_copy(earlier);
  g_autoptr(GPtrArray) proposals = DROP(study, "ids.txt", ID_TABLE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpstr(((TfProposal *)proposals->pdata[0])->reason, ==,
                  "Maps the IDs of “side” to 3 of the 4 genes of “known”.");
  tf_test_assert_ids(loaded, "Gene", "EGFR KRAS MYC TP53");
  tf_proposal_withdraw(proposals->pdata[0], study, earlier);

  g_autofree char *before = tf_study_fingerprint(earlier);
  g_autofree char *after = tf_study_fingerprint(study);
  g_assert_cmpstr(after, ==, before);
}

static void
test_a_table_of_ids_is_never_a_relation(void)
{
  g_autoptr(TfStudy) empty = tf_study_new();
  g_autoptr(GPtrArray) alone = DROP(empty, "ids.txt", ID_TABLE);
  g_autoptr(TfStudy) study = tf_study_new();
  G_GNUC_UNUSED g_autoptr(GPtrArray) proposals =
      DROP(study, "ids.txt", ID_TABLE, "counts.tsv", BY_ENSEMBL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpuint(empty->sources->len, ==, 0);
  g_assert_nonnull(strstr(((TfProposal *)alone->pdata[0])->reason, "table of IDs"));
  g_assert_cmpuint(study->sources->len, ==, 1);
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->whole->types[0], 1), ==, "MYC");
}

static void
test_dates_make_no_matrix_of_a_table_of_ids(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\n71\tx\n19\ty\n46\tx\n71\ty\n", NULL);
  g_autoptr(GPtrArray) proposals =
      DROP(study, "gene_info",
           "#tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdescription\tModification_date\n"
           "9\t71\tTP53\t-\tp53|LFS1\ttumor protein\t20200101\n"
           "9\t46\tMYC\t-\tc-Myc\tproto-oncogene\t20210304\n"
           "9\t19\tEGFR\t-\t-\tgrowth receptor\t20200101\n");

  g_assert_cmpint(((TfProposal *)proposals->pdata[0])->role, ==, TF_ROLE_LABELS);
}

#define BINDING "0 1 0\n1 0 1\n1 1 0\n"

static void
test_lists_name_their_matrices(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals =
      DROP(study, "protein.txt", "p\nq\nr\n", "drug.txt", "a\nb\nc\n", "effects.txt",
           "dry mouth\nrash\n", "mat_drug_protein.txt", BINDING, "similar_drugs.txt",
           "1 0.5 0\n0.5 1 0.25\n0 0.25 1\n", "drug_effects.mtx",
           "%%MatrixMarket matrix coordinate pattern general\n3 2 2\n1 2\n3 1\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpuint(proposals->len, ==, 3);
  for (guint p = 0; p < proposals->len; p++)
    g_assert_null(((TfProposal *)proposals->pdata[p])->doubt);
  tf_test_assert_ids(loaded, "Drug", "a b c");
  g_assert_cmpfloat(tf_test_value(loaded, "mat_drug_protein", "r", "b"), ==, 1);
  g_assert_cmpfloat(tf_test_value(loaded, "mat_drug_protein", "q", "b"), ==, 0);
  g_assert_cmpfloat(tf_test_value(loaded, "similar_drugs", "c", "b"), ==, 0.25);
  g_assert_cmpfloat(tf_test_value(loaded, "drug_effects", "c", "dry mouth"), ==, 1);
}

static void
test_lacking_or_unclear_lists_are_said(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) alone = DROP(study, "values.txt", "1.5 2.5\n3.5 4.5\n5.5 6.5\n");
  const TfProposal *refused = alone->pdata[0];

  g_assert_cmpint(refused->role, ==, TF_ROLE_UNUSABLE);
  g_assert_nonnull(strstr(refused->reason, "its lines (3) and its columns (2)"));

  g_autoptr(GPtrArray) unclear =
      DROP(study, "values.txt", BINDING, "one.txt", "p\nq\nr\n", "two.txt", "a\nb\nc\n");
  g_assert_nonnull(strstr(((TfProposal *)unclear->pdata[0])->doubt, "equally long"));
  g_assert_null(study->target);
}

/* The export's IDs have names of their own, so only its aliases lead to the matrix's names. */
static void
test_aliases_of_an_earlier_file_match(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals =
      DROP(study, "export.tsv",
           "Entry\tEntry Name\tProtein names\tGene Names\tGene Ontology IDs\n"
           "P00001\tA_HUMAN\tSubunit A\tABC1\tGO:0000001; GO:0000002\n"
           "P00002\tB_HUMAN\tSubunit B\tABC2\tGO:0000002\nP00003\tC_HUMAN\tSubunit "
           "C\tABC3\tGO:0000001\n",
           "values.gct",
           "#1.2\n3\t2\nName\tDescription\tliver\tlung\nENSG1\tABC1\t1\t2\nENSG2\tABC2\t3\t4\n"
           "ENSG4\tABC4\t5\t6\n",
           "more.tsv", "gene\ts1\ts2\ts3\nP00001\t1\t2\t3\nP00009\t4\t5\t6\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  g_assert_cmpfloat(tf_test_value(loaded, "values", "P00002", "lung"), >, 0);
  g_assert_nonnull(strstr(((TfProposal *)proposals->pdata[1])->reason, "cover 2 of the 3 "));
  g_assert_nonnull(strstr(((TfProposal *)proposals->pdata[2])->reason, "cover 1 of the 4 "));
}

static void
test_a_keyword_is_no_term_for_sharing_a_name(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GString) terms = g_string_new("gene\tGO ID\tGO term name\n");
  g_autoptr(GString) keywords = g_string_new("gene\tkeyword\nG0\tprocess 0\n");

  for (guint i = 0; i < 40; i++) {
    g_string_append_printf(terms, "G%u\tGO:%07u\tprocess %u\n", i % 7, i % 20, i % 20);
    g_string_append_printf(keywords, "G%u\tword %u\n", i % 7, i % 20);
  }

  G_GNUC_UNUSED g_autoptr(GPtrArray) proposals =
      DROP(study, "terms.tsv", terms->str, "keywords.tsv", keywords->str);
  g_assert_cmpstr(tf_study_find_source(study, "terms")->columns, ==, "GO term");
  g_assert_cmpstr(tf_study_find_source(study, "keywords")->columns, ==, "Keyword");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/proposal-readings/the-study-chooses-the-ids", test_the_study_chooses_the_ids);
  g_test_add_func("/proposal-readings/loading-finds-the-file-in-the-cache",
                  test_loading_finds_the_file_in_the_cache);
  g_test_add_func("/proposal-readings/two-relations-from-one-file",
                  test_two_relations_from_one_file);
  g_test_add_func("/proposal-readings/a-doubtful-file-is-no-target",
                  test_a_doubtful_file_is_no_target);
  g_test_add_func("/proposal-readings/the-target-has-unknown-pairs",
                  test_the_target_has_unknown_pairs);
  g_test_add_func("/proposal-readings/a-table-of-ids-maps-a-dropped-file",
                  test_a_table_of_ids_maps_a_dropped_file);
  g_test_add_func("/proposal-readings/a-table-of-ids-maps-an-earlier-source",
                  test_a_table_of_ids_maps_an_earlier_source);
  g_test_add_func("/proposal-readings/a-table-of-ids-is-never-a-relation",
                  test_a_table_of_ids_is_never_a_relation);
  g_test_add_func("/proposal-readings/lists-name-their-matrices", test_lists_name_their_matrices);
  g_test_add_func("/proposal-readings/lacking-or-unclear-lists-are-said",
                  test_lacking_or_unclear_lists_are_said);
  g_test_add_func("/proposal-readings/versions-do-not-hide-a-mapping",
                  test_versions_do_not_hide_a_mapping);
  g_test_add_func("/proposal-readings/a-mere-guess-is-said", test_a_mere_guess_is_said);
  g_test_add_func("/proposal-readings/dates-make-no-matrix-of-a-table-of-ids",
                  test_dates_make_no_matrix_of_a_table_of_ids);
  g_test_add_func("/proposal-readings/aliases-of-an-earlier-file-match",
                  test_aliases_of_an_earlier_file_match);
  g_test_add_func("/proposal-readings/a-keyword-is-no-term-for-sharing-a-name",
                  test_a_keyword_is_no_term_for_sharing_a_name);
  return g_test_run();
}
