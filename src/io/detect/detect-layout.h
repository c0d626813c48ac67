/* Detects the layout of a table in no particular format: a matrix, a list of pairs or a list of
 * IDs. */

#pragma once

#include "io/parse/reader.h"

/* Fills in the layout, header and columns that the reader's options leave automatic, using only the
 * sample, and sets where the data starts. It fails the reader if the sample has no table, or has a
 * matrix without IDs. */
void tf_detect_layout(TfReader *reader);
