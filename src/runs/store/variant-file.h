#pragma once

#include <gio/gio.h>

/* One file of a stored run: a GVariant behind a header with a version, its size and a checksum. */

/* Atomic. Takes `value` if it is floating. */
gboolean tf_capsule_write(const char *path, GVariant *value, GError **error);

/* TF_ERROR_VERSION if it comes from a newer release, and TF_ERROR_FORMAT if it is damaged. */
GVariant *tf_capsule_read(const char *path, GError **error);

/* Likewise but reads only the header, so it finds a file that is missing or cut short. */
gboolean tf_capsule_check(const char *path, GError **error);

/* For a capsule whose content makes no sense. Returns FALSE. */
gboolean tf_capsule_refuse(const char *path, GError **error);
