/* Finds the modules that link the row of a pair to its column, as evidence for the pair. The
 * comments call the row a gene and the column a term. */

#pragma once

#include "predict/modules/modules.h"

typedef struct {
  const TfModule *module;
  double share;     /* of all that the factors say for the pair, from 0 to 1 */
  gboolean has_row; /* the gene is one of the module's, and does not only resemble them */
  /* These count the module's other genes, and those of them that have or imply the term. */
  guint n_others;
  guint n_known;
} TfModuleLink;

/* Returns a new array of up to three TfModuleLink, the largest share first, which borrow from
 * `modules`. Those are the modules of the target's rows in `model`, which must be able to score.
 *
 * A member's estimate of the pair is a sum with a part for each rotated factor. A module's share is
 * the sum of its factors' parts, over the sum of all positive parts. A module links the pair if its
 * share is not small, the term is enriched in it, and the gene has some weight in it. The gene need
 * not be among the listed ones, which a gene with few data rarely is. It costs O(rank²) per member.
 */
GArray *tf_module_links_find(const TfModules *modules, const TfModel *model, guint row,
                             guint column);
