#include "base/random.h"
#include "evaluate/holdout.h"
#include "fit/ensemble/nesting.h"
#include "fit/ensemble/target-split.h"
#include "matrix/reshape.h"
#include "support/loading.h"
#include "support/planted.h"
#include "support/scratch.h"

#define FOLDS 4
#define GENES 300
#define TERMS 31 /* a binary tree, in which the parent of term t is (t − 1) / 2 */

static void
test_folds_partition(gconstpointer by_object)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  const TfSparse *target = tf_problem_get_target(problem)->values;
  g_autofree guint *times_hidden = g_new0(guint, tf_sparse_count(target));

  for (guint index = 0; index < FOLDS; index++) {
    TfFold fold = {index, FOLDS};
    g_autoptr(TfTargetSplit) split = tf_target_split_new(problem, by_object ? fold : (TfFold){0},
                                                         by_object ? (TfFold){0} : fold, 7);

    g_assert_cmpuint(tf_sparse_count(split->hidden), >, tf_sparse_count(target) / FOLDS / 2);
    for (guint row = 0; row < target->rows; row++)
      for (gsize e = target->starts[row]; e < target->starts[row + 1]; e++) {
        double hidden = tf_sparse_get(split->hidden, row, target->indices[e]);

        g_assert_cmpfloat(hidden + tf_sparse_get(split->known, row, target->indices[e]), ==,
                          target->values[e]);
        g_assert_cmpint(split->is_row_hidden[row], ==, by_object && hidden != 0);
        times_hidden[e] += hidden != 0;
      }
  }
  for (gsize e = 0; e < tf_sparse_count(target); e++)
    g_assert_cmpuint(times_hidden[e], ==, 1);
}

static void
test_empty(void)
{
  g_autoptr(TfProblem) problem = tf_problem_new(1, 1);

  problem->sources[0].values = tf_sparse_new(3, 2, 0);
  g_autoptr(TfTargetSplit) split = tf_target_split_new(problem, (TfFold){0, 2}, (TfFold){0, 2}, 1);

  g_assert_cmpuint(tf_sparse_count(split->known) + tf_sparse_count(split->hidden), ==, 0);
  g_assert_false(split->is_row_hidden[0]);
}

typedef enum {
  DIRECT,     /* the file is direct, with an ontology */
  PROPAGATED, /* the study propagates it */
  NESTED,     /* the file holds the ancestors, and there is no ontology */
} Shape;

static TfStudy *
make_tree_study(Shape shape)
{
  TfRandom random = tf_random_make(1, 0);
  g_autoptr(GString) known = g_string_new("gene\tterm\n");
  g_autoptr(GString) side = g_string_new("gene\tdomain\n");
  g_autoptr(GString) ontology = g_string_new("format-version: 1.2\n");

  for (guint term = 0; term < TERMS; term++) {
    g_string_append_printf(ontology, "\n[Term]\nid: GO:%07u\nname: term\n", term);
    if (term > 0)
      g_string_append_printf(ontology, "is_a: GO:%07u\n", (term - 1) / 2);
  }
  for (guint gene = 0; gene < GENES; gene++) {
    g_string_append_printf(side, "g%u\td%u\n", gene, gene % 7);
    for (guint i = 0; i <= gene % 3; i++)
      for (guint term = tf_random_below(&random, TERMS);; term = (term - 1) / 2) {
        g_string_append_printf(known, "g%u\tGO:%07u\n", gene, term);
        if (shape != NESTED || term == 0)
          break;
      }
  }

  TfStudy *study = tf_test_study(known->str, side->str);
  TfStudyType *terms = tf_study_find_type(study, "Term");
  terms->ontology = shape == NESTED ? NULL : tf_test_write("terms.obo", ontology->str);
  terms->propagation = shape == PROPAGATED ? TF_PROPAGATION_ANCESTORS : TF_PROPAGATION_NONE;
  return study;
}

/* No hidden pair may be the parent of a pair that the fit sees. The root, which every gene has, is
 * the one nesting that the data alone cannot tell from chance. */
static void
test_hidden_pairs_are_new(gconstpointer data)
{
  Shape shape = GPOINTER_TO_INT(data);
  g_autoptr(TfStudy) study = make_tree_study(shape);
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfSparse) all = tf_problem_close_target(loaded->problem);

  g_assert_cmpuint(all->columns, ==, TERMS);
  for (guint repeat = 0; repeat < TF_MIXED_FOLDS; repeat++) {
    g_autoptr(TfHoldout) holdout = tf_holdout_new_mixed(loaded->problem, repeat);
    g_autoptr(TfSparse) known = tf_problem_close_target(holdout->problem);
    g_autoptr(TfSparse) hidden =
        tf_sparse_union(holdout->hidden[TF_HOLDOUT_PAIRS], holdout->hidden[TF_HOLDOUT_OBJECTS]);

    g_assert_cmpuint(tf_sparse_count(holdout->hidden[TF_HOLDOUT_PAIRS]), >, GENES / 5);
    g_assert_cmpuint(tf_sparse_count(known) + tf_sparse_count(hidden), ==, tf_sparse_count(all));
    for (guint gene = 0; gene < GENES; gene++)
      for (guint term = shape == NESTED ? 3 : 1; term < TERMS; term++)
        if (tf_sparse_get(known, gene, term) > 0)
          g_assert_cmpfloat(tf_sparse_get(hidden, gene, (term - 1) / 2), ==, 0);
  }
}

static void
test_filter_sees_no_hidden_pair(void)
{
  g_autoptr(TfStudy) study = make_tree_study(DIRECT);
  guint n_judged = 0;

  tf_study_find_type(study, "Term")->min_links = 15;

  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  g_autoptr(TfTargetSplit) split =
      tf_target_split_new(loaded->problem, (TfFold){0}, (TfFold){0, 5}, 1);
  g_autoptr(TfSparse) listed = tf_sparse_transpose(split->listed);
  g_autoptr(TfSparse) hidden = tf_sparse_transpose(split->hidden);
  for (guint term = 0; term < listed->rows; term++) {
    gboolean is_judged = split->is_judged[TF_COLUMNS][term];

    g_assert_cmpint(is_judged, ==, tf_sparse_count_in_row(listed, term) >= 15);
    g_assert_true(is_judged || tf_sparse_count_in_row(hidden, term) == 0);
    n_judged += is_judged;
  }
  g_assert_cmpuint(n_judged, >, 0);
  g_assert_cmpuint(n_judged, <, listed->rows);
}

/* Gene c is in no other file, so without its pair nobody would know of it. */
static void
test_object_of_hidden_pairs_alone_is_not_judged(void)
{
  g_autoptr(TfStudy) study =
      tf_test_study("gene\tterm\na\tx\nb\tx\nc\tx\n", "gene\tdomain\na\td\nb\te\n");
  g_autoptr(TfLoadedStudy) loaded = tf_test_load(study);
  guint n_hidden = 0;

  for (guint fold = 0; fold < 2; fold++) {
    g_autoptr(TfTargetSplit) split =
        tf_target_split_new(loaded->problem, (TfFold){fold, 2}, (TfFold){0}, 2);

    g_assert_true(split->is_judged[TF_ROWS][0] && split->is_judged[TF_ROWS][1]);
    g_assert_cmpint(split->is_judged[TF_ROWS][2], ==, !split->is_row_hidden[2]);
    n_hidden += tf_sparse_count(split->hidden);
  }
  g_assert_cmpuint(n_hidden, ==, 2);
}

static void
test_groups_are_not_nested(void)
{
  g_autoptr(TfProblem) problem = tf_test_planted_problem(TF_PLANTED_DEFAULT);
  g_auto(TfAnnotations) annotations = tf_nesting_find(tf_problem_get_target(problem)->values);

  g_assert_null(annotations.direct);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/target-split/empty", test_empty);
  g_test_add_data_func("/target-split/pair-folds-partition", NULL, test_folds_partition);
  g_test_add_data_func("/target-split/object-folds-partition", "", test_folds_partition);
  g_test_add_data_func("/target-split/new/direct", GINT_TO_POINTER(DIRECT),
                       test_hidden_pairs_are_new);
  g_test_add_data_func("/target-split/new/propagated", GINT_TO_POINTER(PROPAGATED),
                       test_hidden_pairs_are_new);
  g_test_add_data_func("/target-split/new/nested", GINT_TO_POINTER(NESTED),
                       test_hidden_pairs_are_new);
  g_test_add_func("/target-split/filter", test_filter_sees_no_hidden_pair);
  g_test_add_func("/target-split/unlisted-object", test_object_of_hidden_pairs_alone_is_not_judged);
  g_test_add_func("/target-split/groups-are-not-nested", test_groups_are_not_nested);
  return g_test_run();
}
