/* Reads lists of IDs, from files and from pasted text. */

#pragma once

#include "base/ids.h"
#include "base/progress.h"

/* Returns a new set of the IDs in a file's ID column, which is usually the first, or NULL on
 * failure. It skips a header that looks different from the IDs. A file of one line is split as
 * tf_id_list_parse() splits text. */
TfIds *tf_id_list_read(const char *path, const TfProgress *progress, GError **error);

/* Returns a new set of the IDs in pasted text. Line ends, tabs, commas and semicolons separate the
 * IDs. Spaces separate them only if the text has none of those. */
TfIds *tf_id_list_parse(const char *text);
