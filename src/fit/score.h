#pragma once

#include "fit/model.h"

/* The ensemble's scores for the target. Higher is likelier; all rows share one scale. */

/* Fills `out` with `count` rows of one score per column. */
void tf_model_score_rows(const TfModel *model, const guint *rows, guint count, float *out);

/* One member's own estimate of a pair (Eq. 9), in the target's units. Under the classic method the
 * score is the members' mean of it. */
double tf_model_estimate(const TfModel *model, guint member, guint row, guint column);

/* The estimate on which a member votes (Eq. 10). The recommended method takes it from the other
 * sources alone, if there are any: a known pair lifts its own joint estimate so far that even the
 * best new pair would rarely pass the known ones' mean. */
double tf_model_vote_score(const TfModel *model, guint member, guint row, guint column);

/* Fills `out` with one score per row. */
void tf_model_score_column(const TfModel *model, guint column, float *out);

/* Splits a pair's score: `by_source` gets a share per source, and the part that no source accounts
 * for is returned. They add up to the score. */
double tf_model_attribute(const TfModel *model, guint row, guint column, double *by_source);

/* Scores `count` objects of the target's row type that the fit did not see. `side_matrices` has an
 * entry per source: NULL, or those objects against the objects at the source's other end, with the
 * user's transform applied. `out` is as for tf_model_score_rows(). */
void tf_model_score_new(const TfModel *model, TfSparse *const *side_matrices, guint count,
                        float *out);
