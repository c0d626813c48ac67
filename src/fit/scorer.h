/* Defines the scorer, which gives the recommended method's scores. Each question has its own. */

#pragma once

#include "fit/ensemble/member.h"

/* A scorer begins with this structure. It does not change, and any number of threads may use it at
 * once. It borrows the scaled problem and the members that it was made from. */
typedef struct TfScorer TfScorer;

struct TfScorer {
  /* Fills `out` with the block's scores, row by row. All are finite and share one scale. If the
   * target is symmetric, so are they, but for rounding. */
  void (*score)(const TfScorer *scorer, TfBlock block, float *out);

  /* Fills `out`, row by row, with all scores of `objects` that the fit did not see. `objects.known`
   * is a matrix with no pair, and `members` hold predictors for these objects. */
  void (*score_new)(const TfScorer *scorer, const TfMember *members, TfObjects objects, float *out);

  /* Adds to `by_source`, which is indexed like the problem's sources, how much each source raises a
   * pair's score. The members' estimate is left to the caller, and the function returns its slope.
   */
  double (*attribute)(const TfScorer *scorer, guint row, guint column, double *by_source);

  void (*free)(TfScorer *scorer);

  /* Fills `out` like score() for all columns, but with a rough measure that costs far less, and is
   * positive for the pairs that may score well. Only a scorer that has this function takes blocks
   * that list their columns. */
  void (*screen)(const TfScorer *scorer, const guint *rows, guint count, float *out);
};

static inline void
tf_scorer_free(TfScorer *scorer)
{
  scorer->free(scorer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfScorer, tf_scorer_free)
