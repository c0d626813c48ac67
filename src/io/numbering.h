/* Says whose numbers a file's genes have. A bare number such as 2004 is one gene at NCBI and
 * another at RGD, so only the file or the user can tell. */

#pragma once

#include <glib.h>

/* These are flags, so that what several files say can be joined. */
typedef enum {
  TF_NUMBERING_UNKNOWN = 0,
  TF_NUMBERING_ENTREZ = 1 << 0,
  TF_NUMBERING_RGD = 1 << 1,
} TfNumbering;

/* Returns the numbering that a database's name, a heading or a type's name mentions. `name` may be
 * NULL. */
TfNumbering tf_numbering_from_name(const char *name);
