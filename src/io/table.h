/* Holds the content of a data file, whatever its format: a sparse matrix, the IDs of its rows and
 * columns, and notes on the reading. */

#pragma once

#include "base/day.h"
#include "io/numbering.h"
#include "io/reading.h"
#include "matrix/sparse.h"

/* The days on which a file's pairs were first annotated. */
typedef struct {
  TfDay first;
  TfDay last;
  TfDay suggested; /* about a fifth of the dated pairs come after it */
} TfDayRange;

/* Why the pair of a line is not among a table's values. */
typedef enum {
  TF_EXCLUSION_FILTERED, /* by its evidence, aspect or score */
  TF_EXCLUSION_NEGATED,
  TF_N_EXCLUSIONS,
} TfExclusion;

/* A table is reference-counted and does not change once it has been read. */
typedef struct TfTable {
  TfIds *rows;
  TfIds *columns;           /* for a network, the same object as `rows` */
  TfSparse *values;         /* NaN marks a missing value, unless it was read as `measured` */
  GHashTable *row_names;    /* ID to the display name that the file gives it, or NULL */
  GHashTable *column_names; /* likewise */
  /* Each further ID or symbol that the file gives a row to the row's ID, or to "" if several rows
   * have it; or NULL. */
  GHashTable *row_aliases;
  GHashTable *column_aliases; /* likewise */
  /* Of TfReading: first the one that was taken, and then the others that are defensible. It is
   * empty for a known format, and has only the first if the options gave the roles. */
  GPtrArray *readings;
  const char *format; /* a stable name such as "edge-list" */
  GPtrArray *notes;   /* sentences about what was merged, skipped or looks wrong */
  guint n_warnings;   /* how many of the first `notes` are warnings */
  char *checksum;     /* of the file's bytes, as "algorithm:hex" */
  TfLayout layout;
  guint width;      /* how many columns of the file have a role; 0 for a known format */
  guint64 n_zeros;  /* the cells or lines that give the value 0 */
  guint64 n_blanks; /* the empty cells of a matrix that were read as zero without being told to */
  gboolean suggests_network; /* the format or the IDs say that both sides are one kind of object */
  char *row_kind;            /* what the file calls its objects, such as "gene", or NULL */
  char *column_kind;
  TfNumbering numbering;          /* of its genes, as far as a known format says */
  gboolean suggests_measurements; /* the heading of its values names a measured quantity */
  TfIds *evidence; /* the values found for the filter of this name in TfReadOptions; may be empty */
  TfIds *aspects;  /* likewise */
  TfIds *species;  /* likewise */

  /* The TfDay of each pair of `values` that has one. It is NULL, and `days` is zero, for a network
   * and if the dates allow no split. */
  TfSparse *dates;
  TfDayRange days;
  /* The pairs of the lines that were left out, or NULL. Another line may have kept such a pair. */
  struct TfTable *excluded[TF_N_EXCLUSIONS];
  gboolean has_too_many_excluded; /* to remember them */
} TfTable;

/* Returns a new table whose `rows`, `columns` and `values` are NULL, for a reader to fill. */
TfTable *tf_table_new(void);
TfTable *tf_table_ref(TfTable *table);
void tf_table_unref(TfTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTable, tf_table_unref)
