/* Measures how well a model ranks the hidden pairs of a hold-out, overall and for each term, which
 * is a column of the target. The formulas are in evaluate/ranking-metrics.h. */

#pragma once

#include "evaluate/holdout.h"
#include "evaluate/ranking-metrics.h"
#include "fit/model.h"

/* The top precision is taken among this many of a term's best pairs. */
#define TF_TOP_K 10

/* A term counts toward a mean over terms if at least this many of its pairs were hidden. */
#define TF_LEAST_HIDDEN_PER_TERM 3

/* The metrics of one way of scoring. The average precision, the balanced F1 and the curves come
 * from one ranking of all pairs. A value is NaN where there was too little to measure. */
typedef struct {
  double average_precision;
  double auroc;         /* the mean over terms */
  double top_precision; /* among each term's top k, the mean over terms */
  double balanced_f1;
  float precision[TF_CURVE_POINTS]; /* at evenly spaced recall from 0 to 1 */
  float recall[TF_CURVE_POINTS];    /* at evenly spaced false positive rates from 0 to 1 */
} TfMeasures;

/* The metrics of the ranking within one term. */
typedef struct {
  guint hidden; /* the number of its hidden pairs */
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfTermMeasures;

/* How well the hidden pairs rank among all pairs that the fit did not know. */
typedef struct {
  gsize hidden; /* pairs; 0 if the target is too small to hide any */
  TfMeasures model;
  TfMeasures baseline; /* term frequency: a pair scores its column's number of known pairs */
  guint n_terms;
  TfTermMeasures *terms; /* per column of the target */
} TfHoldoutMetrics;

/* Fills `metrics` for `model`, which was fitted to the problem of `holdout`, on the hold-out's rows
 * of this `kind`. If `blocks` is not NULL, it gains a TfRankBlock for each distinct score of a
 * hidden pair. Returns FALSE if `progress` is cancelled. The caller clears `metrics` with
 * tf_holdout_metrics_clear(), even after a failure.
 *
 * The rows are scored in parallel blocks, each at most twice. For H hidden pairs, counting the
 * ranks then takes O(rows × columns × log H) time and O(H + columns) memory per thread. At most 128
 * MiB of scores are kept between the two passes. */
gboolean tf_holdout_metrics_measure(TfHoldoutMetrics *metrics, const TfModel *model,
                                    const TfHoldout *holdout, TfHoldoutKind kind, GArray *blocks,
                                    const TfProgress *progress, GError **error);

/* Returns the mean of `count` folds, Σ hᵢ·xᵢ / Σ hᵢ, where hᵢ is the number of pairs that fold i
 * hid, overall or in the term. A value that is NaN is skipped, and with no fold every metric is
 * NaN. The caller clears the result with tf_holdout_metrics_clear(). */
TfHoldoutMetrics tf_holdout_metrics_pool(const TfHoldoutMetrics *folds, guint count, guint n_terms);

void tf_holdout_metrics_clear(TfHoldoutMetrics *metrics);

/* Returns whether the model's average precision a exceeds that of term frequency, b, by more than
 * chance. With H hidden pairs, the test is a − b > 2·√((a·(1 − a) + b·(1 − b)) / H), after the
 * binomial interval of Boyd, Eng and Page (ECML 2013). */
gboolean tf_holdout_metrics_beats_baseline(const TfHoldoutMetrics *metrics);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfHoldoutMetrics, tf_holdout_metrics_clear)
