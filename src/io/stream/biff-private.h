/* Reads the records and strings of an XLS workbook, in BIFF5 (Excel 5 and 95) or BIFF8 (Excel 97 to
 * 2003). Microsoft's [MS-XLS] describes the latter. */

#pragma once

#include <glib.h>

/* A position in the workbook's records. Reading beyond a record gives zeros and sets `failed`. */
typedef struct {
  guint8 *data;
  gsize size;
  gsize at;
  gsize end; /* of the record, or of the part of it that a Continue record holds */
  guint type;
  gboolean failed;
  gboolean is_biff8;
  guint code_page; /* of the strings of BIFF5 */
  GString *text;   /* the string that was read last */
} TfBiff;

/* Loads the records from the compound file at `path`. `biff` must start as zeros, and the caller
 * clears it even after a failure. */
gboolean tf_biff_open(TfBiff *biff, const char *path, GError **error);
void tf_biff_clear(TfBiff *biff);

/* Moves to the next record, and fails if there is none. */
gboolean tf_biff_next(TfBiff *biff);

/* Moves to the record at `offset`. */
gboolean tf_biff_seek(TfBiff *biff, gsize offset);

/* Returns whether the record, with those that continue it, has bytes left. */
gboolean tf_biff_has_more(TfBiff *biff);

/* Reads an unsigned number of up to 8 bytes. */
guint64 tf_biff_read(TfBiff *biff, guint bytes);
void tf_biff_skip(TfBiff *biff, gsize bytes);

/* Reads a string whose length takes `length_bytes`. Returns it in UTF-8, until the next call. */
const char *tf_biff_read_string(TfBiff *biff, guint length_bytes);
