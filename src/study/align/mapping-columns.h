/* Chooses the two columns by which an ID table is read, and takes their pairs. */

#pragma once

#include "io/id-table.h"
#include "study/align/id-match.h"
#include "study/document/study.h"

/* What a mapping table has to join. Everything is borrowed. */
typedef struct {
  const TfIdTable *table;
  const TfIdColumn *own;
  const TfIdColumn *const *others; /* one that has a mapping counts with the IDs which that gives */
  guint n_others;
  const gboolean *normalizations;
  const TfProgress *progress; /* once it is cancelled, the results mean nothing */
} TfMappingQuery;

/* Two columns of a table. */
typedef struct {
  guint from;
  guint to;
  guint joined;       /* how many of the file's IDs they lead to one ID of the other sources */
  guint rival;        /* a column that fits as well as `from` but means other objects, or TF_NONE */
  gboolean has_lists; /* the cells of `to` list several IDs */
} TfMappingChoice;

/* Returns the columns that join the most IDs. `from` and `to` are TF_NONE, or else fix a column.
 * Where much more would be joined under further normalizations, it goes by those, so that they can
 * be suggested. It scans the table once, or twice if the first scan leaves many IDs unjoined. */
TfMappingChoice tf_mapping_choose(const TfMappingQuery *query, guint from, guint to);

/* Returns the columns of a table of display names for the IDs of `query->own`: `from` has the IDs
 * and `to` their names. Only those two members are set. */
TfMappingChoice tf_mapping_choose_names(const TfMappingQuery *query);

/* Returns a new mapping with the pairs of `choice` that can matter, under any normalizations, to
 * the IDs of `query->own` and of the `n_extras` columns `extras`. It borrows the table's text. */
TfIdMapping *tf_id_mapping_new(const TfMappingQuery *query, const TfMappingChoice *choice,
                               const TfIdColumn *extras, guint n_extras);
void tf_id_mapping_free(TfIdMapping *mapping);

/* Returns a new set of those of `others` that `table` gives to `ids`, by the columns that fit best,
 * and sets `columns` to new copies of their names. */
TfIds *tf_id_table_translate(const TfIdTable *table, const TfIds *ids, const TfIds *others,
                             TfMappingColumns *columns);

/* Returns whether `column` holds former or further names, as HGNC's prev_symbol does. An ID that is
 * a present name is not looked up there, since it may once have been another gene's. */
gboolean tf_mapping_column_has_synonyms(const TfIdTable *table, guint column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfIdMapping, tf_id_mapping_free)
