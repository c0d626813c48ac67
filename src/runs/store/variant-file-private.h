#pragma once

#include <gio/gio.h>

/* One file of a stored run: a GVariant behind a header with a version, its size and a checksum. */

/* Atomic. Takes `value` if it is floating. */
gboolean tf_variant_file_write(const char *path, GVariant *value, GError **error);

/* TF_ERROR_VERSION if it comes from a newer release, and TF_ERROR_FORMAT if it is damaged. */
GVariant *tf_variant_file_read(const char *path, GError **error);

/* Likewise but reads only the header, so it finds a file that is missing or cut short. */
gboolean tf_variant_file_check(const char *path, GError **error);

/* For a capsule whose content makes no sense. Returns FALSE. */
gboolean tf_variant_file_set_error(const char *path, GError **error);
