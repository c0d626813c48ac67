/* Finds the descriptors, such as terms or papers, for which seeds seem to have been picked. Such
 * seeds find each other through those alone, which says nothing about an object that lacks them. */

#pragma once

#include "study/problem.h"

typedef struct {
  guint source; /* indices in the problem */
  guint type;
  guint descriptor;
  guint n_seeds;   /* that have it */
  guint n_objects; /* likewise, seeds included */
} TfDefiningDescriptor;

typedef struct {
  GArray *descriptors; /* of TfDefiningDescriptor, the most telling first; may be empty */
  guint n_relatives;   /* further descriptors that go with those */
  TfProblem *without;  /* the problem with neither of the two */
} TfDefinition;

/* Returns the new definition of the one list that is the target of `problem`. In each relation of
 * features, a descriptor defines it if four fifths of the seeds have it, and at most a fifth of the
 * other objects. That takes in the broader terms of an ontology. Another descriptor of the relation
 * is a relative if a tenth of its objects, and three times the usual share, have the most telling
 * of these. That takes in the narrower terms and their other ancestors. The time is linear in the
 * values. */
TfDefinition *tf_definition_find(const TfProblem *problem);
void tf_definition_free(TfDefinition *definition);

/* Returns whether the seeds are nearly all the objects that have some defining descriptor. */
gboolean tf_definition_is_exhausted(const TfDefinition *definition);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfDefinition, tf_definition_free)
