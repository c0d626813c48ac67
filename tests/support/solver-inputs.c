#include "support/solver-inputs.h"

TfTestSolver *
tf_test_solver_new(TfSolver solver, TfPrecision precision)
{
  TfTestSolver *test = g_new0(TfTestSolver, 1);

  test->input.types = test->types;
  test->input.relations = test->relations;
  test->input.constraints = test->constraints;
  test->options = (TfSolverOptions){
      .solver = solver, .init = TF_INIT_RANDOM_ACOL, .iterations = 10, .precision = precision};
  test->steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  return test;
}

void
tf_test_solver_free(TfTestSolver *test)
{
  for (guint r = 0; r < test->input.n_relations; r++) {
    tf_operand_unref((TfOperand *)test->relations[r].values);
    tf_sparse_unref(test->values[r]);
  }
  for (guint c = 0; c < test->input.n_constraints; c++)
    tf_sparse_unref((TfSparse *)test->constraints[c].values);
  g_array_unref(test->steps);
  g_free(test);
}

void
tf_test_solver_add_type(TfTestSolver *test, guint size, guint rank)
{
  test->types[test->input.n_types++] = (TfSolverType){size, rank, NULL};
}

void
tf_test_solver_relate(TfTestSolver *test, guint rows, guint columns, TfSparse *values)
{
  test->values[test->input.n_relations] = values;
  test->relations[test->input.n_relations++] = (TfSolverRelation){
      rows, columns, tf_operand_new(values, TF_PLAIN, 1, test->options.precision)};
}

void
tf_test_solver_constrain(TfTestSolver *test, const char *name, guint type, TfMeaning meaning,
                         double weight, TfSparse *values)
{
  test->constraints[test->input.n_constraints++] =
      (TfSolverConstraint){name, type, values, meaning, weight};
}

void
tf_test_solver_add_mixture(TfTestSolver *test, guint seed)
{
  TfRandom random = tf_random_make(seed, 0);

  tf_test_solver_add_type(test, 250, 7);
  tf_test_solver_add_type(test, 30, 5);
  tf_test_solver_add_type(test, 21, 2);
  tf_test_solver_relate(test, 0, 1, tf_test_random_sparse(&random, 250, 30, 0, 0.05));
  tf_test_solver_relate(test, 0, 1, tf_test_random_sparse(&random, 250, 30, -1, 0.1));
  tf_test_solver_relate(test, 1, 0, tf_test_random_sparse(&random, 30, 250, 0, 0.5));
  tf_test_solver_relate(test, 0, 2, tf_test_random_sparse(&random, 250, 21, -0.5, 1));
  tf_test_solver_relate(test, 2, 1, tf_test_random_sparse(&random, 21, 30, 0, 0.2));
}

TfSparse *
tf_test_random_network(guint seed, guint size, double low, double density)
{
  TfRandom random = tf_random_make(seed, 1);
  g_autoptr(TfSparse) links = tf_test_random_sparse(&random, size, size, low, density / 2);

  return tf_sparse_symmetrize(links);
}

static void
record_step(const TfStep *step, gpointer data)
{
  TfTestSolver *test = data;

  g_array_append_vals(test->steps, step, 1);
  memcpy(test->errors, step->errors, step->n_errors * sizeof(double));
  g_assert_cmpuint(step->iteration, ==, test->steps->len);
  g_assert_true(isfinite(step->objective));
}

static void
check_error(const TfTestSolver *test, const TfFactors *result, guint relation)
{
  const TfSolverRelation *ends = &test->relations[relation];
  g_autoptr(TfDense) values = tf_dense_from_sparse(test->values[relation], TF_DOUBLE);
  g_autoptr(TfDense) half =
      tf_test_product(result->factors[ends->rows], TF_PLAIN, result->cores[relation], TF_PLAIN);
  g_autoptr(TfDense) fitted =
      tf_test_product(half, TF_PLAIN, result->factors[ends->columns], TF_TRANSPOSED);
  g_autoptr(TfDense) residual = tf_test_combine(1, values, -1, fitted);
  double total = tf_test_squared_norm(values);
  double slack = total * (test->options.precision == TF_DOUBLE ? 1e-6 : 1e-2);

  g_assert_cmpfloat(fabs(tf_test_squared_norm(residual) - test->errors[relation]), <=, slack);
  g_assert_cmpfloat(test->errors[relation], <=, total + slack);
}

TfFactors *
tf_test_solver_fit(TfTestSolver *test, const TfProgress *progress, GError **error)
{
  g_array_set_size(test->steps, 0);

  TfFactors *result =
      tf_factorize(&test->input, &test->options, record_step, test, progress, error);
  for (guint t = 0; result && t < result->n_types; t++)
    for (guint r = 0; r < test->types[t].size; r++)
      for (guint c = 0; c < test->types[t].rank; c++) {
        double value = tf_dense_get(result->factors[t], r, c);

        g_assert_true(isfinite(value) && value >= 0);
      }
  for (guint r = 0; result && test->steps->len > 0 && r < result->n_relations; r++)
    check_error(test, result, r);
  return result;
}

const TfStep *
tf_test_solver_get_step(const TfTestSolver *test, guint iteration)
{
  g_assert_cmpuint(iteration - 1, <, test->steps->len);
  return &g_array_index(test->steps, TfStep, iteration - 1);
}
