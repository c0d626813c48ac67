/* Settles how a table of no particular format is read: its header, and the role of each column. */

#pragma once

#include "io/parse/reader.h"

/* Sets the reader's `header`, `data_line`, `roles` and `width`, and the table's `readings`, and
 * fills in the options that say the same. It guesses the roles unless the options give them. */
void tf_detect_layout(TfReader *reader);
