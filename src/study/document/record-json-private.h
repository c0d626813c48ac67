/* Writes and reads one record of a study as a JSON object, following the tables of fields.h. */

#pragma once

#include "study/document/fields.h"

#include <json-glib/json-glib.h>

/* Adds to `object` the fields that differ from their defaults, then the record's unknown keys.
 * Paths become relative to `folder` unless it is NULL. */
void tf_record_write(const TfRecordKind *kind, gconstpointer record, const char *folder,
                     JsonObject *object);

/* Fills a blank record from `object`, and resolves its paths against `folder`. Keys that are
 * neither fields nor in `handled`, which may be NULL, are kept in the record's `unknown`. `place`
 * is the object's key path for errors, such as "types[2]", and is empty for the root. Fails if a
 * required key is missing or a value is invalid. */
gboolean tf_record_read(const TfRecordKind *kind, gpointer record, JsonObject *object,
                        const char *const *handled, const char *place, const char *folder,
                        GError **error);

/* Sets an error about the value of `key` at `place`, and returns FALSE. */
gboolean tf_record_fail(GError **error, const char *place, const char *key, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
