/* Applies the roles of a saved reading to a file whose columns may have moved since. */

#pragma once

#include "io/parse/reader.h"

/* Sets the reader's `roles` for its `width` from its options. A column is found by its saved
 * heading, or else keeps its place, and the user is told of any change. */
void tf_reader_take_saved_roles(TfReader *reader);
