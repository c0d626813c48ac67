/* Splits a cell that lists several IDs. A `split` says how, and is one of:
 *
 * - NULL or "none": the cell is one ID.
 * - "first": only the text before the first comma, semicolon or bar counts.
 * - the key of a TfIdKind: its accessions are picked out of any text.
 * - any other text: each of its characters separates items. */

#pragma once

#include <glib.h>

#define TF_SPLIT_NONE "none"
#define TF_SPLIT_FIRST "first"
#define TF_SPLIT_PUNCTUATION ",;|"

typedef struct {
  const char *id;
  const char *name; /* as "name [GO:0005634]" gives it, or "" */
} TfListItem;

/* A list is reused from cell to cell, and must be all zeros before its first use. */
typedef struct {
  GArray *items; /* of TfListItem, whose text lies in `buffer` or in the cell */
  GStringChunk *buffer;
} TfCellList;

/* Replaces the items with those of `cell`, without the quotes and brackets that R and Python write
 * around them. Returns their number. */
guint tf_cell_list_split(TfCellList *list, const char *cell, const char *split);
void tf_cell_list_clear(TfCellList *list);

static inline const TfListItem *
tf_cell_list_get(const TfCellList *list, guint index)
{
  return &g_array_index(list->items, TfListItem, index);
}

/* Returns whether a cell lists IDs of one family, as in "GO:0005634; GO:0005737". That is so
 * regular that it needs no `split`. */
gboolean tf_cell_lists_accessions(const char *cell);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfCellList, tf_cell_list_clear)
