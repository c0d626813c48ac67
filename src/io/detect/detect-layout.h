#pragma once

#include "io/parse/reader.h"

/* Settles what the reader's options leave automatic about a table of no particular format: whether
 * it is a matrix, a list of pairs or a list of IDs, its header, and its columns. */
void tf_detect_layout(TfReader *reader);
