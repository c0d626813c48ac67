/* Holds the working state while a study's files are read and aligned into a TfProblem. The steps
 * are declared below in the order in which they run. A step reports a fault in the data as a
 * finding, and does not fail on it. */

#pragma once

#include "study/align/findings.h"
#include "study/align/id-match.h"
#include "study/file-batch.h"

/* The rows or the columns of one source. */
typedef struct {
  guint type;
  TfContent *mapping;
  TfIdColumn id_column; /* has no IDs unless the source was read */
  TfSparse *index_map;  /* from the file's IDs to the type's objects */
} TfSourceSide;

/* The working state of one source. `result` points into the assembly's `whole`. */
typedef struct {
  const TfStudySource *settings;
  TfProblemSource *result;
  TfSourceFacts *facts;
  TfFindings findings;
  TfContent *content;
  const TfTable *table; /* NULL unless the file was read and is yet to be aligned */
  TfSparse *stated;     /* the target's values in the numbering of its file, once it is aligned */
  double divisor;       /* scales a target into [0, 1]; 0 stands for its largest value */
  guint n_sides;        /* a constraint has one */
  TfSourceSide sides[2];
} TfSourcePart;

/* The working state of one type. Each content is NULL if the type has no such file. */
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
  TfMatchedObjects matched_objects;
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

/* Returns the side TF_ROWS or TF_COLUMNS. A constraint's single side serves as both. */
static inline const TfSourceSide *
tf_source_part_get_side(const TfSourcePart *source, guint which)
{
  return &source->sides[MIN(which, source->n_sides - 1)];
}

/* Returns a new assembly, which borrows all three arguments. `facts` has an element for each source
 * of `study`, and the steps fill them in. */
TfAssembly *tf_assembly_new(const TfStudy *study, TfSourceFacts *facts, const TfProgress *progress);
void tf_assembly_free(TfAssembly *assembly);

/* Reads the files of the types and of the enabled sources. Fails only on cancellation. */
gboolean tf_assembly_read(TfAssembly *assembly, TfFileBatch *batch, GError **error);

/* Finds the objects and labels of type `index`, and the index map of each source side of that type.
 * It is a TfIndexFunc whose `data` is the assembly, so types can be handled in parallel. */
void tf_assembly_gather_objects(gsize index, gpointer data);

/* Adds findings on how well the sources' IDs match, and moves each side's TfMatchStats into the
 * facts of its source. */
void tf_assembly_diagnose(TfAssembly *assembly);

/* If the free memory cannot hold the aligned values, adds an error to the largest source and keeps
 * all sources from being aligned. */
void tf_assembly_check_memory(TfAssembly *assembly);

/* Reindexes the values of source `index` by its types' objects, and applies any transform but
 * standardization. It is a TfIndexFunc whose `data` is the assembly. */
void tf_assembly_align_values(gsize index, gpointer data);

/* Removes the objects that fail their type's filters, from the types and from the sources'
 * values. */
void tf_assembly_filter(TfAssembly *assembly);

/* Makes the values of source `index` ready for a fit: it imputes or drops missing values,
 * standardizes if asked to, and scales the target into [0, 1] unless the method is classic. A
 * source that ends up empty loses its matrix. It is a TfIndexFunc whose `data` is the assembly. */
void tf_assembly_finish_values(gsize index, gpointer data);

/* Fills in the hierarchies, the direct annotations and the implied pairs of `whole`, if a type of
 * the target has an ontology. */
void tf_assembly_find_annotations(TfAssembly *assembly);

/* Builds the type's initial factor from its start table, if it has one, and sets its rank to
 * match. */
void tf_assembly_place_start(TfTypePart *type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfAssembly, tf_assembly_free)
