/* Defines the strategy that each kind of comparison implements, and the helpers that the strategies
 * share with the engine that fits their trials. */

#pragma once

#include "fit/model.h"
#include "tuning/comparison.h"

/* A difference in the hold-out score below this is of no use, however significant it is. */
#define TF_LEAST_GAIN 0.003

/* A setting is called no better than another only if its gain is surely below this share of the
 * other's score, or below TF_LEAST_GAIN. */
#define TF_NEGLIGIBLE_SHARE 0.02

/* One iteration of one fit. */
typedef struct {
  double seconds;
  double objective;
  double target_error;
} TfCurvePoint;

/* What one fit of one trial showed. The result owns its two arrays. */
typedef struct {
  double metrics[TF_N_METRICS]; /* NaN for those that were not measured */
  double baseline;              /* TF_METRIC_PRECISION of term frequency */
  double objects_baseline;      /* likewise for TF_METRIC_OBJECTS_PRECISION */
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

/* Returns the trial's score, which is its metric for the comparison's `criterion`. */
const TfRepeatStats *tf_comparison_get_score(const TfComparison *comparison, guint trial);

/* Returns whether trial `a` scores higher than trial `b`, by the paired t-test of
 * tf_repeat_stats_is_positive() and by at least TF_LEAST_GAIN. */
gboolean tf_comparison_beats(const TfComparison *comparison, guint a, guint b);

/* Returns whether the repeats rule out that `better` exceeds `worse` by a useful amount. */
gboolean tf_comparison_rules_out_gain(const TfRepeatStats *better, const TfRepeatStats *worse);

/* Returns whether the trial has not failed and has a score in at least two repeats. `trial` may be
 * TF_NONE, which gives FALSE. */
gboolean tf_comparison_is_measured(const TfComparison *comparison, guint trial);

/* Returns the measured trial with the highest mean score from index `first` on, or TF_NONE. */
guint tf_comparison_find_best(const TfComparison *comparison, guint first);

/* Appends a sentence of doubt, unless the repeats rule out that any other trial is
 * usefully better than `chosen`. Returns whether it appended that. */
gboolean tf_conclusion_add_doubt(GString *text, const TfComparison *comparison, guint chosen);
