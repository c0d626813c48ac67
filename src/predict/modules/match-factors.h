/* Finds the factors of one type that recur across the members of an ensemble. */

#pragma once

#include "base/progress.h"
#include "matrix/varimax.h"

typedef struct {
  guint object;
  float weight; /* from 0 to 1, where 1 is that of the group's first object */
} TfWeightedObject;

/* Factors that match each other, at most one from each member. */
typedef struct {
  guint *factors;    /* per member, one of its rotated factors, or TF_NONE */
  guint n_found;     /* how many members have one */
  double similarity; /* the mean cosine of their profiles, over all pairs */
  double baseline;   /* the sum of their means over all objects */
  GArray *objects;   /* of TfWeightedObject, by falling mean weight in the profiles */
} TfFactorGroup;

/* Returns how many of `n_members` must find a factor for it to count as recurring. */
guint tf_factor_groups_get_quorum(guint n_members);

/* Returns a new array of TfFactorGroup, which owns their parts, or NULL if `progress` is cancelled.
 * `factors` holds each member's G; they have the same rows, and any numbers of columns. `rotations`
 * holds the rotation of each.
 *
 * A factor's profile is what its heaviest objects weigh above its mean, at length 1. Without the
 * mean, any two dense factors would look alike. The factor with the best matches in the other
 * members founds a group and takes them, then the best of the rest, and so on. A group that nearly
 * repeats an earlier one is dropped. A group's objects are those that weigh much in the mean of its
 * profiles.
 *
 * It costs the products that rotate the factors, and Σ n_i² steps, where object i is in n_i
 * profiles. */
GArray *tf_factor_groups_find(const TfDense *const *factors, const TfRotation *rotations,
                              guint n_members, const TfProgress *progress, GError **error);

void tf_factor_group_clear(TfFactorGroup *group);
