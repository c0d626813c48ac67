#pragma once

#include "base/atomic-file.h"

/* Starts a NumPy file (format 1.0) of `rows` by `columns` float32 values in this machine's byte
 * order. The caller writes the floats row by row with tf_atomic_file_write(), and commits. */
TfAtomicFile *tf_npy_open(const char *path, guint rows, guint columns, GError **error);
