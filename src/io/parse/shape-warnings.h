/* Warns of the results that a misread table usually gives, whatever its format. */

#pragma once

#include "io/parse/reader.h"

/* Warns if the reader's finished table is one to one, has a single row, or lacks most of the file's
 * lines. Lines that the user filtered out do not count. */
void tf_reader_warn_of_shape(TfReader *reader);
