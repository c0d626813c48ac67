#pragma once

#include "explore/meta-path.h"
#include "explore/result-table.h"
#include "explore/seeds.h"
#include "fit/model.h"

/* The objects that are most like a few seeds, and whether to believe it. */
typedef struct {
  TfResultTable *ranking; /* all but the seeds, the most similar first, with p-values */
  TfResultTable
      *holdout_metrics; /* each seed's rank when it is left out; empty if there is only one */
  guint n_draws;        /* of random seed sets */
  double auroc;         /* the mean share of others that a left-out seed beats; NaN for one seed */
  double p_value;       /* of the seeds' being this alike; NaN for one seed */
  char *verdict;        /* those two in plain sentences */
} TfSimilar;

/* `chains` (of TfMetaPath) start at the seeds' type. The same question always gets the same answer.
 */
TfSimilar *tf_similar_new(const TfModel *model, const TfSeeds *seeds, const GPtrArray *chains,
                          const TfProgress *progress, GError **error);
void tf_similar_free(TfSimilar *similar);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfSimilar, tf_similar_free)
