#pragma once

#include "fit/model.h"
#include "tuning/comparison.h"

/* What the kinds of comparison share with the engine that runs them. */

/* A difference of held-out quality below this is of no use, however sure it is. */
#define TF_LEAST_GAIN 0.003

typedef struct {
  double seconds;
  double objective;
  double target_error;
} TfCurvePoint;

/* What one fit of one trial showed. */
typedef struct {
  double metrics[TF_N_METRICS]; /* NaN for those that were not measured */
  double baseline;
  double objects_baseline;
  GArray *steps;    /* of TfCurvePoint, for the trial's curve; or NULL */
  GArray *clusters; /* for the trial's consensus, from tf_consensus_assign(); or NULL */
} TfTrialResult;

typedef struct {
  TfComparison *state; /* changes under the engine's lock, and only its copies are shared */
  TfPlan *plan;
  guint coming; /* trials that `extend` is still expected to add */

  double svd_distance; /* for initializations: the denominator of Eq. 11 */
  guint round;         /* for a search: bisections of the present type */
} TfTrialRunner;

/* `configure` and `observe` run side by side, and may only read what does not change meanwhile.
 * `observe`, `review` and `extend` may be NULL. */
typedef struct {
  /* Checks the request and lists the first trials. */
  gboolean (*prepare)(TfTrialRunner *runner, const TfProgress *progress, GError **error);

  /* A copy of `training` with the trial's setting. */
  TfProblem *(*configure)(const TfTrialRunner *runner, const TfTrial *trial,
                          const TfProblem *training, guint repeat);

  /* Adds what only this kind measures. */
  gboolean (*observe)(const TfTrialRunner *runner, const TfTrial *trial, const TfModel *model,
                      TfTrialResult *result, const TfProgress *progress, GError **error);

  /* Follows each fit. */
  void (*review)(TfComparison *state);

  /* Once every trial has ended: appends more, or returns FALSE. */
  gboolean (*extend)(TfTrialRunner *runner);

  /* Sets the suggestion and says what was found. Some trial has been measured twice. */
  void (*conclude)(TfTrialRunner *runner, GString *text);

  /* Whether it changed `study`. */
  gboolean (*apply)(const TfComparison *comparison, const TfTrial *trial, TfStudy *study);
} TfTrialStrategy;

extern const TfTrialStrategy tf_rank_sweep_strategy;
extern const TfTrialStrategy tf_rank_search_strategy;
extern const TfTrialStrategy tf_init_strategy;
extern const TfTrialStrategy tf_source_strategy;
extern const TfTrialStrategy tf_constraint_strategy;

const TfTrialStrategy *tf_trial_strategy_for(TfComparisonKind kind);

TfComparison *tf_comparison_new(TfProblem *problem, const TfComparisonRequest *request);
TfComparison *tf_comparison_copy(const TfComparison *comparison);

/* Takes `label`. */
TfTrial *tf_comparison_add_trial(TfComparison *comparison, char *label);

/* The metric that decides. */
const TfRepeatStats *tf_comparison_get_score(const TfComparison *comparison, guint trial);

/* Whether trial `a` is better than trial `b` beyond the noise. */
gboolean tf_comparison_beats(const TfComparison *comparison, guint a, guint b);

/* Whether the trial has been measured often enough to be judged. */
gboolean tf_comparison_can_judge(const TfComparison *comparison, guint trial);

/* Of the trials from `first` on that can be judged, the one of highest mean; or TF_NONE. */
guint tf_comparison_find_best(const TfComparison *comparison, guint first);

/* Appends a sentence to a conclusion. */
void tf_conclusion_add(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
