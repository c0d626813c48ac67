/* Holds a ranking of objects by their likeness to a few seeds, and the test of whether the seeds
 * find each other well enough for it to be trusted. like-these.h and chaining.h each make one. */

#pragma once

#include "evaluate/quality.h"
#include "explore/result-table.h"
#include "predict/results.h"

typedef struct {
  TfResultTable *ranking; /* all but the seeds, the most similar first, with p-values */

  /* Each seed's rank when it is left out. The table is empty if there is only one seed. */
  TfResultTable *left_out_seeds;
  guint n_seeds;
  guint n_others;
  guint n_draws;  /* of random seed sets; 0 unless by chaining */
  double auroc;   /* the mean share of others that a left-out seed beats; NaN for one seed */
  double p_value; /* that random seeds would be as alike; NaN for one seed */
  char *verdict;  /* `auroc` and `p_value` in plain sentences */

  /* Chaining leaves the rest NULL. */
  TfResultTable *weights;  /* of the sources, the heaviest first */
  TfResultTable *defining; /* the descriptors that define the seeds, which `auroc` does without */
  TfResults *results;      /* the ranking as candidates, with evidence */
  TfQuality *quality;      /* the check behind their hit rates; NULL if they have none */
} TfSimilar;

void tf_similar_free(TfSimilar *similar);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSimilar, tf_similar_free)
