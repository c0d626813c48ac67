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

/* With 0 folds, the quick check that follows every run: one fit of a small ensemble, with objects
 * and pairs hidden at once. Otherwise k-fold cross-validation of the whole ensemble, by pairs and
 * then by objects. It has no calibration. */
TfQuality *tf_quality_new(TfProblem *problem, guint folds, const TfProgress *progress,
                          GError **error);

/* The same figures for the problem of `model`, and hit rates for that model's scores. */
TfQuality *tf_quality_check(const TfModel *model, guint folds, const TfProgress *progress,
                            GError **error);

TfQuality *tf_quality_ref(TfQuality *quality);
void tf_quality_unref(TfQuality *quality);

/* One figure to compare settings by: the mean average precision of the hidings that were measured,
 * or NaN. `holdout_metrics` has TF_N_HOLDOUT_KINDS entries. */
double tf_quality_get_precision(const TfHoldoutMetrics *by_kind, gboolean of_baseline);

typedef enum {
  TF_VERDICT_UNKNOWN, /* there was too little to measure */
  TF_VERDICT_POOR,    /* never better than term frequency: show this prominently */
  TF_VERDICT_MIXED,   /* better for annotated rows or for the others, but not for both */
  TF_VERDICT_GOOD,
} TfVerdict;

/* A key, a headline and a sentence of advice; indexed by TfVerdict. */
extern const TfChoice tf_verdict_choices[];

TfVerdict tf_quality_get_verdict(const TfQuality *quality);

/* The figures in plain, translated words, with the names of the target's two types. It goes below
 * the verdict's headline. */
char *tf_quality_describe(const TfQuality *quality, const char *row_type, const char *column_type);

typedef enum {
  TF_MEASURE_AVERAGE_PRECISION,
  TF_MEASURE_AUROC,
  TF_MEASURE_TOP_PRECISION,
  TF_MEASURE_BALANCED_F1,
  TF_N_MEASURES,
} TfMeasure;

/* A key, a title and a sentence of help; indexed by TfMeasure. */
extern const TfChoice tf_measure_choices[];

double tf_measures_get(const TfMeasures *measures, TfMeasure measure);
double tf_term_measures_get(const TfTermMeasures *term, TfMeasure measure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfQuality, tf_quality_unref)
