#pragma once

#include "explore/meta-path.h"
#include "explore/result-table.h"
#include "fit/model.h"

/* Which of the values between the two ends of a chain to list. */
typedef struct {
  const TfMetaPath *chain;
  const char *from_search; /* words that an object's ID or name must hold; may be NULL */
  const char *to_search;
  gboolean only_new; /* of a single source: only the pairs that it has no value for */
  guint most;
} TfReconstructOptions;

/* The members' mean of the completed values, the highest first. It goes through the matrix in
 * blocks, so its memory does not depend on the number of pairs. */
TfResultTable *tf_reconstruct_top_pairs(const TfModel *model, const TfReconstructOptions *options,
                                        const TfProgress *progress, GError **error);
