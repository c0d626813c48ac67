#pragma once

#include "study/align/findings.h"
#include "study/align/id-match.h"
#include "study/file-batch.h"

/* A survey in the making. Its steps, in order, are declared below. */

enum {
  TF_ROWS,
  TF_COLUMNS,
};

/* One side of a source. */
typedef struct {
  guint type;
  TfContent *mapping;
  TfIdColumn end;      /* without IDs unless the source was read */
  TfSparse *index_map; /* the file's IDs by the type's objects */
} TfSourceSide;

typedef struct {
  const TfStudySource *settings;
  TfProblemSource *result;
  TfSourceFacts *facts;
  TfFindings findings;
  TfContent *content;
  const TfTable *table; /* NULL unless it was read */
  double divisor;       /* brings a target into [0, 1]; 0 leaves that to its own largest value */
  guint n_sides;        /* a constraint has one */
  TfSourceSide sides[2];
} TfSourcePart;

typedef struct {
  const TfStudyType *settings;
  TfProblemType *result;
  TfFindings findings;
  TfContent *labels;
  TfContent *start;
  TfContent *ontology;
  TfContent *slim;
  TfContent *keep_list;
  const TfProblemType *known; /* objects to start from, as if a source had named them; or NULL */
  TfMatchedObjects identity;
  gboolean is_propagated;
  guint *start_rows; /* per object, its row of the start table or TF_NONE */
  guint8 *is_kept;   /* per object */
} TfTypePart;

typedef struct {
  const TfStudy *study;
  const TfProgress *progress;
  TfProblem *whole; /* every type and source of the study, in its order */
  TfFindings findings;
  guint n_types;
  TfTypePart *types;
  guint n_sources;
  TfSourcePart *sources;
  TfSourcePart *target; /* or NULL */
} TfAssembly;

static inline const TfSourceSide *
tf_source_part_get_side(const TfSourcePart *source, guint which)
{
  return &source->sides[MIN(which, source->n_sides - 1)];
}

/* assembly.c. `facts` has an element for each source. */
TfAssembly *tf_assembly_new(const TfStudy *study, TfSourceFacts *facts, const TfProgress *progress);
void tf_assembly_free(TfAssembly *assembly);
gboolean tf_assembly_read(TfAssembly *assembly, TfFileBatch *batch, GError **error);

/* objects.c: a type's objects and names, and where each file's IDs go. A TfIndexFunc on the
 * assembly. */
void tf_assembly_gather_objects(gsize index, gpointer data);

/* diagnose.c: how the sources' IDs meet. */
void tf_assembly_diagnose(TfAssembly *assembly);

/* values.c: if the memory cannot hold the aligned values, blames the largest source and has none of
 * them aligned. */
void tf_assembly_check_memory(TfAssembly *assembly);

/* values.c: a source's values on its types' objects, transformed. A TfIndexFunc on the assembly. */
void tf_assembly_align_values(gsize index, gpointer data);

/* filter.c: drops the objects that their types do not keep. */
void tf_assembly_filter(TfAssembly *assembly);

/* values.c: makes a source's values fit for a problem, or drops them. A TfIndexFunc on the
 * assembly. */
void tf_assembly_finish_values(gsize index, gpointer data);

/* start.c: a type's start table on its objects. */
void tf_assembly_place_start(TfTypePart *type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfAssembly, tf_assembly_free)
