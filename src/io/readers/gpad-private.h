/* Reads GPAD 1 and 2, which share the layout of GAF. */

#pragma once

#include "io/parse/reader.h"

gboolean tf_gpad_is_line(const TfCells *cells);

/* Adds the annotations of the reader's remaining lines. */
void tf_gpad_read(TfReader *reader);
