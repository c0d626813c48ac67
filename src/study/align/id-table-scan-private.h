/* Finds where the IDs of a file and of its type stand in an ID table. */

#pragma once

#include "io/parse/cell-lists.h"
#include "study/align/mapping-columns.h"

typedef enum {
  TF_SOUGHT_OWN,   /* the file's IDs */
  TF_SOUGHT_KNOWN, /* those of the type's other sources */
  TF_N_SOUGHT,
} TfSought;

/* The sought IDs, by their keys under one set of normalizations. */
typedef struct {
  gboolean normalizations[TF_N_NORMALIZATIONS];
  TfIds *keys;
  GByteArray *roles;         /* per key, the bit 1 << TfSought of each set that has it */
  guint counts[TF_N_SOUGHT]; /* of the keys of each set */
  GString *key;
  GString *name;
} TfIdIndex;

/* With `is_loose`, it applies every normalization and not only those of `query`. */
TfIdIndex tf_id_index_make(const TfMappingQuery *query, gboolean is_loose);
void tf_id_index_add(TfIdIndex *index, const TfIdColumn *column, TfSought role);
void tf_id_index_clear(TfIdIndex *index);

/* Returns the key of `text`, or TF_NONE if it is not sought. */
guint tf_id_index_find(const TfIdIndex *index, const char *text);

/* Returns whether the set `role` has `key`, which may be TF_NONE. */
static inline gboolean
tf_id_index_has(const TfIdIndex *index, guint key, TfSought role)
{
  return key != TF_NONE && index->roles->data[key] & 1 << role;
}

/* Fills `list` with the IDs that a cell of `table` lists, and returns their number. That is 0 for a
 * cell that holds one ID or a description. */
guint tf_id_table_split_cell(const TfIdTable *table, const char *cell, TfCellList *list);

typedef struct {
  guint row;
  guint key;
} TfIdHit;

typedef struct {
  GArray *hits[TF_N_SOUGHT]; /* of TfIdHit, by row */
  guint n_keys[TF_N_SOUGHT]; /* how many different ones were found */
  gboolean has_lists;        /* a sought ID stands in a cell beside others */
} TfColumnHits;

TfColumnHits tf_column_hits_find(const TfIdTable *table, guint column, const TfIdIndex *index);
void tf_column_hits_clear(TfColumnHits *hits);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfIdIndex, tf_id_index_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfColumnHits, tf_column_hits_clear)
