/* Writes matrices in NumPy's .npy format. */

#pragma once

#include "base/atomic-file.h"

/* Returns a new file that holds the header (format 1.0) for `rows` by `columns` float32 values in
 * this machine's byte order, or NULL on failure. The caller writes the floats row by row with
 * tf_atomic_file_write(), commits the file and frees it. */
TfAtomicFile *tf_npy_open(const char *path, guint rows, guint columns, GError **error);
