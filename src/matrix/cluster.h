#pragma once

#include "matrix/dense.h"

/* Two clusters become one. Each is a stretch of the dendrogram's `order`: the first covers
 * [begin, middle) and the second [middle, end). */
typedef struct {
  guint begin;
  guint middle;
  guint end;
  double height; /* the mean distance between the two */
} TfJoin;

typedef struct {
  guint count;   /* of objects */
  guint *order;  /* the objects, with those that are alike side by side */
  TfJoin *joins; /* count − 1 of them, each after those that made its two parts */
} TfDendrogram;

/* Hierarchical clustering by average linkage. `distances` is symmetric and finite. It takes time
 * and memory in the square of the count, so sample beyond a few thousand objects. */
TfDendrogram *tf_dendrogram_new(const TfDense *distances);
void tf_dendrogram_free(TfDendrogram *dendrogram);

/* The correlation, over all pairs, between their distance and the height at which they join: 1 if
 * the tree describes the distances exactly. NaN if all distances are equal. */
double tf_dendrogram_get_cophenetic(const TfDendrogram *dendrogram, const TfDense *distances);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfDendrogram, tf_dendrogram_free)
