/* Computes one penalized matrix tri-factorization, R_ij ≈ G_i S_ij G_jᵀ, after Žitnik and Zupan
 * (2015). All equation numbers refer to that paper. */

#pragma once

#include "base/progress.h"
#include "fit/solver/solver-input.h"

/* A step reports the fit after an iteration has updated every factor and refitted every core
 * matrix. Its arrays are valid only during the call that reports it. */
typedef struct {
  guint member;
  guint iteration;  /* from 1, or 0 for the start */
  double seconds;   /* since this member's fit began, initialization included */
  double objective; /* Eq. 5: `error` plus the constraints' penalties */
  double error;     /* the sum of `errors` */
  guint n_errors;
  const double *errors; /* each relation's ‖R − G S Gᵀ‖² */
  const double *norms;  /* each relation's ‖R‖², the error of a model of zeros; may be NULL */
  double quality;  /* average precision on pairs that the member has not seen; 0 if not measured */
  double baseline; /* that of term frequency on the same pairs */
} TfStep;

/* Returns a copy of `step` that owns its arrays. The caller frees both arrays with one g_free() of
 * `errors`. */
TfStep tf_step_keep(TfStep step);

/* Receives each step. It is called on a worker thread, by several members at once. */
typedef void (*TfStepFunc)(const TfStep *step, gpointer data);

/* The target's estimate at one step is rows · core · columnsᵀ. */
typedef struct {
  const TfDense *rows;
  const TfDense *core;
  const TfDense *columns;
} TfTargetFactors;

/* Sets the `quality` and `baseline` of a step that is about to be reported. */
typedef void (*TfMeasureFunc)(TfTargetFactors factors, TfStep *step, gpointer data);

typedef struct {
  TfSolver solver;  /* not automatic */
  TfInit init;      /* not automatic */
  guint iterations; /* the most that are run */
  double tolerance; /* of the stopping test; 0 turns the test off */
  guint64 seed;
  TfPrecision precision; /* that of the operands */
  double core_ridge;     /* this times diag(GᵀG) is added to GᵀG in Eq. 6 */
  double factor_ridge;   /* this times diag(B) is added to B = Σ S GᵀG Sᵀ in the update of G */
  gboolean unit_columns; /* keep each column of G at length 1 */
  gboolean reports_start; /* also report the starting factors, as iteration 0 */
  TfMeasureFunc measure;  /* may be NULL; it gets the `data` of `on_step` */
} TfSolverOptions;

/* The factors G and the core matrices S of Eq. 3, which approximate each relation as G_i S_ij G_jᵀ
 * (Eq. 4). */
typedef struct {
  guint n_types;
  TfDense **factors; /* G per type */
  guint n_relations;
  TfDense **cores; /* S per relation */
  double init_seconds;
  gsize init_nonzeros; /* positive entries of the starting factors, before zeros are filled */
  gboolean converged;  /* stopped by the tolerance, not by the iteration limit */
} TfFactors;

/* Minimizes Eq. 5, with a squared norm: Σ ‖R_ij − G_i S_ij G_jᵀ‖² + Σ tr(G_iᵀ Θ_i G_i) over G ≥ 0.
 * An iteration updates every G, by Eq. 7 or by coordinate descent, and then every S by Eq. 6. In
 * place of Eq. 8, the fit stops once five iterations change the target's squared error by at most
 * `tolerance` times its value.
 *
 * For rank k, an iteration costs O(k) per stored value of the sources, O(k²) per object at each end
 * of a relation, and O(k³) per type and relation.
 *
 * Returns new factors, which the caller frees with tf_factors_free(). Returns NULL if `progress` is
 * cancelled, a raw penalty diverges (TF_ERROR_DIVERGED) or the values overflow (TF_ERROR_LIMIT).
 * `on_step` may be NULL; its steps have `member` 0. */
TfFactors *tf_factorize(const TfSolverInput *input, const TfSolverOptions *options,
                        TfStepFunc on_step, gpointer data, const TfProgress *progress,
                        GError **error);
void tf_factors_free(TfFactors *factors);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFactors, tf_factors_free)
