#pragma once

#include "evaluate/holdout.h"
#include "evaluate/ranking-metrics.h"
#include "fit/model.h"

#define TF_TOP_K 10

/* A term counts toward a mean over terms if at least this many of its pairs were hidden. */
#define TF_LEAST_HIDDEN_PER_TERM 3

/* NaN where there was too little to measure. */
typedef struct {
  double average_precision;
  double auroc;         /* the mean over terms */
  double top_precision; /* among each term's top k, the mean over terms */
  double balanced_f1;
  float precision[TF_CURVE_POINTS]; /* at evenly spaced recall from 0 to 1 */
  float recall[TF_CURVE_POINTS];    /* at evenly spaced false positive rates from 0 to 1 */
} TfMeasures;

typedef struct {
  guint hidden;
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfTermMeasures;

/* How well the hidden pairs rank among all pairs that the fit did not know. */
typedef struct {
  gsize hidden; /* pairs; 0 if the target is too small to hide any */
  TfMeasures model;
  TfMeasures baseline; /* term frequency */
  guint n_terms;
  TfTermMeasures *terms; /* per column of the target */
} TfHoldoutMetrics;

/* Measures `model`, fitted to the split's problem, on the rows that the split judges for
 * `holdout_kind`. The rows are scored in parallel blocks. `blocks`, if given, gains a TfRankBlock
 * for each score that a hidden pair has. Clear `holdout_metrics` afterwards, even after a failure.
 */
gboolean tf_holdout_metrics_measure(TfHoldoutMetrics *holdout_metrics, const TfModel *model,
                                    const TfHoldout *split, TfHoldoutKind holdout_kind,
                                    GArray *blocks, const TfProgress *progress, GError **error);

/* The mean of `count` folds, each weighing as much as it hid. With none, all is NaN. */
TfHoldoutMetrics tf_holdout_metrics_pool(const TfHoldoutMetrics *folds, guint count, guint n_terms);

void tf_holdout_metrics_clear(TfHoldoutMetrics *holdout_metrics);

/* Whether its average precision is above that of term frequency by more than chance. */
gboolean tf_holdout_metrics_beats_baseline(const TfHoldoutMetrics *holdout_metrics);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfHoldoutMetrics, tf_holdout_metrics_clear)
