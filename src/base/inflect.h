/* Turns the name of an object type into a singular or plural noun for use in a sentence. */

#pragma once

#include <glib.h>

/* Returns the name `type` as it stands in a sentence about `count` objects: "genes" for "Gene", and
 * "GO terms" for "GO term". Only English is inflected; in other languages the name stays as it is.
 * The caller frees the string. */
char *tf_inflect(const char *type, guint64 count);

/* This count asks for the plural, in a sentence that has no number. */
#define TF_MANY 2
