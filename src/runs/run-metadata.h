#pragma once

#include "fit/model.h"

typedef struct {
  char *name;
  guint size;
  guint rank; /* as resolved */
} TfTraceType;

typedef struct {
  char *name;
  double weight; /* as resolved */
  char *checksum;
} TfTraceSource;

/* What a fit used and how it converged. It is small, so it outlives the model. It does not
 * change. */
typedef struct {
  TfFitSettings fit; /* nothing in it is automatic */
  guint n_types;
  TfTraceType *types;
  guint n_sources;
  TfTraceSource *sources; /* like the problem's: relations first */
  guint n_relations;
  guint target;
  GArray *steps;  /* of TfStep, member after member; each has `n_relations` errors */
  double *errors; /* what the steps point into */
} TfTrace;

TfTrace *tf_trace_new(const TfModel *model);
TfTrace *tf_trace_ref(TfTrace *trace);
void tf_trace_unref(TfTrace *trace);

/* These two serve the run store. The first returns metadata whose types and sources are zeroed,
 * with room for `n_steps` steps. The second appends a copy of `step`. */
TfTrace *tf_trace_new_sized(guint n_types, guint n_sources, guint n_relations, gsize n_steps);
void tf_trace_add_step(TfTrace *trace, TfStep step);

/* Whether `problem` was assembled from the same files, byte for byte. */
gboolean tf_trace_has_same_files(const TfTrace *trace, const TfProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTrace, tf_trace_unref)
