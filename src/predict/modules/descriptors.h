/* Turns each relation of a type into sets, so that a group of its objects can be tested against
 * them. A descriptor is an object at the relation's other end, such as a term, a protein domain or
 * a condition. */

#pragma once

#include "fit/preprocess/scaled-problem.h"

/* What one relation says about the objects of a type. */
typedef struct {
  guint source; /* indices in the problem */
  guint type;   /* of the descriptors */
  /* The relation holds measurements, so having a descriptor means being high in it. */
  gboolean is_measured;
  TfSparse *links; /* the objects by the descriptors that they have */
  guint *sizes;    /* per descriptor, how many objects have it */
  /* The background is the objects of which the relation says anything. Otherwise any group of
   * well-studied objects would seem enriched in everything. */
  guint8 *is_in_background;
  guint n_background;
} TfDescriptors;

/* Returns a new array with a TfDescriptors for each relation of `type`, which owns their parts.
 *
 * In a relation of features, an object has the descriptors for which its value is positive; the
 * target also counts the pairs that it implies. Measurements are scaled as the recommended method
 * scales them, and the highest tenth of each column count, also in a target of measurements. The
 * time is about linear in the number of values. */
GArray *tf_descriptors_list(const TfScaledProblem *scaled_problem, guint type);
