/* Ranks the objects of a type by the list scorer, with the seeds as the list. It needs no
 * factorization. */

#pragma once

#include "explore/seeds.h"
#include "explore/similar.h"

typedef struct {
  TfStudy *study;
  const TfProblem *problem; /* the study's */
  const TfPlan *plan;       /* the problem's */
  guint type;
  const TfSeeds *seeds;
  const char *const *left_out; /* the names of sources to do without, or NULL */
} TfSeedQuery;

/* Returns a new ranking, or NULL if no source is left or `progress` is cancelled. The seeds are
 * left out of the whole fit to measure `auroc`, and so are the descriptors that define them. There
 * are hit rates from ten seeds up, unless the ranking itself rests on such descriptors. It costs
 * two fits of one list, and five more for hit rates. */
TfSimilar *tf_like_these(const TfSeedQuery *query, const TfProgress *progress, GError **error);
