#pragma once

#include "fit/model.h"

/* How far several fits agree on the clusters of one type (Brunet et al., PNAS 2004). */

/* Of guint: for each member in turn, the cluster of each sampled object of `type`. Models of one
 * problem sample the same objects. */
GArray *tf_consensus_assign(const TfModel *model, guint type);

/* The consensus of the fits in `clusters`, which strings together such arrays for a type of
 * `size` objects, ordered so that clusters are blocks. NULL for fewer than two fits. `cophenetic`
 * receives its cophenetic correlation. */
TfDense *tf_consensus_new(const GArray *clusters, guint size, double *cophenetic);
