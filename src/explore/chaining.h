/* Ranks the objects of a type by how near a fitted model puts them to the seeds, along paths. */

#pragma once

#include "explore/meta-path.h"
#include "explore/seeds.h"
#include "explore/similar.h"

/* Returns a new ranking, or NULL if `paths` is empty or `progress` is cancelled. `paths` (of
 * TfMetaPath) start at the seeds' type. The p-values compare the seeds with 99 to 999 random sets
 * of their size, which are drawn from the fit's random seed, so the same arguments always give the
 * same result. The cost is that of tf_path_similarity_measure() for all of those sets. */
TfSimilar *tf_chain_seeds(const TfModel *model, const TfSeeds *seeds, const GPtrArray *paths,
                          const TfProgress *progress, GError **error);
