/* Evaluates a study on hold-outs, by a quick check or by cross-validation, and joins that with the
 * check against time. It gives the metrics, the calibration of hit rates and a verdict. */

#pragma once

#include "evaluate/time-check.h"
#include "evaluate/value-check.h"

#define TF_DEFAULT_FOLDS 5
#define TF_MOST_FOLDS 20

/* How well hidden and later associations were found. It does not change, and owns all its fields.
 */
typedef struct {
  TfQuestion question;
  guint folds; /* 0 for the quick check */
  guint top_k;
  guint n_rows;         /* of the target; 0 in a run that did not record it */
  TfValueCheck *values; /* NULL unless the target holds measurements, which have no other metrics */
  /* A kind that was not checked has no hidden pair. Lists are checked on pairs alone, and columns
   * only if the study describes some that have no known pair. */
  TfHoldoutMetrics holdout_metrics[TF_N_HOLDOUT_KINDS];
  GStrv repeating_sources; /* those that repeat the target; NULL in a run of release 1 */
  TfTimeCheck *time;       /* or NULL */
  char *time_failure;      /* why a check against time that was due could not be made, or NULL */
  TfCalibration hidden_calibration;
  TfCalibration calibration; /* each curve is that of `time` if there is one, or else the above */
} TfQuality;

/* Returns a new quality without a calibration, which the caller releases with tf_quality_unref().
 * With 0 `folds` it runs the quick check that follows every run: one fit of a small ensemble to a
 * mixed hold-out. With 2 to TF_MOST_FOLDS it cross-validates the whole ensemble, by each kind of
 * hold-out that applies, which costs `folds` fits for each, one after another. Returns NULL if
 * memory is short, a fit fails or `progress` is cancelled. A target that is too small gives metrics
 * of NaN. */
TfQuality *tf_quality_new(TfProblem *problem, guint folds, const TfProgress *progress,
                          GError **error);

/* Works like tf_quality_new() on the problem of `model`, and also calibrates hit rates for the
 * scores of `model`. It does not check the memory, and fails unless tf_model_can_score(). */
TfQuality *tf_quality_new_calibrated(const TfModel *model, guint folds, const TfProgress *progress,
                                     GError **error);

/* Returns a translated sentence on why `model` cannot be checked, or NULL if it can. */
const char *tf_quality_get_obstacle(const TfModel *model);

/* Makes the check that follows a run: the quick check of `model`, and the check against time if
 * `loaded` allows one. If only the latter fails, the quality says why. `cache` may be NULL. */
TfQuality *tf_quality_new_for_run(const TfModel *model, const TfLoadedStudy *loaded,
                                  TfFileCache *cache, const TfProgress *progress, GError **error);

/* Returns a new copy of `quality` with a reference to `time` as its check against time, or with
 * `failure` as the reason why it has none. Both may be NULL. */
TfQuality *tf_quality_with_time(const TfQuality *quality, TfTimeCheck *time, const char *failure);

/* Sets `calibration` from the other fields, in a quality that is not shared yet. */
void tf_quality_choose_hit_rates(TfQuality *quality);

TfQuality *tf_quality_ref(TfQuality *quality);
void tf_quality_unref(TfQuality *quality);

/* Returns the figure that settings are compared by: the mean average precision over the kinds of
 * hold-out that were measured, or NaN if none was. `by_kind` has TF_N_HOLDOUT_KINDS entries. */
double tf_holdout_metrics_mean_precision(const TfHoldoutMetrics *by_kind);

/* Returns the metrics of one kind of row on hidden pairs or against time, which belong to
 * `quality`. For TF_RATE_FROM_TIME it must have a check against time. */
const TfHoldoutMetrics *tf_quality_get_metrics(const TfQuality *quality, TfRateBasis basis,
                                               TfHoldoutKind kind);

/* Returns TF_RATE_FROM_TIME if the check against time decides for some kind of row. */
TfRateBasis tf_quality_get_basis(const TfQuality *quality);

/* Returns the metrics that the verdict leads with: those of all rows against time if that is the
 * basis, or else those of the first kind of hold-out that was measured. */
const TfHoldoutMetrics *tf_quality_get_leading(const TfQuality *quality);

typedef enum {
  TF_VERDICT_UNKNOWN, /* there was too little to measure */
  TF_VERDICT_POOR,    /* never clearly better than term frequency: show this prominently */
  TF_VERDICT_MIXED,   /* good for the annotated rows or for the others, but not for both */
  TF_VERDICT_GOOD,    /* clearly better than term frequency and than fame */
  TF_VERDICT_FAME,    /* where it is better than term frequency, it is not better than fame */
  TF_VERDICT_LEAKED,  /* a source repeats the target: show this prominently too */
} TfVerdict;

/* This table gives each TfVerdict a key, and a headline and a sentence of advice for associations.
 */
extern const TfChoice tf_verdict_choices[];

/* Returns the verdict on one kind of row: against time if that decides, and otherwise on the hidden
 * pairs. It is never TF_VERDICT_MIXED or TF_VERDICT_LEAKED. */
TfVerdict tf_quality_get_verdict_of_kind(const TfQuality *quality, TfHoldoutKind kind);

/* Returns the verdict on all kinds together. */
TfVerdict tf_quality_get_verdict(const TfQuality *quality);

/* Returns the verdict's key, with a headline and advice in the words of the question. */
const TfChoice *tf_quality_get_headline(const TfQuality *quality);

/* Returns the number of pairs that were there to be found or predicted, which is 0 if this kind was
 * not checked on this basis. */
gsize tf_quality_count_hidden(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind);

/* Returns whether files list this kind. They list the mixed kinds of a ranking even if those were
 * not checked, since scripts rely on that. */
gboolean tf_quality_lists_kind(const TfQuality *quality, TfHoldoutKind kind);

/* Returns a new translated text, which the caller frees. It gives the figures in plain words, with
 * the names of the target's two types, and goes below the verdict's headline. Each line is a
 * paragraph, and the first matters most. */
char *tf_quality_describe(const TfQuality *quality, const char *row_type, const char *column_type);

/* These tables give each TfMeasure and each TfRanker a key, and a title and a sentence of help for
 * associations. The words of the other questions are in evaluate/measure-text.h. */
extern const TfChoice tf_measure_choices[];
extern const TfChoice tf_ranker_choices[];

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfQuality, tf_quality_unref)
