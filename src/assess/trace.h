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

/* Whether `problem` was assembled from the same files, byte for byte. */
gboolean tf_trace_has_same_files(const TfTrace *trace, const TfProblem *problem);

GVariant *tf_trace_serialize(const TfTrace *trace);

/* NULL if `stored` is not a sound trace. */
TfTrace *tf_trace_restore(GVariant *stored);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTrace, tf_trace_unref)
