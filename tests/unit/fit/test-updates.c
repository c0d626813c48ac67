/* One iteration of each solver against its formulas, written out with dense matrices. */

#include "matrix/solve.h"
#include "support/scratch.h"
#include "support/solver-inputs.h"

#include <float.h>

#define N_TYPES 3

typedef struct {
  const TfTestSystem *test;
  TfDense *factors[N_TYPES];
  TfDense *cores[TF_TEST_MAX_PARTS];
  GPtrArray *made; /* owns every matrix */
} Plain;

static TfDense *
own(Plain *plain, TfDense *matrix)
{
  g_ptr_array_add(plain->made, matrix);
  return matrix;
}

static TfDense *
times(Plain *plain, const TfDense *a, const TfDense *b)
{
  return own(plain, tf_test_product(a, TF_PLAIN, b, TF_PLAIN));
}

static TfDense *
flip(Plain *plain, const TfDense *a)
{
  return own(plain, tf_dense_transpose(a));
}

static TfDense *
expand(Plain *plain, const TfSparse *a)
{
  return own(plain, tf_dense_from_sparse(a, TF_DOUBLE));
}

/* (GᵀG)⁺ Gᵀ */
static TfDense *
left_inverse(Plain *plain, const TfDense *factor)
{
  TfDense *gram = times(plain, flip(plain, factor), factor);

  return times(plain, own(plain, tf_pseudo_inverse(gram, plain->test->options.link_ridge)),
               flip(plain, factor));
}

static void
fit_links(Plain *plain)
{
  for (guint r = 0; r < plain->test->input.n_relations; r++) {
    TfDense *left = left_inverse(plain, plain->factors[plain->test->relations[r].rows]);
    TfDense *right = left_inverse(plain, plain->factors[plain->test->relations[r].columns]);

    plain->cores[r] =
        times(plain, times(plain, left, expand(plain, plain->test->values[r])), flip(plain, right));
  }
}

/* A sum of terms, with their positive and their negative entries apart. */
typedef struct {
  TfDense *positive;
  TfDense *negative;
} Split;

static Split
split_new(Plain *plain, guint rows, guint columns)
{
  return (Split){own(plain, tf_dense_new(rows, columns, TF_DOUBLE)),
                 own(plain, tf_dense_new(rows, columns, TF_DOUBLE))};
}

static void
split_add(Split sum, double weight, const TfDense *term)
{
  for (gsize i = 0; i < tf_dense_count(term); i++) {
    sum.positive->doubles[i] += fmax(weight * term->doubles[i], 0);
    sum.negative->doubles[i] += fmax(-weight * term->doubles[i], 0);
  }
}

static TfDense *
split_total(Plain *plain, Split sum)
{
  return own(plain, tf_test_combine(1, sum.positive, -1, sum.negative));
}

static void
gather(Plain *plain, guint type, Split x, Split b)
{
  for (guint r = 0; r < plain->test->input.n_relations; r++) {
    const TfSolverRelation *relation = &plain->test->relations[r];
    TfDense *values = expand(plain, plain->test->values[r]);
    TfDense *carried = NULL;

    if (relation->rows == type) {
      carried = times(plain, plain->factors[relation->columns], flip(plain, plain->cores[r]));
    } else if (relation->columns == type) {
      carried = times(plain, plain->factors[relation->rows], plain->cores[r]);
      values = flip(plain, values);
    } else {
      continue;
    }
    split_add(x, 1, times(plain, values, carried));
    split_add(b, 1, times(plain, flip(plain, carried), carried));
  }
  for (guint c = 0; c < b.positive->rows; c++)
    b.positive->doubles[(gsize)c * (b.positive->rows + 1)] *= 1 + plain->test->options.factor_ridge;
}

static TfDense *
update(Plain *plain, guint type)
{
  TfDense *old = plain->factors[type];
  TfDense *new = own(plain, tf_dense_convert(old, TF_DOUBLE));
  Split x = split_new(plain, old->rows, old->columns);
  Split b = split_new(plain, old->columns, old->columns);
  Split theta = split_new(plain, old->rows, old->rows);

  gather(plain, type, x, b);
  if (plain->test->options.solver == TF_SOLVER_COORDINATE) {
    tf_descend(new, split_total(plain, x), split_total(plain, b), NULL, 2);
    return new;
  }

  for (guint c = 0; c < plain->test->input.n_constraints; c++)
    if (plain->test->constraints[c].type == type)
      split_add(theta, plain->test->constraints[c].weight,
                expand(plain, plain->test->constraints[c].values));
  split_add(x, 1, times(plain, old, b.negative));
  split_add(x, -1, times(plain, old, b.positive));
  split_add(x, 1, times(plain, theta.negative, old));
  split_add(x, -1, times(plain, theta.positive, old));
  for (gsize i = 0; i < tf_dense_count(new); i++)
    new->doubles[i] *= sqrt(x.positive->doubles[i] / fmax(x.negative->doubles[i], DBL_EPSILON));
  return new;
}

static void
iterate(Plain *plain)
{
  TfDense *next[N_TYPES];

  for (guint t = 0; t < N_TYPES; t++) {
    next[t] = update(plain, t);
    if (plain->test->options.solver == TF_SOLVER_COORDINATE)
      plain->factors[t] = next[t];
  }
  memcpy(plain->factors, next, sizeof next);
  fit_links(plain);
}

static double
find_penalties(Plain *plain)
{
  double sum = 0;

  for (guint c = 0; c < plain->test->input.n_constraints; c++) {
    const TfSolverConstraint *constraint = &plain->test->constraints[c];
    TfDense *factor = plain->factors[constraint->type];
    TfDense *pulled = times(plain, expand(plain, constraint->values), factor);

    for (gsize i = 0; i < tf_dense_count(factor); i++)
      sum += constraint->weight * factor->doubles[i] * pulled->doubles[i];
  }
  return sum;
}

/* G_i S G_jᵀ, which the lengths of the columns do not change. */
static TfDense *
reconstruct(Plain *plain, TfDense *const *factors, TfDense *const *cores, guint relation)
{
  const TfSolverRelation *ends = &plain->test->relations[relation];

  return times(plain, times(plain, factors[ends->rows], cores[relation]),
               flip(plain, factors[ends->columns]));
}

static void
compare_with_formulas(TfTestSystem *test)
{
  g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  Plain plain = {.test = test, .made = made};
  TfRandom random = tf_random_make(5, 0);
  double slack = 100 * tf_test_rounding(test->options.precision);

  for (guint t = 0; t < N_TYPES; t++) {
    plain.factors[t] = own(&plain, tf_test_random_dense(&random, test->types[t].size,
                                                        test->types[t].rank, 0, TF_DOUBLE));
    test->types[t].start = plain.factors[t];
  }
  test->options.iterations = 3;

  g_autoptr(TfFactors) result = tf_test_system_fit(test, NULL, NULL);
  fit_links(&plain);
  for (guint i = 1; i <= test->options.iterations; i++) {
    const TfStep *step = tf_test_system_get_step(test, i);

    iterate(&plain);
    g_assert_cmpfloat_with_epsilon(step->objective, step->error + find_penalties(&plain),
                                   slack * step->error);
  }
  for (guint t = 0; t < N_TYPES; t++)
    if (test->options.unit_columns)
      g_assert_cmpfloat_with_epsilon(tf_test_squared_norm(result->factors[t]), test->types[t].rank,
                                     slack);
    else
      g_assert_cmpfloat(tf_test_distance(result->factors[t], plain.factors[t]), <, slack);
  for (guint r = 0; r < test->input.n_relations; r++)
    g_assert_cmpfloat(tf_test_distance(reconstruct(&plain, result->factors, result->cores, r),
                                       reconstruct(&plain, plain.factors, plain.cores, r)),
                      <, slack);
}

static void
test_classic_with_penalties(void)
{
  for (guint seed = 0; seed < 4; seed++) {
    g_autoptr(TfTestSystem) test = tf_test_system_new(TF_SOLVER_MULTIPLICATIVE, seed % 2);

    tf_test_system_add_mixture(test, seed);
    tf_test_system_constrain(test, "mixed", 0, TF_MEANING_PENALTY, 0.01,
                             tf_test_random_network(seed, 250, -1, 0.05));
    tf_test_system_constrain(test, "apart", 0, TF_MEANING_PENALTY, 0.02,
                             tf_test_random_network(seed + 9, 250, 0, 0.05));
    tf_test_system_constrain(test, "small", 2, TF_MEANING_PENALTY, 0.1,
                             tf_test_random_network(seed, 21, -1, 0.5));
    compare_with_formulas(test);
  }
}

/* Each bit of the number is one setting. */
static void
test_every_combination_of_options(void)
{
  for (guint number = 0; number < 16; number++) {
    g_autoptr(TfTestSystem) test =
        tf_test_system_new(number & 1 ? TF_SOLVER_COORDINATE : TF_SOLVER_MULTIPLICATIVE,
                           number & 2 ? TF_SINGLE : TF_DOUBLE);

    test->options.unit_columns = (number & 4) != 0;
    test->options.link_ridge = number & 8 ? 1e-2 : 0;
    test->options.factor_ridge = number & 8 ? 0.5 : 0;
    tf_test_system_add_mixture(test, number);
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
