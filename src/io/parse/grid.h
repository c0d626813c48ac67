#pragma once

#include "io/parse/reader.h"

/* The reading of a line per object and a column per measurement, which several formats share. */
typedef struct {
  guint id_column;
  guint name_column;      /* of display names, or TF_NONE */
  guint width;            /* columns of the file */
  const gboolean *chosen; /* for each, whether it holds values; NULL for all from `first_value` */
  guint first_value;
  TfBlanks blanks; /* the format's own rule */
} TfGrid;

/* Reads the remaining lines into the reader's table. The columns take their names from the reader's
 * header. Returns how many lines there were. */
guint tf_grid_read(TfReader *reader, const TfGrid *grid);
