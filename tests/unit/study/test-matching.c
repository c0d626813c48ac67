#include "support/loading.h"
#include "support/scratch.h"

#define KNOWN "gene\tterm\nTP53\tx\nEGFR\ty\nMYC\tx\n"
#define HEADER "gene\ts1\ts2\ts3\n"

static void
test_suggests_the_fewest_normalizations(void)
{
  static const struct {
    const char *side;
    gboolean normalizations[TF_N_NORMALIZATIONS];
  } cases[] = {
      {HEADER "Tp53\t1\t2\t3\nEgfr\t4\t5\t6\n", {[TF_NORMALIZE_CASE] = TRUE}},
      {HEADER "TP53.12\t1\t2\t3\nEGFR.1\t4\t5\t6\n", {[TF_NORMALIZE_VERSION] = TRUE}},
      {HEADER "9606.TP53\t1\t2\t3\n9606.EGFR\t4\t5\t6\n", {[TF_NORMALIZE_TAXON] = TRUE}},
      {HEADER "9606.tp53.2\t1\t2\t3\n9606.egfr.7\t4\t5\t6\n", {TRUE, TRUE, TRUE}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_test_study(KNOWN, cases[i].side);
    g_autoptr(TfLoadedStudy) before = tf_test_load(study);
    g_autoptr(TfLoadedStudy) after =
        tf_test_apply_remedy(before, TF_SEVERITY_ERROR, "0 of this file’s 2 genes");

    g_assert_cmpuint(tf_loaded_study_find_source(before, "side")->row_match.matched_if_normalized,
                     ==, 2);
    g_assert_cmpmem(tf_study_find_type(after->study, "Gene")->normalizations,
                    sizeof cases[i].normalizations, cases[i].normalizations,
                    sizeof cases[i].normalizations);
    tf_test_assert_ids(after, "Gene", "EGFR MYC TP53");
    g_assert_cmpfloat(tf_test_value(after, "side", "EGFR", "s2"), ==, 5);
    g_assert_cmpuint(after->findings->len, ==, 0);
  }
}

static void
test_does_not_fuse_distinct_genes(void)
{
  g_autoptr(TfStudy) worm = tf_test_study("gene\tterm\nC04F6.1\tx\nC04F6.2\ty\nB0035.1\tx\n",
                                          HEADER "C04F6.3\t1\t2\t3\nB0035.2\t1\t2\t3\n");
  g_autoptr(TfLoadedStudy) apart = tf_test_load(worm);
  g_assert_cmpint(tf_test_finding(apart, TF_SEVERITY_ERROR, "no ID in common")->remedy, ==,
                  TF_REMEDY_REVIEW_IMPORT);
  g_assert_cmpuint(apart->findings->len, ==, 1);

  g_autoptr(TfStudy) fly =
      tf_test_study("gene\tterm\nb\tx\nB\ty\nAdh\tx\n", HEADER "ADH\t1\t2\t3\nB\t4\t5\t6\n");
  tf_study_find_type(fly, "Gene")->normalizations[TF_NORMALIZE_CASE] = TRUE;
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(fly);
  tf_test_assert_ids(loaded, "Gene", "Adh B b");
  g_assert_cmpfloat(tf_test_value(loaded, "side", "b", "s1"), ==, 0);
}

static void
test_matches_by_name(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\nP01\tx\nP02\ty\nP03\tx\nP04\ty\n",
                                           HEADER "TP53\t1\t2\t3\nTWIN\t4\t5\t6\n");

  tf_study_find_type(study, "Gene")->labels =
      tf_test_write("names.tsv", "id\tname\nP01\tTP53\nP02\tTWIN\nP03\tTWIN\n");
  g_autoptr(TfLoadedStudy) before = tf_test_load(study);
  g_autoptr(TfLoadedStudy) after = tf_test_apply_remedy(before, TF_SEVERITY_ERROR, "Match by name");
  g_assert_cmpfloat(tf_test_value(after, "side", "P01", "s3"), ==, 3);
  tf_test_assert_ids(after, "Gene", "P01 P02 P03 P04 TWIN");
  tf_test_finding(after, TF_SEVERITY_WARNING, "(TWIN)");
}

static void
test_symbols_with_names_of_their_own(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("symbol\tdescription\tterm\nTP53\ttumour protein\tx\nTP53\ttumour "
                    "protein\ty\nATM\ta kinase\tx\nATM\ta kinase\tz\n",
                    "gene\tsymbol\ts1\ts2\ts3\nENSG1\tTP53\t1\t2\t3\nENSG2\tATM\t4\t5\t6\n");
  g_autoptr(TfLoadedStudy) before = tf_test_load(study);
  g_autoptr(TfLoadedStudy) after = tf_test_apply_remedy(before, TF_SEVERITY_ERROR, "Match by name");

  tf_test_assert_ids(after, "Gene", "ENSG1 ENSG2");
  g_assert_cmpfloat(tf_test_value(after, "known", "ENSG2", "z"), ==, 1);
}

static void
test_mapping(void)
{
  const char *tables[] = {
      "from\tto\np1\tTP53\np2\tTP53\np3\tEGFR\np3\tMYC\np1\tTP53\n",
      "to\tfrom\nTP53\tp1\nTP53\tp2\nEGFR\tp3\nMYC\tp3\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autoptr(TfStudy) study =
        tf_test_study(KNOWN, HEADER "p1\t1\t0\tNA\np2\t3\t4\t5\np3\t7\t7\t8\np4\t1\t1\t2\n");

    tf_study_find_source(study, "side")->row_mapping = tf_test_write("map.tsv", tables[i]);
    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    tf_test_assert_ids(loaded, "Gene", "EGFR MYC TP53 p3 p4");
    g_assert_cmpfloat(tf_test_value(loaded, "side", "TP53", "s1"), ==, 2);
    g_assert_cmpfloat(tf_test_value(loaded, "side", "TP53", "s2"), ==, 2);
    g_assert_cmpfloat(tf_test_value(loaded, "side", "TP53", "s3"), ==, 5);
    tf_test_finding(loaded, TF_SEVERITY_WARNING, "ambiguous");
    tf_test_finding(loaded, TF_SEVERITY_NOTE, "2 of the file’s 4 genes");
    tf_test_finding(loaded, TF_SEVERITY_NOTE, "merged");
  }
}

static void
test_transposed(void)
{
  const char *const cases[][3] = {
      {KNOWN, "sample\tTP53\tEGFR\tMYC\ns1\t1\t2\t3\ns2\t4\t5\t6\n", "side"},
      {"term\tgene\nx\tTP53\ny\tEGFR\nx\tMYC\n", HEADER "TP53\t1\t4\t1\nEGFR\t2\t5\t1\n", "known"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(TfStudy) study = tf_test_study(cases[i][0], cases[i][1]);
    g_autoptr(TfLoadedStudy) before = tf_test_load(study);
    g_autoptr(TfLoadedStudy) after =
        tf_test_apply_remedy(before, TF_SEVERITY_ERROR, "other way round");

    g_assert_true(tf_loaded_study_find_source(before, cases[i][2])->looks_transposed);
    g_assert_cmpuint(before->findings->len, ==, 1);
    g_assert_cmpfloat(tf_test_value(after, "side", "EGFR", "s2"), ==, 5);
    g_assert_cmpuint(after->findings->len, ==, 0);
  }
}

static void
test_few_in_common(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study(KNOWN "A1\tx\nA2\tx\n",
                    HEADER "MYC\t1\t2\t3\nq1\t1\t2\t3\nq2\t1\t2\t3\nq3\t1\t2\t3\nq4\t1\t2\t3\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  tf_test_finding(loaded, TF_SEVERITY_WARNING, "Only 1 of this file’s 5 genes");
  g_assert_nonnull(loaded->problem);
}

static void
test_keep(void)
{
  static const char *const kept[] = {
      [TF_KEEP_ALL] = "EGFR MYC TP53 u v w",
      [TF_KEEP_DATA] = "EGFR MYC TP53 u v w",
      [TF_KEEP_TARGET] = "EGFR MYC TP53",
      [TF_KEEP_SHARED] = "EGFR TP53 u",
      [TF_KEEP_COMMON] = "TP53",
  };
  g_autoptr(TfStudy) study =
      tf_test_study(KNOWN, HEADER "u\t1\t1\t2\nTP53\t1\t2\t3\nEGFR\t4\t5\t6\nv\t1\t1\t2\n");

  tf_test_add_source(study, "network", "Gene", "Gene", "from\tto\nTP53\tu\nu\tw\n");
  for (TfKeep keep = 0; keep < G_N_ELEMENTS(kept); keep++) {
    tf_study_find_type(study, "Gene")->keep = tf_study_find_type(study, "Sample")->keep = keep;

    g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
    tf_test_assert_ids(loaded, "Gene", kept[keep]);
    g_assert_cmpfloat(tf_test_value(loaded, "side", "TP53", "s3"), ==, 3);
  }
}

static void
test_limits_on_links(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\na\tone\na\ttwo\nb\ttwo\na\tall\nb\tall\nc\tall\n", NULL);
  TfStudyType *gene = tf_study_find_type(study, "Gene");
  TfStudyType *term = tf_study_find_type(study, "Term");

  term->min_links = term->max_links = 2;
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Term", "two");

  gene->labels = tf_test_write("names.tsv", "id\tname\na\tAlpha\nc\tGamma\n");
  gene->keep_list = tf_test_write("list.txt", "Gamma\nb\n");
  g_autoptr(TfLoadedStudy) listed = tf_test_load(study);
  tf_test_assert_ids(listed, "Gene", "b c");
  tf_test_assert_ids(listed, "Term", "all");
  g_assert_cmpstr(tf_problem_type_get_label(&listed->problem->types[0], 1), ==, "Gamma");

  term->min_links = 9;
  g_autoptr(TfLoadedStudy) emptied = tf_test_load(study);
  g_autoptr(TfLoadedStudy) cleared =
      tf_test_apply_remedy(emptied, TF_SEVERITY_WARNING, "keep none");
  tf_test_finding(emptied, TF_SEVERITY_ERROR, "no known pair left");
  g_assert_nonnull(cleared->problem);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/matching/suggests-the-fewest-normalizations",
                  test_suggests_the_fewest_normalizations);
  g_test_add_func("/matching/does-not-fuse-distinct-genes", test_does_not_fuse_distinct_genes);
  g_test_add_func("/matching/matches-by-name", test_matches_by_name);
  g_test_add_func("/matching/symbols-with-names", test_symbols_with_names_of_their_own);
  g_test_add_func("/matching/mapping", test_mapping);
  g_test_add_func("/matching/transposed", test_transposed);
  g_test_add_func("/matching/few-in-common", test_few_in_common);
  g_test_add_func("/matching/keep", test_keep);
  g_test_add_func("/matching/limits-on-links", test_limits_on_links);
  return g_test_run();
}
