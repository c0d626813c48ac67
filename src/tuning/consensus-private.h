/* Measures how far several fits agree on the clusters of one type, by consensus clustering (Brunet
 * et al., PNAS 2004). */

#pragma once

#include "fit/model.h"

/* Returns a new array of guint, which the caller releases with g_array_unref(). For each member in
 * turn, it holds the cluster of each of at most 300 sampled objects of `type`. The cluster of
 * object i is the k with the largest G[i,k] / ‖G[:,k]‖, or TF_NONE if its row of G is zero. Models
 * of one problem sample the same objects. The time is O(members × objects × rank). */
GArray *tf_consensus_assign(const TfModel *model, guint type);

/* Returns a new consensus matrix C, which the caller releases with tf_dense_unref(), or NULL for
 * fewer than two fits. `clusters` joins arrays from tf_consensus_assign() for a type of `size`
 * objects, and each member counts as one fit.
 *
 * C[a,b] is the share of the fits that put objects a and b in one cluster. The objects are ordered
 * by average linkage on the distances 1 − C, so that clusters are blocks. `cophenetic` receives the
 * correlation between those distances and the heights at which the objects join, or NaN if there is
 * no matrix or all distances are equal. For n sampled objects, the time is O(fits × n²) and the
 * memory O(n²). */
TfDense *tf_consensus_new(const GArray *clusters, guint size, double *cophenetic);
