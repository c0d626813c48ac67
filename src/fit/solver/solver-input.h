/* Describes the types, relations and constraints that one factorization works on. These structures
 * borrow all that they point to. */

#pragma once

#include "matrix/operand.h"
#include "study/document/settings.h"

typedef struct {
  guint size;           /* the number of objects */
  guint rank;           /* from 1 to `size` */
  const TfDense *start; /* the user's starting factor, or NULL */
} TfSolverType;

/* A relation is one block R_ij of the matrix R in Eq. 1 of Žitnik and Zupan (2015). */
typedef struct {
  guint rows; /* `rows` and `columns` are indices of types; if they are equal, R ≈ G S Gᵀ */
  guint columns;
  const TfOperand *values;
} TfSolverRelation;

/* A constraint gives one block Θ_i of Eq. 2. penalty-private.h says how `meaning` and `weight` turn
 * `values` into Θ_i. */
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
