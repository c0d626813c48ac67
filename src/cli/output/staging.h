/* Writes a command's files into a staging folder, and then moves them into place. */

#pragma once

#include <glib.h>

/* Writes a command's files into the folder `staging`. */
typedef gboolean (*TfStagedFunc)(const char *staging, gpointer data, GError **error);

/* Makes `folder` if need be, and checks that it can be written. */
gboolean tf_staging_make_folder(const char *folder, GError **error);

/* Has `write` fill a new folder within `folder`, and moves the files into place only once all
 * of them are whole. So neither a full disk, a stop nor a kill leaves the files of two runs side by
 * side. It warns of the staging folders that killed commands left. */
gboolean tf_staging_write(const char *folder, TfStagedFunc write, gpointer data, GError **error);

/* Warns of each file in `folder` that fits the glob `pattern` and that `staging` will not replace.
 * Such a file could be mistaken for new output, but it is not deleted, since the user may have no
 * other copy. Only the last part of `pattern` may hold wildcards. */
void tf_staging_warn_of_leftovers(const char *staging, const char *folder, const char *pattern);
