/* Records the program's version, the resolved settings, the checksums of the files and the
 * convergence of a fit. The record is small, so the run store keeps it even when it drops the
 * model. */

#pragma once

#include "fit/model.h"

typedef struct {
  char *name;
  guint size; /* the number of objects */
  guint rank; /* as resolved */
} TfRunType;

typedef struct {
  char *name;
  double weight;  /* as resolved */
  char *checksum; /* empty if the source has none */
  guint64 digest; /* as in TfProblemSource; 0 in a run that was stored without it */
} TfRunSource;

/* What a fit used and how it converged. It does not change, and it owns all its fields. */
typedef struct {
  char *version;        /* of the program that made the run */
  guint scorer_version; /* its TF_SCORER_VERSION */
  TfFitSettings fit;    /* nothing in it is automatic */
  guint n_types;
  TfRunType *types;
  guint n_sources;
  TfRunSource *sources; /* like the problem's: relations first */
  guint n_relations;
  guint target;   /* index in `sources` */
  GArray *steps;  /* of TfStep, member after member; each has `n_relations` errors */
  double *errors; /* the storage for the errors and norms of the steps */
} TfRunMetadata;

/* Returns new metadata, which copies what it needs from `model`. The caller releases it with
 * tf_run_metadata_unref(). */
TfRunMetadata *tf_run_metadata_new(const TfModel *model);
TfRunMetadata *tf_run_metadata_ref(TfRunMetadata *metadata);
void tf_run_metadata_unref(TfRunMetadata *metadata);

/* These two serve the run store. The first returns new metadata whose version, types and sources
 * are zeroed, with space for `n_steps` steps. The second appends a copy of `step`, and may be
 * called at most `n_steps` times. */
TfRunMetadata *tf_run_metadata_new_sized(guint n_types, guint n_sources, guint n_relations,
                                         gsize n_steps);
void tf_run_metadata_add_step(TfRunMetadata *metadata, TfStep step);

/* Returns whether this program would make the run's own scores of the run's factors. */
gboolean tf_run_metadata_has_same_scorer(const TfRunMetadata *metadata);

/* Returns whether `problem` has the data of the run: the same files in the same order, and the same
 * objects and values from them, which a later release may read otherwise. */
gboolean tf_run_metadata_has_same_files(const TfRunMetadata *metadata, const TfProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfRunMetadata, tf_run_metadata_unref)
