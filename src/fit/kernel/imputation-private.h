/* Gives an object with no known pair the weighted profiles of its nearest annotated neighbours. */

#pragma once

#include "base/progress.h"
#include "matrix/sparse.h"

/* What to find neighbours for. All of it is borrowed. */
typedef struct {
  const TfSparse *features; /* of the fitted objects, in rows of length 1 */
  const GArray *annotated;  /* of guint: those that may serve as neighbours */
  const TfSparse *queries;  /* `features`, or those of new objects */
  const GArray *rows;       /* of guint: the queries to answer */
} TfImputationInputs;

/* Returns a new matrix of queries by fitted objects, or NULL if `progress` is cancelled. An
 * answered query has weights on up to 32 neighbours, of which it is never one itself. A weight is
 * the mean of two: s³ · 0.7^place for the similarity s, scaled to a sum of 1 (after van Laarhoven
 * and Marchiori, PLoS ONE 2013), and that of a kernel ridge regression on the neighbours, in which
 * near copies share one vote and distant neighbours get little. Each query is compared with every
 * annotated object. */
TfSparse *tf_imputation_find_weights(const TfImputationInputs *inputs, const TfProgress *progress,
                                     GError **error);
