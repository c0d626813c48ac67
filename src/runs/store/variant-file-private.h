/* Reads and writes one file of the run store: a little-endian GVariant behind a header with a
 * format version, a CRC-32 checksum and the size. */

#pragma once

#include <gio/gio.h>

/* Replaces the file at `path` atomically. Takes ownership of `value` if it is floating. */
gboolean tf_variant_file_write(const char *path, GVariant *value, GError **error);

/* Returns the stored value, which the caller releases with g_variant_unref(); the caller must check
 * its type, which also tells the versions of the format apart. Fails with TF_ERROR_VERSION if the
 * file comes from a newer release, and with TF_ERROR_FORMAT if it is missing or damaged. */
GVariant *tf_variant_file_read(const char *path, GError **error);

/* Returns the version of the format in which the file was written, or 0 on failure. It fails like
 * tf_variant_file_read(), but reads only the header. It thus finds a file that is missing or cut
 * short, but not a wrong checksum. */
guint tf_variant_file_check(const char *path, GError **error);

/* Sets TF_ERROR_FORMAT for a file whose content makes no sense, and returns FALSE. */
gboolean tf_variant_file_set_error(const char *path, GError **error);
