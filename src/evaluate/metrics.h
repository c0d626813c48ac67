/* Measures how well a model and two baselines rank the hits of an evaluation set, overall and for
 * each term, which is a column of the target. The formulas are in evaluate/ranking-metrics.h. */

#pragma once

#include "evaluate/evaluation-set.h"
#include "evaluate/holdout.h"
#include "evaluate/ranking-metrics.h"
#include "fit/model.h"

/* The top precision is taken among this many of a term's best pairs. */
#define TF_TOP_K 10

/* A term counts toward a mean over terms if it has at least this many hits. */
#define TF_LEAST_HIDDEN_PER_TERM 3

/* The metrics of one way of scoring. A value is NaN where there was too little to measure. */
typedef struct {
  /* These come from one ranking of all pairs, as do the curves. */
  double average_precision;
  double balanced_f1;
  double first_100; /* the share of hits among the best 100 */
  double first_1000;

  /* These are means over the terms that have at least TF_LEAST_HIDDEN_PER_TERM hits. */
  double auroc;
  double top_precision;
  double term_average_precision;

  /* These are the share of hits among the top k of all terms, even of those with nothing to find,
   * which a user cannot tell beforehand. The second ranks only the less studied half of the rows.
   */
  double top_of_all_terms;
  double top_of_less_studied;

  float precision[TF_CURVE_POINTS]; /* at evenly spaced recall from 0 to 1 */
  float recall[TF_CURVE_POINTS];    /* at evenly spaced false positive rates from 0 to 1 */
} TfMeasures;

/* The measures in the order in which files list them. The first four also exist for each term. */
typedef enum {
  TF_MEASURE_AVERAGE_PRECISION,
  TF_MEASURE_AUROC,
  TF_MEASURE_TOP_PRECISION,
  TF_MEASURE_BALANCED_F1,
  TF_N_TERM_MEASURES,
  TF_MEASURE_TOP_OF_ALL_TERMS = TF_N_TERM_MEASURES,
  TF_MEASURE_TOP_OF_LESS_STUDIED,
  TF_MEASURE_FIRST_100,
  TF_MEASURE_FIRST_1000,
  TF_MEASURE_TERM_AVERAGE_PRECISION,
  TF_N_MEASURES,
} TfMeasure;

/* Returns measures that are all NaN. */
TfMeasures tf_measures_make(void);
double tf_measures_get(const TfMeasures *measures, TfMeasure measure);
void tf_measures_set(TfMeasures *measures, TfMeasure measure, double value);

/* The metrics of the ranking within one term. */
typedef struct {
  guint hidden; /* the number of its hits */
  double average_precision;
  double auroc;
  double top_precision;
  double balanced_f1;
} TfTermMeasures;

double tf_term_measures_get(const TfTermMeasures *term, TfMeasure measure);

/* How far the model's average precision lies above a baseline's. The pairs of one row are not
 * independent, so the interval comes from a jackknife that leaves out whole groups of rows (Kott,
 * Journal of Official Statistics, 2001). With dᵍ the difference without group g of G,
 *
 *   margin = t · √((G − 1) / G · Σ (dᵍ − mean of dᵍ)²),
 *
 * where t is Student's 97.5% quantile, with one degree fewer than there are groups with a hit. The
 * margin is at least a fifth of the baseline's value b, or of 1 − b if that is less. A smaller lead
 * is of no use, and in a small study a random order gets one over a baseline with many ties.
 *
 * A list has too few members for that test, so its lead is in tf_rank_counts_measure_log_rank(),
 * and its margin is at least log(1.2). */
typedef struct {
  double difference; /* on the tested rows; NaN if they or the baseline give no figure */
  double margin;     /* what the difference must exceed to be clear */
  double without[TF_JACKKNIFE_GROUPS]; /* dᵍ, which serves only to pool folds */
} TfLead;

/* How well the hits rank among all pairs that the fit did not know. */
typedef struct {
  gsize hidden; /* the number of hits; 0 if the target is too small to hide any */
  TfMeasures model;
  TfMeasures baseline; /* term frequency: a pair scores its column's number of known pairs */
  TfMeasures fame;     /* the row's fame times that; NaN if all rows are equally well studied */
  TfLead over_baseline;
  TfLead over_fame;
  gboolean is_list;
  guint32 groups_with_hits; /* a bit for each group of the jackknife */
  guint judged_terms;       /* the terms that had a candidate */
  guint averaged_terms;     /* those with at least TF_LEAST_HIDDEN_PER_TERM hits */
  guint n_terms;
  TfTermMeasures *terms; /* per column of the target */
} TfHoldoutMetrics;

/* The ways of ranking that are measured side by side. */
typedef enum {
  TF_RANKER_MODEL,
  TF_RANKER_FREQUENCY,
  TF_RANKER_FAME,
  TF_N_RANKERS,
} TfRanker;

const TfMeasures *tf_holdout_metrics_get(const TfHoldoutMetrics *metrics, TfRanker ranker);

/* Returns whether the model has a clear lead over `baseline`. That does not count if the model is
 * ahead within terms neither in the top k nor in AUROC, since it then only orders the terms. */
gboolean tf_holdout_metrics_beats(const TfHoldoutMetrics *metrics, TfRanker baseline);

/* Fills `metrics` for `model` on `set`. If `blocks` is not NULL, it gains a TfRankBlock for each
 * distinct score of a hit. Returns FALSE if `progress` is cancelled. The caller clears `metrics`
 * with tf_holdout_metrics_clear(), even after a failure. The rows are scored at most twice, and for
 * H hits the rest takes O(rows × columns × log H) time. */
gboolean tf_holdout_metrics_measure_set(TfHoldoutMetrics *metrics, const TfModel *model,
                                        const TfEvaluationSet *set, GArray *blocks,
                                        const TfProgress *progress, GError **error);

/* Does the same on the hold-out's rows of this `kind`, for a model of the hold-out's problem. */
gboolean tf_holdout_metrics_measure(TfHoldoutMetrics *metrics, const TfModel *model,
                                    const TfHoldout *holdout, TfHoldoutKind kind, GArray *blocks,
                                    const TfProgress *progress, GError **error);

/* Returns the mean of `count` folds, Σ hᵢ·xᵢ / Σ hᵢ, where hᵢ is the number of pairs that fold i
 * hid, overall or in the term. A value that is NaN is skipped, and with no fold every metric is
 * NaN. The caller clears the result with tf_holdout_metrics_clear(). */
TfHoldoutMetrics tf_holdout_metrics_pool(const TfHoldoutMetrics *folds, guint count, guint n_terms);

void tf_holdout_metrics_clear(TfHoldoutMetrics *metrics);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfHoldoutMetrics, tf_holdout_metrics_clear)
