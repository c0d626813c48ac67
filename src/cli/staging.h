#pragma once

#include <glib.h>

/* Writes a command's files into the folder `draft`. */
typedef gboolean (*TfStagedFunc)(const char *draft, gpointer data, GError **error);

/* Makes `folder` if need be, and checks that it can be written. */
gboolean tf_staging_make_folder(const char *folder, GError **error);

/* Has `write` fill a hidden folder within `folder`, and moves the files into place only once all
 * of them are whole. So a full disk or a stop never leaves the files of two runs side by side. */
gboolean tf_staging_write(const char *folder, TfStagedFunc write, gpointer data, GError **error);
