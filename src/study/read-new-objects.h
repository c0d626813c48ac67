/* Reads a file about objects that a fit has not seen, and prepares its values in the same way as
 * those of one of the fit's sources. */

#pragma once

#include "base/progress.h"
#include "study/document/study.h"
#include "study/problem.h"

/* The new objects of one file. The "other type" is the type at the source's other side. */
typedef struct {
  TfIds *ids;        /* in byte order; of a network, only those that the problem lacks */
  GPtrArray *labels; /* as in TfProblemType */
  TfSparse *values;  /* the new objects by the problem's objects of the other type */
  GPtrArray *notes;  /* sentences, such as how many IDs of the other type were unknown */
} TfNewObjectTable;

/* Reads `path` with the read options, mapping, normalizations, ontology and transform that `study`
 * gives the problem's `source`. `type` is the one of the source's types that the new objects belong
 * to. The file's reading is guessed afresh if the source's does not suit it, and a relation's file
 * is transposed if it matches only that way.
 *
 * Returns a new table, or NULL if the file cannot be read, has no value for any known object of the
 * other type, or `progress` is cancelled. */
TfNewObjectTable *tf_new_object_table_read(const TfStudy *study, const TfProblem *problem,
                                           guint source, guint type, const char *path,
                                           const TfProgress *progress, GError **error);
void tf_new_object_table_free(TfNewObjectTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfNewObjectTable, tf_new_object_table_free)
