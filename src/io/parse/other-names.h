/* Takes the display names and aliases from the columns that have those roles. */

#pragma once

#include "io/parse/reader.h"

/* Each gives the object at `index` what the current line says of it. The reader must have roles. */
void tf_other_names_add_to_row(TfReader *reader, guint index);
void tf_other_names_add_to_column(TfReader *reader, guint index);
