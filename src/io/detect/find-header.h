/* Finds the header of a table in no known format, and where its data starts. */

#pragma once

#include "io/parse/reader.h"

/* Sets the reader's `header` and `data_line`, and the options `header` and
 * `header_lines`. Saved `headings` lead it to their line. The sample's body must not be empty; it
 * starts with the header afterwards, if there is one. */
void tf_find_header(TfReader *reader);

/* Makes the first `count` lines of the sample's body the header, or none if `count` is 0. */
void tf_set_header_lines(TfReader *reader, guint count);

/* Returns whether the first line of the sample's body looks like a header. */
gboolean tf_sample_has_header(const TfSample *sample);
