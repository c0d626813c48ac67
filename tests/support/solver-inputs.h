#pragma once

#include "fit/solver/factorize.h"
#include "support/matrices.h"

#define TF_TEST_MAX_PARTS 6

/* A system that owns its data, the options to fit it with, and what its last fit reported. */
typedef struct {
  TfSolverInput input;
  TfSolverOptions options;
  TfSolverType types[TF_TEST_MAX_PARTS];
  TfSolverRelation relations[TF_TEST_MAX_PARTS];
  TfSolverConstraint constraints[TF_TEST_MAX_PARTS];
  TfSparse *values[TF_TEST_MAX_PARTS]; /* of the relations */
  GArray *steps;                       /* of TfStep, without their `errors` */
  double errors[TF_TEST_MAX_PARTS];    /* at the last step */
} TfTestSystem;

/* Empty, to be fitted for ten iterations from random Acol. */
TfTestSystem *tf_test_system_new(TfSolver solver, TfPrecision precision);
void tf_test_system_free(TfTestSystem *test);

/* Types are numbered as they are added. The other two take `values`. */
void tf_test_system_add_type(TfTestSystem *test, guint size, guint rank);
void tf_test_system_relate(TfTestSystem *test, guint rows, guint columns, TfSparse *values);
void tf_test_system_constrain(TfTestSystem *test, const char *name, guint type, TfMeaning meaning,
                              double weight, TfSparse *values);

/* Three types of unlike sizes and ranks, with sparse, dense, signed, parallel and opposed relations
 * between them, so that every order of products is taken. */
void tf_test_system_add_mixture(TfTestSystem *test, guint seed);

/* A symmetric matrix with entries in [low, 1). */
TfSparse *tf_test_random_network(guint seed, guint size, double low, double density);

/* Checks that a result is non-negative and finite, and that its errors are those last reported. */
TfFactors *tf_test_system_fit(TfTestSystem *test, const TfProgress *progress, GError **error);

/* By iteration, from 1. */
const TfStep *tf_test_system_get_step(const TfTestSystem *test, guint iteration);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTestSystem, tf_test_system_free)
