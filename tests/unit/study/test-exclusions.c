#include "annotating.h"

#define DAY "20200101"
#define NOT(id, term, evidence) GAF_FULL(id, "NOT|involved_in", term, evidence, "P", "1", DAY)
#define KEPT GAF("a", LEFT, "IDA", DAY) GAF("b", RIGHT, "IDA", DAY) GAF("c", ROOT, "IDA", DAY)
#define SIDE "gene\tsample\na\tx\nd\ty\n"

static TfStudy *
make_study(const char *known, const char *side)
{
  TfStudy *study = tf_test_study(known, side);

  tf_study_find_source(study, "known")->read.evidence = g_strsplit("IDA", ",", -1);
  return study;
}

static void
assert_excluded(TfStudy *study, const char *filtered_out, const char *negated)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  assert_pairs(loaded->problem, loaded->problem->annotations.filtered_out, filtered_out);
  assert_pairs(loaded->problem, loaded->problem->annotations.negated, negated);
}

static void
test_lines(void)
{
  g_autoptr(TfStudy) study = make_study(
      KEPT GAF("a", LEFT, "IEA", DAY) GAF("a", RIGHT, "IEA", DAY) GAF("d", LEFT, "IEA", DAY)
          GAF("unknown", LEFT, "IEA", DAY) GAF("a", STRAY, "IEA", DAY) GAF("d", ROOT, "ND", DAY)
              GAF_FULL("b", "", LEFT, "IEA", "P", "2", DAY)
                  GAF_FULL("d", "NOT", ROOT, "IDA", "P", "2", DAY) NOT("c", LEFT, "IBA")
                      NOT("b", RIGHT, "IDA"),
      SIDE);

  tf_study_find_source(study, "known")->read.species = g_strsplit("1", ",", -1);
  assert_excluded(study, "a:" RIGHT " d:" LEFT, "c:" LEFT);

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Gene", "a b c d");
  tf_test_assert_ids(loaded, "Term", ROOT " " LEFT " " RIGHT);
}

static void
test_ontology(void)
{
  g_autoptr(TfStudy) study = make_study(
      KEPT GAF("e", LEAF, "IDA", DAY) GAF("a", TWIG, "IEA", DAY) GAF("d", TWIG, "IEA", DAY)
          GAF("c", FORMER_RIGHT, "IEA", DAY) NOT("b", LEFT, "IDA"),
      SIDE);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  assert_excluded(study, "c:right d:root d:left", "b:left b:leaf");
  tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_ANCESTORS;
  assert_excluded(study, "c:right d:root d:left", "b:left b:leaf");
  tf_study_swap_source(study, tf_study_find_source(study, "known"));
  assert_excluded(study, "root:d left:d right:c", "left:b leaf:b");
  tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_SLIM;
  assert_excluded(study, "left:d", "left:b");
}

static void
test_mapping(void)
{
  g_autoptr(TfStudy) study =
      make_study(KEPT GAF("p4", LEFT, "IEA", DAY) NOT("p4", RIGHT, "IDA"), SIDE);

  tf_study_find_source(study, "known")->row_mapping = tf_test_write("map.tsv", "from\tto\np4\td\n");
  assert_excluded(study, "d:" LEFT, "d:" RIGHT);
}

/* The symbols of the excluded lines find their genes, but rename none. */
static void
test_names(void)
{
  g_autoptr(TfStudy) study =
      make_study(KEPT GAF("d", LEFT, "IEA", DAY), "gene\tsample\nSYM-A\tx\nSYM-D\ty\n");

  tf_study_find_type(study, "Gene")->normalizations[TF_NORMALIZE_NAMES] = TRUE;
  tf_study_find_type(study, "Gene")->normalizations[TF_NORMALIZE_CASE] = TRUE;
  assert_excluded(study, "SYM-D:" LEFT, "");

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Gene", "SYM-D a b c");
}

#define GENE2GO(gene, term, evidence, qualifier)                                                   \
  "9606\t" gene "\t" term "\t" evidence "\t" qualifier "\t-\t-\tProcess\n"
#define REACTOME(gene, pathway, evidence, species)                                                 \
  gene "\tR-" pathway "\thttps://reactome.org/\tname\t" evidence "\t" species "\n"

static void
test_other_formats(void)
{
  g_autoptr(TfStudy) gene2go =
      make_study(GENE2GO("1", LEFT, "IDA", "-") GENE2GO("2", RIGHT, "IDA", "-")
                     GENE2GO("1", RIGHT, "IEA", "-") GENE2GO("2", LEFT, "IDA", "NOT enables"),
                 NULL);
  assert_excluded(gene2go, "1:" RIGHT, "2:" LEFT);

  g_autoptr(TfStudy) reactome =
      make_study(REACTOME("a", "1", "IDA", "Mouse") REACTOME("b", "2", "IDA", "Mouse")
                     REACTOME("a", "2", "IEA", "Mouse") REACTOME("b", "1", "IEA", "Rat"),
                 NULL);
  tf_study_find_source(reactome, "known")->read.species = g_strsplit("Mouse", ",", -1);
  assert_excluded(reactome, "a:R-2", "");
}

static void
test_scores(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\tscore\na\tx\t900\na\ty\t100\nb\ty\t800\nb\t"
                                           "x\t500\nb\ty\t100\nc\tx\t0\nc\ty\t900\n",
                                           NULL);
  TfStudySource *target = tf_study_find_source(study, "known");

  assert_excluded(study, "", "");
  target->read.min_score = 400;
  assert_excluded(study, "a:y", "");
  target->transform = TF_TRANSFORM_THRESHOLD;
  target->threshold = 700;
  assert_excluded(study, "a:y b:x", "");
}

static void
test_threshold_with_ontology(void)
{
  g_autoptr(TfStudy) study = tf_test_study(
      "gene\tterm\tscore\na\t" LEFT "\t9\na\t" LEAF "\t2\nb\t" ROOT "\t9\nb\t" RIGHT "\t9\n", NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  tf_study_find_source(study, "known")->transform = TF_TRANSFORM_THRESHOLD;
  tf_study_find_source(study, "known")->threshold = 5;
  assert_excluded(study, "a:right a:leaf", "");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/exclusions/lines", test_lines);
  g_test_add_func("/exclusions/ontology", test_ontology);
  g_test_add_func("/exclusions/mapping", test_mapping);
  g_test_add_func("/exclusions/names", test_names);
  g_test_add_func("/exclusions/other-formats", test_other_formats);
  g_test_add_func("/exclusions/scores", test_scores);
  g_test_add_func("/exclusions/threshold-with-ontology", test_threshold_with_ontology);
  return g_test_run();
}
