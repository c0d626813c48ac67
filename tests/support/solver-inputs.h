/* Builds small inputs for tf_factorize(), and fits them while checking the results. */

#pragma once

#include "fit/solver/factorize.h"
#include "support/matrices.h"

#define TF_TEST_MAX_PARTS 6

/* A solver input that owns its matrices, with the options to fit it and the steps of its last
 * fit. */
typedef struct {
  TfSolverInput input;
  TfSolverOptions options;
  TfSolverType types[TF_TEST_MAX_PARTS];
  TfSolverRelation relations[TF_TEST_MAX_PARTS];
  TfSolverConstraint constraints[TF_TEST_MAX_PARTS];
  TfSparse *values[TF_TEST_MAX_PARTS]; /* of the relations */
  GArray *steps;                       /* of TfStep, whose `errors` and `norms` must not be read */
  double errors[TF_TEST_MAX_PARTS];    /* at the last step */
} TfTestSolver;

/* Returns a new, empty input, whose options ask for ten iterations from random Acol. */
TfTestSolver *tf_test_solver_new(TfSolver solver, TfPrecision precision);
void tf_test_solver_free(TfTestSolver *test);

/* Types are numbered in the order in which they are added. The other two functions take ownership
 * of `values`. */
void tf_test_solver_add_type(TfTestSolver *test, guint size, guint rank);
void tf_test_solver_relate(TfTestSolver *test, guint rows, guint columns, TfSparse *values);
void tf_test_solver_constrain(TfTestSolver *test, const char *name, guint type, TfMeaning meaning,
                              double weight, TfSparse *values);

/* Adds three types of unlike sizes and ranks, with sparse, dense, signed, parallel and opposed
 * relations between them, so that the solver uses every TfProductOrder. */
void tf_test_solver_add_mixture(TfTestSolver *test, guint seed);

/* Returns a new symmetric matrix with entries in [low, 1). */
TfSparse *tf_test_random_network(guint seed, guint size, double low, double density);

/* Returns the result of tf_factorize(). It asserts that the factors are finite and non-negative,
 * and that their errors are those of the last step. */
TfFactors *tf_test_solver_fit(TfTestSolver *test, const TfProgress *progress, GError **error);

/* Returns the last fit's step for `iteration`, which counts from 1. */
const TfStep *tf_test_solver_get_step(const TfTestSolver *test, guint iteration);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTestSolver, tf_test_solver_free)
