/* Describes some objects of the target's row type, and a block of their pairs. */

#pragma once

#include "matrix/sparse.h"

/* The data of some objects, with a row per object in each matrix. The matrices are borrowed. */
typedef struct {
  TfSparse *const *side_matrices; /* scaled; one per side source */
  const TfSparse *known;          /* the objects' pairs, or NULL to use the side sources alone */
  guint count;                    /* of objects */
} TfObjects;

/* Some rows of the target, and `width` columns: those from `first` on, or else the listed ones. */
typedef struct {
  const guint *rows;
  guint count;
  guint first;
  guint width;
  const guint *columns; /* NULL, or distinct */
} TfBlock;

static inline guint
tf_block_get_column(TfBlock block, guint place)
{
  return block.columns ? block.columns[place] : block.first + place;
}

/* So many rows per block keep the products efficient and the scratch memory small. */
#define TF_SCORE_BLOCK 128
