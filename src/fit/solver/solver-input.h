#pragma once

#include "matrix/operand.h"
#include "study/document/settings.h"

/* The numbers that one factorization works on. It borrows all that it points to. */

typedef struct {
  guint size;
  guint rank;           /* from 1 to `size` */
  const TfDense *start; /* or NULL */
} TfSystemType;

typedef struct {
  guint rows; /* two different types */
  guint columns;
  const TfOperand *values;
} TfSystemRelation;

typedef struct {
  const char *name;
  guint type;
  const TfSparse *values; /* symmetric */
  TfMeaning meaning;
  double weight;
} TfSystemConstraint;

typedef struct {
  guint n_types;
  const TfSystemType *types;
  guint n_relations;
  const TfSystemRelation *relations;
  guint n_constraints;
  const TfSystemConstraint *constraints;
  guint target; /* the relation whose error decides when to stop */
} TfSystem;
