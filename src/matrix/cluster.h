/* Clusters objects hierarchically by average linkage, and measures how well the tree fits their
 * distances. */

#pragma once

#include "matrix/dense.h"

/* A join merges two clusters. Each cluster is a range of the dendrogram's `order`: the first covers
 * [begin, middle) and the second [middle, end). */
typedef struct {
  guint begin;
  guint middle;
  guint end;
  double height; /* the mean distance between the objects of one and those of the other */
} TfJoin;

typedef struct {
  guint count;   /* of objects */
  guint *order;  /* the objects, with those that are alike side by side */
  TfJoin *joins; /* count − 1 joins, each after the joins that made its two clusters */
} TfDendrogram;

/* Returns a new dendrogram, which the caller frees with tf_dendrogram_free(). `distances` must be
 * symmetric and finite.
 *
 * The algorithm is the nearest-neighbour chain (Murtagh, The Computer Journal 1983), with
 * d(a ∪ b, c) = (|a| d(a, c) + |b| d(b, c)) / (|a| + |b|). It takes O(n²) time and memory for n
 * objects, so beyond a few thousand the caller should cluster a sample. */
TfDendrogram *tf_dendrogram_new(const TfDense *distances);
void tf_dendrogram_free(TfDendrogram *dendrogram);

/* Returns the cophenetic correlation (Sokal and Rohlf, Taxon 1962): the correlation, over all pairs
 * of objects, between their distance and the height at which they join. It is 1 if the tree
 * describes the distances exactly, and NaN if all distances are equal. `distances` must be the
 * matrix that the tree was made from. It takes O(n²) time. */
double tf_dendrogram_get_cophenetic(const TfDendrogram *dendrogram, const TfDense *distances);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfDendrogram, tf_dendrogram_free)
