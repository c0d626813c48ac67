#pragma once

#include "io/read-options.h"

typedef struct {
  char *text;
  guint column; /* from 0 */
} TfCell;

/* The cells of a line that are not empty, unquoted and trimmed. Empty cells cost nothing, which
 * matters for sparse matrices. */
typedef struct {
  TfCell *items;
  guint count;
  guint capacity;
  guint width; /* empty cells included */
} TfCells;

/* Splits `line` in place; the cells point into it. */
void tf_cells_split(TfCells *cells, char *line, gsize length, TfSeparator separator);
void tf_cells_clear(TfCells *cells);

/* "" for an empty cell, and for one beyond the end. */
const char *tf_cells_get(const TfCells *cells, guint column);

/* The width without the empty cells at the end. */
guint tf_cells_extent(const TfCells *cells);

/* The first column that has this text, whatever its case and a leading #. Otherwise TF_NONE. */
guint tf_cells_find(const TfCells *cells, const char *name);

/* Whether the line is a comment, or a marker that is no part of a table. */
gboolean tf_cells_are_comment(const TfCells *cells);

/* Whether `text`, which need not be UTF-8, matches a regular expression, whatever its case. */
gboolean tf_cell_matches(const char *text, const char *pattern);

char tf_separator_get_mark(TfSeparator separator);

/* A tab for any character that is no separator. */
TfSeparator tf_separator_from_mark(char mark);
