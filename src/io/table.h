/* Holds the content of a data file, whatever its format: a sparse matrix, the IDs of its rows and
 * columns, and notes on the reading. */

#pragma once

#include "io/read-options.h"
#include "matrix/sparse.h"

/* A table is reference-counted and does not change once it has been read. */
typedef struct {
  TfIds *rows;
  TfIds *columns;           /* for a network, the same object as `rows` */
  TfSparse *values;         /* NaN marks a missing value */
  GHashTable *row_names;    /* ID to the display name that the file gives it, or NULL */
  GHashTable *column_names; /* likewise */
  const char *format;       /* a stable name such as "edge-list" */
  GPtrArray *notes;         /* sentences about what was merged, skipped or looks wrong */
  guint n_warnings;         /* how many of the first `notes` are warnings */
  char *checksum;           /* of the file's bytes, as "algorithm:hex" */
  TfLayout layout;
  gboolean suggests_network; /* the format or the IDs say that both sides are one kind of object */
  char *row_kind;            /* what the file calls its objects, such as "gene", or NULL */
  char *column_kind;
  TfIds *evidence; /* the values found for the filter of this name in TfReadOptions; may be empty */
  TfIds *aspects;  /* likewise */
  TfIds *species;  /* likewise */
} TfTable;

/* Returns a new table whose `rows`, `columns` and `values` are NULL, for a reader to fill. */
TfTable *tf_table_new(void);
TfTable *tf_table_ref(TfTable *table);
void tf_table_unref(TfTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTable, tf_table_unref)
