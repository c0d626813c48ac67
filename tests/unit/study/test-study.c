#include "study/document/study.h"
#include "support/loading.h"
#include "support/planted.h"
#include "support/scratch.h"

#define PAIRS "gene\tterm\na\tx\nb\ty\n"

static void
test_renames_follow(void)
{
  g_autoptr(TfStudy) study = tf_test_study(PAIRS, PAIRS);
  g_autoptr(GError) error = NULL;
  TfStudySource *known = tf_study_find_source(study, "known");
  TfStar *star = tf_study_add_star(study, "a", "y");

  g_assert_true(tf_study_rename_type(study, tf_study_find_type(study, "Gene"), " Protein ", NULL));
  g_assert_cmpstr(known->rows, ==, "Protein");
  g_assert_true(tf_study_rename_source(study, known, "annotations", NULL));
  g_assert_cmpstr(study->target, ==, "annotations");
  g_assert_true(tf_study_find_star(study, "a", "y") == star);
  g_assert_true(tf_study_add_star(study, "a", "y") == star);
  g_assert_false(tf_study_rename_source(study, known, "  ", NULL));
  g_assert_false(tf_study_rename_source(study, known, "side", &error));
  g_assert_nonnull(strstr(error->message, "taken"));
  g_assert_cmpstr(tf_study_add_type(study, "Term")->name, ==, "Term 2");
}

static void
test_removing_a_type_removes_its_sources(void)
{
  g_autoptr(TfStudy) study = tf_test_study(PAIRS, PAIRS);
  g_autoptr(TfStudy) copy = tf_study_copy(study);

  tf_study_remove_type(copy, tf_study_find_type(copy, "Term"));
  g_assert_null(copy->target);
  g_assert_cmpuint(copy->sources->len, ==, 1);
  g_assert_cmpuint(study->sources->len, ==, 2);
}

static void
test_swapping_keeps_ids_with_their_types(void)
{
  g_autoptr(TfStudy) study = tf_test_study("gene\tterm\na\tx\nb\ty\na\ty\n", NULL);

  tf_study_add_star(study, "b", "x");
  tf_study_swap_source(study, tf_study_find_source(study, "known"));

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  tf_test_assert_ids(loaded, "Gene", "a b");
  g_assert_cmpfloat(tf_test_value(loaded, "known", "y", "a"), ==, 1);
  g_assert_nonnull(tf_study_find_star(study, "x", "b"));
}

static void
test_fingerprint(void)
{
  g_autoptr(TfStudy) study = tf_test_study(PAIRS, NULL);
  g_autofree char *before = tf_study_fingerprint(study);

  tf_study_find_type(study, "Gene")->x = 40;
  tf_study_add_star(study, "a", "y");
  g_autofree char *moved = tf_study_fingerprint(study);
  g_assert_cmpstr(moved, ==, before);

  tf_study_find_source(study, "known")->read.first_line = 2;
  g_autofree char *changed = tf_study_fingerprint(study);
  g_assert_cmpstr(changed, !=, before);
}

static void
test_selecting_drops_what_is_cut_off(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  gboolean keep[TF_PLANTED_NETWORK + 1] = {[TF_PLANTED_NOISE] = TRUE};
  g_autoptr(TfProblem) part = tf_problem_select(problem, keep);

  g_assert_cmpuint(part->n_sources, ==, 2);
  g_assert_cmpuint(tf_problem_find_type(part, "Feature"), ==, TF_NONE);
  g_assert_cmpstr(part->types[part->sources[1].columns].name, ==, "Sample");
  g_assert_true(tf_problem_get_target(part)->values == tf_problem_get_target(problem)->values);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/study/renames-follow", test_renames_follow);
  g_test_add_func("/study/removing-a-type-removes-its-sources",
                  test_removing_a_type_removes_its_sources);
  g_test_add_func("/study/swapping-keeps-ids-with-their-types",
                  test_swapping_keeps_ids_with_their_types);
  g_test_add_func("/study/fingerprint", test_fingerprint);
  g_test_add_func("/study/selecting-drops-what-is-cut-off", test_selecting_drops_what_is_cut_off);
  return g_test_run();
}
