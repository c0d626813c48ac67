/* Lists the highest values that a model reconstructs for a relation, or along a meta-path. */

#pragma once

#include "explore/meta-path.h"
#include "explore/result-table.h"
#include "fit/model.h"

/* Which of the values between the two ends of the meta-path `path` to list. */
typedef struct {
  const TfMetaPath *path;
  const char *from_search; /* words that an object's ID or name must hold; may be NULL */
  const char *to_search;
  gboolean only_new; /* for a path of one step: only the pairs that its source has no value for */
  guint most;        /* the largest number of pairs to list */
} TfReconstructOptions;

/* Returns a new table of the pairs with the highest mean of G_from C G_toᵀ over the members, or
 * NULL if `progress` is cancelled. C comes from tf_meta_path_multiply(). For a path of one step,
 * the product is Eq. 9 of Žitnik and Zupan (2015). No object is paired with itself.
 *
 * It costs members × rank for each pair that matches the searches. It works in blocks, so its
 * memory does not depend on the number of pairs. */
TfResultTable *tf_reconstruct_top_pairs(const TfModel *model, const TfReconstructOptions *options,
                                        const TfProgress *progress, GError **error);
