#pragma once

#include <glib.h>

/* A type's name as it stands in a sentence about `count` of its objects: "genes" for "Gene", and
 * "GO terms" for "GO term". Only English is inflected; in other languages the name stays as is. */
char *tf_inflect(const char *type, guint64 count);

/* For a sentence without a number. */
#define TF_MANY 2
