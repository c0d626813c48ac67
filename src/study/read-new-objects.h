#pragma once

#include "base/progress.h"
#include "study/document/study.h"
#include "study/problem.h"

/* A file that describes further objects of one type, as a source of a problem would have it. */
typedef struct {
  TfIds *ids;        /* in byte order; of a network, only those that the problem lacks */
  GPtrArray *labels; /* as in TfProblemType */
  TfSparse *values;  /* these objects by the problem's objects at the source's other end */
  GPtrArray *notes;  /* sentences, such as how many IDs at the other end were unknown */
} TfNewObjectTable;

/* Reads `path` with the read options, mapping, mends, ontology and transform that `study` gives
 * the problem's `source`; `type` is the end of it that the new objects belong to. A file that lies
 * the other way round is turned. Fails if none of its IDs at the other end is known. */
TfNewObjectTable *tf_new_object_table_read(const TfStudy *study, const TfProblem *problem,
                                           guint source, guint type, const char *path,
                                           const TfProgress *progress, GError **error);
void tf_new_object_table_free(TfNewObjectTable *new_objects);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfNewObjectTable, tf_new_object_table_free)
