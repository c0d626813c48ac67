/* Lists and reads the members of a zip archive. */

#pragma once

#include "io/stream/stream.h"

/* Returns a new array of the names of the archive's files, or NULL on failure. It leaves out
 * folders, hidden files and the __MACOSX metadata. */
GPtrArray *tf_zip_list(const char *path, GError **error);

/* Returns a new stream of the file `member`, whose name may differ in case, or NULL on failure. The
 * stream copies `progress` and reports to it. */
TfStream *tf_zip_open(const char *path, const char *member, const TfProgress *progress,
                      GError **error);
