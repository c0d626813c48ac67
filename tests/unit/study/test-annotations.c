#include "annotating.h"
#include "base/random.h"
#include "matrix/reshape.h"
#include "study/fame.h"

#include <math.h>

#define KNOWN                                                                                      \
  "gene\tterm\na\t" LEAF "\nb\t" FORMER_RIGHT "\nb\t" RIGHT "\nc\t" ROOT "\nc\t" STRAY "\n"

/* Loads `study`, and checks that its direct annotations give its target and what that implies. */
static TfProblem *
load_consistent(TfStudy *study)
{
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  const TfProblem *problem = loaded->problem;
  const TfAnnotations *annotations = &problem->annotations;
  g_autoptr(TfSparse) listed = tf_annotations_list(annotations, annotations->direct);
  g_autoptr(TfSparse) closed = tf_annotations_close(annotations, annotations->direct);
  g_autoptr(TfSparse) implied = tf_sparse_without(closed, listed);
  g_autofree char *listed_text = describe_pairs(problem, listed);
  g_autofree char *implied_text = describe_pairs(problem, implied);

  assert_target(problem, listed_text);
  assert_pairs(problem, annotations->implied, implied_text);
  return tf_problem_ref(loaded->problem);
}

static void
assert_implied(TfStudy *study, const char *target, const char *implied)
{
  g_autoptr(TfProblem) problem = load_consistent(study);

  assert_target(problem, target);
  assert_pairs(problem, problem->annotations.implied, implied);
}

static void
test_without_ontology(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfSparse) closed = tf_problem_close_target(loaded->problem);

  g_assert_null(loaded->problem->annotations.direct);
  g_assert_null(loaded->problem->annotations.implied);
  g_assert_true(closed == tf_problem_get_target(loaded->problem)->values);
}

static void
test_hierarchy(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  assert_implied(study, "a:leaf b:right c:root c:" STRAY, "a:root a:right b:root");

  g_autoptr(TfProblem) problem = load_consistent(study);
  g_autoptr(TfProblem) copy = tf_problem_copy(problem);
  const TfHierarchy *terms = copy->annotations.hierarchies[TF_COLUMNS];
  const TfIds *objects = copy->types[1].ids;
  g_assert_null(copy->annotations.hierarchies[TF_ROWS]);
  g_assert_cmpuint(tf_ids_count(terms->terms), ==, 4);
  g_assert_cmpstr(terms->labels->pdata[tf_ids_find(terms->terms, RIGHT)], ==, "right");
  g_assert_null(terms->labels->pdata[tf_ids_find(terms->terms, STRAY)]);
  g_assert_cmpuint(tf_sparse_count(terms->ancestors), ==, 3);
  g_assert_cmpuint(tf_sparse_count_in_row(terms->ancestors, tf_ids_find(objects, LEAF)), ==, 2);
  g_assert_cmpuint(tf_sparse_count(copy->annotations.direct), ==, 4);
}

static void
test_propagation(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_ANCESTORS);
  assert_implied(study, "a:root a:left a:right a:leaf b:root b:right c:root c:" STRAY, "");
  tf_study_find_type(study, "Term")->propagation = TF_PROPAGATION_SLIM;
  assert_implied(study, "a:left", "");
}

static void
test_rows(void)
{
  g_autoptr(TfStudy) study = tf_test_study(KNOWN, NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  tf_study_swap_source(study, tf_study_find_source(study, "known"));
  assert_implied(study, "root:c right:b leaf:a " STRAY ":c", "root:a root:b right:a");
}

static void
test_both_sides(void)
{
  g_autoptr(TfStudy) study = tf_test_study("a\tb\n" LEFT "\t" RIGHT "\n" ROOT "\t" ROOT "\n", NULL);

  tf_study_find_source(study, "known")->read.header = TF_HEADER_PRESENT;
  attach_ontology(study, "Gene", TF_PROPAGATION_NONE);
  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  assert_implied(study, "root:root left:right", "root:right left:root");
}

static void
test_filtered_term_still_implies(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\na\t" TWIG "\nb\t" LEFT "\nc\t" LEFT "\nd\t" LEAF "\n", NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  tf_study_find_type(study, "Term")->min_links = 2;
  tf_study_find_type(study, "Gene")->keep_list = tf_test_write("genes.txt", "a\nb\nc\n");
  assert_implied(study, "b:left c:left", "a:left");
}

static void
test_mappings(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\np1\tt1\np2\tt2\np3\tt3\n", NULL);
  TfStudySource *target = tf_study_find_source(study, "known");

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  target->row_mapping = tf_test_write("genes.tsv", "from\tto\np1\ta\np2\ta\np3\tb\n");
  target->column_mapping =
      tf_test_write("terms.tsv", "from\tto\nt1\t" TWIG "\nt2\t" FORMER_RIGHT "\nt3\t" LEFT "\n");
  assert_implied(study, "a:right a:twig b:left", "a:left");
}

static void
test_graded_values(void)
{
  g_autoptr(TfStudy) study = tf_test_study(
      "gene\tterm\tscore\na\t" TWIG "\t2\na\t" LEAF "\t4\nb\t" LEFT "\t8\nc\t" TWIG "\tNA\n", NULL);
  TfStudySource *target = tf_study_find_source(study, "known");

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  assert_implied(study, "a:leaf=0.5 a:twig=0.25 b:left", "a:left=0.5");
  target->transform = TF_TRANSFORM_THRESHOLD;
  target->threshold = 5;
  assert_implied(study, "b:left", "");
}

static void
test_signed_values_imply_nothing(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\tscore\na\t" TWIG "\t-2\nb\t" LEFT "\t1\n", NULL);

  attach_ontology(study, "Term", TF_PROPAGATION_NONE);
  study->fit.method = TF_METHOD_CLASSIC;
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_assert_null(loaded->problem->annotations.implied);
}

static void
test_random_studies_are_consistent(void)
{
  static const char *const terms[] = {ROOT, LEFT, RIGHT, LEAF, TWIG, FORMER_RIGHT, STRAY};
  static const TfTransform transforms[] = {TF_TRANSFORM_AUTOMATIC, TF_TRANSFORM_PRESENCE,
                                           TF_TRANSFORM_LOG, TF_TRANSFORM_THRESHOLD};

  for (guint seed = 0; seed < 96; seed++) {
    TfRandom random = tf_random_make(seed, 0);
    g_autoptr(GString) text = g_string_new("gene\tterm\tscore\nx\t" LEFT "\t9\ny\t" LEFT "\t9\n");

    for (guint line = 0; line < 12; line++) {
      guint gene = tf_random_below(&random, 6);
      const char *term = terms[tf_random_below(&random, G_N_ELEMENTS(terms))];

      g_string_append_printf(text, "g%u\t%s\t%d\n", gene, term,
                             (int)tf_random_below(&random, 12) - (seed % 2 ? 6 : 0));
    }

    g_autoptr(TfStudy) study = tf_test_study(text->str, NULL);
    TfStudySource *target = tf_study_find_source(study, "known");
    attach_ontology(study, "Term", seed % 3);
    target->transform = transforms[seed % G_N_ELEMENTS(transforms)];
    target->threshold = 2;
    tf_study_find_type(study, "Term")->min_links = tf_random_below(&random, 3);
    if (tf_random_below(&random, 2))
      tf_study_swap_source(study, target);
    g_test_message("seed %u", seed);
    tf_problem_unref(load_consistent(study));
  }
}

static void
test_fame(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\na\tx\nb\tx\nb\ty\nc\ty\nd\tx\n",
                                           "gene\ts1\ts2\na\t1.5\t2\nb\t3\t4\n");

  tf_test_add_source(study, "papers", "Paper", "Gene",
                     "paper\tgene\np1\ta\np2\ta\np3\ta\np4\tb\np5\tc\n");
  tf_test_add_source(study, "topics", "Paper", "Topic", "paper\ttopic\np1\tt\np2\tu\np3\tv\n");
  tf_test_add_source(study, "network", "Gene", "Gene", "gene1\tgene2\na\tb\n");

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autofree float *fame = tf_fame_measure(loaded->problem);
  const double expected[] = {log(5), log(3), log(2), 0};
  tf_test_assert_ids(loaded, "Gene", "a b c d");
  for (gsize gene = 0; gene < G_N_ELEMENTS(expected); gene++)
    g_assert_cmpfloat_with_epsilon(fame[gene], expected[gene], 1e-6);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/annotations/without-ontology", test_without_ontology);
  g_test_add_func("/annotations/hierarchy", test_hierarchy);
  g_test_add_func("/annotations/propagation", test_propagation);
  g_test_add_func("/annotations/rows", test_rows);
  g_test_add_func("/annotations/both-sides", test_both_sides);
  g_test_add_func("/annotations/filtered-term-still-implies", test_filtered_term_still_implies);
  g_test_add_func("/annotations/mappings", test_mappings);
  g_test_add_func("/annotations/graded-values", test_graded_values);
  g_test_add_func("/annotations/signed-values-imply-nothing", test_signed_values_imply_nothing);
  g_test_add_func("/annotations/fame", test_fame);
  g_test_add_func("/annotations/random-studies-are-consistent", test_random_studies_are_consistent);
  return g_test_run();
}
