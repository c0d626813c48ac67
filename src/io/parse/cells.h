/* Splits a line of text into cells, and looks cells up by column or by name. */

#pragma once

#include "io/read-options.h"

typedef struct {
  char *text;
  guint column; /* from 0 */
} TfCell;

/* This structure holds the cells of a line that are not empty, unquoted and trimmed. Empty cells
 * take no memory, which matters for sparse matrices. */
typedef struct {
  TfCell *items;
  guint count;
  guint capacity;
  guint width; /* the number of cells, empty ones included */
} TfCells;

/* Splits `line` in place and replaces the content of `cells`, which then borrows from `line`.
 * Before its first use, `cells` must be all zeros. */
void tf_cells_split(TfCells *cells, char *line, gsize length, TfSeparator separator);
void tf_cells_clear(TfCells *cells);

/* Returns the text in `column`, or "" if that cell is empty or beyond the end. It takes constant
 * time if no empty cell comes before, and a binary search otherwise. */
const char *tf_cells_get(const TfCells *cells, guint column);

/* Returns the width without the empty cells at the end. */
guint tf_cells_extent(const TfCells *cells);

/* Returns the first column whose text is `name`, ignoring case and a leading #, or TF_NONE. */
guint tf_cells_find(const TfCells *cells, const char *name);

/* Returns whether the line is a comment or a marker: whether its first cell starts with #, ! or a
 * Markdown code fence. "#N/A" is no comment. */
gboolean tf_cells_are_comment(const TfCells *cells);

/* Returns whether `text`, which need not be UTF-8, matches the regular expression `pattern`,
 * ignoring case. */
gboolean tf_cell_matches(const char *text, const char *pattern);

/* Returns the character of `separator`, which is a tab for TF_SEPARATOR_AUTOMATIC. */
char tf_separator_get_mark(TfSeparator separator);

/* Returns the separator whose character is `mark`, or TF_SEPARATOR_TAB if there is none. */
TfSeparator tf_separator_from_mark(char mark);
