#include "fit/ensemble/target-split.h"
#include "support/planted.h"
#include "support/scratch.h"

#define FOLDS 4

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

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/target-split/empty", test_empty);
  g_test_add_data_func("/target-split/pair-folds-partition", NULL, test_folds_partition);
  g_test_add_data_func("/target-split/object-folds-partition", "", test_folds_partition);
  return g_test_run();
}
