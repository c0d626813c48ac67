/* Ranks the objects of a type by their similarity to a few seeds, and tests whether the seeds
 * resemble each other enough for the ranking to be trusted. */

#pragma once

#include "explore/meta-path.h"
#include "explore/result-table.h"
#include "explore/seeds.h"
#include "fit/model.h"

typedef struct {
  TfResultTable *ranking; /* all but the seeds, the most similar first, with p-values */

  /* Each seed's rank when it is left out. The table is empty if there is only one seed. */
  TfResultTable *left_out_seeds;
  guint n_draws;  /* of random seed sets */
  double auroc;   /* the mean share of others that a left-out seed beats; NaN for one seed */
  double p_value; /* of the seeds' mean similarity to each other; NaN for one seed */
  char *verdict;  /* `auroc` and `p_value` in plain sentences */
} TfSimilar;

/* Returns a new ranking, or NULL if `paths` is empty or `progress` is cancelled. `paths` (of
 * TfMetaPath) start at the seeds' type. The p-values compare the seeds with 99 to 999 random sets
 * of their size, which are drawn from the fit's random seed, so the same arguments always give the
 * same result. The cost is that of tf_path_similarity_measure() for all of those sets. */
TfSimilar *tf_similar_new(const TfModel *model, const TfSeeds *seeds, const GPtrArray *paths,
                          const TfProgress *progress, GError **error);
void tf_similar_free(TfSimilar *similar);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSimilar, tf_similar_free)
