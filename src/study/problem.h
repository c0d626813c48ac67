#pragma once

#include "matrix/dense.h"
#include "study/document/settings.h"

typedef struct {
  char *name;
  TfIds *ids;        /* in byte order */
  GPtrArray *labels; /* a display name or NULL for each object; NULL if none has one */
  guint rank;        /* as the user set it; 0 is automatic */
  TfDense *start;    /* the factor to start from, or NULL */
} TfProblemType;

/* A relation, or a constraint: then `rows` equals `columns` and `values` is symmetric. */
typedef struct {
  char *name;
  gboolean is_constraint;
  gboolean is_ontology; /* a constraint that was read from an OBO file */
  guint rows;           /* indices of types */
  guint columns;
  TfSparse *values;      /* finite: transformed as the user chose, missing values imputed */
  TfTransform transform; /* the user's choice, already applied */
  double threshold;      /* as applied, under TF_TRANSFORM_THRESHOLD */
  double divisor;        /* what a target was divided by to lie in [0, 1], or 0 */
  TfMeaning meaning;
  double weight; /* multiplies the values; may be TF_AUTOMATIC */
  char *path;
  char *checksum; /* of the file; then, after spaces, of other files that shaped the values */
} TfProblemSource;

/* A study's data, aligned by ID. All its types are connected to the target, whose values lie in
 * [0, 1] unless the method is classic. It does not change once it is shared. */
typedef struct {
  guint n_types;
  TfProblemType *types;
  guint n_sources;
  TfProblemSource *sources; /* relations, then constraints, each in the study's order */
  guint target;             /* index of a relation */
  TfFitSettings fit;
  GPtrArray *notes; /* sentences about what assembling it changed */
} TfProblem;

/* All fields zero or automatic, for the caller to fill. */
TfProblem *tf_problem_new(guint n_types, guint n_sources);

/* Shares the matrices, so it is cheap. The caller may change ranks, settings and a source's
 * `values` before sharing it. */
TfProblem *tf_problem_copy(const TfProblem *problem);

/* A copy with only the sources marked in `keep` and the target, less whatever that disconnects. */
TfProblem *tf_problem_select(const TfProblem *problem, const gboolean *keep);

TfProblem *tf_problem_ref(TfProblem *problem);
void tf_problem_unref(TfProblem *problem);

/* TF_NONE if there is none of that name. */
guint tf_problem_find_type(const TfProblem *problem, const char *name);
guint tf_problem_find_source(const TfProblem *problem, const char *name);

/* The object's display name, or its ID if it has none. */
const char *tf_problem_type_get_label(const TfProblemType *type, guint object);

static inline const TfProblemSource *
tf_problem_get_target(const TfProblem *problem)
{
  return &problem->sources[problem->target];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfProblem, tf_problem_unref)
