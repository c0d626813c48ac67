#pragma once

#include "fit/model.h"

typedef struct {
  char *name;
  guint size;
  guint rank; /* as resolved */
} TfRunType;

typedef struct {
  char *name;
  double weight; /* as resolved */
  char *checksum;
} TfRunSource;

/* What a fit used and how it converged. It is small, so it outlives the model. It does not
 * change. */
typedef struct {
  TfFitSettings fit; /* nothing in it is automatic */
  guint n_types;
  TfRunType *types;
  guint n_sources;
  TfRunSource *sources; /* like the problem's: relations first */
  guint n_relations;
  guint target;
  GArray *steps;  /* of TfStep, member after member; each has `n_relations` errors */
  double *errors; /* what the steps point into */
} TfRunMetadata;

TfRunMetadata *tf_run_metadata_new(const TfModel *model);
TfRunMetadata *tf_run_metadata_ref(TfRunMetadata *metadata);
void tf_run_metadata_unref(TfRunMetadata *metadata);

/* These two serve the run store. The first returns metadata whose types and sources are zeroed,
 * with room for `n_steps` steps. The second appends a copy of `step`. */
TfRunMetadata *tf_run_metadata_new_sized(guint n_types, guint n_sources, guint n_relations,
                                         gsize n_steps);
void tf_run_metadata_add_step(TfRunMetadata *metadata, TfStep step);

/* Whether `problem` was assembled from the same files, byte for byte. */
gboolean tf_run_metadata_has_same_files(const TfRunMetadata *metadata, const TfProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRunMetadata, tf_run_metadata_unref)
