#pragma once

#include "io/table.h"
#include "study/loaded-study.h"

/* A study's types as they would be with the files proposed so far, and which of them the IDs of the
 * next file fit. */

/* A type of the study, or one that an earlier proposal adds. */
typedef struct {
  char *name;
  TfIds *ids;
  GHashTable *names;
  gboolean normalizations[TF_N_NORMALIZATIONS];
} TfInferredType;

typedef struct {
  GPtrArray *types;
  const TfInferredType *main; /* the type whose objects are predicted; NULL without a target */
} TfTypeInference;

/* The IDs on one side of a file, and the type that they fit best. */
typedef struct {
  const TfIds *ids;
  GHashTable *names;
  TfInferredType *type; /* or NULL */
  double share;
  guint matched;
  gboolean normalizations[TF_N_NORMALIZATIONS];
} TfTypeMatch;

/* It borrows display names from `loaded`, and from the fits that it is given. */
TfTypeInference tf_type_inference_make(const TfLoadedStudy *loaded);
void tf_type_inference_clear(TfTypeInference *inference);

/* Tries every type but `except`, which may be NULL. */
TfTypeMatch tf_type_inference_find_match(const TfTypeInference *inference, const TfIds *ids,
                                         GHashTable *names, const TfInferredType *except);

/* Whether its objects are those to predict for, as genes are. */
gboolean tf_type_inference_is_subject(const TfTypeInference *inference, const TfInferredType *type);

/* IDs that match no type get a new one, unless a type of their name is still empty. With `joins`
 * they enter it anyway, where the survey then explains the mismatch. `except` is the type of the
 * file's other side, or NULL. */
void tf_type_inference_assign_type(TfTypeInference *inference, TfTypeMatch *fit,
                                   const TfTable *table, const char *path, gboolean joins,
                                   const TfInferredType *except);

/* Adds the IDs of a settled fit to its type. */
void tf_type_inference_add_objects(const TfTypeMatch *fit);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfTypeInference, tf_type_inference_clear)
