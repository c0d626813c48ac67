/* Scores the unknown pairs of a random sample of rows, to learn how a model's scores are spread. */

#pragma once

#include "fit/model.h"

typedef struct {
  float *scores; /* rising */
  gsize count;
  double share; /* of the rows that were sampled */
} TfScoreSample;

/* Returns the scores of about `pairs` pairs, in at least 32 of `rows` (of guint). It leaves out the
 * pairs in `known`, and the columns that are 0 in `is_column_judged` unless that is NULL. The same
 * arguments give the same rows for any model. The caller clears the result. */
TfScoreSample tf_score_sample_make(const TfModel *model, const GArray *rows, gsize pairs,
                                   const TfSparse *known, const guint8 *is_column_judged);
void tf_score_sample_clear(TfScoreSample *sample);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfScoreSample, tf_score_sample_clear)
