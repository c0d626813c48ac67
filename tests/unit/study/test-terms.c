#include "study/propose/proposal.h"
#include "support/loading.h"
#include "support/scratch.h"

/* GO:0000001 is the root, 2 and 3 its children, and 4 a child of both. */
#define OBO                                                                                        \
  "format-version: 1.2\nsubsetdef: goslim_generic \"Slim\"\n\n"                                    \
  "[Term]\nid: GO:0000001\nname: root\n\n"                                                         \
  "[Term]\nid: GO:0000002\nname: left\nsubset: goslim_generic\nis_a: GO:0000001\n\n"               \
  "[Term]\nid: GO:0000003\nname: right\nalt_id: GO:0000033\nis_a: GO:0000001\n\n"                  \
  "[Term]\nid: GO:0000004\nname: leaf\nis_a: GO:0000002\nrelationship: part_of GO:0000003\n\n"     \
  "[Term]\nid: GO:0000044\nname: old\nis_obsolete: true\nreplaced_by: GO:0000004\n"
#define KNOWN "gene\tterm\na\tGO:0000044\nb\tGO:0000033\nc\tGO:0000099\n"

static TfStudy *
make_study(TfPropagation propagation)
{
  TfStudy *study = tf_test_study(KNOWN, NULL);

  tf_study_find_type(study, "Term")->ontology = tf_test_write("go.obo", OBO);
  tf_study_find_type(study, "Term")->propagation = propagation;
  return study;
}

static void
test_names_and_successors(void)
{
  g_autoptr(TfStudy) study = make_study(TF_PROPAGATION_NONE);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  tf_test_assert_ids(loaded, "Term", "GO:0000003 GO:0000004 GO:0000099");
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[1], 1), ==, "leaf");
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[1], 2), ==, "GO:0000099");
  tf_test_finding(loaded, TF_SEVERITY_NOTE, "2 terms are outdated");
}

static void
test_ancestors(void)
{
  g_autoptr(TfStudy) study = make_study(TF_PROPAGATION_ANCESTORS);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);

  tf_test_assert_ids(loaded, "Term", "GO:0000001 GO:0000002 GO:0000003 GO:0000004 GO:0000099");
  g_assert_cmpuint(tf_sparse_count(loaded->problem->sources[0].values), ==, 4 + 2 + 1);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "a", "GO:0000001"), ==, 1);
  g_assert_cmpfloat(tf_test_value(loaded, "known", "b", "GO:0000002"), ==, 0);
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[1], 0), ==, "root");
}

static void
test_slims(void)
{
  g_autoptr(TfStudy) study = make_study(TF_PROPAGATION_SLIM);
  TfStudyType *term = tf_study_find_type(study, "Term");
  g_autoptr(TfLoadedStudy) subset = tf_test_load(study);

  tf_test_assert_ids(subset, "Term", "GO:0000002");
  g_assert_cmpfloat(tf_test_value(subset, "known", "a", "GO:0000002"), ==, 1);

  term->subset = g_strdup("goslim_absent");
  g_autoptr(TfLoadedStudy) absent = tf_test_load(study);
  tf_test_finding(absent, TF_SEVERITY_ERROR, "slim has no term");

  term->slim = tf_test_write("slim.txt", "GO:0000003\nGO:0000001\n");
  tf_test_add_source(study, "similarity", "Term", "Term", OBO);
  g_autoptr(TfLoadedStudy) listed = tf_test_load(study);
  tf_test_assert_ids(listed, "Term", "GO:0000001 GO:0000003");
  g_assert_cmpfloat_with_epsilon(tf_test_value(listed, "similarity", "GO:0000001", "GO:0000003"),
                                 0.8, 1e-12);
}

static void
test_constraint_serves_as_ontology(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  tf_test_add_source(study, "similarity", "Term", "Term", OBO);
  g_autoptr(TfLoadedStudy) all = tf_test_load(study);
  g_autoptr(TfLoadedStudy) used =
      tf_test_apply_remedy(all, TF_SEVERITY_NOTE, "No other source has data on 2");
  tf_test_assert_ids(all, "Term", "GO:0000001 GO:0000002 GO:0000003 GO:0000004 GO:0000099");
  tf_test_assert_ids(used, "Term", "GO:0000003 GO:0000004 GO:0000099");
  g_assert_cmpstr(tf_problem_type_get_label(&used->problem->types[1], 0), ==, "right");
}

#define GAF_LINE(id, term)                                                                         \
  "MGI\tMGI:" id "\tSym" id "\t\t" term                                                            \
  "\tPMID:1\tIDA\t\tP\tx\t\tprotein\ttaxon:10090\t20200101\tMGI\t\t\n"

static void
test_dropped_annotations_run_without_editing(void)
{
  g_autofree char *obo = tf_test_write("slim.obo", OBO);
  g_autofree char *gaf = tf_test_write(
      "mouse.gaf", "!gaf-version: 2.1\n" GAF_LINE("1", "GO:0000002") GAF_LINE("2", "GO:0000097")
                       GAF_LINE("3", "GO:0000098") GAF_LINE("1", "GO:0000099"));
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(GPtrArray) proposals =
      tf_proposals_new(study, (const char *[]){obo, gaf, NULL}, NULL, NULL, NULL);

  for (guint p = 0; p < proposals->len; p++)
    tf_proposal_apply(proposals->pdata[p], study);
  g_assert_nonnull(strstr(((TfProposal *)proposals->pdata[1])->reason, "1 of the 4 GO terms"));
  g_assert_cmpstr(study->target, ==, "mouse");

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "GO term", "GO:0000002 GO:0000097 GO:0000098 GO:0000099");
  tf_test_finding(loaded, TF_SEVERITY_WARNING, "only 1 of this file’s 4 GO terms");
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[0], 0), ==, "Sym1");
  g_assert_cmpstr(tf_problem_type_get_label(&loaded->problem->types[1], 0), ==, "left");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/terms/names-and-successors", test_names_and_successors);
  g_test_add_func("/terms/ancestors", test_ancestors);
  g_test_add_func("/terms/slims", test_slims);
  g_test_add_func("/terms/constraint-serves-as-ontology", test_constraint_serves_as_ontology);
  g_test_add_func("/terms/dropped-annotations-run-without-editing",
                  test_dropped_annotations_run_without_editing);
  return g_test_run();
}
