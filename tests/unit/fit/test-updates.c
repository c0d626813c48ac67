/* Checks the iterations of each solver against Eq. 6 and Eq. 7 of Žitnik and Zupan (2015), or
 * coordinate descent, written out with dense matrices. */

#include "matrix/solve.h"
#include "support/scratch.h"
#include "support/solver-inputs.h"

#include <float.h>

#define N_TYPES 3

typedef struct {
  const TfTestSolver *test;
  TfDense *factors[N_TYPES];
  TfDense *cores[TF_TEST_MAX_PARTS];
  GPtrArray *made; /* owns every matrix */
} NaiveSolver;

static TfDense *
own(NaiveSolver *naive, TfDense *matrix)
{
  g_ptr_array_add(naive->made, matrix);
  return matrix;
}

static TfDense *
times(NaiveSolver *naive, const TfDense *a, const TfDense *b)
{
  return own(naive, tf_test_product(a, TF_PLAIN, b, TF_PLAIN));
}

static TfDense *
transpose(NaiveSolver *naive, const TfDense *a)
{
  return own(naive, tf_dense_transpose(a));
}

static TfDense *
expand(NaiveSolver *naive, const TfSparse *a)
{
  return own(naive, tf_dense_from_sparse(a, TF_DOUBLE));
}

/* (GᵀG)⁺ Gᵀ */
static TfDense *
left_inverse(NaiveSolver *naive, const TfDense *factor)
{
  TfDense *gram = times(naive, transpose(naive, factor), factor);

  return times(naive, own(naive, tf_pseudo_inverse(gram, naive->test->options.core_ridge)),
               transpose(naive, factor));
}

/* Eq. 6: S = (G_iᵀG_i)⁺ G_iᵀ R G_j (G_jᵀG_j)⁺ */
static void
fit_cores(NaiveSolver *naive)
{
  for (guint r = 0; r < naive->test->input.n_relations; r++) {
    TfDense *left = left_inverse(naive, naive->factors[naive->test->relations[r].rows]);
    TfDense *right = left_inverse(naive, naive->factors[naive->test->relations[r].columns]);

    naive->cores[r] = times(naive, times(naive, left, expand(naive, naive->test->values[r])),
                            transpose(naive, right));
  }
}

/* A sum of matrices, which keeps their positive and their negative entries apart. */
typedef struct {
  TfDense *positive;
  TfDense *negative;
} SignedSum;

static SignedSum
signed_sum_new(NaiveSolver *naive, guint rows, guint columns)
{
  return (SignedSum){own(naive, tf_dense_new(rows, columns, TF_DOUBLE)),
                     own(naive, tf_dense_new(rows, columns, TF_DOUBLE))};
}

static void
signed_sum_add(SignedSum sum, double weight, const TfDense *summand)
{
  for (gsize i = 0; i < tf_dense_count(summand); i++) {
    sum.positive->doubles[i] += fmax(weight * summand->doubles[i], 0);
    sum.negative->doubles[i] += fmax(-weight * summand->doubles[i], 0);
  }
}

static TfDense *
signed_sum_total(NaiveSolver *naive, SignedSum sum)
{
  return own(naive, tf_test_combine(1, sum.positive, -1, sum.negative));
}

/* Adds up X = Σ R G_j Sᵀ and B = Σ S G_jᵀG_j Sᵀ over the relations of `type`. */
static void
sum_relations(NaiveSolver *naive, guint type, SignedSum x, SignedSum b)
{
  for (guint r = 0; r < naive->test->input.n_relations; r++) {
    const TfSolverRelation *relation = &naive->test->relations[r];
    TfDense *values = expand(naive, naive->test->values[r]);
    TfDense *other_times_core = NULL;

    if (relation->rows == type) {
      other_times_core =
          times(naive, naive->factors[relation->columns], transpose(naive, naive->cores[r]));
    } else if (relation->columns == type) {
      other_times_core = times(naive, naive->factors[relation->rows], naive->cores[r]);
      values = transpose(naive, values);
    } else {
      continue;
    }
    signed_sum_add(x, 1, times(naive, values, other_times_core));
    signed_sum_add(b, 1, times(naive, transpose(naive, other_times_core), other_times_core));
  }
  for (guint c = 0; c < b.positive->rows; c++)
    b.positive->doubles[(gsize)c * (b.positive->rows + 1)] *= 1 + naive->test->options.factor_ridge;
}

/* Returns the next factor of `type`, by coordinate descent or by Eq. 7. */
static TfDense *
update(NaiveSolver *naive, guint type)
{
  TfDense *old = naive->factors[type];
  TfDense *new = own(naive, tf_dense_convert(old, TF_DOUBLE));
  SignedSum x = signed_sum_new(naive, old->rows, old->columns);
  SignedSum b = signed_sum_new(naive, old->columns, old->columns);
  SignedSum theta = signed_sum_new(naive, old->rows, old->rows);

  sum_relations(naive, type, x, b);
  if (naive->test->options.solver == TF_SOLVER_COORDINATE) {
    tf_descend(new, signed_sum_total(naive, x), signed_sum_total(naive, b), NULL, 2);
    return new;
  }

  for (guint c = 0; c < naive->test->input.n_constraints; c++)
    if (naive->test->constraints[c].type == type)
      signed_sum_add(theta, naive->test->constraints[c].weight,
                     expand(naive, naive->test->constraints[c].values));
  signed_sum_add(x, 1, times(naive, old, b.negative));
  signed_sum_add(x, -1, times(naive, old, b.positive));
  signed_sum_add(x, 1, times(naive, theta.negative, old));
  signed_sum_add(x, -1, times(naive, theta.positive, old));
  for (gsize i = 0; i < tf_dense_count(new); i++)
    new->doubles[i] *= sqrt(x.positive->doubles[i] / fmax(x.negative->doubles[i], DBL_EPSILON));
  return new;
}

static void
iterate(NaiveSolver *naive)
{
  TfDense *next[N_TYPES];

  for (guint t = 0; t < N_TYPES; t++) {
    next[t] = update(naive, t);
    if (naive->test->options.solver == TF_SOLVER_COORDINATE)
      naive->factors[t] = next[t];
  }
  memcpy(naive->factors, next, sizeof next);
  fit_cores(naive);
}

static double
find_penalties(NaiveSolver *naive)
{
  double sum = 0;

  for (guint c = 0; c < naive->test->input.n_constraints; c++) {
    const TfSolverConstraint *constraint = &naive->test->constraints[c];
    TfDense *factor = naive->factors[constraint->type];
    TfDense *product = times(naive, expand(naive, constraint->values), factor);

    for (gsize i = 0; i < tf_dense_count(factor); i++)
      sum += constraint->weight * factor->doubles[i] * product->doubles[i];
  }
  return sum;
}

/* G_i S G_jᵀ, which the lengths of the columns do not change. */
static TfDense *
reconstruct(NaiveSolver *naive, TfDense *const *factors, TfDense *const *cores, guint relation)
{
  const TfSolverRelation *ends = &naive->test->relations[relation];

  return times(naive, times(naive, factors[ends->rows], cores[relation]),
               transpose(naive, factors[ends->columns]));
}

static void
compare_with_formulas(TfTestSolver *test)
{
  g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  NaiveSolver naive = {.test = test, .made = made};
  TfRandom random = tf_random_make(5, 0);
  double slack = 100 * tf_test_rounding(test->options.precision);

  for (guint t = 0; t < N_TYPES; t++) {
    naive.factors[t] = own(&naive, tf_test_random_dense(&random, test->types[t].size,
                                                        test->types[t].rank, 0, TF_DOUBLE));
    test->types[t].start = naive.factors[t];
  }
  test->options.iterations = 3;

  g_autoptr(TfFactors) result = tf_test_solver_fit(test, NULL, NULL);
  fit_cores(&naive);
  for (guint i = 1; i <= test->options.iterations; i++) {
    const TfStep *step = tf_test_solver_get_step(test, i);

    iterate(&naive);
    g_assert_cmpfloat_with_epsilon(step->objective, step->error + find_penalties(&naive),
                                   slack * step->error);
  }
  for (guint t = 0; t < N_TYPES; t++)
    if (test->options.unit_columns)
      g_assert_cmpfloat_with_epsilon(tf_test_squared_norm(result->factors[t]), test->types[t].rank,
                                     slack);
    else
      g_assert_cmpfloat(tf_test_distance(result->factors[t], naive.factors[t]), <, slack);
  for (guint r = 0; r < test->input.n_relations; r++)
    g_assert_cmpfloat(tf_test_distance(reconstruct(&naive, result->factors, result->cores, r),
                                       reconstruct(&naive, naive.factors, naive.cores, r)),
                      <, slack);
}

static void
test_classic_with_penalties(void)
{
  for (guint seed = 0; seed < 4; seed++) {
    g_autoptr(TfTestSolver) test = tf_test_solver_new(TF_SOLVER_MULTIPLICATIVE, seed % 2);

    tf_test_solver_add_mixture(test, seed);
    tf_test_solver_constrain(test, "mixed", 0, TF_MEANING_PENALTY, 0.01,
                             tf_test_random_network(seed, 250, -1, 0.05));
    tf_test_solver_constrain(test, "apart", 0, TF_MEANING_PENALTY, 0.02,
                             tf_test_random_network(seed + 9, 250, 0, 0.05));
    tf_test_solver_constrain(test, "small", 2, TF_MEANING_PENALTY, 0.1,
                             tf_test_random_network(seed, 21, -1, 0.5));
    compare_with_formulas(test);
  }
}

/* Each bit of the number is one setting. */
static void
test_every_combination_of_options(void)
{
  for (guint number = 0; number < 16; number++) {
    g_autoptr(TfTestSolver) test =
        tf_test_solver_new(number & 1 ? TF_SOLVER_COORDINATE : TF_SOLVER_MULTIPLICATIVE,
                           number & 2 ? TF_SINGLE : TF_DOUBLE);

    test->options.unit_columns = (number & 4) != 0;
    test->options.core_ridge = number & 8 ? 1e-2 : 0;
    test->options.factor_ridge = number & 8 ? 0.5 : 0;
    tf_test_solver_add_mixture(test, number);
    compare_with_formulas(test);
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/updates/classic-with-penalties", test_classic_with_penalties);
  g_test_add_func("/updates/every-combination-of-options", test_every_combination_of_options);
  return g_test_run();
}
