/* Scores pairs of the target with a fitted model, and splits a score among the sources. A higher
 * score means a likelier pair, and all rows share one scale. */

#pragma once

#include "fit/model.h"

/* Fills `out` with `count` rows of one score per column. A score is the members' mean of Eq. 9
 * under the classic method, and the scorer's output otherwise. A pair costs O(members · rank),
 * plus the scorer's share. */
void tf_model_score_rows(const TfModel *model, const guint *rows, guint count, float *out);

/* Does the same for any number of rows, in parallel blocks. */
void tf_model_score_many_rows(const TfModel *model, const guint *rows, guint count, float *out);

/* Returns whether tf_model_score_block() takes blocks that list their columns. */
gboolean tf_model_scores_listed_columns(const TfModel *model);

/* These two fill `out` like tf_model_score_rows() and tf_model_estimate_rows(), but with only the
 * columns of `block`. */
void tf_model_score_block(const TfModel *model, TfBlock block, float *out);
void tf_model_estimate_block(const TfModel *model, TfBlock block, float *out);

/* Fills `out` like tf_model_score_rows(), but by the factors alone: the members' mean of G S Gᵀ.
 * Under the classic method that is the score. */
void tf_model_estimate_rows(const TfModel *model, const guint *rows, guint count, float *out);

/* Returns one member's estimate of a pair, in the target's units. This is Eq. 9 of Žitnik and Zupan
 * (2015), G_i S G_jᵀ. */
double tf_model_estimate(const TfModel *model, guint member, guint row, guint column);

/* Fills `out` with the score of `column` in every row, in parallel. */
void tf_model_score_column(const TfModel *model, guint column, float *out);

/* Splits a pair's score among the sources. It fills `by_source` with a share per source of the
 * problem, and returns the part that no source accounts for. Together they add up to the score. */
double tf_model_attribute(const TfModel *model, guint row, guint column, double *by_source);

/* Folds in and scores `count` objects of the target's row type that the fit did not see.
 * `side_matrices` has an entry per source of the problem. An entry is NULL, or has a row per new
 * object and a column per object of the source's other type, with the user's transform applied but
 * no scaling. `out` is as for tf_model_score_rows(). */
void tf_model_score_new(const TfModel *model, TfSparse *const *side_matrices, guint count,
                        float *out);
