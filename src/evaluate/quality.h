/* Evaluates a study on hold-outs, by a quick check or by cross-validation, and gives the metrics,
 * the calibration of hit rates and a verdict. */

#pragma once

#include "evaluate/metrics.h"
#include "predict/hit-rate.h"

/* The quick check fits ensembles of at most so many members. */
#define TF_QUICK_CHECK_MEMBERS 3

#define TF_DEFAULT_FOLDS 5
#define TF_MOST_FOLDS 20

/* How well hidden associations were recovered. It does not change. */
typedef struct {
  guint folds; /* 0 for the quick check */
  guint top_k;
  TfHoldoutMetrics holdout_metrics[TF_N_HOLDOUT_KINDS];
  TfCalibration calibration;
} TfQuality;

/* Returns a new quality without a calibration, which the caller releases with tf_quality_unref().
 * With 0 `folds` it runs the quick check that follows every run: one fit of a small ensemble to a
 * mixed hold-out. With 2 to TF_MOST_FOLDS it cross-validates the whole ensemble, by pairs and then
 * by objects, which costs 2 × `folds` fits, one after another. Returns NULL if memory is short, a
 * fit fails or `progress` is cancelled. A target that is too small gives metrics of NaN. */
TfQuality *tf_quality_new(TfProblem *problem, guint folds, const TfProgress *progress,
                          GError **error);

/* Works like tf_quality_new() on the problem of `model`, and also calibrates hit rates for the
 * scores of `model`. It does not check the memory. */
TfQuality *tf_quality_new_calibrated(const TfModel *model, guint folds, const TfProgress *progress,
                                     GError **error);

TfQuality *tf_quality_ref(TfQuality *quality);
void tf_quality_unref(TfQuality *quality);

/* Returns the figure that settings are compared by: the mean average precision over the kinds of
 * hold-out that were measured, or NaN if none was. `by_kind` has TF_N_HOLDOUT_KINDS entries. With
 * `of_baseline`, the figure is that of term frequency. */
double tf_holdout_metrics_mean_precision(const TfHoldoutMetrics *by_kind, gboolean of_baseline);

typedef enum {
  TF_VERDICT_UNKNOWN, /* there was too little to measure */
  TF_VERDICT_POOR,    /* never better than term frequency: show this prominently */
  TF_VERDICT_MIXED,   /* better for annotated rows or for the others, but not for both */
  TF_VERDICT_GOOD,
} TfVerdict;

/* This table gives each TfVerdict a key, a headline and a sentence of advice. */
extern const TfChoice tf_verdict_choices[];

/* Returns the verdict from tf_holdout_metrics_beats_baseline() on each measured kind. */
TfVerdict tf_quality_get_verdict(const TfQuality *quality);

/* Returns a new translated text, which the caller frees. It gives the figures in plain words, with
 * the names of the target's two types, and goes below the verdict's headline. */
char *tf_quality_describe(const TfQuality *quality, const char *row_type, const char *column_type);

typedef enum {
  TF_MEASURE_AVERAGE_PRECISION,
  TF_MEASURE_AUROC,
  TF_MEASURE_TOP_PRECISION,
  TF_MEASURE_BALANCED_F1,
  TF_N_MEASURES,
} TfMeasure;

/* This table gives each TfMeasure a key, a title and a sentence of help. */
extern const TfChoice tf_measure_choices[];

double tf_measures_get(const TfMeasures *measures, TfMeasure measure);
double tf_term_measures_get(const TfTermMeasures *term, TfMeasure measure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfQuality, tf_quality_unref)
