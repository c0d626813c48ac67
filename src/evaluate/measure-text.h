/* Names and explains the measures, the baselines and the kinds of hold-out, in the words of each
 * question, and sets the measures of the model beside those of the baselines. */

#pragma once

#include "evaluate/quality.h"

/* These return a key, a title and a sentence of help. The key is the same for every question. */
const TfChoice *tf_measure_get_choice(TfMeasure measure, TfQuestion question);
const TfChoice *tf_ranker_get_choice(TfRanker ranker, TfQuestion question, TfHoldoutKind kind);

/* The figures of one kind of hold-out: a row for each measure, the most useful first, and a column
 * for the model and for each baseline. */
typedef struct {
  guint n_methods;
  const TfChoice *methods[TF_N_ESTIMATORS];
  guint n_measures;
  const TfChoice *measures[TF_N_MEASURES];
  double figures[TF_N_MEASURES][TF_N_ESTIMATORS]; /* NaN where there was too little to measure */
} TfMeasureTable;

/* The first returns the table of `metrics`, which rank the pairs of this `kind`. The second finds
 * them in `quality`, and also serves measurements. */
TfMeasureTable tf_measure_table_make(const TfHoldoutMetrics *metrics, TfQuestion question,
                                     TfHoldoutKind kind);
TfMeasureTable tf_quality_tabulate(const TfQuality *quality, TfRateBasis basis, TfHoldoutKind kind);

/* Returns whether the model has a figure for some measure. */
gboolean tf_measure_table_has_figures(const TfMeasureTable *table);

/* Returns, as a new string, what a kind of hold-out stands for, such as "Annotated genes". */
char *tf_quality_name_kind(const TfQuality *quality, TfHoldoutKind kind, const char *row_type,
                           const char *column_type);

/* Returns a new sentence that says which columns the means over columns cover, or NULL if `metrics`
 * do not record that or the target is one list. */
char *tf_holdout_metrics_describe_terms(const TfHoldoutMetrics *metrics, TfQuestion question,
                                        const char *column_type);
