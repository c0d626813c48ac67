#pragma once

#include "base/progress.h"
#include "fit/solver/solver-input.h"

typedef struct {
  TfSolver solver; /* not automatic */
  TfInit init;     /* not automatic */
  guint iterations;
  double tolerance;
  guint64 seed;
  TfPrecision precision; /* that of the operands */
  double link_ridge;     /* times diag(GᵀG), added before it is inverted for S */
  double factor_ridge;   /* times diag(B), added to B when G is updated */
  gboolean unit_columns; /* keep each column of G at length 1 */
} TfSolverOptions;

/* The state after an iteration's update of G, with the S that fits it. */
typedef struct {
  guint member;
  guint iteration;  /* from 1 */
  double seconds;   /* since this member's fit began, initialization included */
  double objective; /* `error` plus the constraints' penalties */
  double error;     /* the sum of `errors` */
  guint n_errors;
  const double *errors; /* each relation's squared error; valid during the call */
  const double *norms; /* likewise, its ‖R‖², which a model of zeros would leave; may be NULL */
} TfStep;

/* The same step with its own errors and norms, which g_free() of its `errors` frees. */
TfStep tf_step_keep(TfStep step);

/* Called on a worker thread, by several members at once. */
typedef void (*TfStepFunc)(const TfStep *step, gpointer data);

/* R_ij ≈ G_i S_ij G_jᵀ */
typedef struct {
  guint n_types;
  TfDense **factors; /* G per type */
  guint n_relations;
  TfDense **cores; /* S per relation */
  double init_seconds;
  gsize init_nonzeros; /* in the starting factors before their zeros are filled: their storage */
  gboolean converged;  /* stopped by the tolerance, not by the iteration limit */
} TfFactors;

/* One penalized tri-factorization. Steps are reported as member 0. */
TfFactors *tf_factorize(const TfSolverInput *input, const TfSolverOptions *options,
                        TfStepFunc on_step, gpointer data, const TfProgress *progress,
                        GError **error);
void tf_factors_free(TfFactors *factors);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFactors, tf_factors_free)
