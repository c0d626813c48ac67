/* Chooses the pairs that are worth scoring in a target too large to score whole. */

#pragma once

#include "fit/model.h"

/* A target of up to so many pairs is scored whole, such as any genome with all GO terms. */
#define TF_MOST_SCORED_PAIRS 1000000000

/* Each row has at most so many columns on its shortlist. */
#define TF_SHORTLIST_LENGTH 256

/* Returns whether the candidates of `problem` come from shortlists. That takes a larger target of
 * associations, with far more columns than a shortlist, and the recommended method. */
gboolean tf_shortlist_applies(const TfProblem *problem);

/* Makes the shortlists of one model, from any number of threads. */
typedef struct TfShortlister TfShortlister;

/* Returns a new shortlister, which borrows `model`. Its scorer must be able to screen. */
TfShortlister *tf_shortlister_new(const TfModel *model);
void tf_shortlister_free(TfShortlister *shortlister);

/* Returns a new matrix with a row for each of `rows`, which holds the scores of its known pairs and
 * of its shortlist. They are the model's own scores, and a score of 0 is stored too. Half of a
 * shortlist has the most evidence, and half the most for the size of the term, so that small terms
 * get candidates too. A row costs its evidence, a few quick passes over the columns, and the
 * scores.
 */
TfSparse *tf_shortlister_score(const TfShortlister *shortlister, const guint *rows, guint count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfShortlister, tf_shortlister_free)
