/* Defines the strategy that each kind of comparison implements, and the helpers that the strategies
 * share with the engine that fits their trials. */

#pragma once

#include "evaluate/holdout-precision.h"
#include "tuning/comparison.h"

/* One iteration of one fit. */
typedef struct {
  double seconds;
  double objective;
  double target_error;
} TfCurvePoint;

/* What one fit of one trial showed. The result owns its two arrays. */
typedef struct {
  double metrics[TF_N_METRICS]; /* NaN for those that were not measured */
  TfAveragePrecision baseline;  /* of the question's baseline */
  GArray *steps;                /* of TfCurvePoint, for the trial's curve; or NULL */
  GArray *clusters;             /* for the trial's consensus, from tf_consensus_assign(); or NULL */
} TfTrialResult;

/* The state of a running comparison that its strategy can see. */
typedef struct {
  TfComparison *state; /* changes under the engine's lock, and only its copies are shared */
  TfPlan *plan;
  guint expected_trials; /* trials that `extend` is still expected to add */

  double svd_distance; /* for initializations: the denominator of Eq. 11 */
  guint round;         /* for a search: bisections of the present type */
} TfTrialRunner;

/* The steps of one kind of comparison. `configure` and `observe` run on several threads at once,
 * and may read only what does not change meanwhile. `observe`, `review` and `extend` may be
 * NULL. */
typedef struct {
  gboolean measures_factors; /* whether its trials get TF_METRIC_FACTOR_PRECISION */
  gboolean keeps_sources;    /* whether they differ only in ranks and starts, and can share a fit */

  /* Checks the request and lists the first trials. */
  gboolean (*prepare)(TfTrialRunner *runner, const TfProgress *progress, GError **error);

  /* Returns a new copy of `training`, which is a hold-out's problem, with the trial's setting. The
   * engine releases it. */
  TfProblem *(*configure)(const TfTrialRunner *runner, const TfTrial *trial,
                          const TfProblem *training, guint repeat);

  /* Adds to `result` what only this kind of comparison measures. */
  gboolean (*observe)(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
                      TfTrialResult *result, const TfProgress *progress, GError **error);

  /* Updates `state` after each fit, under the engine's lock. */
  void (*review)(TfComparison *state);

  /* Appends more trials once all earlier ones have ended, or returns FALSE to finish. */
  gboolean (*extend)(TfTrialRunner *runner);

  /* Sets the suggestion, and appends the conclusion to `text`. It is called only if
   * tf_comparison_is_measured() holds for some trial, and no source repeats the target. */
  void (*conclude)(TfTrialRunner *runner, GString *text);

  /* Writes the trial's setting into `study`, and returns whether that changed the study. */
  gboolean (*apply)(const TfComparison *comparison, const TfTrial *trial, TfStudy *study);
} TfTrialStrategy;

extern const TfTrialStrategy tf_rank_sweep_strategy;
extern const TfTrialStrategy tf_rank_search_strategy;
extern const TfTrialStrategy tf_init_strategy;
extern const TfTrialStrategy tf_source_strategy;
extern const TfTrialStrategy tf_constraint_strategy;
extern const TfTrialStrategy tf_method_strategy;

const TfTrialStrategy *tf_trial_strategy_for(TfComparisonKind kind);

/* Returns a new comparison with no trials, which keeps a reference to `problem`. The caller
 * releases it with tf_comparison_unref(). */
TfComparison *tf_comparison_new(TfProblem *problem, const TfComparisonRequest *request);

/* Returns a new snapshot, which later changes to `comparison` do not affect. The caller releases it
 * with tf_comparison_unref(). */
TfComparison *tf_comparison_copy(const TfComparison *comparison);

/* Appends an empty trial and returns it. The trial belongs to `comparison`, and takes ownership of
 * `label`. */
TfTrial *tf_comparison_add_trial(TfComparison *comparison, char *label);
