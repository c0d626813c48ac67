#include "explore/reconstruct.h"
#include "support/planted.h"

#define GENES 60

/* Returns all completed values of the target, which must be the first source. */
static TfResultTable *
complete_target(TfProblem *problem, TfMethod method, const char *search)
{
  problem->fit.method = method;
  problem->fit.members = 1;

  g_autoptr(TfModel) model = tf_model_fit(problem, NULL, NULL, NULL, NULL);
  g_autoptr(GPtrArray) paths = tf_meta_paths_find(model->scaled_problem, TF_PLANTED_GENE);
  TfReconstructOptions options = {paths->pdata[0], search, .most = GENES * GENES};
  return tf_reconstruct_top_pairs(model, &options, NULL, NULL);
}

static TfProblem *
make_problem(TfQuestion question, guint columns, guint source, TfEntryFunc change)
{
  TfPlanted planted = TF_PLANTED_DEFAULT;

  planted.genes = GENES;

  g_autoptr(TfProblem) whole = tf_test_planted_problem(planted);
  TfProblemSource *target = &whole->sources[TF_PLANTED_TARGET];
  tf_sparse_unref(target->values);
  target->values = tf_sparse_map(whole->sources[source].values, change, NULL);
  target->columns = columns;
  target->is_symmetric = columns == TF_PLANTED_GENE;
  whole->question = question;
  return tf_problem_select(whole, (gboolean[]){TRUE, TRUE, FALSE, FALSE});
}

static double
link_others(guint row, guint column, double value, gpointer data)
{
  return row != column;
}

static void
test_interactions_are_listed_once(void)
{
  for (TfMethod method = 0; method < 2; method++) {
    g_autoptr(TfProblem) problem =
        make_problem(TF_QUESTION_INTERACTIONS, TF_PLANTED_GENE, TF_PLANTED_NETWORK, link_others);
    g_autoptr(TfResultTable) all = complete_target(problem, method, NULL);
    g_autoptr(TfResultTable) of_one = complete_target(problem, method, "g0030");

    g_assert_cmpuint(all->count, ==, GENES * (GENES - 1) / 2);
    g_assert_cmpuint(of_one->count, ==, GENES - 1);
  }
}

/* The first gene lacks one value, and has a measured zero. */
static double
measure(guint row, guint column, double value, gpointer data)
{
  if (row == 0 && column < 2)
    return column == 0 ? 0 : TF_MEASURED_ZERO;
  return (row % 4 == column % 4 ? -300 : 100) + value;
}

static void
test_measurements_keep_their_unit(void)
{
  g_autoptr(TfProblem) problem =
      make_problem(TF_QUESTION_MEASUREMENTS, TF_PLANTED_SAMPLE, TF_PLANTED_NOISE, measure);
  g_autoptr(TfResultTable) table = complete_target(problem, TF_METHOD_RECOMMENDED, NULL);
  guint missing = 0, zeros = 0;
  double error = 0;

  for (guint line = 0; line < table->count; line++) {
    double completed = tf_result_table_get_number(table, line, table->n_columns - 2);
    double given = tf_result_table_get_number(table, line, table->n_columns - 1);

    missing += isnan(given) != 0;
    zeros += given == 0;
    error += isnan(given) ? 0 : fabs(completed - given) / table->count;
  }
  g_assert_cmpuint(missing, ==, 1);
  g_assert_cmpuint(zeros, ==, 1);
  g_assert_cmpfloat(error, <, 30);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/shapes/interactions-are-listed-once", test_interactions_are_listed_once);
  g_test_add_func("/shapes/measurements-keep-their-unit", test_measurements_keep_their_unit);
  return g_test_run();
}
