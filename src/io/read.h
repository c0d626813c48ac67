#pragma once

#include "base/progress.h"
#include "io/table.h"

/* Reads a data file of any known format, packed or not. `options` may be NULL. A file without
 * values is TF_ERROR_EMPTY. Thread-safe. */
TfTable *tf_table_read(const char *path, const TfReadOptions *options, const TfProgress *progress,
                       GError **error);

/* The files that are read along with `path`: the names beside a 10x matrix. Usually none. */
GStrv tf_table_list_companions(const char *path);
