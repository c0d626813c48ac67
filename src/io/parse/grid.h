/* Reads a table with a line per object and a column per measurement, for the formats that share
 * this shape. */

#pragma once

#include "io/parse/reader.h"

/* A grid says what each column of the file holds. Columns count from 0. */
typedef struct {
  guint id_column;        /* or TF_NONE, to number the lines from 1 */
  guint name_column;      /* of display names, or TF_NONE */
  guint width;            /* columns of the file */
  const gboolean *chosen; /* per column, whether it holds values; NULL chooses all */
  guint first_value;      /* no earlier column holds values */
  TfBlanks blanks;        /* the format's rule for empty cells, unless the options give one */
} TfGrid;

/* Reads the remaining lines into the reader's table, and names the columns from the reader's
 * header. Lines that repeat an ID are averaged. Returns the number of lines, including those that
 * were left out as totals or for lack of an ID. */
guint tf_grid_read(TfReader *reader, const TfGrid *grid);
