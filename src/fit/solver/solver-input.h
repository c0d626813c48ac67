#pragma once

#include "matrix/operand.h"
#include "study/document/settings.h"

/* The numbers that one factorization works on. It borrows all that it points to. */

typedef struct {
  guint size;
  guint rank;           /* from 1 to `size` */
  const TfDense *start; /* or NULL */
} TfSolverType;

typedef struct {
  guint rows; /* two different types */
  guint columns;
  const TfOperand *values;
} TfSolverRelation;

typedef struct {
  const char *name;
  guint type;
  const TfSparse *values; /* symmetric */
  TfMeaning meaning;
  double weight;
} TfSolverConstraint;

typedef struct {
  guint n_types;
  const TfSolverType *types;
  guint n_relations;
  const TfSolverRelation *relations;
  guint n_constraints;
  const TfSolverConstraint *constraints;
  guint target; /* the relation whose error decides when to stop */
} TfSolverInput;
